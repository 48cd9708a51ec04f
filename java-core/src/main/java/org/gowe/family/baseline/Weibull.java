package org.gowe.family.baseline;

import java.util.List;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Intercept;
import org.gowe.family.Logs;
import org.gowe.family.Nesting;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** S = exp(-(x / scale)^shape). */
public final class Weibull implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("shape").neutralAt(1), Parameter.scale("scale"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Positive ratio = x.over(p[1]).withSharpLog();
        return Logs.byLogHazard(ratio.pow(p[0]), ratio.log().times(p[0].minus(1)).plus(p[0].log().minus(p[1].log())));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return tails.cumulativeHazard().pow(p[0].reciprocal()).times(p[1]);
    }

    @Override
    public Intercept intercept(boolean ofOdds) {
        return ofOdds ? null : new Intercept(1, 0);
    }

    @Override
    public boolean isLogConcaveInLogTime() {
        return true;
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(Math.pow(p[1], -p[0]), p[0]);
    }

    @Override
    public Growth growth(double[] p) {
        return new Growth(1 / p[1], p[0]);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return new double[][] {{anchor.slope(), anchor.time() / Math.pow(anchor.cumulative(), 1 / anchor.slope())}};
    }

    @Override
    public Nesting holds(Baseline other) {
        return other instanceof WeibullByRate ? Nesting.SPECIAL_CASE : new WeibullByRate().holds(other);
    }
}
