package org.gowe.family;

import java.util.List;
import org.gowe.math.graph.Expr;

/** A leaf of a family's tree: a law with a formula of its own. */
public interface Baseline extends Node {
    /** Rough parameters that pass near the anchor; several if the slope does not settle them. */
    double[][] starts(Anchor anchor);

    default boolean isSameAs(Baseline other) {
        return getClass() == other.getClass();
    }

    /** Whether a different baseline is a special case of this one. */
    default Nesting holds(Baseline other) {
        return Nesting.UNKNOWN;
    }

    /** What is wrong with the law itself that no data can mend, as sentences; "" if nothing is. */
    default String caveat() {
        return "";
    }

    /** Whether its parameters are the location, and perhaps the scale, of a log time with a log-concave density. */
    default boolean isLogConcaveInLogTime() {
        return false;
    }

    /** Whether a parameter sets the {@link #lowerEnd} of the law, or of a part of it. */
    default boolean hasThreshold() {
        return false;
    }

    default List<ChangePoint> changePoints() {
        return List.of();
    }

    /** Whether it, or a part of it, is a user's formula, whose graph depends on the rigour asked for. */
    default boolean isTyped() {
        return false;
    }

    /** Whether {@link #negativeHazardAt} can find anything. */
    default boolean mayHaveNegativeHazard() {
        return false;
    }

    @Override
    default Baseline baseline() {
        return this;
    }

    @Override
    default Tails baselineTails(Tails tails, Expr[] p) {
        return tails;
    }

    @Override
    default double[][] settings() {
        return new double[][] {{}};
    }
}
