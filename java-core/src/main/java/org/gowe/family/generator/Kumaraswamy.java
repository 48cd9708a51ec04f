package org.gowe.family.generator;

import java.util.List;
import org.gowe.family.Generator;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;

/** S = (1 - G^a)^b. */
public final class Kumaraswamy implements Generator {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("a").neutralAt(1), Parameter.shape("b").neutralAt(1));
    }

    @Override
    public Logs apply(Logs base, Expr[] p) {
        Logs raised = Power.raise(base, p[0]);
        return Logs.byHazard(raised.tails().cumulativeHazard().times(p[1]), raised.hazard().times(p[1]));
    }

    @Override
    public Tails invert(Tails tails, Expr[] p) {
        return Power.root(Tails.ofCumulativeHazard(tails.cumulativeHazard().over(p[1])), p[0]);
    }

    @Override
    public Onset onset(Onset base, double[] p) {
        return base.raised(p[0], p[1]);
    }

    @Override
    public Growth growth(Growth base, double[] p) {
        return base.times(p[1]);
    }

    @Override
    public double[][] starts() {
        return new Beta().starts();
    }

    @Override
    public boolean holds(Generator other) {
        return other instanceof Power;
    }
}
