package org.gowe.family;

import java.util.List;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** A law with a formula of its own. Values, derivatives and quantiles all follow from what it states here. */
public interface Baseline {
    List<Parameter> parameters();

    Logs at(Positive x, Expr[] p);

    /** The time at which the law has these tails. */
    Positive quantile(Tails tails, Expr[] p);

    Onset onset(double[] p);

    Growth growth(double[] p);

    /** Rough parameters that pass near the anchor; several if the slope does not settle them. */
    double[][] starts(Anchor anchor);

    /** Whether a change of unit stays in the family, as the parameters declare. */
    default boolean closedUnderScaling() {
        return true;
    }

    /** Whether another baseline is a special case of this one. */
    default Nesting holds(Baseline other) {
        return Nesting.UNKNOWN;
    }

    default double lowerEnd() {
        return 0;
    }

    default double upperEnd() {
        return Double.POSITIVE_INFINITY;
    }
}
