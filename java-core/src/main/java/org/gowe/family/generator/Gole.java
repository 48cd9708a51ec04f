package org.gowe.family.generator;

import java.util.List;
import org.gowe.family.Generator;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Quadratic;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The generalised odd linear exponential family: S = exp(-a w - b w^2 / 2), w = G^c / (1 - G^c). */
public final class Gole implements Generator {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("a").orZero(), Parameter.shape("b").orZero(), Parameter.shape("c"));
    }

    @Override
    public List<int[]> notBothZero() {
        return List.of(new int[] {0, 1});
    }

    @Override
    public Logs apply(Logs base, Expr[] p) {
        Logs raised = Power.raise(base, p[2]);
        Positive w = raised.tails().odds();
        Expr logSlope = raised.density().log().plus(raised.tails().cumulativeHazard().value().times(2));
        return Logs.byLogHazard(Quadratic.value(p[0], p[1], w), Quadratic.slope(p[0], p[1], w).log().plus(logSlope));
    }

    @Override
    public Tails invert(Tails tails, Expr[] p) {
        return Power.root(Tails.ofOdds(Quadratic.solve(p[0], p[1], tails.cumulativeHazard())), p[2]);
    }

    @Override
    public Onset onset(Onset base, double[] p) {
        return p[0] > 0 ? base.raised(p[2], p[0]) : base.raised(2 * p[2], p[1] / 2);
    }

    @Override
    public Growth growth(Growth base, double[] p) {
        return new Growth(Double.NaN, base.tailIndex() * (p[1] > 0 ? 2 : 1));
    }

    /** The plain law; then a late or early body (c), with the linear term (a) or the quadratic one (b) leading. */
    @Override
    public double[][] starts() {
        return new double[][] {
            {1, 1, 1}, {0.5, 0.2, 6}, {20, 20, 3}, {0.1, 0.01, 0.4}, {1, 30, 0.5}, {0.01, 1e-4, 3}, {0.3, 2, 60},
            {0.02, 0.3, 0.15},
        };
    }
}
