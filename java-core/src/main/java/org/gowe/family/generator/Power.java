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

/** F = G^a. */
public final class Power implements Generator {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("a").neutralAt(1));
    }

    @Override
    public Logs apply(Logs base, Expr[] p) {
        return raise(base, p[0]);
    }

    static Logs raise(Logs base, Expr a) {
        Positive lower = base.tails().minusLogCdf();
        Positive raised = lower.times(a).throughLog();
        Expr tilt = lower.value().times(a.subtractedFrom(1));
        // The two shortfalls vanish in the right tail, where log f - log S would cancel.
        Expr logHazard = base.hazard().log().plus(tilt).plus(lower.shortfall().minus(raised.shortfall()));
        return new Logs(Tails.ofMinusLogCdf(raised), Positive.exp(base.density().log().plus(tilt).plus(a.log())),
            Positive.exp(logHazard));
    }

    @Override
    public Tails invert(Tails tails, Expr[] p) {
        return root(tails, p[0]);
    }

    static Tails root(Tails tails, Expr a) {
        return Tails.ofMinusLogCdf(tails.minusLogCdf().over(a));
    }

    @Override
    public Onset onset(Onset base, double[] p) {
        return base.raised(p[0], 1);
    }

    @Override
    public Growth growth(Growth base, double[] p) {
        return base;
    }

    /** The baseline itself, then powers on either side of it, and one near the ridge at 0. */
    @Override
    public double[][] starts() {
        return new double[][] {{1}, {0.15}, {20}, {0.015}};
    }
}
