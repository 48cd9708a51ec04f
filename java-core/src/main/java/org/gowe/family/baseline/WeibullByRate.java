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

/** S = exp(-lambda x^beta), as the papers write the Weibull law. */
public final class WeibullByRate implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.perPower("lambda", 1), Parameter.shape("beta").neutralAt(1));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        return Logs.byLogHazard(x.pow(p[1]).times(p[0]).throughLog(),
            x.log().times(p[1].minus(1)).plus(p[0].log().plus(p[1].log())));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return tails.cumulativeHazard().over(p[0]).withSharpLog().pow(p[1].reciprocal());
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(p[0], p[1]);
    }

    @Override
    public Growth growth(double[] p) {
        return new Growth(p[0], p[1]);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return new double[][] {{anchor.coefficient(anchor.slope()), anchor.slope()}};
    }

    @Override
    public Nesting holds(Baseline other) {
        return other instanceof Weibull || other instanceof Exponential || other instanceof Rayleigh
            ? Nesting.SPECIAL_CASE : Nesting.UNKNOWN;
    }
}
