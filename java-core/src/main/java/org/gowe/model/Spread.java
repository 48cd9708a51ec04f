package org.gowe.model;

import java.util.List;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Node;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.family.Wrapping;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/**
 * Another law with the spread of its log time multiplied by e to the first parameter. The time that stays in place is
 * the one that the law's scale parameter names, as in survreg's strata, or 1 if it has none.
 */
record Spread(Node inner) implements Wrapping {
    @Override
    public List<Parameter> ownParameters() {
        return List.of(Parameter.real("log_spread_ratio"));
    }

    /** Where the scale parameter is, or -1. */
    private int scale() {
        List<Parameter> all = parameters();
        for (int i = 1; i < all.size(); i++) {
            if (all.get(i).unitPower() != 0 && (all.get(i).isLog() || all.get(i).range().equals(Range.POSITIVE))) {
                return i;
            }
        }
        return -1;
    }

    private Expr logPivot(Expr[] p) {
        int i = scale();
        if (i < 0) {
            return p[0].constant(0);
        }
        Parameter own = parameters().get(i);
        Expr log = (own.isLog() ? p[i] : p[i].log()).times(1 / own.unitPower());
        return own.exponentOffset() == 0 ? log : log.over(p[i + own.exponentOffset()]);
    }

    private double logPivot(double[] p) {
        int i = scale();
        Parameter own = i < 0 ? null : parameters().get(i);
        return own == null ? 0 : (own.isLog() ? p[i] : Math.log(p[i])) / own.unitPower()
            / (own.exponentOffset() == 0 ? 1 : p[i + own.exponentOffset()]);
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Expr log = x.log().minus(logPivot(p)).times(p[0].negate().exp()).plus(logPivot(p));
        return inner.at(Positive.exp(log), rest(p)).paced(log.minus(x.log()).minus(p[0]));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        Expr log = inner.quantile(tails, rest(p)).log();
        return Positive.exp(log.minus(logPivot(p)).times(p[0].exp()).plus(logPivot(p)));
    }

    @Override
    public double lowerEnd(double[] p) {
        return Math.exp((Math.log(inner.lowerEnd(rest(p))) - logPivot(p)) * Math.exp(p[0]) + logPivot(p));
    }

    @Override
    public Onset onset(double[] p) {
        Onset onset = inner.onset(rest(p));
        if (lowerEnd(p) > 0) {
            return onset.raised(1, Math.pow(inner.lowerEnd(rest(p)) / lowerEnd(p) * Math.exp(-p[0]), onset.power()));
        }
        return new Onset(onset.coefficient() * Math.exp(-logPivot(p) * onset.power() * Math.expm1(-p[0])),
            onset.power() * Math.exp(-p[0]));
    }

    @Override
    public Growth growth(double[] p) {
        Growth growth = inner.growth(rest(p));
        return growth.power() <= 0 ? growth.times(Math.exp(-p[0])) : new Growth(
            growth.coefficient() * Math.exp(-logPivot(p) * growth.power() * Math.expm1(-p[0])),
            growth.power() * Math.exp(-p[0]));
    }
}
