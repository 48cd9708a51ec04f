package org.gowe.study;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.gowe.data.Observations;
import org.gowe.data.Sample;
import org.gowe.fit.Estimate;
import org.gowe.fit.Fitter;
import org.gowe.fit.Status;
import org.gowe.gof.Distances;
import org.gowe.math.Work;

/** Refits of new samples, each started from the original estimate. A replicate that fails gives a row of NaN. */
public record Bootstrap(Estimate fit, Observations data, double[] fixed, long seed) {
    /** Each unit is drawn singly, so the cost follows the total count and not the number of rows. */
    private static final double MAX_UNITS = 1e7;

    public Bootstrap {
        if (!data.hasWholeWeights() || data.totalWeight() > MAX_UNITS) {
            throw new IllegalArgumentException("the bootstrap needs weights that are counts, with a total of at most "
                + "10 million; use Wald or profile intervals instead");
        }
    }

    /** Resamples the units, which keeps their censoring and covariates. Each row is the estimates, then the status. */
    public double[][] estimates(long first, int count, Work work) {
        int[] rowOfUnit = rowOfUnit();
        double[][] rows = new double[count][];
        work.forEach(count, i -> {
            RandomStream stream = new RandomStream(seed, 0, first + i);
            double[] weights = new double[data.rows()];
            for (int unit = 0; unit < rowOfUnit.length; unit++) {
                weights[rowOfUnit[(int) (stream.uniform() * rowOfUnit.length)]]++;
            }
            Estimate refit = refit(data.weighted(weights), work);
            rows[i] = Arrays.copyOf(refit.point(), fixed.length + 1);
            rows[i][fixed.length] = refit.status().ordinal();
        });
        return rows;
    }

    /** Draws complete samples from the fitted law. Each row is the three distances from the sample's own fit. */
    public double[][] distances(long first, int count, Work work) {
        int[] rowOfUnit = rowOfUnit();
        DoubleBuffer[] covariates = new DoubleBuffer[data.covariates().length];
        Arrays.setAll(covariates,
            j -> DoubleBuffer.wrap(Arrays.stream(rowOfUnit).mapToDouble(data.covariates()[j]::get).toArray()));
        double[] effects = fit.effects();
        double[][] rows = new double[count][];
        work.forEach(count, i -> {
            double[] times = new RandomStream(seed, 1, first + i).draw(fit.law(), rowOfUnit.length, work);
            for (int unit = 0; effects.length > 0 && unit < times.length; unit++) {
                times[unit] *= Math.exp(data.logStretch(rowOfUnit[unit], effects));
            }
            Observations drawn = new Observations(DoubleBuffer.wrap(times), null, null, null, covariates);
            Estimate refit = refit(drawn, work);
            Distances found = refit.status() == Status.FAILED ? Distances.NONE
                : Distances.of(Distances.onBaseline(drawn, refit.effects(), work), refit.law(), work);
            rows[i] = new double[] {found.ks(), found.ad(), found.cvm()};
        });
        return rows;
    }

    private Estimate refit(Observations drawn, Work work) {
        return Fitter.refit(fit.family(), Sample.unsorted(drawn, work), fixed, fit.point(), false, work);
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

    /** A percentile as R's default quantile gives it. NaN is left out. */
    public static double percentile(double[] replicates, double p) {
        return new Percentile().withEstimationType(Percentile.EstimationType.R_7).evaluate(replicates, 100 * p);
    }
}
