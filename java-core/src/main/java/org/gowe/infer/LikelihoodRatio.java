package org.gowe.infer;

import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The test of one fit against a larger one that contains it. */
public final class LikelihoodRatio {
    private LikelihoodRatio() { }

    /** The chance of a likelihood-ratio statistic this large; on a boundary one degree of freedom counts half. */
    public static double tail(double statistic, double degrees, boolean onBoundary) {
        if (!(statistic > 0)) {
            return Double.isNaN(statistic) ? statistic : 1;
        }
        double tail = RegularizedGamma.Q.value(degrees / 2, statistic / 2);
        return !onBoundary ? tail
            : (tail + (degrees > 1 ? RegularizedGamma.Q.value((degrees - 1) / 2, statistic / 2) : 0)) / 2;
    }
}
