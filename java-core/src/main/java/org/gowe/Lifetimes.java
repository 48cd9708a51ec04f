package org.gowe;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.gowe.data.Column;
import org.gowe.data.Observations;
import org.gowe.family.Family;
import org.gowe.model.Layout;
import org.gowe.model.Regression;

/** Observed lifetimes. It is immutable: arrays are copied, and each {@code with} method gives a new object. */
public final class Lifetimes {
    private final Observations data;

    private Lifetimes(Observations data) {
        this.data = data.validated();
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
        return new Lifetimes(Observations.between(copy(lower, lower.length), copy(upper, lower.length)));
    }

    /**
     * {@return these lifetimes, observed only from the given ages}
     *
     * @param entry the age at which each unit came under observation
     */
    public Lifetimes withEntry(double... entry) {
        return new Lifetimes(data.with(Column.ENTRY, copy(entry, data.rows())));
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
        return new Lifetimes(data.weighted(copy(weights, data.rows())));
    }

    /**
     * {@return these lifetimes with one more covariate} A lifetime is stretched by the exponential of its covariates
     * times their effects. There may be 200.
     *
     * @param values the covariate of each row
     */
    public Lifetimes withCovariate(double... values) {
        int count = data.covariates().length;
        if (count == Observations.MAX_COVARIATES) {
            throw new IllegalArgumentException("at most " + count + " covariates are allowed");
        }
        DoubleBuffer[] covariates = Arrays.copyOf(data.covariates(), count + 1);
        covariates[count] = copy(values, data.rows());
        return new Lifetimes(data.withCovariates(covariates));
    }

    Layout layout(Family family) {
        return Layout.of(Regression.accelerated(family, data.covariates().length));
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
