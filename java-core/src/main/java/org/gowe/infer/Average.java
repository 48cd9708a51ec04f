package org.gowe.infer;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.gowe.data.Observations;
import org.gowe.fit.verdict.Estimate;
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
        double width = fit.status().isRegular() ? z : Double.NaN;
        Average average = new Average(fit.fitted(), rows, !Double.isNaN(width), work);
        Prediction.Values out = Prediction.Values.of(at.length);
        work.forEach(at.length, i -> {
            Prediction.Link link = type.link(average, at[i]);
            double error = Double.isNaN(width) || (link.value() == Double.POSITIVE_INFINITY && type.isArea())
                ? Double.NaN : Double.isInfinite(link.value()) ? 0 : Math.sqrt(fit.fitted().variance(link.gradient()));
            type.write(out, i, link.value(), link.value() - width * error, link.value() + width * error, error);
        });
        return out;
    }

    Prediction.Link logCumulativeHazard(double at) {
        Prediction.Link cdf = mean(Prediction.CDF, at);
        double survival = cdf.value() < 0.5 ? 1 - cdf.value() : mean(Prediction.SURVIVAL, at).value();
        double cumulative = cdf.value() < 0.5 ? -Math.log1p(-cdf.value()) : -Math.log(survival);
        return new Prediction.Link(Math.log(cumulative), MathArrays.scale(1 / (survival * cumulative), cdf.gradient()));
    }

    Prediction.Link logHazard(double at) {
        Prediction.Link density = logMean(Prediction.DENSITY, at);
        Prediction.Link survival = logMean(Prediction.SURVIVAL, at);
        return new Prediction.Link(density.value() - survival.value(),
            MathArrays.ebeSubtract(density.gradient(), survival.gradient()));
    }

    Prediction.Link logMean(Prediction type, double at) {
        Prediction.Link mean = mean(type, at);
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
                value += share > 0 ? share * type.scale.fromLink(link.values()[row]) : 0;
                double slope = share * type.scale.slope(link.values()[row]);
                double[] byLink = withSlopes && slope != 0 ? fit.gradient(link.slopes(), own, row) : new double[0];
                for (int j = 0; j < byLink.length; j++) {
                    gradient[j] += slope * byLink[j];
                }
            }
        }
        return new Prediction.Link(value, gradient);
    }
}
