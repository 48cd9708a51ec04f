package org.gowe.family.baseline;

import java.util.List;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Nesting;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Quadratic;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The hazard is alpha + lambda x. */
public final class LinearFailureRate implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.rate("alpha").orZero(), Parameter.withUnit("lambda", -2).orZero());
    }

    @Override
    public List<int[]> notBothZero() {
        return List.of(new int[] {0, 1});
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        return Logs.byHazard(Quadratic.value(p[0], p[1], x), Quadratic.slope(p[0], p[1], x));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return Quadratic.solve(p[0], p[1], tails.cumulativeHazard());
    }

    @Override
    public Onset onset(double[] p) {
        return p[0] > 0 ? new Onset(p[0], 1) : new Onset(p[1] / 2, 2);
    }

    @Override
    public Growth growth(double[] p) {
        return p[1] > 0 ? new Growth(p[1] / 2, 2) : new Growth(p[0], 1);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return Grid.map(share -> new double[] {(1 - share) * anchor.coefficient(1), 2 * share * anchor.coefficient(2)},
            0.02, 0.5, 0.9);
    }

    @Override
    public Nesting holds(Baseline other) {
        return other instanceof Exponential || other instanceof Rayleigh ? Nesting.SPECIAL_CASE : Nesting.UNKNOWN;
    }
}
