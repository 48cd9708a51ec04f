package org.gowe.bridge;

import java.nio.DoubleBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.gowe.data.Observations;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.Registry;
import org.gowe.fit.Estimate;
import org.gowe.fit.Status;
import org.gowe.math.Work;
import org.gowe.math.special.Normal;

/** The named arguments of one call from R: numbers, which may be R's own memory, and text. */
final class Request {
    final Work work;
    private final Map<String, Object> values;

    /** Each value is a {@link DoubleBuffer} or a {@code String[]}. */
    Request(Map<String, Object> values, BooleanSupplier stopRequested) {
        this.values = values;
        work = new Work(threads((int) number("threads")), stopRequested);
    }

    /** R passes 0 when the user set no cap. */
    static int threads(int cap) {
        return cap > 0 ? Math.min(cap, Cores.COUNT) : Cores.COUNT;
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    /** Null if R did not pass it. */
    DoubleBuffer buffer(String name) {
        return (DoubleBuffer) values.get(name);
    }

    double[] numbers(String name) {
        double[] copy = new double[buffer(name).limit()];
        buffer(name).get(0, copy);
        return copy;
    }

    double number(String name) {
        return buffer(name).get(0);
    }

    boolean flag(String name) {
        return number(name) != 0;
    }

    String[] texts(String name) {
        return (String[]) values.get(name);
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

    Family family() {
        return Registry.family(texts("family")[0]);
    }

    Distribution law() {
        return Distribution.of(family(), numbers("parameters"));
    }

    Distribution otherLaw() {
        return Distribution.of(Registry.family(texts("other_family")[0]), numbers("other_parameters"));
    }

    Observations observations() {
        DoubleBuffer lower = buffer("lower");
        return new Observations(lower, buffer("upper"), buffer("entry"), buffer("weights"),
            columns("covariates", lower.limit()));
    }

    /** The half-width, in standard errors, of an interval at the requested level; NaN if there is no level. */
    double z() {
        return has("level") ? Normal.twoSided(number("level")) : Double.NaN;
    }

    /** A fit that R has kept as plain data. */
    Estimate estimate() {
        double[] point = numbers("point");
        double[][] covariance = new double[point.length][point.length];
        for (int i = 0; i < point.length; i++) {
            buffer("link_vcov").get(i * point.length, covariance[i]);
        }
        return new Estimate(family(), choice("status", Status.class), "", number("loglik"), point,
            new double[point.length - family().size()], covariance, 0);
    }

    /** Asking the JVM for this reads files in a container, which is too slow for every call. */
    private static final class Cores {
        static final int COUNT = Runtime.getRuntime().availableProcessors();
    }
}
