package org.gowe.fit;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.gowe.data.Sample;
import org.gowe.family.Family;
import org.gowe.family.Registry;
import org.gowe.math.Work;
import org.gowe.optimise.Search;

/** Maximum likelihood. In a {@code fixed} or {@code start} point, NaN stands for an unknown that is not given. */
public final class Fitter {
    private Fitter() { }

    public static double[] nothingFixed(Family family, int covariates) {
        double[] fixed = new double[family.size() + covariates];
        Arrays.fill(fixed, Double.NaN);
        return fixed;
    }

    /**
     * Searches from many starts. If {@code start} is not null the search begins there, and stops if that leads to a
     * regular maximum. Throws {@link IllegalArgumentException} if the data admit no estimate.
     */
    public static Estimate fit(Family family, Sample sample, double[] fixed, double[] start, Work work) {
        Requirements.check(family, sample, fixed);
        Problem whole = new Problem(family, sample, fixed, work);
        Problem thin = whole.thinned();
        Exploration exploration = new Exploration(thin);
        Candidate winner = null;
        if (start != null) {
            Requirements.checkGiven(family, whole.withFixed(start.clone()));
            exploration.add(Exploration.explore(thin.searchFromUser(completed(thin, start))), false);
            winner = exploration.winner();
        }
        if (winner == null || !winner.search().isRegular()) {
            exploration.climbFrom(starts(thin).all());
            winner = exploration.winner();
        }
        if (winner != null && !thin.equals(whole)) {
            exploration = exploration.continuedOn(whole);
            winner = exploration.winner();
        }
        if (winner == null) {
            return Estimate.failed(family, sample.covariates(), "The likelihood is not finite at any starting point "
                + "that a double can hold. Give the times in a unit that brings them near 1, or give `start`.");
        }
        winner.search().polish();
        return whole.estimate(winner.search(), Notes.of(whole, winner, exploration), true);
    }

    /** As {@link #fit}, but whatever goes wrong, short of an interrupt, gives a failed fit. */
    public static Estimate fitOrFail(Family family, Sample sample, Work work) {
        try {
            return fit(family, sample, nothingFixed(family, sample.covariates()), null, work);
        } catch (CancellationException stopped) {
            throw stopped;
        } catch (RuntimeException e) {
            return Estimate.failed(family, sample.covariates(), String.valueOf(e.getMessage()));
        }
    }

    /**
     * Fits a simulated or resampled data set from the point that produced it, and from each boundary next to that.
     * If that finds no interior maximum, or if {@code thorough}, the starts of {@link #fit} follow. There is no note.
     */
    public static Estimate refit(Family family, Sample sample, double[] fixed, double[] start, boolean thorough,
                                 Work work) {
        if (Requirements.fault(sample, fixed) != null) {
            return Estimate.failed(family, sample.covariates(), "");
        }
        Problem problem = new Problem(family, sample, fixed, work);
        Search first = Exploration.explore(problem.searchFromUser(start));
        List<Starts.Start> boundaries = Starts.onBoundaries(problem, start);
        if (first.isRegular() && boundaries.isEmpty() && !thorough) {
            return problem.estimate(first, "", false);
        }
        Exploration exploration = new Exploration(problem);
        exploration.add(first, false);
        exploration.climbFrom(boundaries);
        Candidate winner = exploration.winner();
        if (thorough || winner == null
            || problem.statusOf(winner.search(), winner.search().point()) != Status.CONVERGED) {
            exploration.climbFrom(starts(problem).all());
            winner = exploration.winner();
        }
        return winner == null ? Estimate.failed(family, sample.covariates(), "")
            : problem.estimate(winner.search(), "", false);
    }

    /** Fills what the caller left out from the likeliest of the usual starts. */
    private static double[] completed(Problem problem, double[] start) {
        double[] point = problem.withFixed(start.clone());
        double[] usual = null;
        for (int i = 0; i < point.length; i++) {
            if (Double.isNaN(point[i])) {
                usual = usual == null ? starts(problem).likeliest() : usual;
                point[i] = usual == null ? 1 : problem.frame.toUser(usual)[i];
            }
        }
        return point;
    }

    /** Covariate effects start from a lognormal fit, whose likelihood has one peak. */
    public static Starts starts(Problem problem) {
        double[] fixed = problem.workingFixed();
        double[] effects = new double[fixed.length - problem.family.size()];
        if (effects.length > 0) {
            Problem lognormal = problem.withFamily(Registry.family("lnorm"));
            double[] start = new double[2 + effects.length];
            start[1] = 1;
            System.arraycopy(lognormal.search(start).climb(20, 1e-3).point(), 2, effects, 0, effects.length);
        }
        return new Starts(problem.likelihood, fixed, effects);
    }
}
