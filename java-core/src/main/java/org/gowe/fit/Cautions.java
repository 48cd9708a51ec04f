package org.gowe.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.data.Group;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.model.Layout;
import org.gowe.model.RowLaws;
import org.gowe.optimise.Search;

/** What a user must hear of a fit even if it has converged. */
final class Cautions {
    private Cautions() { }

    static List<String> of(Problem problem, Search search) {
        Family family = problem.layout.family;
        List<String> cautions = new ArrayList<>();
        if (family.root().baseline().mayHaveNegativeHazard()) {
            cautions.addAll(negativeHazard(problem, search.point()));
        }
        if (family.hasThreshold() && search.isRegular()) {
            cautions.addAll(Thresholds.cautions(problem, search.point()));
        }
        return cautions;
    }

    /** The likelihood keeps the hazard positive only at the times of failures. */
    private static List<String> negativeHazard(Problem problem, double[] point) {
        Layout layout = problem.layout;
        boolean alike = IntStream.range(0, layout.family.size()).noneMatch(layout.regression::actsOn);
        for (Group group : problem.thinned().sample.groups()) {
            RowLaws laws = RowLaws.of(layout.regression, point, group);
            for (int row = 0; row < (alike ? 1 : group.rows()); row++) {
                Distribution law = laws.lawOf(row);
                double time = law.family().root().negativeHazardAt(law.parameters());
                if (!Double.isNaN(time)) {
                    String near = "near time " + Notes.rounded(time * Math.exp(laws.logStretch(row)));
                    return List.of(layout.family.isTyped()
                        ? "The formula is no law at these estimates, so the fit means "
                        + "nothing: " + near + " its density is negative or it jumps, or else it does not integrate to "
                        + "1. Correct it, or bound its parameters with `lower` and `upper`."
                        : "The fitted hazard is negative " + near
                        + ", so this spline is not a law there. Use fewer knots, or fewer effects on them.");
                }
            }
        }
        return List.of();
    }
}
