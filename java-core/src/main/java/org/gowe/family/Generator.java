package org.gowe.family;

import java.util.List;
import org.gowe.math.graph.Expr;

/** A generator: it maps the logs of any law to those of a new one. Its own parameters come first in {@code p}. */
public interface Generator {
    List<Parameter> parameters();

    Logs apply(Logs base, Expr[] p);

    /** The baseline's tails at the time when the new law has these. */
    Tails invert(Tails tails, Expr[] p);

    Onset onset(Onset base, double[] p);

    Growth growth(Growth base, double[] p);

    /** Values of its own parameters from which to search, the plainest first. */
    double[][] starts();

    /** Pairs of its parameters that may each be 0, but not both. */
    default List<int[]> notBothZero() {
        return List.of();
    }

    /** Whether the new law may leave units that never fail. */
    default boolean leavesSurvivors() {
        return false;
    }

    /** Whether another generator is a special case of this one. */
    default boolean holds(Generator other) {
        return false;
    }
}
