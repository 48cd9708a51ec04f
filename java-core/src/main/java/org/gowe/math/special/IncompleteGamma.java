package org.gowe.math.special;

import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.gowe.math.graph.Routine;
import org.gowe.math.kernel.Elementary;

/** The regularised incomplete gamma function in logs. K is a log z - z - log Gamma(a), and u is log z. */
public enum IncompleteGamma implements Routine {
    /** From a, z, log z and K: the four fields of {@link Split}. */
    TAILS {
        @Override
        public void apply(double[] in, double[] out) {
            split(in[0], in[1], in[2], in[3]).writeTo(out);
        }
    },
    /** From a, z, log P, log Q, dK/da and its derivative: the shape derivatives of log(P / Q). */
    SHAPE_DERIVATIVES {
        @Override
        public void apply(double[] in, double[] out) {
            double a = in[0];
            double z = in[1];
            boolean small = a < TailMoments.LARGE_SHAPE;
            boolean lower = z < a + 1 || (small && in[3] > TailSeries.LOG_LEAST_COMPLEMENT);
            Jet rest = lower && small ? TailSeries.ofGamma(a, z)
                : TailMoments.of(a, 1e30 * Math.max(a, z), 1e-30 * z / Math.max(a, z), lower);
            Jet logTail = new Jet(0, in[4], 0, in[5], 0, 0).plus(rest);
            Split.writeLogitDerivatives(logTail, lower, in[2], in[3], out);
        }
    },
    /** From a, c(a), -log P, -log Q and log(-log Q): log(z / a). */
    INVERSE {
        @Override
        public void apply(double[] in, double[] out) {
            out[0] = invert(in[0], in[1], in[2], in[3], in[4]);
        }
    };

    /** Near the centre of so large a shape the library's uniform expansion beats the fraction. */
    private static final double LARGE_SHAPE = 1e4;

    static Split split(double a, double z, double logZ, double kernel) {
        if (!(a > 0 && a < Double.POSITIVE_INFINITY && z >= 0)) {
            return Split.UNDEFINED;
        }
        if (z == Double.POSITIVE_INFINITY) {
            return new Split(0, Double.NEGATIVE_INFINITY, 0, z);
        }
        if (a > LARGE_SHAPE && Math.abs(z - a) < Math.sqrt(a)) {
            double logP = Math.log(RegularizedGamma.P.value(a, z));
            return Split.ofLower(logP, kernel, Math.exp(kernel - logP), logZ);
        }
        if (z >= a + 1) {
            double fraction = BetaFraction.value(BetaFraction.LIMIT, a, 1, 0, z - a);
            return Split.ofUpper(kernel - Elementary.log(fraction), fraction, z);
        }
        double fraction = BetaFraction.value(a, z, 0, 1, a - z);
        double logP = kernel - Elementary.log(fraction);
        if (logP > Split.LOG_NINE_TENTHS) {
            logP = Split.logFromComplement(RegularizedGamma.Q.value(a, Math.max(z, Split.TINY)), a, logZ);
        }
        return Split.ofLower(logP, kernel, fraction, logZ);
    }

    private static double invert(double a, double constant, double minusLogP, double minusLogQ, double target) {
        if (!(a > 0 && Double.isFinite(constant + target))) {
            return Double.NaN;
        }
        double logA = Elementary.log(a);
        if (minusLogQ > 1e20 * (a + 1)) {
            return target - logA;
        }
        // P is at most z^a / Gamma(a + 1), and close to that for small z.
        double start = (logA - constant - minusLogP) / a - 1;
        double small = a * Elementary.exp(start) / (a + 1);
        double cubeRoot = 1 - 1 / (9 * a) + TailSolver.roughNormal(minusLogP, minusLogQ) / (3 * Math.sqrt(a));
        if (small < 0.2) {
            start += small * (1 + 1.2 * small);
        } else if (minusLogQ > 10 * (a + 1)) {
            start = target - logA;
        } else if (cubeRoot > 0) {
            start = Math.max(start, 3 * Elementary.log(cubeRoot));
        }
        return new TailSolver() {
            @Override
            Split at(double u) {
                double excess = Elementary.expm1(u);
                kernelSlope = -a * excess;
                return split(a, a * Elementary.exp(u), u + logA, a * (u - excess) + constant);
            }
        }.solve(target, start, Math.min(1, 1 / Math.sqrt(a)));
    }
}
