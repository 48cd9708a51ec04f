package org.gowe.math.graph;

import java.lang.ref.SoftReference;
import java.nio.DoubleBuffer;

/**
 * Expressions compiled for evaluation; safe to share between threads.
 * Rows first go through a fast tape without the rare branches of the guards. If one fails a guard, the rows are redone
 * by a careful tape, which gives every other row the same bits.
 */
public final class Program {
    /** Searches stay in extreme regions for many steps; trying the fast tape at each would waste it. */
    private static final int CAREFUL_RUNS_AFTER_FAILURE = 4;
    private static final DoubleBuffer[] NO_COLUMNS = {};

    private final Expr[] outputs;
    private final int columns;
    private final boolean perRow;
    private final Tape fast;
    private Tape careful;
    @SuppressWarnings("ThreadLocalUsage") // Each program has its own; soft references let a dropped one go.
    private final ThreadLocal<SoftReference<Machines>> machines = new ThreadLocal<>();

    private Program(Expr[] outputs, int columns, boolean perRow) {
        this.outputs = outputs;
        this.columns = columns;
        this.perRow = perRow;
        fast = Compiler.compile(outputs, columns, perRow, false);
    }

    /** A program for {@link #map}. */
    public static Program perRow(int columns, Expr... outputs) {
        return new Program(outputs, columns, true);
    }

    /** A program for {@link #total}, or for {@link #evaluate} if there are no columns. */
    public static Program ofNumbers(int columns, Expr... outputs) {
        return new Program(outputs, columns, false);
    }

    /** Writes each output for the rows in [from, to). Returns true only if no row can have failed a guard. */
    public boolean map(double[] inputs, DoubleBuffer[] data, int from, int to, DoubleBuffer... results) {
        Machines own = machines();
        if (own.fast.map(inputs, data, from, to, results)) {
            return true;
        }
        careful(own).map(inputs, data, from, to, results);
        return false;
    }

    /** Every output for all the rows of some arrays. */
    public double[][] columns(double[] inputs, double[]... data) {
        return columns(inputs, data, data[0].length);
    }

    /** The same for their first rows. */
    public double[][] columns(double[] inputs, double[][] data, int rows) {
        double[][] results = new double[outputs.length][rows];
        fill(inputs, data, rows, results);
        return results;
    }

    /** The same into arrays that are given. */
    public void fill(double[] inputs, double[][] data, int rows, double[][] results) {
        map(inputs, wrapped(data), 0, rows, wrapped(results));
    }

    private static DoubleBuffer[] wrapped(double[][] arrays) {
        DoubleBuffer[] buffers = new DoubleBuffer[arrays.length];
        for (int i = 0; i < arrays.length; i++) {
            buffers[i] = DoubleBuffer.wrap(arrays[i]);
        }
        return buffers;
    }

    /** Computes outputs made of totals over [from, to). The last column is the weight; null stands for ones. */
    public void total(double[] inputs, DoubleBuffer[] data, int from, int to, double[] results) {
        Machines own = machines();
        if (own.carefulRuns > 0) {
            own.carefulRuns--;
        } else if (own.fast.total(inputs, data, from, to, results)) {
            return;
        } else {
            own.carefulRuns = CAREFUL_RUNS_AFTER_FAILURE;
        }
        careful(own).total(inputs, data, from, to, results);
    }

    public double[] evaluate(double... inputs) {
        double[] results = new double[outputs.length];
        total(inputs, NO_COLUMNS, 0, 0, results);
        return results;
    }

    private Machines machines() {
        SoftReference<Machines> kept = machines.get();
        Machines own = kept == null ? null : kept.get();
        if (own == null) {
            own = new Machines(new Machine(fast));
            machines.set(new SoftReference<>(own));
        }
        return own;
    }

    private Machine careful(Machines own) {
        if (own.careful == null) {
            own.careful = new Machine(carefulTape());
        }
        return own.careful;
    }

    private synchronized Tape carefulTape() {
        if (careful == null) {
            careful = Compiler.compile(outputs, columns, perRow, true);
        }
        return careful;
    }

    private static final class Machines {
        private final Machine fast;
        private Machine careful;
        private int carefulRuns;

        Machines(Machine fast) {
            this.fast = fast;
        }
    }
}
