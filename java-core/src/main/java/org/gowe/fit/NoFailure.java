package org.gowe.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.gowe.data.Dataset;
import org.gowe.data.Kind;
import org.gowe.fit.problem.Problem;
import org.gowe.fit.problem.Requirements;
import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Remarks;
import org.gowe.fit.verdict.Status;
import org.gowe.fit.verdict.Verdict;
import org.gowe.math.Range;
import org.gowe.math.Roots;
import org.gowe.math.special.Normal;
import org.gowe.model.Estimator;
import org.gowe.model.Layout;
import org.gowe.optimise.Stepper;

/**
 * Data in which nothing has failed, and a law with one unknown parameter. There is no estimate, but a value under which
 * no failure was too unlikely is rejected, and that is an exact bound: for a Weibull of known shape, Nelson's (1985).
 */
public final class NoFailure {
    /** The parameter is tried at whole values of its link up to this. */
    private static final int REACH = 300;
    /** The fit is shown where the data would be expected to have so few failures. */
    private static final double SHOWN_FAILURES = 1e-6;

    private final Problem problem;
    private final int unknown;
    /** The end of the links at which no failure is likeliest. */
    private final int far;

    private NoFailure(Problem problem, int unknown) {
        this.problem = problem;
        this.unknown = unknown;
        int best = 0;
        double fewest = Double.POSITIVE_INFINITY;
        for (int link = -REACH; link <= REACH; link++) {
            double expected = expectedFailures(link);
            // Where the count has underflowed, the farthest such link is kept.
            best = expected < fewest || (expected == fewest && link > -best) ? link : best;
            fewest = Math.min(fewest, expected);
        }
        far = best;
    }

    /**
     * Null unless these are such data and such a law, and the parameter can make a failure as unlikely as one likes.
     */
    public static NoFailure of(Layout layout, Dataset data) {
        if (layout.freeCount() != 1 || layout.estimator != Estimator.ML) {
            return null;
        }
        Problem problem = Problem.of(layout, data);
        int unknown = IntStream.range(0, layout.size()).filter(layout::isFree).findFirst().orElseThrow();
        if (problem.sample.groups().isEmpty()
            || problem.sample.groups().stream().anyMatch(group -> group.kind().event != Kind.Event.RIGHT)) {
            return null;
        }
        Requirements.checkLikelihood(problem);
        NoFailure found = new NoFailure(problem, unknown);
        return found.expectedFailures(found.far) < SHOWN_FAILURES ? found : null;
    }

    private double[] pointAt(double link) {
        double[] point = problem.workingHeld();
        point[unknown] = Stepper.confined(problem.layout.range(unknown), problem.layout.range(unknown).fromLink(link));
        return point;
    }

    /** Minus the log of the chance of no failure. */
    private double expectedFailures(double link) {
        return -problem.logLikelihood(problem.total.value(pointAt(link)));
    }

    /** The link nearest the far end at which so many failures are expected, or the other end if there is none. */
    private double linkOf(double failures) {
        int inward = far > 0 ? -1 : 1;
        int link = far;
        while (Math.abs(link + inward) <= REACH && expectedFailures(link + inward) < failures) {
            link += inward;
        }
        return Roots.betweenOrNearerEnd(at -> Math.min(expectedFailures(at) / failures, 10) - 1, link, link + inward,
            1e-14);
    }

    private Estimate at(double link, String note) {
        return new Verdict(problem, problem.search(pointAt(link)), Status.RIDGE, null, null)
            .estimate(Remarks.of(note), false);
    }

    public Estimate estimate() {
        return at(linkOf(SHOWN_FAILURES), "There is no failure, so `" + problem.layout.name(unknown) + "` has no "
            + "estimate, and the value shown is arbitrary. predict(side = \"lower\") and confint() give exact bounds.");
    }

    /** The lower and upper limit of the unknown, of which one is the end of its range. */
    public double[] limits(double z) {
        double bound = accepted(z, 2).get(0).point()[unknown];
        Range range = problem.layout.range(unknown);
        return far > 0 ? new double[] {bound, range.upper()} : new double[] {range.lower(), bound};
    }

    /** Fits that span the values which a one-sided test at z does not reject, from the bound to the far end. */
    public List<Estimate> accepted(double z, int count) {
        double bound = linkOf(-Normal.logCdf(-z));
        return IntStream.range(0, count).mapToObj(i -> at(bound + (far - bound) * Math.pow(i / (count - 1.0), 3), ""))
            .toList();
    }
}
