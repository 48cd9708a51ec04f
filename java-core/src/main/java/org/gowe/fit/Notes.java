package org.gowe.fit;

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
import org.gowe.math.Range;
import org.gowe.model.Estimator;
import org.gowe.model.Layout;
import org.gowe.optimise.Search;

/** Says in words why a fit ended as it did. */
final class Notes {
    /** The laws that ridges of these families tend to, simplest first. */
    private static final List<Limit> LIMITS = List.of(
        new Limit("exp", "exponential"), new Limit("weibull", "Weibull"), new Limit("gamma", "gamma"),
        new Limit("lnorm", "lognormal"), new Limit("lomax", "Lomax"), new Limit("gompertz", "Gompertz"),
        new Limit("gammaweibull", "gamma Weibull"), new Limit("expweibull", "exponentiated Weibull"),
        new Limit("modweibull", "modified Weibull"), new Limit("gengamma", "generalized gamma"));
    /** A ridge has reached a simpler law when their distribution functions and likelihoods agree so closely. */
    private static final double SAME_CDF = 2e-3;
    private static final double SAME_LOG_LIKELIHOOD = 0.02;
    /** A working parameter whose link is beyond this is far from ordinary. */
    private static final double FAR = 4;
    /** Added to the information, so that it can be inverted on a ridge. */
    private static final double DAMPING = 1e-3;

    private record Limit(String id, String name) { }

    private Notes() { }

    static String of(Problem problem, Candidate winner, Exploration exploration) {
        Search search = winner.search();
        Candidate higherDegenerate = exploration.degenerateAbove(winner);
        List<String> sentences = new ArrayList<>();
        if (exploration.lostMaximum()) {
            sentences.add("A regular maximum exists, but in this unit one of its parameters does not fit in a double. "
                + "Divide the times by their median and fit again. Short of that:");
        }
        if (!winner.isRegular()) {
            sentences.add((problem.layout.family.root().baseline().caveat() + " " + ridge(problem, winner)).strip());
        } else if (problem.statusOf(search) == Status.BOUNDARY) {
            sentences.add(boundary(problem.layout, search.point()));
        }
        if (higherDegenerate != null && problem.layout.estimator == Estimator.ML) {
            sentences.add("A higher log-likelihood, " + rounded(problem.logLikelihood(higherDegenerate.value()))
                + ", was seen at a degenerate law, " + higherDegenerate.degeneracy() + "; it was set aside.");
        }
        return String.join(" ", sentences);
    }

    private static String boundary(Layout layout, double[] point) {
        List<String> ends = new ArrayList<>();
        for (int i = 0; i < point.length; i++) {
            if (layout.isFree(i) && layout.range(i).inward(point[i]) != 0) {
                ends.add(layout.name(i) + " = " + Range.plain(point[i]));
            }
        }
        return "The maximum lies on the boundary, at " + String.join(" and ", ends)
            + (layout.estimator == Estimator.ML ? ". The other standard errors treat that as known." : ".");
    }

    private static String ridge(Problem problem, Candidate winner) {
        Components components = Components.of(problem);
        String redundancy = components == null ? "" : components.redundancy(winner.search().point());
        String own = redundancy.isEmpty() ? Thresholds.reached(problem, winner.search().point())
            : "No regular maximum. " + redundancy + " The estimates have no standard errors.";
        if (!own.isEmpty()) {
            return own;
        }
        List<String> runaways = runaways(problem.layout, winner.search());
        String cause = "No regular maximum: the " + problem.layout.estimator.goal + (runaways.isEmpty()
            ? " is flat along a ridge, so the data do not settle every parameter."
            : " keeps rising, or stays flat, along a ridge where " + String.join(", ", runaways) + ".");
        String limit = winner.isDegenerate() ? " The law becomes degenerate, " + winner.degeneracy() + "."
            : limit(problem.thinned(), winner.search().point());
        return cause + limit + " The estimates are one point on the ridge and have no standard errors.";
    }

    /** The parameters that are both far from ordinary and poorly held by the data. */
    private static List<String> runaways(Layout layout, Search search) {
        double[] point = search.point();
        double[][] covariance = search.covariance(DAMPING);
        List<String> found = new ArrayList<>();
        for (int i = 0; i < layout.family.size(); i++) {
            Range range = layout.range(i);
            double link = range.toLink(point[i]);
            if (layout.isFree(i) && Double.isFinite(link) && Math.abs(link) > FAR && !(covariance[i][i] < 1)) {
                found.add(layout.name(i) + (link > 0
                    ? range.hasUpper() ? " rises towards " + Range.plain(range.upper()) : " grows"
                    : range.hasLower() ? " falls towards " + Range.plain(range.lower()) : " falls without bound"));
            }
        }
        return found;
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
            double[] start = Starts.of(other).likeliest();
            Search search = start == null ? null : Exploration.explore(other.search(start));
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
