package org.gowe.infer;

import java.nio.DoubleBuffer;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.math.Work;
import org.gowe.math.kernel.Elementary;
import org.gowe.model.Fitted;
import org.gowe.model.RowLaws;

/** The law of each row given that it was seen: that it failed after its entry, and by its limit. */
public final class Window {
    private final RowLaws laws;
    private final Work work;
    /** The cumulative hazard at each entry, and at each limit; null where the data have none. */
    private final double[] opens;
    private final double[] closes;

    private Window(RowLaws laws, Observations data, Work work) {
        this.laws = laws;
        this.work = work;
        opens = data.entry() == null ? null : cumulativeHazards(data.entry());
        closes = data.limit() == null ? null : cumulativeHazards(data.limit());
    }

    public static Window of(Fitted fit, Observations data, Work work) {
        return new Window(fit.lawsOf(data), data, work);
    }

    private double[] cumulativeHazards(DoubleBuffer column) {
        double[] times = new double[column.limit()];
        column.get(0, times);
        return laws.at(Curve.CUMULATIVE_HAZARD, times, work);
    }

    /** The cumulative hazard of that law, at a time for each row. */
    double[] hazardMet(DoubleBuffer times) {
        double[] met = cumulativeHazards(times);
        work.setAll(met, row -> {
            double since = met[row] - opened(row);
            double left = closed(row) - met[row];
            return closed(row) == Double.POSITIVE_INFINITY ? since : !(left > 0) ? Double.POSITIVE_INFINITY
                : since - Elementary.log1mexp(-left) + Elementary.log1mexp(opened(row) - closed(row));
        });
        return met;
    }

    /** The time by which each row has failed with the given probability. */
    public double[] quantiles(double[] p) {
        if (opens == null && closes == null) {
            return laws.at(Curve.QUANTILE, p, work);
        }
        double[] logSurvival = new double[p.length];
        work.setAll(logSurvival, row -> Math.log1p(p[row] * Math.expm1(opened(row) - closed(row))) - opened(row));
        return laws.at(Curve.UPPER_QUANTILE_OF_LOG, logSurvival, work);
    }

    private double opened(int row) {
        return opens == null ? 0 : opens[row];
    }

    private double closed(int row) {
        return closes == null ? Double.POSITIVE_INFINITY : closes[row];
    }
}
