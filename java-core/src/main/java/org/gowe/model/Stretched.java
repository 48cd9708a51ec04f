package org.gowe.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Node;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The law of another's lifetime times e to the first parameter. */
record Stretched(Node inner) implements Node {
    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>(inner.parameters());
        all.add(0, Parameter.real("log_time_ratio"));
        return all;
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        return inner.at(x.times(Positive.exp(p[0].negate())).throughLog(), Arrays.copyOfRange(p, 1, p.length))
            .paced(p[0].negate());
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return inner.quantile(tails, Arrays.copyOfRange(p, 1, p.length)).times(Positive.exp(p[0]));
    }

    @Override
    public Onset onset(double[] p) {
        Onset onset = inner.onset(Arrays.copyOfRange(p, 1, p.length));
        return new Onset(onset.coefficient() * Math.exp(-p[0] * onset.power()), onset.power());
    }

    @Override
    public Growth growth(double[] p) {
        Growth growth = inner.growth(Arrays.copyOfRange(p, 1, p.length));
        return growth.power() == 1 ? growth.times(Math.exp(-p[0])) : growth;
    }

    /** Only a support that no stretch changes is ever stretched. */
    @Override
    public Range support() {
        return inner.support();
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
        return Arrays.stream(inner.settings())
            .map(below -> DoubleStream.concat(DoubleStream.of(0), Arrays.stream(below)).toArray())
            .toArray(double[][]::new);
    }
}
