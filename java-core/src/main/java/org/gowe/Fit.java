package org.gowe;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gowe.data.Dataset;
import org.gowe.fit.Fitter;
import org.gowe.fit.verdict.Estimate;
import org.gowe.formula.Families;
import org.gowe.infer.Prediction;
import org.gowe.math.Work;
import org.gowe.model.Layout;

/**
 * A maximum likelihood fit, found with no starting values.
 * Its unknowns are the family's parameters in order, fixed ones included, and then the covariate effects.
 */
public final class Fit {
    /** How a fit ended. */
    public enum Status {
        /** The best interior maximum found, with a positive definite Hessian. */
        CONVERGED,
        /** The maximum lies at an end of a parameter's range, or on a corner of the likelihood. */
        BOUNDARY,
        /** No regular maximum: the likelihood keeps rising, or stays flat, as parameters run off. */
        RIDGE,
        /** No usable point. */
        FAILED
    }

    private final Estimate estimate;

    Fit(Estimate estimate) {
        this.estimate = estimate;
    }

    /**
     * {@return the fit of a family} Data that admit no estimate, such as equal times or collinear covariates, are a bad
     * argument.
     *
     * @param family an id, or {@code "generator:family"}
     * @param lifetimes the data
     */
    public static Fit of(String family, Lifetimes lifetimes) {
        return of(family, lifetimes, Map.of());
    }

    /**
     * {@return the fit of a family with some parameters held}
     *
     * @param family an id, or {@code "generator:family"}
     * @param lifetimes the data
     * @param fixed values by parameter name
     */
    public static Fit of(String family, Lifetimes lifetimes, Map<String, Double> fixed) {
        return new Fit(lifetimes.withErrors(Fitter.fit(holding(lifetimes.layout(Families.of(family)), fixed),
            Dataset.sorted(lifetimes.data(), Work.onAllCores()))));
    }

    static Layout holding(Layout layout, Map<String, Double> fixed) {
        List<String> names = layout.family.names();
        Layout held = layout;
        for (Map.Entry<String, Double> given : fixed.entrySet()) {
            if (!names.contains(given.getKey()) || given.getValue().isNaN()) {
                throw new IllegalArgumentException("cannot fix " + given.getKey() + " at " + given.getValue() + "; "
                    + layout.family.label() + " has the parameters " + names);
            }
            held = held.holding(names.indexOf(given.getKey()), given.getValue());
        }
        return held;
    }

    /** {@return the id of the family} */
    public String family() {
        return estimate.layout().family.id();
    }

    /** {@return how the fit ended} */
    public Status status() {
        return Status.valueOf(estimate.status().name());
    }

    /** {@return why, in words; empty for a clean fit} */
    public String note() {
        return estimate.remarks().note();
    }

    /** {@return the fitted law, at the covariates of {@link #origin}} A failed fit has none, and throws. */
    public Law law() {
        if (status() == Status.FAILED) {
            throw new IllegalStateException("the fit failed: " + note());
        }
        return new Law(estimate.law());
    }

    /**
     * {@return the fitted law of a unit}
     *
     * @param covariates its value of each covariate and offset, in the order in which they were added
     */
    public Law lawAt(double... covariates) {
        return new Law(estimate.fitted().lawAt(checked(covariates)).lawOf(0));
    }

    /**
     * {@return a unit's mean life up to a time, and the standard error of that}
     *
     * @param time where the survival curve is cut off
     * @param covariates as for {@link #lawAt}
     */
    public double[] restrictedMean(double time, double... covariates) {
        Prediction.Values found = Prediction.RMST.of(estimate, DoubleBuffer.wrap(new double[] {time}),
            Arrays.stream(checked(covariates)).mapToObj(value -> DoubleBuffer.wrap(new double[] {value}))
                .toArray(DoubleBuffer[]::new), 1, Work.on(1));
        return new double[] {found.estimate()[0], found.error()[0]};
    }

    private double[] checked(double[] covariates) {
        law();
        if (covariates.length != origin().length || !Arrays.stream(covariates).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("give " + origin().length + " finite covariate value(s)");
        }
        return covariates;
    }

    /** {@return the covariate values at which the parameters hold: 0, unless the parameters would overflow there} */
    public double[] origin() {
        return estimate.layout().origin();
    }

    /** {@return the value of each unknown} */
    public double[] estimates() {
        return estimate.point().clone();
    }

    /** {@return the standard error of each unknown: 0 if it is fixed, NaN if it is at an end or runs off} */
    public double[] standardErrors() {
        return estimate.standardErrors();
    }

    /** {@return the covariance of the unknowns, from the exact observed information} */
    public double[][] covariance() {
        return estimate.covariance();
    }

    /** {@return the log-likelihood} */
    public double logLikelihood() {
        return estimate.logLikelihood();
    }

    /** {@return Akaike's information criterion} */
    public double aic() {
        return 2 * (estimate.layout().freeCount() - logLikelihood());
    }
}
