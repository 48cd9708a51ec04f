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

/** S = (1 + s) e^(-lambda x), s = lambda x / (1 + lambda). Its shape depends on the unit of time. */
public final class Lindley implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("lambda"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Positive s = x.times(p[0].over(p[0].plus(1)));
        return Logs.byLogHazard(LogExcess.of(s).plus(s.times(p[0])),
            s.value().times(p[0].plus(1)).plus(p[0]).log().minus(s.log1p().value())
                .plus(p[0].over(p[0].plus(1)).log()));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return LogExcess.solve(p[0], tails.cumulativeHazard()).over(p[0].over(p[0].plus(1)));
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(p[0] * (p[0] / (1 + p[0])), 1);
    }

    @Override
    public Growth growth(double[] p) {
        return new Growth(p[0], 1);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        double rate = anchor.coefficient(1);
        return new double[][] {{rate}, {rate + 1.2 * Math.sqrt(anchor.cumulative()) / anchor.time()}};
    }

    @Override
    public boolean closedUnderScaling() {
        return false;
    }
}
