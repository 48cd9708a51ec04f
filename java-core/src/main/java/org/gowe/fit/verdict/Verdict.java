package org.gowe.fit.verdict;

import java.util.ArrayList;
import java.util.List;
import org.gowe.fit.problem.Problem;
import org.gowe.math.graph.Rigour;
import org.gowe.model.Estimator;
import org.gowe.model.Frame;
import org.gowe.model.Likelihood;
import org.gowe.model.Total;
import org.gowe.optimise.Search;

/**
 * What the end of a search is. Every fit, refit and study gets its status here, from the likelihood of the estimates as
 * they will be given, its gradient and the rank of its Hessian.
 *
 * @param degeneracy null if the law is not degenerate
 * @param ridge null unless that is the status, and errors were asked for
 */
public record Verdict(Problem problem, Search search, Status status, Degeneracy degeneracy, Ridge ridge) {
    private static final int STEPS = 5;
    /** A search that promises this share of the likelihood's magnitude within a short step has not come to rest. */
    private static final double UNFINISHED = 1e-8;
    private static final double SHORT_STEP = 0.01;

    /**
     * Null if the end does not stand, because the search has followed rounding. Without {@code thorough} there is no
     * polish and no look at a ridge, and of a typed law only the value is computed again with its accuracy known.
     */
    public static Verdict of(Problem searched, Search end, Degeneracy degeneracy, boolean thorough) {
        boolean typed = searched.layout.family.isTyped();
        Problem full = searched.with(Rigour.FULL);
        Search search = thorough && typed && end.isRegular() ? end.over(full.total).climb(STEPS, 0) : end;
        search = thorough ? search.polish() : search;
        boolean gives = !(thorough || typed) || full.gives(search.point(), end.value());
        if (!gives || search.isRegular() != end.isRegular()) {
            return null;
        }
        if (search.isRegular()) {
            return new Verdict(full, search, held(full, search).isEmpty() ? Status.CONVERGED : Status.BOUNDARY,
                degeneracy, null);
        }
        return new Verdict(searched, search, Status.RIDGE, degeneracy,
            thorough ? Ridge.of(searched, search, degeneracy == null) : null);
    }

    /** The free unknowns that are at an end of their range, or held on a corner of the likelihood. */
    public static List<Integer> held(Problem problem, Search search) {
        List<Integer> held = new ArrayList<>();
        double[] point = search.point();
        boolean[] moved = search.free();
        for (int i = 0; i < point.length; i++) {
            if (problem.layout.isFree(i) && (!moved[i] || problem.layout.range(i).inward(point[i]) != 0)) {
                held.add(i);
            }
        }
        return held;
    }

    /** Whether a component of the law at a working point is a spike. */
    public static boolean hasSpike(Problem problem, double[] point) {
        Components components = Components.of(problem);
        return components != null && components.hasSpike(point, false);
    }

    /** Whether it stopped where the likelihood still has a slope: at an edge or a corner. */
    boolean isStuck() {
        return search.promise(SHORT_STEP, false) > UNFINISHED * problem.total.magnitude();
    }

    /** A refit keeps the origin of its layout. */
    public Estimate estimate(Remarks remarks, boolean mayMoveOrigin) {
        double[] point = search.point();
        // The curvature of any other criterion is not the inverse of a covariance.
        boolean likelihood = problem.layout.estimator == Estimator.ML;
        double value = likelihood ? search.value()
            : new Total(Likelihood.INSTANCE, problem.sample, problem.frame, problem.work, Rigour.FULL).value(point);
        Frame frame = mayMoveOrigin ? problem.reportedAt(point) : problem.frame;
        Estimate estimate = Estimate.of(problem.fitted(frame, search, likelihood && status.isRegular()), status,
            remarks, problem.logLikelihood(value), search.steps());
        return ridge == null || !likelihood ? estimate : estimate.withLinkCovariance(ridge.covariance());
    }
}
