package org.gowe.family.baseline;

import java.util.List;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Intercept;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The odds of failure are (x / scale)^shape. */
public final class LogLogistic implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("shape"), Parameter.scale("scale"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Tails tails = Tails.ofOdds(x.over(p[1]).withSharpLog().pow(p[0]));
        // The hazard is shape F / x.
        return Logs.byLogHazard(tails.cumulativeHazard(), tails.cdf().log().minus(x.log()).plus(p[0].log()));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return tails.odds().pow(p[0].reciprocal()).times(p[1]);
    }

    @Override
    public Intercept intercept(boolean ofOdds) {
        return ofOdds ? new Intercept(1, 0) : null;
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
        return new Growth(p[0], 0);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        double shape = 1.3 * anchor.slope();
        return new double[][] {{shape, anchor.time() / Math.pow(Math.expm1(anchor.cumulative()), 1 / shape)}};
    }
}
