package org.gowe.formula.integral;

import java.util.Arrays;
import org.gowe.math.kernel.Elementary;
import org.gowe.optimise.Evaluation;

/** A running sum of terms that are given by their logs, with the gradient and Hessian of its own log. */
final class LogSumExp {
    /** Terms below e to this, beside the largest, are left out: their derivatives may have overflowed. */
    private static final double NEGLIGIBLE = -80;

    private final int size;
    /** The sum and its derivatives, packed as an {@link Evaluation} is, and divided by e to the scale. */
    private final double[] sums;
    private double scale = -Double.MAX_VALUE;

    LogSumExp(int size) {
        this.size = size;
        sums = new double[Evaluation.length(size)];
    }

    /** Adds a weight times e to one node of some columns, which hold a log and its derivatives. */
    void add(double weight, double[][] jets, int node) {
        double log = Math.min(jets[0][node], Double.MAX_VALUE);
        // A node that cannot be computed is in a rule only where the integrand has faded.
        if (weight == 0 || (Double.isNaN(log) && !Double.isNaN(weight)) || log - scale < NEGLIGIBLE) {
            return;
        }
        if (log > scale) {
            double shrink = Elementary.exp(scale - log);
            boolean swamped = scale - log < NEGLIGIBLE;
            Arrays.setAll(sums, i -> swamped ? 0 : sums[i] * shrink);
            scale = log;
        }
        double term = weight * Elementary.exp(log - scale);
        sums[0] += term;
        for (int i = 0; i < size; i++) {
            sums[1 + i] += term * jets[1 + i][node];
            for (int j = 0; j <= i; j++) {
                int both = Evaluation.place(size, i, j);
                sums[both] += term * (jets[both][node] + jets[1 + i][node] * jets[1 + j][node]);
            }
        }
    }

    double[] jet() {
        double[] jet = new Evaluation(size, sums).logAbove(0).packed();
        jet[0] += scale;
        return jet;
    }
}
