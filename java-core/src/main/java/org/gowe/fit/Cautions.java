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
                    return List.of("The fitted hazard is negative near time "
                        + Notes.rounded(time * Math.exp(laws.logStretch(row)))
                        + (layout.family.isTyped()
                        ? ", so the formula is no law at these estimates. Bound its parameters with "
                            + "`lower` and `upper`."
                        : ", so this spline is not a law there. Use fewer knots, or fewer effects on them."));
                }
            }
        }
        return List.of();
    }
}
