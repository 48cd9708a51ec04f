package org.gowe.family.generator;

import java.util.List;
import org.gowe.family.Generator;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** A share theta never fails: S = theta + (1 - theta) S0, or by promotion times, S = theta^F0. */
public record Cure(boolean promotion) implements Generator {
    private static final double TINY = 1e-290;

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.of("theta", new Range(0, 1, !promotion, false)).neutralAt(promotion ? Double.NaN : 0));
    }

    @Override
    public Logs apply(Logs base, Expr[] p) {
        Tails tails = base.tails();
        if (promotion) {
            return promoted(base, p[0]);
        }
        Expr logFailing = p[0].negate().log1p();
        Expr survival = tails.survival().value().times(p[0].subtractedFrom(1)).plus(p[0]);
        Expr logSurvival = survival.branchBelow(TINY, tails.survival().log(), survival.log());
        Expr logDensity = base.density().log().plus(logFailing);
        return Logs.byDensity(Tails.ofEither(logFailing.minus(tails.minusLogCdf().value()), logSurvival), logDensity,
            survival.branchBelow(TINY, base.hazard().log(), logDensity.minus(logSurvival)));
    }

    private static Logs promoted(Logs base, Expr theta) {
        Positive count = Positive.of(theta.log().negate());
        Logs logs = Logs.byLogHazard(base.tails().cdf().times(count).throughLog(),
            base.density().log().plus(count.log()));
        // Near a low plateau, S = theta^(1 - S0) has digits that the cumulative hazard has rounded away.
        Expr rise = base.tails().survival().value().times(count.value());
        Expr survival = rise.exp().times(theta);
        Positive plain = logs.tails().minusLogCdf();
        Expr sharp = survival.plus(rise).ifBelow(0.5, survival.negate().log1p().negate(), plain.value());
        return new Logs(new Tails(logs.tails().cumulativeHazard(), new Positive(sharp.standingFor(plain.value()),
            plain.log())),
            logs.density(), logs.hazard());
    }

    /** Past the share that fails, the baseline's cumulative hazard is infinite. */
    @Override
    public Tails invert(Tails tails, Expr[] p) {
        Expr count = p[0].log().negate();
        Expr logFailing = promotion ? count.log() : p[0].negate().log1p();
        Expr left = promotion ? count.minus(tails.cumulativeHazard().value()) : tails.survival().value().minus(p[0]);
        Expr logLeft = left.ifBelow(0, left.constant(0), left).log().minus(logFailing);
        return Tails.ofEither((promotion ? tails.cumulativeHazard().log() : tails.cdf().log()).minus(logFailing),
            p[0].ifBelow(Double.MIN_VALUE, tails.survival().log(), logLeft));
    }

    @Override
    public Onset onset(Onset base, double[] p) {
        return base.raised(1, promotion ? -Math.log(p[0]) : 1 - p[0]);
    }

    @Override
    public Growth growth(Growth base, double[] p) {
        return p[0] > 0 ? Growth.BOUNDED : base;
    }

    @Override
    public boolean leavesSurvivors() {
        return true;
    }

    /** Only those below the data's last survival are used, which the first is for any number of units. */
    @Override
    public double[][] starts() {
        return new double[][] {{1e-20}, {1e-4}, {0.05}, {0.2}, {0.4}, {0.6}, {0.8}, {0.95}};
    }
}
