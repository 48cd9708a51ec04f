package org.gowe;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.data.Column;
import org.gowe.data.Observations;
import org.gowe.family.Family;
import org.gowe.fit.verdict.Estimate;
import org.gowe.infer.Sandwich;
import org.gowe.math.Work;
import org.gowe.model.Layout;
import org.gowe.model.Regression;

/** Observed lifetimes. It is immutable: arrays are copied, and each {@code with} method gives a new object. */
public final class Lifetimes {
    /** What a covariate acts on. */
    public enum Effect {
        /** Its coefficient is a log time ratio. */
        TIME,
        /** Its coefficient is a log hazard ratio. */
        HAZARD,
        /** Its coefficient is a log odds ratio of failure. */
        ODDS,
        /** Its coefficient is the log of a factor on the spread of log time, as for a stratum's indicator. */
        SPREAD
    }

    private final Observations data;
    private final List<Covariate> covariates;
    /** Numbered from 0, or null. */
    private final int[] clusters;

    private record Covariate(String target, boolean offset) { }

    private Lifetimes(Observations data, List<Covariate> covariates, int[] clusters) {
        this.data = data.validated();
        this.covariates = covariates;
        this.clusters = clusters;
    }

    private Lifetimes with(Observations changed) {
        return new Lifetimes(changed, covariates, clusters);
    }

    /**
     * {@return failure times that are all known}
     *
     * @param times at least one time, each 0 or above
     */
    public static Lifetimes exact(double... times) {
        return between(times, times);
    }

    /**
     * {@return times at which each unit either failed or was last seen working}
     *
     * @param times the times
     * @param failed whether each is a failure
     */
    public static Lifetimes rightCensored(double[] times, boolean[] failed) {
        requireLength(failed.length, times.length);
        double[] upper = new double[times.length];
        Arrays.setAll(upper, i -> failed[i] ? times[i] : Double.POSITIVE_INFINITY);
        return between(times, upper);
    }

    /**
     * {@return failures that each lie in an interval}
     *
     * @param lower the lower ends; 0 for left censoring, and equal to the upper end for a known time
     * @param upper the upper ends; infinite for right censoring
     */
    public static Lifetimes between(double[] lower, double[] upper) {
        if (lower.length == 0) {
            throw new IllegalArgumentException("there are no lifetimes; give at least one");
        }
        return new Lifetimes(Observations.between(copy(lower, lower.length), copy(upper, lower.length)), List.of(),
            null);
    }

    /**
     * {@return these lifetimes, observed only from the given ages}
     *
     * @param entry the age at which each unit came under observation
     */
    public Lifetimes withEntry(double... entry) {
        return with(data.with(Column.ENTRY, copy(entry, data.rows())));
    }

    /**
     * {@return these lifetimes, each seen only because it is at most a limit}
     *
     * @param limits one for each, which may be infinite
     */
    public Lifetimes withRightTruncation(double... limits) {
        return with(data.with(Column.LIMIT, copy(limits, data.rows())));
    }

    /**
     * {@return these lifetimes, with a known hazard beside the law's own} The log-likelihood leaves out its integral.
     *
     * @param hazards the background hazard at each time, which must be exact or right-censored
     */
    public Lifetimes withBackgroundHazard(double... hazards) {
        for (int row = 0; row < Math.min(hazards.length, data.rows()); row++) {
            if (!(hazards[row] >= 0 && Double.isFinite(hazards[row]))
                || (Double.isFinite(data.upperAt(row)) && data.upperAt(row) != data.lower().get(row))) {
                throw new IllegalArgumentException("row " + row + " needs a finite background hazard of 0 or more, and "
                    + "a time that is exact or right-censored");
            }
        }
        return with(data.with(Column.BACKGROUND, copy(hazards, data.rows())));
    }

    /**
     * {@return these lifetimes in clusters, so that a fit has sandwich errors}
     *
     * @param labels one for each row; give each its own for robust errors without clusters
     */
    public Lifetimes withClusters(int... labels) {
        requireLength(labels.length, data.rows());
        int[] distinct = Arrays.stream(labels).distinct().sorted().toArray();
        return new Lifetimes(data, covariates, Arrays.stream(labels).map(label -> Arrays.binarySearch(distinct, label))
            .toArray());
    }

    /**
     * {@return these lifetimes, each standing for a number of units}
     *
     * @param weights the numbers, not all 0
     */
    public Lifetimes withWeights(double... weights) {
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new IllegalArgumentException("every weight is 0; at least one must be positive");
        }
        return with(data.weighted(copy(weights, data.rows())));
    }

    /**
     * {@return these lifetimes with one more covariate} A lifetime is stretched by the exponential of its covariates
     * times their effects. There may be 200.
     *
     * @param values the covariate of each row
     */
    public Lifetimes withCovariate(double... values) {
        return withCovariateOn(Effect.TIME, values);
    }

    /**
     * {@return these lifetimes with one more covariate}
     *
     * @param effect what it acts on
     * @param values one for each row
     */
    public Lifetimes withCovariateOn(Effect effect, double... values) {
        return withColumn(new Covariate(effect.name(), false), values);
    }

    /**
     * {@return these lifetimes with one more covariate, on the link of a parameter}
     *
     * @param parameter the name of that parameter
     * @param values one for each row
     */
    public Lifetimes withCovariateOn(String parameter, double... values) {
        return withColumn(new Covariate("=" + parameter, false), values);
    }

    /**
     * {@return these lifetimes with one more covariate, whose coefficient is held at 1}
     *
     * @param effect what it acts on
     * @param values one for each row
     */
    public Lifetimes withOffset(Effect effect, double... values) {
        return withColumn(new Covariate(effect.name(), true), values);
    }

    private Lifetimes withColumn(Covariate covariate, double[] values) {
        int count = data.covariates().length;
        if (count == Observations.MAX_COVARIATES) {
            throw new IllegalArgumentException("at most " + count + " covariates are allowed");
        }
        DoubleBuffer[] columns = Arrays.copyOf(data.covariates(), count + 1);
        columns[count] = copy(values, data.rows());
        List<Covariate> all = new ArrayList<>(covariates);
        all.add(covariate);
        return new Lifetimes(data.withCovariates(columns), all, clusters);
    }

    Layout layout(Family family) {
        Layout layout = Layout.of(Regression.of(family, covariates.stream().map(Covariate::target).toList()));
        for (int j = 0; j < covariates.size(); j++) {
            layout = covariates.get(j).offset ? layout.holding(layout.effect(j), 1) : layout;
        }
        return layout;
    }

    Estimate withErrors(Estimate fit) {
        return clusters == null || fit.fitted() == null ? fit : Sandwich.of(fit, data, clusters, Work.onAllCores());
    }

    Observations data() {
        return data;
    }

    private static DoubleBuffer copy(double[] values, int rows) {
        requireLength(values.length, rows);
        return DoubleBuffer.wrap(values.clone());
    }

    private static void requireLength(int length, int rows) {
        if (length != rows) {
            throw new IllegalArgumentException("there are " + rows + " lifetimes but " + length
                + " values; give one each");
        }
    }
}
