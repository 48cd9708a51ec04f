package org.gowe.fit;

import java.util.List;
import java.util.function.Function;
import org.gowe.data.Dataset;
import org.gowe.fit.problem.Problem;
import org.gowe.fit.problem.Requirements;
import org.gowe.fit.start.OnePeak;
import org.gowe.fit.start.Starts;
import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Notes;
import org.gowe.fit.verdict.Remarks;
import org.gowe.fit.verdict.Verdict;
import org.gowe.math.graph.Rigour;
import org.gowe.model.Layout;
import org.gowe.optimise.Search;

/** Fits, and the policy of each: what is refused, which searches are made, and that no answer goes unchecked. */
public final class Fitter {
    /** A typed law is searched in plain doubles. If that does not stand, it gets many digits in ever more rows. */
    private static final List<Rigour> TYPED = List.of(Rigour.UNCHECKED, Rigour.RATIONED, Rigour.MODERATE);

    private Fitter() { }

    /** Searches from many starts. Throws {@link IllegalArgumentException} if the data admit no estimate. */
    public static Estimate fit(Layout layout, Dataset data) {
        return fit(layout, data, null);
    }

    /**
     * The same, but the search begins at the values that {@code start} holds, and stops if that leads to a regular
     * maximum.
     */
    public static Estimate fit(Layout layout, Dataset data, Layout start) {
        Requirements.checkDesign(layout, data);
        NoFailure test = NoFailure.of(layout, data);
        if (test != null) {
            return test.estimate();
        }
        Problem whole = Problem.of(layout, data);
        Requirements.check(whole);
        return checked(whole, null, problem -> explore(problem, start));
    }

    /** As {@link #fit}, but data that admit no estimate give a failed fit. */
    public static Estimate fitOrFail(Layout layout, Dataset data) {
        Problem whole = Problem.of(layout, data);
        String fault = Requirements.fault(whole);
        return fault == null ? checked(whole, null, problem -> explore(problem, null)) : Estimate.failed(layout, fault);
    }

    /**
     * Fits a simulated or resampled data set from the point that produced it, and from each boundary next to that.
     * If that finds no interior maximum, or if {@code thorough}, the starts of {@link #fit} follow. There is no note.
     */
    public static Estimate refit(Layout layout, Dataset data, double[] start, boolean thorough) {
        Problem whole = Problem.of(layout, data, Rigour.UNCHECKED);
        return Requirements.dataFault(whole) != null ? Estimate.failed(layout, "")
            : checked(whole, whole.frame.toWorking(layout.filled(start)),
                problem -> reexplore(problem, start, thorough));
    }

    /** The one way out. A refit has the working point that it is {@code like}. */
    private static Estimate checked(Problem whole, double[] like, Function<Problem, Candidates> explore) {
        Candidate winner = null;
        for (Rigour rigour : whole.layout.family.isTyped() ? TYPED : List.of(Rigour.FULL)) {
            Problem problem = whole.with(rigour);
            Candidates found = explore.apply(problem);
            found.tryMoreDigits();
            winner = found.finalWinner(like);
            Verdict verdict = winner == null ? null
                : Verdict.of(problem, winner.search(), winner.degeneracy(), like == null);
            if (verdict != null) {
                return verdict.estimate(like != null ? Remarks.NONE
                    : Notes.of(verdict, found.setAside(winner), found.lostMaximum), like == null);
            }
        }
        return Estimate.failed(whole.layout, winner == null ? "The likelihood is not finite at any starting point that "
            + "a double can hold. Give `start`, or the times in a unit that brings them near 1."
            : "The likelihood of " + whole.layout.family.label() + " cannot be computed to nine digits where the "
            + "search ends. Give `start`" + (whole.layout.family.isTyped() ? ", or write the formula so that less "
            + "of it cancels." : "."));
    }

    private static Candidates explore(Problem whole, Layout start) {
        Problem thin = whole.thinned();
        List<Starts.Start> starts = start != null && start.freeCount() > 0 ? Starts.of(thin, false) : null;
        double[] first = start != null ? completed(thin, start, starts) : OnePeak.holds(whole) ? OnePeak.start(thin)
            : null;
        Exploration exploration = new Exploration(thin);
        if (first != null) {
            Search search = Exploration.finish(thin.search(first));
            Search onAll = thin.equals(whole) || !search.isRegular() ? search
                : Exploration.finish(whole.search(search.point()));
            if (onAll.isRegular() && whole.isRepresentable(onAll.point())) {
                return Candidates.only(whole, onAll);
            }
            exploration.found.add(search, true);
        }
        starts = starts == null ? Starts.of(thin, false) : starts;
        exploration.climbFrom(starts);
        exploration.lookAround(starts);
        exploration = thin.equals(whole) ? exploration : exploration.continuedOn(whole);
        exploration.tryCorners(starts);
        exploration.confirmRidge(starts);
        return exploration.found;
    }

    /** A working point, in which what the caller left out is that of the likeliest of the usual starts. */
    private static double[] completed(Problem problem, Layout start, List<Starts.Start> starts) {
        Layout layout = problem.layout;
        layout.family.require(layout.lawAt(layout.filled(start.generic())).parameters());
        double[] usual = starts == null ? null : Starts.likeliest(problem, starts);
        return problem.frame.toWorking(layout.filled(start.filled(usual == null ? start.generic()
            : problem.frame.toUser(usual))));
    }

    private static Candidates reexplore(Problem problem, double[] start, boolean thorough) {
        Search first = Exploration.explore(problem.searchFromUser(start));
        List<Starts.Start> boundaries = Starts.onBoundaries(problem, start);
        if (first.isRegular() && boundaries.isEmpty() && !thorough && !problem.isComposite()) {
            return Candidates.only(problem, first);
        }
        Exploration exploration = new Exploration(problem);
        exploration.found.add(first, false);
        exploration.climbFrom(boundaries);
        if (thorough || !exploration.found.hasRegularWinner()
            || !Verdict.held(problem, exploration.found.winner().search()).isEmpty()) {
            List<Starts.Start> starts = Starts.of(problem, !thorough);
            exploration.climbFrom(starts);
            exploration.lookAround(thorough ? starts : List.of());
            exploration.tryCorners(starts);
        }
        return exploration.found;
    }

    /** The higher of a climb from a point in the user's units, and the best from all starts that is not degenerate. */
    public static Search bestSmooth(Problem problem, double[] near) {
        Search found = Exploration.finish(problem.searchFromUser(near));
        Exploration exploration = new Exploration(problem.with(Rigour.UNCHECKED).thinned());
        exploration.climbFrom(Starts.of(exploration.problem, false));
        Candidate smooth = exploration.found.smoothLeader();
        Search other = smooth == null ? found : Exploration.finish(problem.search(smooth.search().point()));
        return other.value() > found.value() ? other : found;
    }
}
