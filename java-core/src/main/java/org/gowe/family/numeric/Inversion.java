package org.gowe.family.numeric;

import java.util.Arrays;
import org.gowe.math.graph.Routine;
import org.gowe.math.kernel.Elementary;

/** From the parameters and a level, the position at which a law reaches it: Newton's steps within a bracket. */
final class Inversion implements Routine {
    private static final int MAX_STEPS = 200;
    /** The last step, from this near, leaves an error of about its square. */
    private static final double NEAR = 1e-7;
    /** No time that a double's logarithm can usefully stand for lies beyond this position. */
    private static final double FARTHEST = 1e300;
    /** A search that has not ended, but has passed this, has found a time of 0 or infinity. */
    private static final double BEYOND_DOUBLES = 750;
    private static final int ROWS_WORTH_A_TABLE = 16;

    private final Probe probe;
    /** That of the parameters last used. It is the same whoever builds it, so results do not depend on the order. */
    private volatile PositionTable table;

    Inversion(Probe probe) {
        this.probe = probe;
    }

    @Override
    public void apply(double[] in, double[] out) {
        int k = probe.size();
        out[0] = 0;
        solve(Arrays.copyOf(in, k), null, new double[] {in[k]}, out, null, 1);
    }

    @Override
    public void applyToRows(double[][] in, double[][] out, int rows) {
        double[] levels = in[in.length - 1];
        double[] p = common(in, rows);
        Arrays.fill(out[0], 0, rows, 0);
        solve(p, in, levels, out[0], p != null && rows >= ROWS_WORTH_A_TABLE ? tableOf(p) : null, rows);
    }

    /** The parameters, if they are the same in every row. */
    private static double[] common(double[][] in, int rows) {
        double[] p = new double[in.length - 1];
        for (int i = 0; i < p.length; i++) {
            p[i] = in[i][0];
            if (!Arrays.equals(in[i], 0, rows - 1, in[i], 1, rows)) {
                return null;
            }
        }
        return p;
    }

    private PositionTable tableOf(double[] p) {
        PositionTable known = table;
        if (known == null || !Arrays.equals(known.parameters, p)) {
            double[] levels = PositionTable.levels();
            double[] positions = new double[levels.length];
            solve(p, null, levels, positions, null, levels.length);
            known = new PositionTable(p, positions, probe.at(p, positions).slopes());
            table = known;
        }
        return known;
    }

    /** Each row has the parameters {@code p}, or else its own in {@code varying}. The table may be null. */
    private void solve(double[] p, double[][] varying, double[] levels, double[] positions, PositionTable known,
                       int rows) {
        int[] open = new int[rows];
        int count = 0;
        for (int row = 0; row < rows; row++) {
            if (!Double.isFinite(levels[row])) {
                positions[row] = levels[row];
            } else if (known == null || !known.read(levels[row], positions, row)) {
                open[count++] = row;
            }
        }
        Bracket[] brackets = new Bracket[count == 0 ? 0 : rows];
        double[][] columns = new double[p == null ? varying.length : 1][count];
        for (int step = 0; count > 0 && step < MAX_STEPS; step++) {
            for (int c = 0; c < columns.length; c++) {
                double[] source = c == columns.length - 1 ? positions : varying[c];
                for (int i = 0; i < count; i++) {
                    columns[c][i] = source[open[i]];
                }
            }
            Probe.Reading reading = probe.at(p, columns, count);
            int left = 0;
            for (int i = 0; i < count; i++) {
                int row = open[i];
                double miss = levels[row] - reading.levels()[i];
                double newton = miss / reading.slopes()[i];
                if (Math.abs(miss) < NEAR * Math.max(1, -levels[row])
                    && Math.abs(newton) < NEAR * (1 + Math.abs(positions[row]))) {
                    positions[row] += newton;
                    continue;
                }
                brackets[row] = brackets[row] == null ? new Bracket() : brackets[row];
                double next = brackets[row].next(positions[row], levels[row], reading.levels()[i], reading.slopes()[i]);
                open[left] = row;
                left += next != positions[row] && Double.isFinite(next) ? 1 : 0;
                positions[row] = next;
            }
            count = left;
        }
        for (int i = 0; i < count; i++) {
            positions[open[i]] = Math.abs(positions[open[i]]) > BEYOND_DOUBLES ? positions[open[i]] : Double.NaN;
        }
    }

    /** What is known of one root. */
    private static final class Bracket {
        private double low = Double.NEGATIVE_INFINITY;
        private double high = Double.POSITIVE_INFINITY;
        private double lastSound;
        private double lastMove = Double.POSITIVE_INFINITY;

        /** The next position to try; the same one if the bracket has closed on it. */
        double next(double position, double target, double level, double slope) {
            // A formula that gives NaN has overflowed, so the root is back towards where it last did not.
            boolean below = Double.isNaN(level) ? position < lastSound : level < target;
            lastSound = Double.isNaN(level) ? lastSound : position;
            low = below ? position : low;
            high = below ? high : position;
            // On the scale of asinh, a level that is itself exponential in the position is straight.
            double move = (Math.abs(level - target) < 1 ? target - level
                : (asinh(target) - asinh(level)) * Math.hypot(1, level)) / slope;
            double next = position + move;
            double reach = Math.max(2, Math.abs(position));
            if (Double.isInfinite(high - low)) {
                next = next > low && next < high && Math.abs(move) < 8 * reach ? next
                    : position + (below ? 8 : -8) * reach;
            } else if (!(next > low && next < high && Math.abs(move) < 0.7 * lastMove)) {
                next = Math.sinh((asinh(low) + asinh(high)) / 2);
                next = next > low && next < high ? next : (low + high) / 2;
            }
            lastMove = Math.abs(next - position);
            return Math.abs(next) > FARTHEST ? next * Double.POSITIVE_INFINITY
                : lastMove <= 0x1p-53 * Math.abs(position) + 0x1p-60 ? position : next;
        }

        private static double asinh(double x) {
            return Math.copySign(Elementary.log(Math.abs(x) + Math.hypot(1, x)), x);
        }
    }
}
