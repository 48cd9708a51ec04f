package org.gowe.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Node;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;

/**
 * Another law with the spread of its log time multiplied by e to the first parameter. The time that stays in place is
 * the one that the law's scale parameter names, as in survreg's strata, or 1 if it has none.
 */
record Spread(Node inner) implements Node {
    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>(inner.parameters());
        all.add(0, Parameter.real("log_spread_ratio"));
        return all;
    }

    private Expr logPivot(Expr[] p) {
        List<Parameter> all = parameters();
        for (int i = 1; i < all.size(); i++) {
            Parameter own = all.get(i);
            if (own.unitPower() != 0 && (own.isLog() || own.range().equals(Range.POSITIVE))) {
                Expr log = (own.isLog() ? p[i] : p[i].log()).times(1 / own.unitPower());
                return own.exponentOffset() == 0 ? log : log.over(p[i + own.exponentOffset()]);
            }
        }
        return p[0].constant(0);
    }

    private double logPivot(double[] p) {
        return Program.ofNumbers(0, logPivot(new Graph().inputs(p.length))).evaluate(p)[0];
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Expr log = x.log().minus(logPivot(p)).times(p[0].negate().exp()).plus(logPivot(p));
        return inner.at(Positive.exp(log), Arrays.copyOfRange(p, 1, p.length)).paced(log.minus(x.log()).minus(p[0]));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        Expr log = inner.quantile(tails, Arrays.copyOfRange(p, 1, p.length)).log();
        return Positive.exp(log.minus(logPivot(p)).times(p[0].exp()).plus(logPivot(p)));
    }

    @Override
    public Onset onset(double[] p) {
        Onset onset = inner.onset(Arrays.copyOfRange(p, 1, p.length));
        return new Onset(onset.coefficient() * Math.exp(-logPivot(p) * onset.power() * Math.expm1(-p[0])),
            onset.power() * Math.exp(-p[0]));
    }

    @Override
    public Growth growth(double[] p) {
        Growth growth = inner.growth(Arrays.copyOfRange(p, 1, p.length));
        return growth.power() <= 0 ? growth.times(Math.exp(-p[0])) : new Growth(
            growth.coefficient() * Math.exp(-logPivot(p) * growth.power() * Math.expm1(-p[0])),
            growth.power() * Math.exp(-p[0]));
    }

    @Override
    public Baseline baseline() {
        return inner.baseline();
    }

    @Override
    public Tails baselineTails(Tails tails, Expr[] p) {
        return inner.baselineTails(tails, Arrays.copyOfRange(p, 1, p.length));
    }

    @Override
    public double[][] settings() {
        return new Stretched(inner).settings();
    }
}
