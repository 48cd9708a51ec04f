package org.gowe.family.baseline;

import java.util.List;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Nesting;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** S = exp(-theta (e^(lambda x) - 1)). */
public final class Gompertz implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("theta"), Parameter.rate("lambda"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Positive t = x.times(p[1]);
        return Logs.byLogHazard(t.expm1().times(p[0]),
            t.value().plus(Positive.of(p[0]).times(p[1]).withSharpLog().log()));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return tails.cumulativeHazard().over(p[0]).log1p().over(p[1]);
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(p[0] * p[1], 1);
    }

    @Override
    public Growth growth(double[] p) {
        return Growth.EXPLOSIVE;
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return Grid.map(share -> {
            double t = share * anchor.slope();
            return new double[] {anchor.cumulative() / Math.expm1(t), t / anchor.time()};
        }, 1e-4, 0.02, 0.3, 1);
    }

    @Override
    public Nesting holds(Baseline other) {
        return other instanceof Exponential ? Nesting.LIMIT : Nesting.UNKNOWN;
    }
}
