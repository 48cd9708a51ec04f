package org.gowe.fit.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gowe.family.Family;
import org.gowe.fit.problem.Problem;
import org.gowe.model.RowLaws;
import org.gowe.optimise.Search;

/** What a user must hear of a fit even if it has converged. */
final class Cautions {
    private Cautions() { }

    static List<String> of(Verdict verdict) {
        Problem problem = verdict.problem();
        Search search = verdict.search();
        Family family = problem.layout.family;
        List<String> cautions = new ArrayList<>();
        if (search.isRegular() && verdict.degeneracy() != null) {
            cautions.add("This maximum is a law " + verdict.degeneracy().words + ", as chance alone can give.");
        }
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
        boolean typed = problem.layout.family.isTyped();
        return problem.thinned().sample.groups().stream()
            .flatMap(group -> Arrays.stream(RowLaws.of(problem.layout.regression, point, group).flaws(problem.work)))
            .filter(Objects::nonNull).limit(1).map(flaw -> typed ? "The formula is no law at these estimates, so the "
                + "fit means nothing: " + flaw + ". Correct it, or bound its parameters with `lower` and `upper`."
                : "This spline is not a law: " + flaw + ". Use fewer knots, or fewer effects on them.").toList();
    }
}
