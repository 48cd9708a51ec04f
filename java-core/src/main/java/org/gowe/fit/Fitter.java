package org.gowe.fit;

import java.util.List;
import org.gowe.data.Dataset;
import org.gowe.math.graph.Rigour;
import org.gowe.model.Layout;
import org.gowe.optimise.Search;

/** Maximum likelihood. */
public final class Fitter {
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
        Problem whole = Problem.of(layout, data);
        Requirements.check(whole);
        Estimate estimate = search(whole, start);
        Separation separation = estimate.status() == Status.RIDGE ? Separation.of(estimate, data) : null;
        return separation == null ? estimate
            : separation.applied(search(Problem.of(separation.held(), data), separation.start()));
    }

    /** As {@link #fit}, but data that admit no estimate give a failed fit. */
    public static Estimate fitOrFail(Layout layout, Dataset data) {
        String fault = Requirements.fault(Problem.of(layout, data));
        return fault == null ? fit(layout, data) : Estimate.failed(layout, fault);
    }

    private static Estimate search(Problem whole, Layout start) {
        return whole.layout.family.isTyped() ? Confirmation.of(whole, true, problem -> explore(problem, start))
            : explore(whole, start);
    }

    private static Estimate explore(Problem whole, Layout start) {
        Problem thin = whole.thinned();
        Search only = start == null && OnePeak.holds(whole) ? climbOnePeak(thin, whole) : null;
        if (only != null && only.isRegular()) {
            return whole.estimate(only.polish(), "", true);
        }
        Exploration exploration = new Exploration(thin);
        Starts starts = null;
        if (start != null) {
            starts = start.freeCount() > 0 ? Starts.of(thin) : null;
            exploration.add(Exploration.explore(thin.searchFromUser(completed(thin, start, starts))), false);
        }
        if (!exploration.hasRegularWinner()) {
            starts = starts == null ? Starts.of(thin) : starts;
            exploration.climbFrom(starts.all());
        }
        if (!thin.equals(whole)) {
            exploration = exploration.continuedOn(whole);
        }
        if (!exploration.hasRegularWinner()) {
            exploration.confirmRidge((starts == null ? Starts.of(thin) : starts).all());
        }
        Candidate winner = exploration.finalWinner(null);
        if (winner == null) {
            return Estimate.failed(whole.layout, "The likelihood is not finite at any starting point that a double can "
                + "hold. Give the times in a unit that brings them near 1, or give `start`.");
        }
        winner.search().polish();
        return whole.estimate(winner.search(), Notes.of(whole, winner, exploration), true)
            .withCautions(Cautions.of(whole, winner.search()));
    }

    private static Search climbOnePeak(Problem thin, Problem whole) {
        Search search = Exploration.explore(thin.search(OnePeak.start(thin)));
        search = thin.equals(whole) || !search.isRegular() ? search : Exploration.explore(whole.search(search.point()));
        return whole.isRepresentable(search.point()) ? search : null;
    }

    /** Fills what the caller left out from the likeliest of the usual starts. */
    private static double[] completed(Problem problem, Layout start, Starts starts) {
        Layout layout = problem.layout;
        layout.family.require(layout.lawAt(layout.filled(start.generic())).parameters());
        double[] usual = starts == null ? null : starts.likeliest();
        return start.filled(usual == null ? start.generic() : problem.frame.toUser(usual));
    }

    /**
     * Fits a simulated or resampled data set from the point that produced it, and from each boundary next to that.
     * If that finds no interior maximum, or if {@code thorough}, the starts of {@link #fit} follow. There is no note.
     */
    public static Estimate refit(Layout layout, Dataset data, double[] start, boolean thorough) {
        Problem problem = Problem.of(layout, data, Rigour.UNCHECKED);
        if (Requirements.dataFault(problem) != null) {
            return Estimate.failed(layout, "");
        }
        return layout.family.isTyped() ? Confirmation.of(problem, false, each -> refit(each, start, thorough))
            : refit(problem, start, thorough);
    }

    private static Estimate refit(Problem problem, double[] start, boolean thorough) {
        Search first = Exploration.explore(problem.searchFromUser(start));
        List<Starts.Start> boundaries = Starts.onBoundaries(problem, start);
        if (first.isRegular() && boundaries.isEmpty() && !thorough && !problem.isComposite()) {
            return problem.estimate(first, "", false);
        }
        Exploration exploration = new Exploration(problem);
        exploration.add(first, false);
        exploration.climbFrom(boundaries);
        Candidate winner = exploration.winner();
        if (thorough || winner == null || winner.isDegenerate()
            || problem.statusOf(winner.search()) != Status.CONVERGED) {
            exploration.climbFrom((thorough ? Starts.of(problem) : Starts.of(problem).fewer()).all());
        }
        winner = exploration.finalWinner(first.start());
        return winner == null ? Estimate.failed(problem.layout, "") : problem.estimate(winner.search(), "", false);
    }

    /** A finished climb from the best end of all the usual starts that is not degenerate, or null if there is none. */
    public static Search bestSmooth(Problem problem) {
        Problem thin = problem.with(Rigour.RATIONED).thinned();
        Exploration exploration = new Exploration(thin);
        exploration.climbFrom(Starts.of(thin).all());
        Candidate smooth = exploration.leader(false);
        return smooth == null ? null : finish(problem.search(smooth.search().point()));
    }

    /** Climbs as far as a search will go. */
    public static Search finish(Search search) {
        return Exploration.finish(search);
    }
}
