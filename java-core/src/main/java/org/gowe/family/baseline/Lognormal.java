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
import org.gowe.math.special.Normal;
import org.gowe.math.special.SplitTerms;

/** The law of e^Y for a normal Y. */
public final class Lognormal implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.logScale("meanlog"), Parameter.shape("sdlog"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Expr z = x.log().minus(p[0]).times(p[1].reciprocal());
        SplitTerms split = SplitTerms.of(Normal.TAILS, z);
        Expr skew = split.skew();
        Expr logit = split.logP().minus(split.logQ())
            .smooth(z, split.slope(), split.slope().times(z.plus(split.slope().times(skew))).negate());
        Expr logStretch = x.log().plus(p[1].log());
        return Logs.byDensity(Tails.ofLogs(split.logP(), split.logQ(), logit),
            z.square().times(-0.5).minus(Normal.LOG_SQRT_TWO_PI).minus(logStretch),
            split.logHazard().minus(logStretch));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        Expr z = Expr.call(Normal.INVERSE, 1, tails.minusLogCdf().value(), tails.cumulativeHazard().value())[0];
        return Positive.exp(z.times(p[1]).plus(p[0]));
    }

    @Override
    public boolean isLogConcaveInLogTime() {
        return true;
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(0, Double.POSITIVE_INFINITY);
    }

    @Override
    public Growth growth(double[] p) {
        return new Growth(Double.POSITIVE_INFINITY, 0);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        // Near its median, a lognormal's slope on Weibull paper is about 1.2 / sdlog.
        double sdlog = 1.2 / anchor.slope();
        double z = Normal.quantile(-Math.log(-Math.expm1(-anchor.cumulative())), anchor.cumulative());
        return new double[][] {{Math.log(anchor.time()) - sdlog * z, sdlog}};
    }
}
