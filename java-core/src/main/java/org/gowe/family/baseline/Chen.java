package org.gowe.family.baseline;

import java.util.List;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** S = exp(-lambda (exp(x^alpha) - 1)). Its shape depends on the unit of time. */
public final class Chen implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("alpha"), Parameter.shape("lambda"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Positive t = x.pow(p[0]);
        return Logs.byLogHazard(t.expm1().times(p[1]),
            x.log().times(p[0].minus(1)).plus(t.value()).plus(p[0].log().plus(p[1].log())));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return tails.cumulativeHazard().over(p[1]).log1p().pow(p[0].reciprocal());
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(p[1], p[0]);
    }

    @Override
    public Growth growth(double[] p) {
        return Growth.EXPLOSIVE;
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return Grid.map(share -> {
            double alpha = share * anchor.slope();
            return new double[] {alpha, anchor.cumulative() / Math.expm1(Math.pow(anchor.time(), alpha))};
        }, 1, 0.5, 0.25, 0.12, 0.06, 0.03, 0.01, 1e-3, 1e-4, 1e-6);
    }

    @Override
    public boolean closedUnderScaling() {
        return false;
    }
}
