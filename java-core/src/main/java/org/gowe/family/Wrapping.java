package org.gowe.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;

/** A node over one other, whose parameters follow its own. */
public interface Wrapping extends Node {
    Node inner();

    List<Parameter> ownParameters();

    default Expr[] rest(Expr[] p) {
        return Arrays.copyOfRange(p, ownParameters().size(), p.length);
    }

    default double[] rest(double[] p) {
        return Arrays.copyOfRange(p, ownParameters().size(), p.length);
    }

    @Override
    default List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>(ownParameters());
        all.addAll(inner().parameters());
        return all;
    }

    @Override
    default Baseline baseline() {
        return inner().baseline();
    }

    @Override
    default Tails baselineTails(Tails tails, Expr[] p) {
        return inner().baselineTails(tails, rest(p));
    }

    /** Its own parameters start at 0. */
    @Override
    default double[][] settings() {
        double[][] all = inner().settings().clone();
        int own = ownParameters().size();
        for (int s = 0; s < all.length; s++) {
            double[] below = all[s];
            all[s] = new double[own + below.length];
            System.arraycopy(below, 0, all[s], own, below.length);
        }
        return all;
    }

    @Override
    default boolean closedUnderScaling() {
        return inner().closedUnderScaling();
    }

    @Override
    default double negativeHazardAt(double[] p) {
        return inner().negativeHazardAt(rest(p));
    }

    @Override
    default double lowerEnd(double[] p) {
        return inner().lowerEnd(rest(p));
    }

    /** Only a support that the node cannot change is ever put under it. */
    @Override
    default Range support() {
        return inner().support();
    }
}
