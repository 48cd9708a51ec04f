package org.gowe.study;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.fit.Fitter;
import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Status;
import org.gowe.gof.Distances;
import org.gowe.infer.Prediction;
import org.gowe.math.Work;
import org.gowe.model.Estimator;

/** Refits of new samples, each started from the original estimate. A replicate that fails gives NaN. */
public record Bootstrap(Estimate fit, Observations data, int[] clusters, long seed) {
    /** Each unit is drawn singly, so the cost follows the total count and not the number of rows. */
    private static final double MAX_UNITS = 1e7;

    public Bootstrap {
        if (clusters == null && (!data.hasWholeWeights() || data.totalWeight() > MAX_UNITS)) {
            throw new IllegalArgumentException("the bootstrap needs weights that are counts, with a total of at most "
                + "10 million; use Wald or profile intervals instead");
        }
    }

    /** What is kept of a refit. */
    public record Replicate(double[] values, Status status) { }

    /**
     * Resamples the units, which keeps their censoring and covariates. That makes ties, which have no spacing, so a fit
     * by spacings draws from its own law instead.
     */
    public Replicate[] replicates(Function<Estimate, double[]> kept, long first, int count, Work work) {
        Replicate[] replicates = new Replicate[count];
        // Clusters, numbered from 0, are drawn whole, and their rows keep their weights.
        int[] rowOfUnit = clusters == null ? rowOfUnit() : Arrays.stream(clusters).distinct().toArray();
        Replica replica = fit.layout().estimator == Estimator.MPS ? new Replica(fit.fitted(), data, rowOfUnit, work)
            : null;
        work.forEach(count, i -> {
            RandomStream stream = new RandomStream(seed, 0, first + i);
            Estimate refit = refit(replica == null ? resampled(rowOfUnit, stream) : replica.draw(stream, work), work);
            replicates[i] = new Replicate(kept.apply(refit), refit.status());
        });
        return replicates;
    }

    private Observations resampled(int[] rowOfUnit, RandomStream stream) {
        double[] weights = new double[data.rows()];
        for (int unit = 0; unit < rowOfUnit.length; unit++) {
            weights[rowOfUnit[(int) (stream.uniform() * rowOfUnit.length)]]++;
        }
        if (clusters != null) {
            double[] counts = weights.clone();
            Arrays.setAll(weights, row -> counts[clusters[row]] * data.weightAt(row));
        }
        return data.weighted(DoubleBuffer.wrap(weights));
    }

    /**
     * Draws samples from the fitted laws, censored as the data are, and gives the distances of each from its own fit.
     */
    public Distances[] distances(long first, int count, Work work) {
        Replica replica = new Replica(fit.fitted(), data, rowOfUnit(), work);
        Distances[] found = new Distances[count];
        work.forEach(count, i -> {
            Observations drawn = replica.draw(new RandomStream(seed, 1, first + i), work);
            Estimate refit = refit(drawn, work);
            found[i] = refit.status() == Status.FAILED ? Distances.NONE : Distances.of(refit.fitted(), drawn, work);
        });
        return found;
    }

    private Estimate refit(Observations drawn, Work work) {
        return Fitter.refit(fit.layout(), Dataset.unsorted(drawn, work), fit.point(), false);
    }

    private int[] rowOfUnit() {
        int[] rows = new int[(int) data.totalWeight()];
        for (int row = 0, unit = 0; row < data.rows(); row++) {
            int count = (int) data.weightAt(row);
            Arrays.fill(rows, unit, unit + count, row);
            unit += count;
        }
        return rows;
    }

    /** The share of replicates at least as large as the observed value, counting that one. NaN is left out. */
    public static double pValue(double[] replicates, double observed) {
        double usable = Arrays.stream(replicates).filter(value -> !Double.isNaN(value)).count();
        return (1 + Arrays.stream(replicates).filter(value -> value >= observed).count()) / (1 + usable);
    }

    /** Percentile limits and standard deviations, from the values of one replicate after another. */
    public static Prediction.Values limits(double[] estimates, DoubleBuffer replicates, double level) {
        int size = estimates.length;
        Prediction.Values found = new Prediction.Values(estimates, new double[size], new double[size],
            new double[size]);
        for (int i = 0; i < size; i++) {
            int place = i;
            double[] own = IntStream.range(0, replicates.limit() / size)
                .mapToDouble(b -> replicates.get(b * size + place))
                .filter(value -> !Double.isNaN(value)).toArray();
            found.lower()[i] = percentile(own, (1 - level) / 2);
            found.upper()[i] = percentile(own, (1 + level) / 2);
            found.error()[i] = Math.sqrt(StatUtils.variance(own));
        }
        return found;
    }

    /** A percentile as R's default quantile gives it. NaN is left out. */
    private static double percentile(double[] replicates, double p) {
        double found = new Percentile().withEstimationType(Percentile.EstimationType.R_7).evaluate(replicates, 100 * p);
        // Interpolation towards an infinite value gives NaN.
        return Double.isNaN(found) && Arrays.stream(replicates).anyMatch(Double::isInfinite)
            ? Double.POSITIVE_INFINITY : found;
    }
}
