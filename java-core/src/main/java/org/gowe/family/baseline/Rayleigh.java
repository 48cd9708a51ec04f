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

/** S = exp(-(lambda x)^2). */
public final class Rayleigh implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.rate("lambda"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Positive y = x.times(p[0]);
        return Logs.byHazard(y.times(y), y.times(p[0].times(2)));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return tails.cumulativeHazard().sqrt().over(p[0]);
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(p[0] * p[0], 2);
    }

    @Override
    public Growth growth(double[] p) {
        return new Growth(p[0] * p[0], 2);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return new double[][] {{Math.sqrt(anchor.cumulative()) / anchor.time()}};
    }
}
