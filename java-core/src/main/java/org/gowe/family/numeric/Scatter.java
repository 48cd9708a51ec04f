package org.gowe.family.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.family.Anchor;
import org.gowe.family.Parameter;
import org.gowe.math.Range;
import org.gowe.math.Roots;

/**
 * Starts for any law: points spread evenly over its parameters, each then moved the least way onto the anchor's line.
 */
final class Scatter {
    /** The points reach this far from the middle of each range, on the link scale. */
    private static final double REACH = 3;
    private static final int POINTS_PER_SPARE_PARAMETER = 12;
    private static final int FEWEST_POINTS = 8;
    private static final int MOST_POINTS = 64;
    /** The line is met at two levels, this far to either side of the anchor's. */
    private static final double HALF_SPAN = 1;
    private static final int MAX_STEPS = 40;
    private static final double LONGEST_STEP = 2;
    private static final double CLOSE_ENOUGH = 0.02;
    private static final double STUCK = 1e-3;
    /** Keeps the step finite where the two conditions cannot both be met. */
    private static final double DAMPING = 1e-4;

    private final Probe probe;
    private final List<Parameter> parameters;
    private final double[] positions = new double[2];
    private final double[] targets = new double[2];

    private Scatter(Probe probe, Anchor anchor) {
        this.probe = probe;
        parameters = probe.law.parameters();
        Range support = probe.law.support();
        for (int end = 0; end < 2; end++) {
            double side = (2 * end - 1) * HALF_SPAN;
            double time = anchor.time() * Math.exp(side / anchor.slope());
            time = support.allows(time) ? time : (anchor.time() + (end == 0 ? support.lower() : support.upper())) / 2;
            positions[end] = support.toLink(time);
            targets[end] = Math.log(anchor.cumulative()) + anchor.slope() * Math.log(time / anchor.time());
        }
    }

    static double[][] through(Anchor anchor, Probe probe) {
        int k = probe.size();
        int count = Math.max(FEWEST_POINTS, Math.min(POINTS_PER_SPARE_PARAMETER * (k - 1), MOST_POINTS));
        double[][] links = new double[count][k];
        // Roberts's additive sequence, from the root of x^(k + 1) = x + 1, is even in any number of dimensions.
        double root = Roots.between(x -> Math.pow(x, k + 1) - x - 1, 1, 2, 1e-12);
        for (int s = 0; s < count; s++) {
            int number = s;
            Arrays.setAll(links[s], i -> 0.1 * (i + 1) + REACH * (2 * ((0.5 + number * Math.pow(root, -1 - i)) % 1)
                - 1));
        }
        Scatter scatter = new Scatter(probe, anchor);
        return Arrays.stream(scatter.settle(links)).map(scatter::values).toArray(double[][]::new);
    }

    private double[] values(double[] links) {
        double[] values = new double[links.length];
        Arrays.setAll(values, i -> parameters.get(i).range().fromLink(links[i]));
        return values;
    }

    /** Gauss-Newton steps for all points at once. A step that does not help is halved. */
    private double[][] settle(double[][] links) {
        double[][] best = links.clone();
        double[] misses = new double[links.length];
        Arrays.fill(misses, Double.POSITIVE_INFINITY);
        int[] open = IntStream.range(0, links.length).toArray();
        for (int step = 0; step < MAX_STEPS && open.length > 0; step++) {
            double[][] columns = new double[parameters.size() + 1][2 * open.length];
            for (int row = 0; row < 2 * open.length; row += 2) {
                double[] values = values(links[open[row / 2]]);
                for (int c = 0; c < columns.length; c++) {
                    columns[c][row] = c < values.length ? values[c] : positions[0];
                    columns[c][row + 1] = c < values.length ? values[c] : positions[1];
                }
            }
            double[][] found = probe.gradients(columns);
            int left = 0;
            for (int i = 0; i < open.length; i++) {
                int s = open[i];
                double[] next = new double[parameters.size()];
                double miss = stepFrom(links[s], columns, found, 2 * i, next);
                boolean stuck = Math.abs(miss - misses[s]) < STUCK;
                if (miss < misses[s]) {
                    misses[s] = miss;
                    best[s] = links[s];
                } else {
                    double[] sound = Double.isFinite(misses[s]) ? best[s] : refuge(step);
                    Arrays.setAll(next, j -> (links[s][j] + sound[j]) / 2);
                }
                links[s] = next;
                open[left] = s;
                left += misses[s] > CLOSE_ENOUGH && !stuck ? 1 : 0;
            }
            open = Arrays.copyOf(open, left);
        }
        return best;
    }

    /** Where to retreat to from a point at which the formula overflows: ever smaller values, which most laws allow. */
    private double[] refuge(int step) {
        double[] links = new double[parameters.size()];
        Arrays.fill(links, -step);
        return links;
    }

    /** Writes the shortest step that would meet both levels, and returns how far off they are; NaN if it has none. */
    private double stepFrom(double[] links, double[][] columns, double[][] found, int row, double[] next) {
        int k = links.length;
        double[][] slopes = new double[2][k];
        double[] gaps = new double[2];
        for (int end = 0; end < 2; end++) {
            // A level far off is met on the scale of its log, where one that is exponential in a link is straight.
            double gap = targets[end] - found[k][row + end];
            gaps[end] = Math.copySign(Math.log1p(Math.abs(gap)), gap);
            for (int i = 0; i < k; i++) {
                slopes[end][i] = found[i][row + end] * parameters.get(i).range().slope(columns[i][row])
                    / (1 + Math.abs(gap));
            }
        }
        double first = dot(slopes[0], slopes[0]) * (1 + DAMPING);
        double second = dot(slopes[1], slopes[1]) * (1 + DAMPING);
        double shared = dot(slopes[0], slopes[1]);
        double determinant = first * second - shared * shared;
        Arrays.setAll(next, i -> (slopes[0][i] * (second * gaps[0] - shared * gaps[1])
            + slopes[1][i] * (first * gaps[1] - shared * gaps[0])) / determinant);
        double length = Math.sqrt(dot(next, next));
        Arrays.setAll(next, i -> links[i] + next[i] * Math.min(1, LONGEST_STEP / length));
        return Double.isFinite(length) ? Math.hypot(gaps[0], gaps[1]) : Double.NaN;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
