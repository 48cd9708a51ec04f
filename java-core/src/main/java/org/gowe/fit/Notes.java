package org.gowe.fit;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.family.Curve;
import org.gowe.family.Family;
import org.gowe.family.Registry;
import org.gowe.optimise.Search;

/** Says in words why a fit ended as it did. */
final class Notes {
    /** The laws that ridges of these families tend to, simplest first. */
    private static final String[][] LIMITS = {
        {"exp", "exponential"}, {"weibull", "Weibull"}, {"gamma", "gamma"}, {"lnorm", "lognormal"}, {"lomax", "Lomax"},
        {"gompertz", "Gompertz"}, {"gammaweibull", "gamma Weibull"}, {"expweibull", "exponentiated Weibull"},
        {"modweibull", "modified Weibull"},
    };
    private static final double SAME_CDF = 2e-3;
    private static final double SAME_LOG_LIKELIHOOD = 0.02;

    private Notes() { }

    static String of(Problem problem, Candidate winner, Exploration exploration) {
        Search search = winner.search();
        Candidate higherDegenerate = exploration.degenerateAbove(winner);
        List<String> sentences = new ArrayList<>();
        if (exploration.lostMaximum()) {
            sentences.add("A regular maximum exists, but in this unit one of its parameters does not fit in a double. "
                + "Divide the times by their median and fit again. Short of that:");
        }
        if (!search.isRegular()) {
            sentences.add(ridge(problem, winner));
        } else if (problem.statusOf(search, search.point()) == Status.BOUNDARY) {
            sentences.add(boundary(problem, search.point()));
        }
        if (higherDegenerate != null) {
            sentences.add("A higher log-likelihood, "
                + rounded(higherDegenerate.value() + problem.likelihood.unitShift()) + ", was seen at a "
                + "degenerate law, " + degenerate(higherDegenerate) + "; it was set aside.");
        }
        return String.join(" ", sentences);
    }

    private static String boundary(Problem problem, double[] point) {
        List<String> zeros = new ArrayList<>();
        for (int i = 0; i < problem.family.size(); i++) {
            if (problem.free[i] && point[i] == 0 && problem.likelihood.mayBeZero(i)) {
                zeros.add(problem.family.names().get(i) + " = 0");
            }
        }
        return "The maximum lies on the boundary, at " + String.join(" and ", zeros)
            + ". The other standard errors treat that as known.";
    }

    private static String degenerate(Candidate candidate) {
        return "with a spike or an end of its support at the " + candidate.clingsTo() + " failure time";
    }

    private static String ridge(Problem problem, Candidate winner) {
        List<String> runaways = runaways(problem, winner.search());
        String cause = runaways.isEmpty()
            ? "No regular maximum: the likelihood is flat along a ridge, so the data do not settle every parameter."
            : "No regular maximum: the likelihood keeps rising, or stays flat, along a ridge where "
                + String.join(", ", runaways) + ".";
        String limit = winner.isDegenerate() ? " The law becomes degenerate, " + degenerate(winner) + "."
            : limit(problem.thinned(), winner.search().point());
        return cause + limit + " The estimates are one point on the ridge and have no standard errors.";
    }

    /** The unknowns that are both far from ordinary and poorly held by the data. */
    private static List<String> runaways(Problem problem, Search search) {
        double[] point = search.point();
        double[][] covariance = search.covariance(1e-3);
        List<String> found = new ArrayList<>();
        for (int i = 0; i < point.length; i++) {
            boolean real = problem.likelihood.isReal(i);
            double link = real ? point[i] : Math.log(point[i]);
            if (problem.free[i] && Double.isFinite(link) && Math.abs(link) > 4 && !(covariance[i][i] < 1)) {
                String name = i < problem.family.size() ? problem.family.names().get(i)
                    : "covariate effect " + (i - problem.family.size() + 1);
                found.add(name + (link > 0 ? " grows" : real ? " falls without bound" : " falls towards 0"));
            }
        }
        return found;
    }

    /** Names a simpler law whose own maximum is the same distribution. */
    private static String limit(Problem problem, double[] point) {
        double reached = problem.likelihood.value(point) + problem.likelihood.unitShift();
        for (String[] limit : LIMITS) {
            Family simpler = Registry.family(limit[0]);
            if (simpler.size() >= problem.family.size()) {
                continue;
            }
            Problem other = problem.withFamily(simpler);
            double[] start = Fitter.starts(other).likeliest();
            Search search = start == null ? null : Exploration.explore(other.search(start));
            if (search != null && search.isRegular()
                && Math.abs(search.value() + other.likelihood.unitShift() - reached) < SAME_LOG_LIKELIHOOD
                && haveSameCdf(problem, point, other, search.point())) {
                return " The law tends to the " + limit[1] + ": fit family \"" + limit[0] + "\" instead.";
            }
        }
        return "";
    }

    private static boolean haveSameCdf(Problem first, double[] firstPoint, Problem second, double[] secondPoint) {
        double ratio = first.timeFactorAtMeans(firstPoint) / second.timeFactorAtMeans(secondPoint);
        double[] levels = {0.02, 0.1, 0.3, 0.5, 0.7, 0.9};
        double[] times = second.workingLaw(secondPoint).at(Curve.QUANTILE, levels);
        Arrays.setAll(times, i -> times[i] * ratio);
        double[] cdf = first.workingLaw(firstPoint).at(Curve.CDF, times);
        return IntStream.range(0, levels.length).allMatch(i -> Math.abs(cdf[i] - levels[i]) < SAME_CDF);
    }

    private static String rounded(double value) {
        return BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_EVEN).toPlainString();
    }
}
