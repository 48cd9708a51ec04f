package org.gowe.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.gowe.data.Group;
import org.gowe.family.Distribution;
import org.gowe.model.Layout;
import org.gowe.model.RowLaws;

/** What a user must hear of a fit even if it has converged. */
final class Cautions {
    private Cautions() { }

    static List<String> of(Problem problem, double[] point) {
        return problem.layout.family.root().baseline().mayHaveNegativeHazard() ? negativeHazard(problem, point)
            : List.of();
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
                        + ", so this spline is not a law there. Use fewer knots, or fewer effects on them.");
                }
            }
        }
        return List.of();
    }
}
