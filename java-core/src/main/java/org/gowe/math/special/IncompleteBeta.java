package org.gowe.math.special;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.gowe.math.graph.Routine;
import org.gowe.math.kernel.Elementary;

/** The regularised incomplete beta function in logs. With y = 1 - x, K is log(x^a y^b / B(a, b)) and u is log(x/y). */
public enum IncompleteBeta implements Routine {
    /** From a, b, x, y, log x, log y and K: the four fields of {@link Split}. */
    TAILS {
        @Override
        public void apply(double[] in, double[] out) {
            split(in[0], in[1], in[2], in[3], in[4], in[5], in[6]).writeTo(out);
        }
    },
    /** From a, b, x, y, log P, log Q, dK/da, dK/db: the shape derivatives of log(P / Q), less K's own curvature. */
    SHAPE_DERIVATIVES {
        @Override
        public void apply(double[] in, double[] out) {
            boolean lower = isLower(in[0], in[1], in[2], in[3]);
            // The series of the far tail is the quicker, and serves while the near one is not small.
            boolean turned = in[lower ? 2 : 3] > TailSeries.LARGEST_X
                && Math.min(in[0], in[1]) < TailMoments.LARGE_SHAPE
                && in[lower ? 4 : 5] > TailSeries.LOG_LEAST_COMPLEMENT;
            lower ^= turned;
            Jet logTail = Jet.of(0, in[6], in[7]).plus(tailBeyondKernel(in[0], in[1], in[2], in[3], lower));
            Split.writeLogitDerivatives(logTail, lower, in[4], in[5], out);
            out[5] = lower ? Math.exp(-in[5]) : -Math.exp(-in[4]);
        }
    },
    /** From a, b, c(a) + c(b) - c(a + b), -log P, -log Q and log(-log Q): u. */
    INVERSE {
        @Override
        public void apply(double[] in, double[] out) {
            out[0] = invert(in[0], in[1], in[2], in[3], in[4], in[5]);
        }
    };

    /** When both shapes pass this, one value would take a million terms. */
    private static final double MAX_SMALLER_SHAPE = 1e14;

    private static boolean isLower(double a, double b, double x, double y) {
        return (a + 1) * y > (b + 1) * x;
    }

    /** The shape derivatives of log(tail) - K. */
    private static Jet tailBeyondKernel(double a, double b, double x, double y, boolean lower) {
        if (Math.min(a, b) >= TailMoments.LARGE_SHAPE) {
            return x <= y ? TailMoments.of(a, b, x, lower) : TailMoments.of(b, a, y, !lower).swapped();
        }
        return lower ? lowerBeyondKernel(a, b, x, y) : lowerBeyondKernel(b, a, y, x).swapped();
    }

    private static Jet lowerBeyondKernel(double a, double b, double x, double y) {
        return x <= TailSeries.LARGEST_X ? TailSeries.ofBeta(a, b, x)
            : BetaFraction.jet(Jet.of(a, 1, 0), Jet.of(b * x, 0, x), x, y, Jet.of(a * y - b * x, y, -x), a, b)
            .logDerivatives().times(-1);
    }

    static Split split(double a, double b, double x, double y, double logX, double logY, double kernel) {
        boolean inRange = a > 0 && b > 0 && Math.min(a, b) <= MAX_SMALLER_SHAPE && a + b < Double.POSITIVE_INFINITY;
        if (!(inRange && x >= 0 && x <= 1 && y >= 0 && y <= 1)) {
            return Split.UNDEFINED;
        }
        if (isLower(a, b, x, y)) {
            double fraction = BetaFraction.value(a, b * x, x, y, a * y - b * x);
            return Split.ofLower(logTail(a, b, x, logX, kernel, fraction), kernel, fraction, logX);
        }
        double fraction = BetaFraction.value(b, a * y, y, x, b * x - a * y);
        return Split.ofUpper(logTail(b, a, y, logY, kernel, fraction), fraction, x);
    }

    private static double logTail(double a, double b, double x, double logX, double kernel, double fraction) {
        double log = kernel - Elementary.log(fraction);
        return log > Split.LOG_NINE_TENTHS && a < 1
            ? Split.logFromComplement(RegularizedBeta.complement(Math.max(x, Split.TINY), a, b), a, logX) : log;
    }

    private static double invert(double a, double b, double constant, double minusLogP, double minusLogQ,
                                 double target) {
        if (!(a > 0 && b > 0 && Double.isFinite(constant + target))) {
            return Double.NaN;
        }
        double logMeanX = -Elementary.log1p(b / a);
        double logMeanY = -Elementary.log1p(a / b);
        double logBeta = a * logMeanX + b * logMeanY - constant;
        // Each tail is at most a power of x or of y, which brackets the answer and is close to it far out.
        double floor = (Math.log(a) + logBeta - minusLogP) / a;
        double ceiling = (minusLogQ - Math.log(b) - logBeta) / b;
        if (floor + Math.log1p(b) < -40 || ceiling - Math.log1p(a) > 40) {
            return floor + Math.log1p(b) < -40 ? floor : ceiling;
        }
        double spread = Math.sqrt(1 / a + 1 / b);
        double normal = logMeanX - logMeanY + spread * TailSolver.roughNormal(minusLogP, minusLogQ);
        return new TailSolver() {
            @Override
            Split at(double u) {
                double logX = -Elementary.softplus(-u);
                double logY = -Elementary.softplus(u);
                double x = Elementary.exp(logX);
                double y = Elementary.exp(logY);
                kernelSlope = a * y - b * x;
                double kernel = constant + deviance(a, -kernelSlope, logX - logMeanX)
                    + deviance(b, kernelSlope, logY - logMeanY);
                return split(a, b, x, y, logX, logY, kernel);
            }
        }.solve(target, Math.max(floor, Math.min(normal, ceiling)), Math.min(1, spread));
    }

    private static double deviance(double shape, double excess, double logRatio) {
        double relative = excess / shape;
        return shape * ((relative < -0.5 ? logRatio : Elementary.log1p(relative)) - relative);
    }
}
