package org.gowe.fit.verdict;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.family.Curve;
import org.gowe.family.Family;
import org.gowe.family.Generated;
import org.gowe.family.generator.Gamma;
import org.gowe.family.registry.Registry;
import org.gowe.fit.problem.Problem;
import org.gowe.fit.start.Starts;
import org.gowe.math.Range;
import org.gowe.model.Estimator;
import org.gowe.model.Layout;
import org.gowe.optimise.Search;

/** Says in words why a fit ended as it did. */
public final class Notes {
    /** The laws that ridges of these families tend to, simplest first. */
    private static final List<Limit> LIMITS = List.of(
        new Limit("exp", "exponential"), new Limit("weibull", "Weibull"), new Limit("gamma", "gamma"),
        new Limit("lnorm", "lognormal"), new Limit("lomax", "Lomax"), new Limit("gompertz", "Gompertz"),
        new Limit("gammaweibull", "gamma Weibull"), new Limit("expweibull", "exponentiated Weibull"),
        new Limit("modweibull", "modified Weibull"), new Limit("gengamma", "generalized gamma"));
    /** A ridge has reached a simpler law when their distribution functions and likelihoods agree so closely. */
    private static final double SAME_CDF = 2e-3;
    private static final double SAME_LOG_LIKELIHOOD = 0.02;
    private static final int STEPS = 100;
    /** A working parameter whose link is beyond this is far from ordinary. */
    private static final double FAR = 4;

    private record Limit(String id, String name) { }

    private Notes() { }

    /** {@code setAside} is a higher end at a degenerate law, or null. */
    public static Remarks of(Verdict verdict, Verdict setAside, boolean lostMaximum) {
        Problem problem = verdict.problem();
        List<String> sentences = new ArrayList<>();
        if (lostMaximum) {
            sentences.add("A regular maximum exists, but in this unit one of its parameters does not fit in a double. "
                + "Divide the times by their median and fit again. Short of that:");
        }
        if (verdict.status() != Status.CONVERGED) {
            sentences.add(verdict.status() == Status.BOUNDARY ? boundary(verdict)
                : (problem.layout.family.root().baseline().caveat() + " " + ridge(verdict)).strip());
        }
        double higher = setAside == null || problem.layout.estimator != Estimator.ML ? Double.NaN
            : problem.logLikelihood(setAside.search().value());
        if (!Double.isNaN(higher)) {
            sentences.add("A higher log-likelihood, " + rounded(higher) + ", was seen at a degenerate law, "
                + setAside.degeneracy().words + "; it was set aside.");
        }
        List<String> cautions = Cautions.of(verdict);
        sentences.addAll(cautions);
        return new Remarks(String.join(" ", sentences), !cautions.isEmpty(), higher);
    }

    private static String boundary(Verdict verdict) {
        Layout layout = verdict.problem().layout;
        double[] point = verdict.search().point();
        List<String> places = new ArrayList<>();
        for (int i : Verdict.held(verdict.problem(), verdict.search())) {
            places.add(layout.range(i).inward(point[i]) != 0 ? "at " + layout.name(i) + " = " + Range.plain(point[i])
                : "where `" + layout.name(i) + "` meets a failure time and the likelihood has a corner");
        }
        return "The maximum lies on the boundary, " + String.join(" and ", places).replace(" and at ", " and ")
            + (layout.estimator == Estimator.ML ? ". The other standard errors treat that as known." : ".");
    }

    private static String ridge(Verdict verdict) {
        Problem problem = verdict.problem();
        double[] point = verdict.search().point();
        Components components = Components.of(problem);
        String redundancy = components == null ? "" : components.redundancy(point);
        String wall = redundancy.isEmpty() ? Thresholds.reached(problem, point) : "";
        if (!wall.isEmpty()) {
            return wall;
        }
        String limit = !redundancy.isEmpty() ? "" : verdict.degeneracy() == null ? limit(problem.thinned(), point)
            : " The law becomes degenerate, " + verdict.degeneracy().words + ".";
        return (redundancy.isEmpty() ? "No regular maximum: " + cause(verdict, limit.isEmpty()) : "No regular maximum. "
            + redundancy) + limit + " The estimates are one point on the ridge" + errors(verdict);
    }

    private static String errors(Verdict verdict) {
        Layout layout = verdict.problem().layout;
        boolean some = IntStream.range(0, layout.size()).anyMatch(i -> verdict.ridge().covariance()[i][i] > 0);
        return some && layout.estimator == Estimator.ML
            ? ". Those that do not change along it keep their standard errors." : " and have no standard errors.";
    }

    private static String cause(Verdict verdict, boolean advise) {
        Problem problem = verdict.problem();
        Layout layout = problem.layout;
        double[] point = verdict.search().point();
        double[] user = problem.toUser(point);
        boolean[] moves = verdict.ridge().moves();
        List<String> effects = new ArrayList<>();
        List<String> far = new ArrayList<>();
        List<String> moving = new ArrayList<>();
        for (int i = 0; i < point.length; i++) {
            double link = layout.range(i).toLink(point[i]);
            if (moves != null && moves[i]) {
                (layout.isEffect(i) ? effects : moving).add("`" + layout.name(i) + "`"
                    + (!layout.isEffect(i) ? "" : user[i] > 0 ? " grows" : " falls"));
            }
            if (layout.isFree(i) && !layout.isEffect(i) && (moves == null || moves[i]) && Double.isFinite(link)
                && Math.abs(link) > FAR) {
                far.add(layout.name(i) + heading(layout.range(i), link > 0));
            }
        }
        String rises = "the " + layout.estimator.goal + " keeps rising, or stays flat, along a ridge where ";
        if (!effects.isEmpty() && advise) {
            return rises + "the effect " + String.join(", ", effects) + "."
                + (moving.isEmpty() ? "" : " It takes " + String.join(", ", moving) + " with it.")
                + " So some group has no estimate of its own, as when it has no failure. Merge or drop that group, "
                + "or fix its effect.";
        }
        return !far.isEmpty() ? rises + String.join(", ", far) + "."
            : verdict.isStuck() ? "the search ended at an edge or a corner of the " + layout.estimator.goal
                + ", which has a slope there. A higher point may exist; try `start`."
            : "the " + layout.estimator.goal + " is flat along a ridge, so the data do not settle "
                + (moving.isEmpty() ? "every parameter" : String.join(", ", moving)) + ".";
    }

    private static String heading(Range range, boolean up) {
        return up ? range.hasUpper() ? " rises towards " + Range.plain(range.upper()) : " grows"
            : range.hasLower() ? " falls towards " + Range.plain(range.lower()) : " falls without bound";
    }

    /** Names a simpler law whose own maximum is the same distribution. */
    private static String limit(Problem problem, double[] point) {
        double reached = problem.logLikelihood(problem.total.value(point));
        for (Limit limit : LIMITS) {
            Family simpler = Registry.family(limit.id);
            if (simpler.size() >= problem.layout.family.size()) {
                continue;
            }
            Problem other = problem.withFamily(simpler);
            double[] start = Starts.likeliest(other, Starts.of(other, true));
            Search search = start == null ? null : other.search(start).climb(STEPS, 1e-5);
            if (search != null && search.isRegular()
                && Math.abs(other.logLikelihood(search.value()) - reached) < SAME_LOG_LIKELIHOOD
                * problem.sample.weightUnit()
                && haveSameCdf(problem, point, other, search.point())) {
                return " The law tends to the " + limit.name + ": fit family \"" + limit.id + "\" instead."
                    + beyond(problem.layout.family, limit.id);
            }
        }
        return "";
    }

    /** A family that goes on through a limit at which this one ends. */
    private static String beyond(Family family, String limit) {
        boolean gamma = family.root() instanceof Generated outer && outer.generator() instanceof Gamma;
        return gamma && limit.equals("lnorm") ? " Family \"gengamma\" passes through that limit, and may fit better."
            : family.id().equals("gompertz") ? " Family \"gompertzph\" lets the hazard fall too." : "";
    }

    /** At the centres of the covariates, which the two problems share. */
    private static boolean haveSameCdf(Problem first, double[] firstPoint, Problem second, double[] secondPoint) {
        double ratio = first.frame.timeFactor() / second.frame.timeFactor();
        double[] levels = {0.02, 0.1, 0.3, 0.5, 0.7, 0.9};
        double[] times = second.layout.lawAt(secondPoint).at(Curve.QUANTILE, levels);
        Arrays.setAll(times, i -> times[i] * ratio);
        double[] cdf = first.layout.lawAt(firstPoint).at(Curve.CDF, times);
        return IntStream.range(0, levels.length).allMatch(i -> Math.abs(cdf[i] - levels[i]) < SAME_CDF);
    }

    static String rounded(double value) {
        return BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_EVEN).toPlainString();
    }
}
