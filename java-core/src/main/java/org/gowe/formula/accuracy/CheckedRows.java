package org.gowe.formula.accuracy;

import java.util.Arrays;
import java.util.BitSet;
import org.gowe.math.graph.Rigour;
import org.gowe.math.graph.Routine;

/**
 * One output of a form, row by row: in doubles with a bound on their rounding, and in many digits for the rows where
 * that bound is too large. It takes the parameters, and then the value and the log of each of a place's times.
 */
final class CheckedRows implements Routine {
    /** The error allowed in a derivative, against the scale that the gradient and the curvature set. */
    private static final double IN_DERIVATIVE = 5e-10;
    private static final double IN_STEERING = 1e-6;
    /** A search gives many digits to so many rows of a block, and to one in so many more. */
    private static final int RATION = 4;
    private static final int ROWS_PER_EXTRA = 16;
    /** At 1,200 digits a point takes some tens of milliseconds, and at 150 under one. */
    private static final int MOST_BITS = 4096;
    private static final int MODERATE_BITS = 512;
    private static final int LONG_BLOCK = 256;

    private final BoundedPrograms programs;
    private final ManyDigits digits;
    private final int size;
    private final boolean steady;
    private final Output output;
    private final long held;
    private final boolean rationed;
    private final int mostBits;
    private final int arity;
    private volatile double[] lastInputs;
    private volatile SafeTimes safe;

    /** {@code held} has a bit for each parameter by which no derivative is wanted. */
    CheckedRows(BoundedPrograms programs, ManyDigits digits, Output output, long held, Rigour rigour, int arity) {
        this.programs = programs;
        this.digits = digits;
        size = programs.variables.ranges().size();
        steady = output != Output.JET && SafeTimes.serve(programs.form);
        this.arity = arity;
        this.output = output;
        this.held = held;
        rationed = rigour == Rigour.RATIONED;
        mostBits = rigour == Rigour.FULL ? MOST_BITS : MODERATE_BITS;
    }

    @Override
    public void apply(double[] in, double[] out) {
        double[][] columns = new double[arity][];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = new double[] {in[i]};
        }
        double[][] found = new double[output.width(size)][1];
        applyToRows(columns, found, 1);
        for (int i = 0; i < found.length; i++) {
            out[i] = found[i][0];
        }
    }

    @Override
    public void applyToRows(double[][] in, double[][] out, int rows) {
        double[] inputs = new double[size + 1];
        boolean common = true;
        for (int i = 0; i < size; i++) {
            inputs[i] = in[i][0];
            common &= Arrays.equals(in[i], 0, rows - 1, in[i], 1, rows);
        }
        boolean plain = arity == size + 1;
        double[][] columns = Arrays.copyOfRange(in, common ? size : 0, in.length);
        if (common && plain && steady && isSafe(inputs, in[size], rows)) {
            programs.of(output, true, true, false).fill(inputs, columns, rows, out);
            return;
        }
        double[][] found = programs.of(output, common, plain, true).columns(inputs, columns, rows);
        BitSet lost = new BitSet();
        for (int row = 0; row < rows; row++) {
            if (output == Output.JET ? !keepSound(found, in, row) : !output.allows(found[0][row],
                found[out.length][row])) {
                found[0][row] = Double.NaN;
                lost.set(row);
            }
        }
        for (int i = 0; i < out.length; i++) {
            System.arraycopy(found[i], 0, out[i], 0, rows);
        }
        if (!rationed || lost.cardinality() <= RATION + rows / ROWS_PER_EXTRA) {
            redo(in, out, lost);
        }
    }

    /** The safe times are found at a second long block with the same parameters, so a search never pays for it. */
    private boolean isSafe(double[] inputs, double[] times, int rows) {
        SafeTimes known = safe;
        if (rows >= LONG_BLOCK && (known == null || !Arrays.equals(known.parameters(), inputs))) {
            boolean again = Arrays.equals(lastInputs, inputs);
            lastInputs = inputs;
            known = again ? SafeTimes.of(inputs, output, programs.of(output, true, true, true), times, rows) : null;
            safe = known;
        }
        return rows >= LONG_BLOCK && known != null && known.hold(times, rows);
    }

    private void redo(double[][] in, double[][] out, BitSet rows) {
        double[] last = null;
        double[] found = null;
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            double[] arguments = new double[size + 2 * programs.variables.distinctTimes()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = i < arity ? in[i][row] : Math.log(in[size][row]);
            }
            found = Arrays.equals(arguments, last) ? found : digits.of(output, arguments, held, mostBits);
            last = arguments;
            for (int i = 0; found != null && i < out.length; i++) {
                out[i][row] = found[i];
            }
        }
    }

    /** Makes NaN each derivative of a row whose error is too large, and returns whether all are sound. */
    private boolean keepSound(double[][] found, double[][] in, int row) {
        int width = output.width(size);
        boolean sound = Output.LOG.allows(found[0][row], found[width][row]);
        boolean vanished = sound && Double.isInfinite(found[0][row]);
        double[] scales = new double[size + 1];
        for (int i = 0; i <= size; i++) {
            double bend = found[size + 2 + i * (i + 3) / 2][row];
            scales[i] = 1 / digits.unit(i, in[i][row]) + Math.abs(found[1 + i][row]) + Math.sqrt(Math.abs(bend));
        }
        double tolerance = !sound ? Double.NaN : rationed ? IN_STEERING : IN_DERIVATIVE;
        for (int i = 0, next = size + 2; i <= size; i++) {
            for (int j = -1; j <= i; j++) {
                int entry = j < 0 ? 1 + i : next++;
                if (vanished || (held >> i & 1) == 1 || (j >= 0 && (held >> j & 1) == 1)) {
                    found[entry][row] = 0;
                } else if (!(found[width + entry][row] / scales[i] / (j < 0 ? 1 : scales[j]) <= tolerance
                    && Double.isFinite(found[entry][row] + scales[i]))) {
                    found[entry][row] = Double.NaN;
                    sound = false;
                }
            }
        }
        return sound;
    }
}
