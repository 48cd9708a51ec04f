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

/** S = (1 + lambda x)^-alpha. */
public final class Lomax implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("alpha"), Parameter.rate("lambda"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Positive log = x.times(p[1]).log1p();
        return Logs.byLogHazard(log.times(p[0]), Positive.of(p[0]).times(p[1]).withSharpLog().log().minus(log.value()));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return tails.cumulativeHazard().over(p[0]).expm1().over(p[1]);
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(p[0] * p[1], 1);
    }

    @Override
    public Growth growth(double[] p) {
        return new Growth(p[0], 0);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return Grid.map(y -> new double[] {anchor.cumulative() / Math.log1p(y), y / anchor.time()},
            0.02, 0.3, 3, 100, 1e5);
    }

    @Override
    public Nesting holds(Baseline other) {
        return other instanceof Exponential ? Nesting.LIMIT : Nesting.UNKNOWN;
    }
}
