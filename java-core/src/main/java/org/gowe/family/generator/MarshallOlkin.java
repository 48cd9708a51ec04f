package org.gowe.family.generator;

import java.util.List;
import org.gowe.family.Generator;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** S = alpha (1 - G) / (G + alpha (1 - G)): the odds of failure divided by alpha. */
public final class MarshallOlkin implements Generator {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("alpha").neutralAt(1));
    }

    @Override
    public Logs apply(Logs base, Expr[] p) {
        Tails tails = base.tails();
        Positive divisor = Positive.of(tails.cdf().value().plus(tails.survival().value().times(p[0])));
        return Logs.byHazard(tails.odds().over(p[0]).log1p(), base.hazard().over(divisor));
    }

    @Override
    public Tails invert(Tails tails, Expr[] p) {
        return Tails.ofOdds(tails.odds().times(p[0]));
    }

    @Override
    public Onset onset(Onset base, double[] p) {
        return base.raised(1, 1 / p[0]);
    }

    @Override
    public Growth growth(Growth base, double[] p) {
        return base;
    }

    /** The baseline itself, then odds of failure far above and far below its own. */
    @Override
    public double[][] starts() {
        return new double[][] {{1}, {0.03}, {100}};
    }
}
