package org.gowe.model;

import java.util.List;
import org.gowe.family.Generator;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** Multiplies the hazard, or the odds of failure, by e to its parameter. */
record Proportional(boolean ofOdds) implements Generator {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.real(ofOdds ? "log_odds_ratio" : "log_hazard_ratio"));
    }

    @Override
    public Logs apply(Logs base, Expr[] p) {
        Positive ratio = Positive.exp(p[0]);
        Positive before = base.tails().cumulativeHazard();
        if (!ofOdds) {
            return Logs.byLogHazard(before.times(ratio).throughLog(), base.hazard().log().plus(p[0]));
        }
        Expr divisor = base.tails().cdf().value().plus(base.tails().survival().value().times(p[0].negate().exp()));
        return Logs.byLogHazard(base.tails().odds().times(ratio).log1p(), base.hazard().log().minus(divisor.log()));
    }

    @Override
    public Tails invert(Tails tails, Expr[] p) {
        Positive ratio = Positive.exp(p[0]);
        return ofOdds ? Tails.ofOdds(tails.odds().over(ratio))
            : Tails.ofCumulativeHazard(tails.cumulativeHazard().over(ratio));
    }

    @Override
    public Onset onset(Onset base, double[] p) {
        return base.raised(1, Math.exp(p[0]));
    }

    @Override
    public Growth growth(Growth base, double[] p) {
        return ofOdds ? base : base.times(Math.exp(p[0]));
    }

    @Override
    public double[][] starts() {
        return new double[][] {{0}};
    }
}
