package org.gowe.family.numeric;

import java.util.Arrays;
import org.gowe.math.Range;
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
    private static final double ROUNDED = 1e-13;
    /** After so many positions at which the law cannot be computed, the root is taken to lie among them. */
    private static final int MAX_UNKNOWN = 12;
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
        if (count > 0 && probe.law.baseline().isTyped()) {
            // The first steps go far out, where a checked value can be slow, so plain doubles take them.
            close(p, varying, levels, positions, open.clone(), count, true);
            for (int i = 0; i < count; i++) {
                positions[open[i]] = Double.isFinite(positions[open[i]]) ? positions[open[i]] : 0;
            }
        }
        close(p, varying, levels, positions, open, count, false);
    }

    /** Moves the positions of the first so many {@code open} rows onto their levels. */
    private void close(double[] p, double[][] varying, double[] levels, double[] positions, int[] open, int rows,
                       boolean rough) {
        int count = rows;
        Bracket[] brackets = new Bracket[count == 0 ? 0 : open.length];
        double[][] columns = new double[p == null ? varying.length : 1][count];
        for (int step = 0; count > 0 && step < MAX_STEPS; step++) {
            for (int c = 0; c < columns.length; c++) {
                double[] source = c == columns.length - 1 ? positions : varying[c];
                for (int i = 0; i < count; i++) {
                    columns[c][i] = source[open[i]];
                }
            }
            Probe.Reading reading = probe.at(p, columns, count, rough);
            int left = 0;
            for (int i = 0; i < count; i++) {
                int row = open[i];
                double miss = levels[row] - reading.levels()[i];
                double newton = miss / reading.slopes()[i];
                if (Double.isNaN(newton) && Math.abs(miss) < ROUNDED * Math.max(1, Math.abs(levels[row]))) {
                    continue;
                }
                if (Math.abs(miss) < NEAR * Math.max(1, -levels[row])
                    && Math.abs(newton) < NEAR * (1 + Math.abs(positions[row]))) {
                    positions[row] += newton;
                    continue;
                }
                brackets[row] = brackets[row] == null ? new Bracket() : brackets[row];
                double next = brackets[row].next(positions[row], levels[row], reading.levels()[i], reading.slopes()[i]);
                boolean lost = brackets[row].isBlind() && (next == positions[row] || brackets[row].isHopeless());
                next = lost && !isAtEnd(brackets[row].lastSound) ? Double.NaN : lost ? positions[row] : next;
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

    /** Whether the time at a position is an end of the support, as far as a double can tell. */
    private boolean isAtEnd(double position) {
        Range support = probe.law.support();
        double time = support.fromLink(position);
        return time >= support.upper() * (1 - ROUNDED) || time <= support.lower() * (1 + ROUNDED);
    }

    /** What is known of one root. */
    private static final class Bracket {
        private double low = Double.NEGATIVE_INFINITY;
        private double high = Double.POSITIVE_INFINITY;
        private double lastSound = Double.NaN;
        private int unknown;
        /** Whether each end is only a position at which the law could not be computed. */
        private boolean blindBelow;
        private boolean blindAbove;
        private double lastMove = Double.POSITIVE_INFINITY;

        boolean isBlind() {
            return blindBelow || blindAbove;
        }

        boolean isHopeless() {
            return unknown > MAX_UNKNOWN;
        }

        /** The next position to try; the same one if the bracket has closed on it. */
        double next(double position, double target, double level, double slope) {
            unknown += Double.isNaN(level) ? 1 : 0;
            if (Double.isNaN(level) && Double.isNaN(lastSound)) {
                // To either side in turn, ever further, until there is some level to go by.
                return isHopeless() ? Double.NaN : Math.pow(-1.7, unknown);
            }
            // Where the formula has overflowed or lost its digits, go back towards where it last had not.
            boolean below = Double.isNaN(level) ? position < lastSound : level < target;
            lastSound = Double.isNaN(level) ? lastSound : position;
            blindBelow = below ? Double.isNaN(level) : blindBelow;
            blindAbove = below ? blindAbove : Double.isNaN(level);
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
