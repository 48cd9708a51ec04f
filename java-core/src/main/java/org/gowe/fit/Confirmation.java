package org.gowe.fit;

import java.util.List;
import java.util.function.Function;
import org.gowe.math.graph.Rigour;
import org.gowe.model.Estimator;
import org.gowe.optimise.Search;

/**
 * A typed law is searched in plain doubles, and its answer is then computed again with each row's accuracy known. If
 * the two differ, the search has followed rounding, and is made again with its rows checked: first with
 * many digits for only a few of them, which is quicker, and last for all that need them.
 */
final class Confirmation {
    /** The most by which the two may differ, for each unit of the criterion's size. */
    private static final double SAME = 1e-10;
    /** A maximum is given one short step beyond the point at which its value was computed. */
    private static final double LAST_STEP = 1e-8;
    private static final int STEPS = 5;
    private static final double WORTH_A_SEARCH = 0.01;

    private Confirmation() { }

    /** With {@code errors} the derivatives behind the standard errors are checked too, and not only the value. */
    static Estimate of(Problem problem, boolean errors, Function<Problem, Estimate> search) {
        Problem full = problem.with(Rigour.FULL);
        Estimate found = null;
        for (Rigour rigour : List.of(Rigour.UNCHECKED, Rigour.RATIONED, Rigour.MODERATE)) {
            Problem searched = problem.with(rigour);
            found = search.apply(searched);
            Estimate confirmed = found.status() == Status.FAILED ? null : confirmed(found, searched, full, errors);
            if (confirmed != null && !(rigour == Rigour.RATIONED && wasHeldBack(confirmed, problem))) {
                return confirmed;
            }
        }
        return found.status() == Status.FAILED ? found : Estimate.failed(problem.layout, "The likelihood of "
            + problem.layout.family.label() + " and its derivatives cannot be computed to nine digits where the search "
            + "ends. Write the formula so that less of it cancels, or give `start`.");
    }

    /** Whether a search stopped only because its next steps needed many digits in too many rows. */
    private static boolean wasHeldBack(Estimate found, Problem problem) {
        if (found.status().isRegular()) {
            return false;
        }
        Search further = problem.with(Rigour.MODERATE).search(found.fitted().point());
        double before = further.value();
        return further.climb(2, 0).value() > before + WORTH_A_SEARCH;
    }

    /** Null if the answer does not stand. */
    private static Estimate confirmed(Estimate found, Problem searched, Problem full, boolean errors) {
        double[] point = found.fitted().point();
        double quick = searched.layout.estimator == Estimator.ML ? searched.fromLogLikelihood(found.logLikelihood())
            : searched.total.value(point);
        if (!errors || !found.status().isRegular()) {
            return agree(full.total.value(point), quick, full) ? found : null;
        }
        Search sure = full.search(point);
        if (!agree(sure.value(), quick, full) || !sure.climb(STEPS, 0).isRegular()) {
            return null;
        }
        Estimate exact = full.estimate(sure.polish(), found.note(), true);
        return new Estimate(exact.layout(), exact.fitted(), exact.status(), found.note(), exact.logLikelihood(),
            exact.point(), exact.linkCovariance(), found.steps() + exact.steps(), found.cautioned());
    }

    private static boolean agree(double sure, double quick, Problem problem) {
        return Math.abs(sure - quick) <= SAME * (Math.abs(quick) + problem.total.magnitude()) + LAST_STEP;
    }
}
