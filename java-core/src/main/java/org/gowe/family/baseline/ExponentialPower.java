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

/** The cumulative hazard is (lambda x)^alpha put through e^t - 1, once or twice. */
public final class ExponentialPower implements Baseline {
    private final int depth;

    public ExponentialPower(int depth) {
        this.depth = depth;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("alpha"), Parameter.rate("lambda"));
    }

    @Override
    public boolean isSameAs(Baseline other) {
        return other instanceof ExponentialPower power && power.depth == depth;
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Positive y = x.times(p[1]).withSharpLog();
        Positive t = y.pow(p[0]);
        Expr logHazard = y.log().times(p[0].minus(1)).plus(p[0].log().plus(p[1].log()));
        for (int i = 0; i < depth; i++) {
            logHazard = logHazard.plus(t.value());
            t = t.expm1();
        }
        return Logs.byLogHazard(t, logHazard);
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        Positive t = tails.cumulativeHazard();
        for (int i = 0; i < depth; i++) {
            t = t.log1p();
        }
        return t.pow(p[0].reciprocal()).over(p[1]);
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(Math.pow(p[1], p[0]), p[0]);
    }

    @Override
    public Growth growth(double[] p) {
        return Growth.EXPLOSIVE;
    }

    @Override
    public double[][] starts(Anchor anchor) {
        double t = depth == 1 ? Math.log1p(anchor.cumulative()) : Math.log1p(Math.log1p(anchor.cumulative()));
        return Grid.map(share -> {
            double alpha = share * anchor.slope();
            return new double[] {alpha, Math.pow(t, 1 / alpha) / anchor.time()};
        }, 0.8, 0.5, 0.25, 0.1);
    }
}
