package org.gowe.study;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.gowe.data.KaplanMeier;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.math.Work;
import org.gowe.model.Fitted;
import org.gowe.model.RowLaws;

/** New samples from a fit's laws, with the covariates and the censoring of its complete or right-censored data. */
final class Replica {
    private final DoubleBuffer[] covariates;
    private final RowLaws laws;
    private final int size;
    private final Censoring censoring;

    Replica(Fitted fit, Observations data, int[] rowOfUnit, Work work) {
        size = rowOfUnit.length;
        covariates = new DoubleBuffer[data.covariates().length];
        Arrays.setAll(covariates,
            j -> DoubleBuffer.wrap(Arrays.stream(rowOfUnit).mapToDouble(data.covariates()[j]::get).toArray()));
        laws = fit.lawsOf(covariates, size);
        double[] removed = data.isComplete() ? null : removals(KaplanMeier.of(data.withCovariates(), work), data);
        censoring = data.isComplete() ? Censoring.NONE : removed != null ? Censoring.progressive(removed)
            : conditional(data, rowOfUnit, work);
    }

    Observations draw(RandomStream stream, Work work) {
        return censoring.applied(laws.at(Curve.UPPER_QUANTILE, stream.uniforms(size), work), stream, work)
            .withCovariates(covariates);
    }

    /** How many left at each failure, if every suspension was at one and no failures tie; otherwise null. */
    private static double[] removals(KaplanMeier table, Observations data) {
        double[] removed = new double[table.times().length];
        for (int row = 0; row < data.rows(); row++) {
            int at = Arrays.binarySearch(table.times(), data.lower().get(row));
            if (data.weightAt(row) > 0 && (at < 0 || table.failures()[at] > 1)) {
                return null;
            }
            if (data.weightAt(row) > 0 && data.upperAt(row) == Double.POSITIVE_INFINITY) {
                removed[at] += data.weightAt(row);
            }
        }
        return removed;
    }

    /**
     * A suspended unit keeps its time. One that failed draws a later one from the product-limit estimate of the
     * suspension times (Davison and Hinkley, 1997), which for a test that ended at a fixed time is that time.
     */
    private static Censoring conditional(Observations data, int[] rowOfUnit, Work work) {
        double[] own = Arrays.stream(rowOfUnit).mapToDouble(data.lower()::get).toArray();
        boolean[] failed = new boolean[own.length];
        double[] times = new double[own.length];
        double[] upper = new double[own.length];
        for (int i = 0; i < own.length; i++) {
            failed[i] = data.upperAt(rowOfUnit[i]) == own[i];
            // A failure comes before a suspension at the same time.
            times[i] = failed[i] ? Math.max(0, Math.nextDown(own[i])) : own[i];
            upper[i] = failed[i] ? Double.POSITIVE_INFINITY : own[i];
        }
        KaplanMeier ends = KaplanMeier.of(Observations.between(DoubleBuffer.wrap(times), DoubleBuffer.wrap(upper)),
            work);
        double[] rising = Arrays.stream(ends.survival()).map(survival -> -survival).toArray();
        double last = Arrays.stream(own).max().orElseThrow();
        return (lifetimes, stream, unused) -> IntStream.range(0, own.length).mapToDouble(i -> {
            int found = failed[i] ? Arrays.binarySearch(rising, -ends.survivalAt(times[i]) * stream.uniform()) : 0;
            int at = found < 0 ? -found - 1 : found;
            return !failed[i] ? own[i] : at < rising.length ? ends.times()[at]
                : Double.isFinite(lifetimes[i]) ? Double.POSITIVE_INFINITY : last;
        }).toArray();
    }
}
