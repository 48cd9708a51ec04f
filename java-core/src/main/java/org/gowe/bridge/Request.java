package org.gowe.bridge;

import java.io.File;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.gowe.data.Column;
import org.gowe.data.Observations;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.formula.Families;
import org.gowe.math.Work;
import org.gowe.math.special.Normal;

/**
 * The named arguments of one call from R: numbers, which may be R's own memory, and text. Asking for one that is
 * missing is an error, and so is leaving one unread. Only the calling thread reads them.
 */
final class Request {
    final Work work;
    private final Map<String, Object> values;
    private final Set<String> unread;
    private final String prefix;

    /** Each value is a {@link DoubleBuffer} or a {@code String[]}. */
    Request(Map<String, Object> values, BooleanSupplier stopRequested) {
        this.values = values;
        unread = new HashSet<>(values.keySet());
        prefix = "";
        BooleanSupplier stopFile = has("stop_file") ? watching(new File(texts("stop_file")[0])) : () -> false;
        work = new Work(threads((int) number("threads")),
            () -> stopRequested.getAsBoolean() || stopFile.getAsBoolean());
    }

    /**
     * A signal does not reach another process's workers, so it stops them by making a file. When that process ends, the
     * file goes with its folder. A worker on another machine sees neither.
     */
    private static BooleanSupplier watching(File stop) {
        boolean shared = stop.getParentFile().exists();
        return () -> shared && (stop.exists() || !stop.getParentFile().exists());
    }

    private Request(Request whole, String prefix) {
        values = whole.values;
        unread = whole.unread;
        work = whole.work;
        this.prefix = prefix;
    }

    /** R passes 0 when the user set no cap. */
    static int threads(int cap) {
        return cap > 0 ? Math.min(cap, Cores.COUNT) : Cores.COUNT;
    }

    /** The arguments whose names begin with a word and an underscore. */
    Request part(String word) {
        return new Request(this, prefix + word + "_");
    }

    void requireAllRead() {
        if (!unread.isEmpty()) {
            throw new IllegalStateException("the request key " + new TreeSet<>(unread).first() + " was not read");
        }
    }

    boolean has(String name) {
        return values.containsKey(key(name));
    }

    private String key(String name) {
        return prefix.isEmpty() ? name : prefix + name;
    }

    private <T> T read(String name, Class<T> type) {
        Object value = values.get(key(name));
        if (!type.isInstance(value)) {
            throw new IllegalStateException("the request key " + key(name) + " is missing, or of another type");
        }
        unread.remove(key(name));
        return type.cast(value);
    }

    DoubleBuffer buffer(String name) {
        return read(name, DoubleBuffer.class);
    }

    /** Null if R did not pass it. */
    DoubleBuffer optional(String name) {
        return has(name) ? buffer(name) : null;
    }

    double[] numbers(String name) {
        DoubleBuffer buffer = buffer(name);
        double[] copy = new double[buffer.limit()];
        buffer.get(0, copy);
        return copy;
    }

    double number(String name) {
        return buffer(name).get(0);
    }

    boolean flag(String name) {
        return number(name) != 0;
    }

    String[] texts(String name) {
        return read(name, String[].class);
    }

    /** The constant of an enum that R names in lower case. */
    <E extends Enum<E>> E choice(String name, Class<E> type) {
        return Enum.valueOf(type, texts(name)[0].toUpperCase(Locale.ROOT));
    }

    /** The columns of an R matrix; none if R did not pass it. */
    DoubleBuffer[] columns(String name, int rows) {
        DoubleBuffer[] columns = new DoubleBuffer[has(name) ? buffer(name).limit() / rows : 0];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = buffer(name).slice(j * rows, rows);
        }
        return columns;
    }

    /** What {@link Reply#putRows} wrote of a square matrix. */
    double[][] square(String name, int size) {
        double[][] rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            buffer(name).get(i * size, rows[i]);
        }
        return rows;
    }

    Family family() {
        return Families.of(texts("family")[0]);
    }

    /** A family with its parameters, or a fit at the covariates "shown". */
    Distribution law() {
        return has("shown") ? Fits.read(this).fitted().lawAt(numbers("shown")).lawOf(0)
            : Distribution.of(family(), numbers("parameters"));
    }

    Observations observations() {
        DoubleBuffer lower = buffer("lower");
        return Observations.between(lower, optional("upper")).with(Column.ENTRY, optional("entry"))
            .with(Column.LIMIT, optional("limit")).with(Column.BACKGROUND, optional("background"))
            .weighted(optional("weights")).withCovariates(columns("covariates", lower.limit()));
    }

    /** Numbered from 0, where R numbers from 1; null if there are none. */
    int[] clusters() {
        return has("clusters") ? Arrays.stream(numbers("clusters")).mapToInt(number -> (int) number - 1).toArray()
            : null;
    }

    /** The half-width, in standard errors, of an interval at the requested level; NaN if there is no level. */
    double z() {
        return has("level") ? Normal.twoSided(number("level")) : Double.NaN;
    }

    /** Asking the JVM for this reads files in a container, which is too slow for every call. */
    private static final class Cores {
        static final int COUNT = Runtime.getRuntime().availableProcessors();
    }
}
