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

/** S = exp(-alpha x^beta e^(lambda x)). */
public final class ModifiedWeibull implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.perPower("alpha", 2), Parameter.rate("lambda").orZero(),
            Parameter.shape("beta").neutralAt(1));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Expr growth = x.value().times(p[1]);
        Positive z = Positive.exp(x.log().times(p[2]).plus(growth)).times(p[0]).throughLog();
        return Logs.byLogHazard(z,
            x.log().times(p[2].minus(1)).plus(growth).plus(growth.plus(p[2]).log().plus(p[0].log())));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        // With w = lambda x / beta, w + log w = s: the Lambert function of e^s, without forming e^s.
        Expr weibullLog = tails.cumulativeHazard().over(p[0]).withSharpLog().log().times(p[2].reciprocal());
        Expr s = weibullLog.plus(p[1].log().minus(p[2].log()));
        Expr w = omega(s.ifBelow(-600, s.constant(-600), s));
        Expr log = w.ifBelow(1, weibullLog.minus(w), w.log().plus(p[2].log().minus(p[1].log())));
        return new Positive(w.ifBelow(1, log.exp(), w.times(p[2].over(p[1]))), log);
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(p[0], p[2]);
    }

    @Override
    public Growth growth(double[] p) {
        return p[1] > 0 ? Growth.EXPLOSIVE : new Growth(p[0], p[2]);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return Grid.map(share -> {
            double growth = share * anchor.slope();
            double beta = anchor.slope() - growth;
            return new double[] {anchor.coefficient(beta) * Math.exp(-growth), growth / anchor.time(), beta};
        }, 0.02, 0.2, 0.5, 0.8);
    }

    /** Winitzki's approximation is within 2%, and each Halley step cubes the error. */
    private static Expr omega(Expr s) {
        Expr rough = s.ifBelow(40, s.exp().log1p(), s);
        Expr w = rough.times(rough.log1p().over(rough.plus(2)).subtractedFrom(1));
        for (int step = 0; step < 2; step++) {
            Expr miss = s.minus(w).minus(w.log());
            Expr slope = w.plus(1);
            w = w.plus(w.times(miss.over(slope.minus(miss.over(slope).times(0.5)))));
        }
        return w;
    }

    @Override
    public Nesting holds(Baseline other) {
        return other instanceof WeibullByRate ? Nesting.SPECIAL_CASE : new WeibullByRate().holds(other);
    }
}
