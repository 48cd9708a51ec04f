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

/** S = (1 + x / b) e^(-x / b). */
public final class MomentExponential implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.scale("b"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Positive s = x.over(p[0]);
        return Logs.byHazard(LogExcess.of(s), Positive.exp(s.reciprocal().log1p().value().negate()).over(p[0]));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return LogExcess.solve(p[0].constant(0), tails.cumulativeHazard()).times(p[0]);
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(0.5 / (p[0] * p[0]), 2);
    }

    @Override
    public Growth growth(double[] p) {
        return new Growth(1 / p[0], 1);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return new double[][] {{anchor.time() / (anchor.cumulative() + 1.2 * Math.sqrt(anchor.cumulative()))}};
    }
}
