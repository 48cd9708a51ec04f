package org.gowe.data;

import java.util.Arrays;

/** An estimate of the probability of failure at each of some times, and the weight that each has in a fit. */
public record Positions(double[] times, double[] probabilities, double[] weights) {
    /** The middle of each step of the product-limit estimate, weighted by its height times {@code units}. */
    public static Positions midSteps(KaplanMeier table, double units) {
        double[] survival = table.survival();
        double[] weights = new double[survival.length];
        Arrays.setAll(weights, i -> units * ((i == 0 ? 1 : survival[i - 1]) - survival[i]));
        return new Positions(table.times(), table.plottingPositions(), weights);
    }

    /**
     * i / (n + 1), where the rank i allows for earlier suspensions as in Johnson's method. Tied failures share their
     * mean. If {@code byVariance}, each weighs the inverse of p (1 - p).
     */
    public static Positions meanRanks(KaplanMeier table, boolean byVariance) {
        int size = table.times().length;
        Positions found = new Positions(table.times(), new double[size], new double[size]);
        double passed = 0;
        for (int i = 0; i < size; i++) {
            double step = (1 - passed) / (table.atRisk()[i] + 1);
            double tied = table.failures()[i];
            double sum = byVariance ? 0 : tied * (passed + step * (tied + 1) / 2);
            found.weights[i] = byVariance ? 0 : tied;
            for (int unit = 1; byVariance && unit <= tied; unit++) {
                double p = passed + unit * step;
                found.weights[i] += 1 / (p * (1 - p));
                sum += 1 / (1 - p);
            }
            found.probabilities[i] = sum / found.weights[i];
            passed += tied * step;
        }
        return found;
    }
}
