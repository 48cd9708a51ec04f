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

/** The hazard rate exp(shape x). With a negative shape, some units never fail. */
public final class SignedGompertz implements Baseline {
    /** Within this of 0, log(expm1(u) / u) is its series. */
    private static final double SMALL = 0.1;

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.real("shape").inUnit(-1, 0, false).neutralAt(0), Parameter.rate("rate"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Expr u = x.value().times(p[0]);
        Expr square = u.square();
        Expr series = square.times(-1.0 / 9_676_800).plus(1.0 / 181_440).times(square).minus(1.0 / 2880).times(square)
            .plus(1.0 / 24).times(square).plus(u.times(0.5));
        Expr size = square.branchBelow(SMALL * SMALL, u.constant(1), u.branchBelow(0, u.negate(), u));
        Expr logSpan = u.branchBelow(0, u.constant(0), u).minus(Positive.of(size).minusLog1mExp().value());
        Positive cumulative = Positive.either(square.minus(SMALL * SMALL), x.times(p[1]).times(Positive.exp(series)),
            Positive.exp(logSpan.plus(p[1].over(p[0].branchBelow(0, p[0].negate(), p[0])).log())));
        return Logs.byLogHazard(cumulative, u.plus(p[1].log()));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        Positive plain = tails.cumulativeHazard().over(p[1]);
        Expr u = plain.value().times(p[0]);
        Expr log = u.ifBelow(1e300, u.log1p(), plain.log().plus(p[0].log()));
        Positive bent = Positive.of(u.ifBelow(-1, u.constant(Double.POSITIVE_INFINITY), log.over(p[0])));
        return Positive.either(u.square().minus(1e-36), plain, bent);
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(p[1], 1);
    }

    @Override
    public Growth growth(double[] p) {
        return p[0] > 0 ? Growth.EXPLOSIVE : p[0] < 0 ? Growth.BOUNDED : new Growth(p[1], 1);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        double u = anchor.slope() > 1 ? anchor.slope() - 1 / anchor.slope() : 2 * Math.log(anchor.slope()) - 1e-3;
        double rate = anchor.cumulative() / anchor.time();
        return new double[][] {{0, rate}, {u / anchor.time(), rate * u / Math.expm1(u)}};
    }

    @Override
    public Intercept intercept(boolean ofOdds) {
        return ofOdds ? null : Intercept.of(1);
    }

    @Override
    public Nesting holds(Baseline other) {
        return other instanceof Exponential ? Nesting.SPECIAL_CASE : Nesting.UNKNOWN;
    }
}
