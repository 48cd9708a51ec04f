package org.gowe.family;

import java.util.List;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/**
 * A node of a family's tree: a law stated once, as expressions in the time and the parameters. Values, derivatives and
 * quantiles all follow from what it states here. A node's own parameters come before those of the nodes under it.
 */
public interface Node {
    List<Parameter> parameters();

    Logs at(Positive x, Expr[] p);

    /** The time at which the law has these tails. */
    Positive quantile(Tails tails, Expr[] p);

    Onset onset(double[] p);

    Growth growth(double[] p);

    /** The leaf that proposes the starts of a search. */
    Baseline baseline();

    /** That leaf's tails at the time when this law has the given ones. */
    Tails baselineTails(Tails tails, Expr[] p);

    /** Values from which to search, of the parameters that come before the leaf's; the plainest first. */
    double[][] settings();

    /** Pairs of parameters that may each be 0, but not both. */
    default List<int[]> notBothZero() {
        return List.of();
    }

    /** Whether a change of unit stays in the family, as the parameters declare. */
    default boolean closedUnderScaling() {
        return true;
    }

    /** The parameter that takes up a factor on the hazard, or on the odds of failure; null if none does. */
    default Intercept intercept(boolean ofOdds) {
        return null;
    }

    /** A time at which these parameters make the hazard negative, or otherwise give no law; NaN if none is known. */
    default double negativeHazardAt(double[] p) {
        return Double.NaN;
    }

    /** The time before which nothing fails. The {@link #onset} is measured from it. */
    default double lowerEnd(double[] p) {
        return support().lower();
    }

    /** Where the times lie, whatever the parameters. */
    default Range support() {
        return Range.POSITIVE;
    }
}
