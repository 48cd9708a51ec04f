package org.gowe.infer;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.gowe.data.Observations;
import org.gowe.fit.Estimate;
import org.gowe.math.Work;
import org.gowe.model.Fitted;

/** Standardised predictions: those of the mixture of some rows' laws, with errors by the delta method. */
public final class Average {
    private static final int CHUNK = 1024;

    private final Fitted fit;
    private final Observations rows;
    private final boolean withSlopes;
    private final Work work;


    Average(Fitted fit, Observations rows, boolean withSlopes, Work work) {
        this.fit = fit;
        this.rows = rows;
        this.withSlopes = withSlopes;
        this.work = work;
    }

    /** Only the covariates and the weights of the rows are read. There are no intervals if z is NaN. */
    public static Prediction.Values of(Prediction type, Estimate fit, double[] at, Observations rows, double z,
                                       Work work) {
        if (type == Prediction.QUANTILE || type == Prediction.MRL) {
            throw new IllegalArgumentException("the mean over rows of a quantile or a residual life is not that of "
                + "the population; average the survival, or leave `average` out");
        }
        double width = fit.status().isRegular() ? z : Double.NaN;
        Average average = new Average(fit.fitted(), rows, !Double.isNaN(width), work);
        Prediction.Values out = Prediction.Values.of(at.length);
        work.forEach(at.length, i -> {
            Prediction.Link link = average.link(type, at[i]);
            double error = Double.isNaN(width) || (link.value() == Double.POSITIVE_INFINITY && type == Prediction.MEAN)
                ? Double.NaN : Double.isInfinite(link.value()) ? 0 : Math.sqrt(fit.fitted().variance(link.gradient()));
            type.write(out, i, link.value(), link.value() - width * error, link.value() + width * error, error);
        });
        return out;
    }

    Prediction.Link link(Prediction type, double at) {
        if (type == Prediction.SURVIVAL || type == Prediction.CDF || type == Prediction.CUMHAZ) {
            Prediction.Link cdf = mean(Prediction.CDF, at);
            double survival = cdf.value() < 0.5 ? 1 - cdf.value() : mean(Prediction.SURVIVAL, at).value();
            double cumulative = cdf.value() < 0.5 ? -Math.log1p(-cdf.value()) : -Math.log(survival);
            return new Prediction.Link(Math.log(cumulative), MathArrays.scale(1 / (survival * cumulative),
                cdf.gradient()));
        }
        Prediction.Link own = logOf(mean(type == Prediction.HAZARD ? Prediction.DENSITY : type, at));
        if (type != Prediction.HAZARD) {
            return own;
        }
        Prediction.Link survival = logOf(mean(Prediction.SURVIVAL, at));
        return new Prediction.Link(own.value() - survival.value(),
            MathArrays.ebeSubtract(own.gradient(), survival.gradient()));
    }

    private static Prediction.Link logOf(Prediction.Link mean) {
        return new Prediction.Link(Math.log(mean.value()), MathArrays.scale(1 / mean.value(), mean.gradient()));
    }

    private Prediction.Link mean(Prediction type, double at) {
        double total = rows.totalWeight();
        double value = 0;
        double[] gradient = new double[fit.point().length];
        for (int from = 0; from < rows.rows(); from += CHUNK) {
            double[] times = new double[Math.min(CHUNK, rows.rows() - from)];
            Arrays.fill(times, at);
            DoubleBuffer[] own = Prediction.slices(rows.covariates(), from, times.length);
            Prediction.Linked link = type.link(fit.lawsOf(own, times.length), times, withSlopes, work);
            for (int row = 0; row < times.length; row++) {
                double share = rows.weightAt(from + row) / total;
                value += share > 0 ? share * type.fromLink(link.values()[row]) : 0;
                double slope = share * type.slopeOfLink(link.values()[row]);
                double[] byLink = withSlopes && slope != 0 ? fit.gradient(link.slopes(), own, row) : new double[0];
                for (int j = 0; j < byLink.length; j++) {
                    gradient[j] += slope * byLink[j];
                }
            }
        }
        return new Prediction.Link(value, gradient);
    }
}
