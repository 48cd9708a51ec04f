package org.gowe.family.numeric;

import java.util.Arrays;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Tails;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** A law that states only its logs. Its quantiles, the limits of its tails and its starts are found from them. */
public abstract class NumericBaseline implements Baseline {
    private final Probe probe = new Probe(this);
    private final Inversion inversion = new Inversion(probe);
    /** That of the parameters last used. A study asks for it at every sample, and a far tail can be slow. */
    private volatile Ending ending;

    private record Ending(double[] parameters, Growth growth) { }

    /** The time whose link in the support is a position. */
    public static Positive timeAt(Range support, Expr position) {
        Positive gap = !support.hasUpper() ? Positive.exp(position)
            : Positive.exp(Positive.exp(position.negate()).log1p().value().negate())
                .times(position.constant(support.upper() - support.lower()));
        return support.lower() == 0 ? gap : gap.plus(Positive.of(position.constant(support.lower())));
    }

    /** The log of the derivative of that time by its position. */
    public static Expr logPace(Range support, Expr position) {
        return !support.hasUpper() ? position : position.plus(Math.log(support.upper() - support.lower()))
            .minus(Positive.exp(position).log1p().value().times(2));
    }

    /** A law can know a position better than its time, which is rounded near an end other than 0. */
    public Logs atPosition(Expr position, Expr[] p) {
        return at(timeAt(support(), position), p);
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        Expr[] arguments = Arrays.copyOf(p, probe.size() + 1);
        arguments[probe.size()] = tails.cumulativeHazard().log();
        return timeAt(support(), Expr.call(inversion, 1, arguments)[0]);
    }

    @Override
    public Onset onset(double[] p) {
        return Asymptotes.onset(probe, p);
    }

    @Override
    public Growth growth(double[] p) {
        Ending known = ending;
        if (known == null || !Arrays.equals(known.parameters, p)) {
            known = new Ending(p.clone(), support().hasUpper() ? Growth.EXPLOSIVE : Asymptotes.growth(probe, p));
            ending = known;
        }
        return known.growth;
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
