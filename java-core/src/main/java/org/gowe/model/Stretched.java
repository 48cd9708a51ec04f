package org.gowe.model;

import java.util.List;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Node;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.family.Wrapping;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The law of another's lifetime times e to the first parameter. */
record Stretched(Node inner) implements Wrapping {
    @Override
    public List<Parameter> ownParameters() {
        return List.of(Parameter.real("log_time_ratio"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        return inner.at(x.times(Positive.exp(p[0].negate())).throughLog(), rest(p)).paced(p[0].negate());
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return inner.quantile(tails, rest(p)).times(Positive.exp(p[0]));
    }

    @Override
    public double lowerEnd(double[] p) {
        return inner.lowerEnd(rest(p)) * Math.exp(p[0]);
    }

    @Override
    public Onset onset(double[] p) {
        Onset onset = inner.onset(rest(p));
        return new Onset(onset.coefficient() * Math.exp(-p[0] * onset.power()), onset.power());
    }

    @Override
    public Growth growth(double[] p) {
        Growth growth = inner.growth(rest(p));
        return growth.power() == 1 ? growth.times(Math.exp(-p[0])) : growth;
    }
}
