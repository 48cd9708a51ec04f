package org.gowe.family;

import java.nio.DoubleBuffer;
import java.util.function.IntConsumer;
import org.gowe.math.Work;

/** A curve over vectors, by base R's rules: arguments recycle, NA and NaN pass through, a bad parameter gives NaN. */
public final class Pointwise implements IntConsumer {
    /** Rows per task. A few milliseconds of the slowest law, which bounds the wait for an interrupt. */
    private static final int CHUNK = 8192;
    /** Waking a thread costs about as much as this many rows of the fastest law. */
    private static final int ROWS_WORTH_THREADS = 4 * CHUNK;
    /** R's NA is the NaN with this low word. */
    private static final int NA_PAYLOAD = 1954;

    private final Family family;
    private final Curve curve;
    /** The parameters, then the points. */
    private final DoubleBuffer[] arguments;
    private final DoubleBuffer out;
    /** The parameters if each is a single number, otherwise null. */
    private final double[] common;
    private volatile boolean madeNaN;

    private Pointwise(Family family, Curve curve, DoubleBuffer[] arguments, DoubleBuffer out) {
        this.family = family;
        this.curve = curve;
        this.arguments = arguments;
        this.out = out;
        double[] single = new double[family.size()];
        boolean allSingle = true;
        for (int i = 0; i < single.length; i++) {
            single[i] = arguments[i].get(0);
            allSingle &= arguments[i].limit() == 1;
        }
        common = allSingle ? single : null;
    }

    /**
     * Fills {@code out}. The arguments are the parameters and then the points, none of them empty.
     * Returns whether some NaN was produced from arguments that held none. Short vectors do not use {@code work}.
     */
    public static boolean fill(Family family, Curve curve, DoubleBuffer[] arguments, DoubleBuffer out, Work work) {
        Pointwise job = new Pointwise(family, curve, arguments, out);
        int chunks = (out.limit() - 1) / CHUNK + 1;
        if (out.limit() >= ROWS_WORTH_THREADS) {
            work.forEach(chunks, job);
        } else {
            for (int chunk = 0; chunk < chunks; chunk++) {
                job.accept(chunk);
            }
        }
        return job.madeNaN;
    }

    @Override
    public void accept(int chunk) {
        int from = chunk * CHUNK;
        int rows = Math.min(CHUNK, out.limit() - from);
        int k = family.size();
        DoubleBuffer results = out.slice(from, rows);
        DoubleBuffer[] columns = new DoubleBuffer[common == null ? k + 1 : 1];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = recycled(arguments[common == null ? i : k], from, rows);
        }
        if (common == null) {
            family.program(curve.withVaryingParameters()).map(new double[0], columns, 0, rows, results);
        } else if (family.allows(common) && family.program(curve).map(common, columns, 0, rows, results)) {
            return;
        }
        mend(columns, results);
    }

    /** Replaces the rows where the formula does not apply. */
    private void mend(DoubleBuffer[] columns, DoubleBuffer results) {
        double[] p = common == null ? new double[family.size()] : common;
        boolean allowed = family.allows(p);
        for (int row = 0; row < results.limit(); row++) {
            if (common == null) {
                for (int i = 0; i < p.length; i++) {
                    p[i] = columns[i].get(row);
                }
                allowed = family.allows(p);
            }
            double x = columns[columns.length - 1].get(row);
            if (allowed && curve.isInside(family, p, x) && !Double.isNaN(results.get(row))) {
                continue;
            }
            double missing = missing(x, p);
            double value = Double.isNaN(missing) ? missing
                : allowed && !curve.isInside(family, p, x) ? curve.atEdge(family, p, x) : Double.NaN;
            results.put(row, value);
            if (Double.isNaN(value) && !Double.isNaN(missing)) {
                madeNaN = true;
            }
        }
    }

    /** NA if any argument is NA, else NaN if any is NaN, else a number. */
    private static double missing(double x, double[] p) {
        double found = x;
        for (double value : p) {
            if (Double.isNaN(value)
                && !(Double.isNaN(found) && (int) Double.doubleToRawLongBits(found) == NA_PAYLOAD)) {
                found = value;
            }
        }
        return found;
    }

    private static DoubleBuffer recycled(DoubleBuffer values, int from, int rows) {
        int length = values.limit();
        int start = from % length;
        if (rows <= length - start) {
            return values.slice(start, rows);
        }
        double[] copy = new double[rows];
        for (int row = 0; row < rows; row++) {
            copy[row] = values.get(start);
            start = start + 1 == length ? 0 : start + 1;
        }
        return DoubleBuffer.wrap(copy);
    }
}
