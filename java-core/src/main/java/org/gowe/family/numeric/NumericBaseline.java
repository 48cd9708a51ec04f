package org.gowe.family.numeric;

import java.util.Arrays;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Onset;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** A law that states only its logs. Its quantiles, the limits of its tails and its starts are found from them. */
public abstract class NumericBaseline implements Baseline {
    private final Probe probe = new Probe(this);
    private final Inversion inversion = new Inversion(probe);

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        Expr[] arguments = Arrays.copyOf(p, probe.size() + 1);
        arguments[probe.size()] = tails.cumulativeHazard().log();
        return Probe.timeAt(support(), Expr.call(inversion, 1, arguments)[0]);
    }

    @Override
    public Onset onset(double[] p) {
        return Asymptotes.onset(probe, p);
    }

    @Override
    public Growth growth(double[] p) {
        return support().hasUpper() ? Growth.EXPLOSIVE : Asymptotes.growth(probe, p);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return Scatter.through(anchor, probe);
    }

    @Override
    public boolean closedUnderScaling() {
        return false;
    }
}
