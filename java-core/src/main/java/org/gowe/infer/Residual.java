package org.gowe.infer;

import java.nio.DoubleBuffer;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.fit.Estimate;
import org.gowe.math.Work;
import org.gowe.math.kernel.Elementary;
import org.gowe.math.special.Normal;

/** Residuals of a fit, row by row. A failure known only to lie in an interval takes its expected value. */
public enum Residual {
    COXSNELL, MARTINGALE, DEVIANCE, QUANTILE;

    public double[] of(Estimate fit, Observations data, Work work) {
        Observations plain = data.onBaseline(fit.effects());
        double[] entry = plain.entry() == null ? new double[data.rows()] : cumulativeHazards(fit, plain.entry(), work);
        double[] lower = cumulativeHazards(fit, plain.lower(), work);
        double[] upper = plain.upper() == null ? lower : cumulativeHazards(fit, plain.upper(), work);
        work.setAll(entry, row -> {
            boolean failed = Double.isFinite(data.upperAt(row));
            double width = upper[row] - lower[row];
            double beyond = !failed || !(width > 0) ? 0 : 1 - Math.min(width, 1e3) / Math.expm1(width);
            return fromCoxSnell(lower[row] + beyond - entry[row], failed);
        });
        return entry;
    }

    private static double[] cumulativeHazards(Estimate fit, DoubleBuffer column, Work work) {
        double[] times = new double[column.limit()];
        column.get(0, times);
        return fit.law().at(Curve.CUMULATIVE_HAZARD, times, work);
    }

    private double fromCoxSnell(double cumulative, boolean failed) {
        double martingale = (failed ? 1 : 0) - cumulative;
        return switch (this) {
            case COXSNELL -> cumulative;
            case MARTINGALE -> martingale;
            case DEVIANCE -> Math.copySign(Math.sqrt(-2 * (martingale + (failed ? Math.log(cumulative) : 0))),
                martingale);
            case QUANTILE -> Normal.quantile(-Elementary.log1mexp(-cumulative), cumulative);
        };
    }
}
