package org.gowe.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A function that may be called only within bounds, continued a little way past them, so that central differences can
 * be taken on a bound. A value outside is that of a quartic through five points inside, in line with it.
 */
record Continued(Function<List<double[]>, double[]> valuesAt, double[] lower, double[] upper) {
    private static final double[] WEIGHTS = {5, -10, 10, -5, 1};

    /** The furthest outside that an unknown may be. One that is held has no effect, so it may be anywhere. */
    double reach(int i) {
        return lower[i] < upper[i] ? (upper[i] - lower[i]) / (WEIGHTS.length - 1) : Double.POSITIVE_INFINITY;
    }

    double[] at(List<double[]> points) {
        List<double[]> asked = new ArrayList<>();
        boolean[] outside = new boolean[points.size()];
        for (int n = 0; n < outside.length; n++) {
            double[] nearest = inside(points.get(n), 0);
            outside[n] = !Arrays.equals(nearest, inside(points.get(n), 1));
            for (int step = 0; step < (outside[n] ? WEIGHTS.length : 1); step++) {
                asked.add(inside(points.get(n), step));
            }
        }
        double[] told = valuesAt.apply(asked);
        double[] values = new double[outside.length];
        for (int n = 0, next = 0; n < values.length; n++) {
            for (int step = 0; step < (outside[n] ? WEIGHTS.length : 1); step++) {
                values[n] += (outside[n] ? WEIGHTS[step] : 1) * told[next++];
            }
        }
        return values;
    }

    /** The nearest point within the bounds, moved inwards by so many times its distance from the one given. */
    private double[] inside(double[] point, int steps) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, i -> clamped(i, clamped(i, point[i]) + steps * (clamped(i, point[i]) - point[i])));
        return moved;
    }

    private double clamped(int i, double value) {
        return Math.max(lower[i], Math.min(value, upper[i]));
    }
}
