package org.gowe;

import java.util.List;
import java.util.Map;
import org.gowe.data.Dataset;
import org.gowe.fit.Estimate;
import org.gowe.fit.Fitter;
import org.gowe.formula.Families;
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
        /** The maximum lies where a parameter is 0. */
        BOUNDARY,
        /** No regular maximum: the likelihood keeps rising as parameters run off. */
        RIDGE,
        /** No usable point. */
        FAILED
    }

    private final Estimate estimate;

    Fit(Estimate estimate) {
        this.estimate = estimate;
    }

    /**
     * {@return the fit of a family} Data that admit no estimate, such as equal times, are a bad argument.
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
        return new Fit(Fitter.fit(holding(lifetimes.layout(Families.of(family)), fixed),
            Dataset.sorted(lifetimes.data(), Work.onAllCores())));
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
        return estimate.note();
    }

    /** {@return the fitted law, at the covariates of {@link #origin}} A failed fit has none, and throws. */
    public Law law() {
        if (status() == Status.FAILED) {
            throw new IllegalStateException("the fit failed: " + note());
        }
        return new Law(estimate.law());
    }

    /** {@return the covariate values at which the parameters hold: 0, unless the parameters would overflow there} */
    public double[] origin() {
        return estimate.layout().origin();
    }

    /** {@return the value of each unknown} */
    public double[] estimates() {
        return estimate.point().clone();
    }

    /** {@return the standard error of each unknown: 0 if it is fixed, and NaN on a boundary or a ridge} */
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
