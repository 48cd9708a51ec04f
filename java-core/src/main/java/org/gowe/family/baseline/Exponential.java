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

/** S = exp(-lambda x). */
public final class Exponential implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.rate("lambda"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        return Logs.byHazard(x.times(p[0]), Positive.of(p[0]));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return tails.cumulativeHazard().over(p[0]);
    }

    @Override
    public boolean isLogConcaveInLogTime() {
        return true;
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(p[0], 1);
    }

    @Override
    public Growth growth(double[] p) {
        return new Growth(p[0], 1);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return new double[][] {{anchor.coefficient(1)}};
    }
}
