package org.gowe.fit.problem;

import org.gowe.data.Column;
import org.gowe.data.Dataset;
import org.gowe.data.Group;
import org.gowe.data.Kind;
import org.gowe.data.Sample;
import org.gowe.family.baseline.Spline;
import org.gowe.math.Range;
import org.gowe.model.Frame;
import org.gowe.model.Layout;
import org.gowe.model.Predictor;
import org.gowe.model.Target;

/** What the data and the held values must satisfy for an estimate to exist. */
public final class Requirements {
    private Requirements() { }

    public static void check(Problem problem) {
        refuse(fault(problem));
    }

    /** Throws {@link IllegalArgumentException} unless the likelihood can be finite. */
    public static void checkLikelihood(Problem problem) {
        refuse(likelihoodFault(problem));
    }

    /** Throws {@link IllegalArgumentException} if a held parameter is out of range. */
    public static void checkHeld(Layout layout) {
        layout.family.require(layout.lawAt(layout.generic()).parameters());
    }

    /** Throws {@link IllegalArgumentException} if the data cannot tell a free effect from the others. */
    public static void checkDesign(Layout layout, Dataset data) {
        for (int column : data.sample(Frame.plan(layout)).basis().dependent()) {
            if (layout.isFree(layout.effect(column))) {
                refuse("covariate `" + layout.name(layout.effect(column)) + "` is constant or a combination of the "
                    + "others, so its effect cannot be estimated; remove it from the formula");
            }
        }
    }

    private static void refuse(String fault) {
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
    }

    /** Why no estimate exists, or null. */
    public static String fault(Problem problem) {
        String fault = likelihoodFault(problem);
        return fault == null ? dataFault(problem) : fault;
    }

    private static String likelihoodFault(Problem problem) {
        Layout layout = problem.layout;
        checkHeld(layout);
        Range support = layout.family.support();
        if (support.lower() != 0 || support.hasUpper()) {
            String fault = supportFault(problem, support);
            if (fault != null) {
                return fault;
            }
        }
        boolean stratified = layout.regression.predictors().stream().anyMatch(own -> own.target() == Target.SPREAD);
        if (stratified && layout.family.size() == 1) {
            return layout.family.label() + " has no shape, so its strata could only be measured against whichever is "
                + "first. Fit a family that has one, such as weibull, or drop strata()";
        }
        if (layout.family.root().baseline() instanceof Spline spline && spline.hasTiedKnots()) {
            return "so many failure times are tied that two of the spline's knots coincide. Use fewer knots, give "
                + "`knots`, or enter the times as the intervals that they were rounded to";
        }
        if (layout.threshold() >= 0 && !layout.isFree(layout.threshold()) && layout.regression.covariates() == 0
            && firstFailure(problem.sample) <= layout.heldValue(layout.threshold())) {
            return "a failure is at or before the fixed `threshold`; fix that below "
                + Range.plain(firstFailure(problem.sample));
        }
        if (problem.sample.hasZero() && layout.family.hasThreshold()) {
            return "a failure time is zero, which leaves no room for a threshold; fit the family without one";
        }
        if (problem.sample.hasZero() && (stratified || layout.family.onset(layout.generic()).power() != 1)) {
            return "a failure time is zero, where the density of " + layout.family.id()
                + " is 0 or infinite. Enter it as "
                + "left-censored at the smallest time that could be recorded, or fit a family with a finite density at "
                + "zero, such as gowe";
        }
        return null;
    }

    /** The earliest time by which some unit is known to have failed. */
    private static double firstFailure(Sample sample) {
        double first = Double.POSITIVE_INFINITY;
        for (Group group : sample.groups()) {
            Column end = group.kind().event == Kind.Event.EXACT ? Column.LOWER : Column.UPPER;
            for (int row = 0; group.kind().event != Kind.Event.RIGHT && row < group.rows(); row++) {
                first = Math.min(first, group.column(end).get(row));
            }
        }
        return first;
    }

    private static String supportFault(Problem problem, Range support) {
        String interval = "the support of " + problem.layout.family.label() + ", (" + Range.plain(support.lower())
            + ", " + Range.plain(support.upper()).replace("Infinity", "Inf") + ")";
        for (Predictor predictor : problem.layout.regression.predictors()) {
            if (predictor.target() == Target.TIME || predictor.target() == Target.SPREAD) {
                return "covariates that stretch time would move the ends of " + interval
                    + ". Put them on the hazard, the odds or a parameter";
            }
        }
        for (Group group : problem.sample.groups()) {
            for (int row = 0; row < group.rows(); row++) {
                if (!support.allows(group.time(row))) {
                    return "a time of " + Range.plain(group.time(row) == problem.sample.zeroStandIn() ? 0
                        : group.time(row))
                        + " is not inside " + interval + ". Rescale the data, or enter it as censored";
                }
            }
        }
        return null;
    }

    /** Why these data admit no estimate of so many unknowns, or null. */
    public static String dataFault(Problem problem) {
        Sample sample = problem.sample;
        int free = problem.layout.freeCount();
        boolean anyFailure = false;
        for (Group group : sample.groups()) {
            anyFailure |= group.kind().event != Kind.Event.RIGHT;
        }
        if (free > 0 && !anyFailure) {
            return "no estimate exists: there is no failure in the data, so the likelihood rises as lifetimes grow "
                + "without limit. At least one failure is needed, or else `fixed` must hold all but a scale "
                + "parameter, which gives a lower bound on life";
        }
        if (free > (sample.hasZero() ? 0 : 1) && sample.basis().size() == 0 && allFailTogether(sample)) {
            return "no estimate exists: all failure times are equal, so they show no spread from which to estimate "
                + "a shape. Add data, fix all parameters but one, or enter rounded times as intervals";
        }
        return null;
    }

    private static boolean allFailTogether(Sample sample) {
        for (Group group : sample.groups()) {
            for (int row = 0; row < group.rows(); row++) {
                if (group.kind().event != Kind.Event.EXACT || group.time(row) != sample.groups().get(0).time(0)) {
                    return false;
                }
            }
        }
        return true;
    }
}
