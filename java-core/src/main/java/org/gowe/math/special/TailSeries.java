package org.gowe.math.special;

/**
 * Shape derivatives of a lower tail from its power series, whose terms are all positive. Where it converges quickly it
 * takes a fraction of the time of {@link BetaFraction} and {@link TailMoments}.
 */
final class TailSeries {
    /** With the other tail above e to this, its derivatives lose at most three digits by being taken from this one. */
    static final double LOG_LEAST_COMPLEMENT = -7;
    /** The terms fall at last by this ratio or faster. */
    static final double LARGEST_X = 0.6;
    private static final int MAX_TERMS = 1000;

    private TailSeries() { }

    /** Of log P - K for the incomplete gamma function, which is the log of the sum of z^n / (a (a + 1) ... (a + n)). */
    static Jet ofGamma(double a, double z) {
        double term = 1;
        double slope = 0;
        double bend = 0;
        double sum = 1;
        double byA = 0;
        double byATwice = 0;
        for (int n = 1; n < MAX_TERMS && term > 0x1p-60 * sum; n++) {
            double next = 1 / (a + n);
            term *= z * next;
            slope -= next;
            bend += next * next;
            sum += term;
            byA += term * slope;
            byATwice += term * (slope * slope + bend);
        }
        return overShape(new Jet(sum, byA, 0, byATwice, 0, 0), a);
    }

    /** The same for the incomplete beta function, where each term is the last times x (a + b + n) / (a + 1 + n). */
    static Jet ofBeta(double a, double b, double x) {
        double term = 1;
        double[] sums = {1, 0, 0, 0, 0, 0};
        double byA = 0;
        double byB = 0;
        double bendA = 0;
        double bendB = 0;
        for (int n = 0; n < MAX_TERMS && term > 0x1p-60 * sums[0]; n++) {
            double above = 1 / (a + b + n);
            double below = 1 / (a + 1 + n);
            double gap = (1 - b) * above * below;
            term *= x * (a + b + n) * below;
            byA += gap;
            byB += above;
            bendA -= gap * (above + below);
            bendB -= above * above;
            sums[0] += term;
            sums[1] += term * byA;
            sums[2] += term * byB;
            sums[3] += term * (byA * byA + bendA);
            sums[4] += term * (byA * byB + bendB);
            sums[5] += term * (byB * byB + bendB);
        }
        return overShape(new Jet(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]), a);
    }

    private static Jet overShape(Jet sum, double a) {
        return sum.logDerivatives().plus(new Jet(0, -1 / a, 0, 1 / (a * a), 0, 0));
    }
}
