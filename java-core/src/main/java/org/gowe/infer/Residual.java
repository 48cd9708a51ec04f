package org.gowe.infer;

import org.gowe.data.Observations;
import org.gowe.math.Work;
import org.gowe.math.kernel.Elementary;
import org.gowe.math.special.Normal;
import org.gowe.model.Fitted;

/**
 * Residuals of a fit, row by row, given that each row was seen. A failure known only to lie in an interval takes its
 * expected value; for quantile residuals, so does one that is right-censored.
 */
public enum Residual {
    COXSNELL, MARTINGALE, DEVIANCE, QUANTILE;

    /** Below this rise in the cumulative hazard, the middle of an interval is nearer its mean than a quotient is. */
    private static final double NARROW = 1e-5;

    public double[] of(Fitted fit, Observations data, Work work) {
        Window window = Window.of(fit, data, work);
        double[] lower = window.hazardMet(data.lower());
        double[] upper = data.upper() == null ? lower : window.hazardMet(data.upper());
        double[] residuals = new double[data.rows()];
        work.setAll(residuals, row -> {
            boolean failed = Double.isFinite(data.upperAt(row));
            double width = upper[row] - lower[row];
            double beyond = !failed || !(width > 0) ? 0 : 1 - Math.min(width, 1e3) / Math.expm1(width);
            return this == QUANTILE ? meanScore(lower[row], failed ? upper[row] : Double.POSITIVE_INFINITY)
                : fromCoxSnell(lower[row] + beyond, failed);
        });
        return residuals;
    }

    private double fromCoxSnell(double cumulative, boolean failed) {
        double martingale = (failed ? 1 : 0) - cumulative;
        if (this != DEVIANCE) {
            return this == COXSNELL ? cumulative : martingale;
        }
        return Math.copySign(Math.sqrt(-2 * (martingale + (failed ? Math.log(cumulative) : 0))), martingale);
    }

    /** The mean of a standard normal value whose cumulative hazard lies between two values. */
    private static double meanScore(double from, double to) {
        if (!(to - from > NARROW * Math.min(from, 1))) {
            return score((from + to) / 2);
        }
        double logProbability = Elementary.log1mexp(from - to) - from;
        return densityOver(from, logProbability) - densityOver(to, logProbability);
    }

    private static double densityOver(double cumulative, double logDivisor) {
        if (cumulative == 0 || cumulative == Double.POSITIVE_INFINITY) {
            return 0;
        }
        double z = score(cumulative);
        return Math.exp(-0.5 * z * z - Normal.LOG_SQRT_TWO_PI - logDivisor);
    }

    private static double score(double cumulative) {
        return Normal.quantile(-Elementary.log1mexp(-cumulative), cumulative);
    }
}
