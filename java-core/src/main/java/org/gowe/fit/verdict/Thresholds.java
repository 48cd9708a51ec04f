package org.gowe.fit.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.data.Column;
import org.gowe.data.Kind;
import org.gowe.family.Composite;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.composite.Shifted;
import org.gowe.fit.problem.Problem;
import org.gowe.model.Estimator;
import org.gowe.optimise.Search;

/** What is irregular about a threshold: the likelihood at the smallest failure, and the errors near it. */
public final class Thresholds {
    /** At or below this power of the onset, the information about the threshold is infinite (Smith, 1985). */
    private static final double REGULAR_POWER = 2;
    /** A threshold has reached a failure when it is nearer than this share of the failure's time. */
    private static final double REACHED = 5e-7;
    private static final int STEPS_ALONG = 600;

    private Thresholds() { }

    /** A shifted law within the family, and the unknown that is its threshold. */
    private record Found(Distribution law, int unknown) { }

    private static List<Found> free(Problem problem, double[] point) {
        List<Found> found = new ArrayList<>();
        collect(problem.layout.family, point, 0, found);
        found.removeIf(one -> !problem.layout.isFree(one.unknown));
        return found;
    }

    private static void collect(Family family, double[] point, int from, List<Found> found) {
        if (family.root() instanceof Shifted) {
            found.add(new Found(new Distribution(family, Arrays.copyOfRange(point, from, from + family.size())),
                from + family.size() - 1));
        }
        if (family.hasThreshold() && family.root().baseline() instanceof Composite composite) {
            for (int k = 0; k < composite.parts().size(); k++) {
                collect(composite.parts().get(k), point,
                    from + family.size() - composite.parameters().size() + composite.offset(k), found);
            }
        }
    }

    /** A climb that has met the first failure with its threshold goes on along that wall, as near as digits allow. */
    public static Search settled(Problem problem, Search search) {
        int threshold = problem.layout.threshold();
        boolean[] free = problem.layout.free();
        boolean met = threshold >= 0 && !reached(problem, search.point()).isEmpty();
        for (double gap = 1e-16; met && gap < REACHED; gap *= 10) {
            Arrays.fill(free, threshold, free.length, false);
            double[] point = search.point().clone();
            point[threshold] *= 1 - gap;
            Search along = search.movedTo(problem.search(point, free).climb(STEPS_ALONG, 1e-9).point());
            if (problem.stands(along)) {
                return along;
            }
        }
        return search;
    }

    /** Why a search has ended with a threshold on a failure time, or "" if none is on one. */
    static String reached(Problem problem, double[] point) {
        for (Found one : free(problem, point)) {
            double[] times = problem.table(point, true).times();
            double threshold = point[one.unknown];
            if (Arrays.stream(times).anyMatch(time -> Math.abs(time - threshold) < REACHED * time)) {
                double power = one.law.family().onset(one.law.parameters()).power();
                return "No regular maximum: the " + problem.layout.estimator.goal + " " + (power == 1 ? "is highest"
                    : "rises without limit")
                    + " as `" + problem.layout.name(one.unknown) + "` reaches "
                    + (threshold < times[0] * (1 + REACHED) ? "the smallest" : "a") + " failure time, and the "
                    + "estimates there have no standard errors. " + remedy(problem);
            }
        }
        return "";
    }

    private static String remedy(Problem problem) {
        boolean ranked = problem.layout.regression.covariates() == 0 && problem.sample.groups().stream()
            .allMatch(group -> group.kind().columns.equals(List.of(Column.LOWER)));
        return (ranked && problem.layout.estimator == Estimator.ML ? "Use method = \"mps\", fix" : "Fix")
            + " the threshold, or enter the times as the intervals that they were rounded to.";
    }

    static List<String> cautions(Problem problem, double[] point) {
        List<String> cautions = new ArrayList<>();
        for (Found one : free(problem, point)) {
            double power = one.law.family().onset(one.law.parameters()).power();
            if (problem.layout.estimator != Estimator.ML) {
                boolean past = one.unknown == problem.layout.threshold()
                    && point[one.unknown] >= problem.table(point, true).times()[0];
                cautions.addAll(!past ? List.of() : List.of("The threshold is past the smallest failure time, which "
                    + "this law therefore cannot give. Use method = \"mps\" or \"ad\", which keep it below."));
            } else if (point[one.unknown] > 0 && power <= REGULAR_POWER && problem.sample.has(Kind.Event.EXACT)) {
                cautions.add("The standard errors and Wald intervals cannot be trusted: the law rises from `"
                    + problem.layout.name(one.unknown) + "` as time to the power " + Notes.rounded(power)
                    + ", and they need a power above 2. Use profile intervals, or method = \"mps\" and its bootstrap.");
            }
        }
        return cautions;
    }
}
