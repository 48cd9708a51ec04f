package org.gowe.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gowe.family.Curve;
import org.gowe.family.Family;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;

/**
 * The programs of {@link RowLaws}. Their inputs are the family's parameters and the log of the unit of time, and their
 * columns a point and each predictor.
 *
 * @param curve null for the parameters of a row's law, with the predictors as further inputs
 * @param slopes whether to give the derivatives by each parameter, each predictor and the point, which is a log time
 */
record RowCurve(List<Predictor> predictors, Curve curve, boolean slopes) implements Family.Recipe {
    static Family familyOf(Regression regression) {
        return regression.rowFamily().within(Target.TIME);
    }

    @Override
    public Program compile(Family family) {
        Regression regression = new Regression(family, predictors);
        Graph graph = new Graph();
        Expr[] own = graph.inputs(family.size());
        Expr[] values = new Expr[predictors.size()];
        for (int b = 0; b < values.length; b++) {
            values[b] = curve == null ? graph.input(own.length + 1 + b) : graph.column(1 + b);
        }
        Expr[] parameters = joined(new Expr[] {graph.input(own.length)}, regression.rowParameters(own, values));
        if (curve == null) {
            return Program.ofNumbers(0, parameters);
        }
        Expr x = graph.column(0);
        if (!slopes) {
            return Program.perRow(1 + values.length, curve.formula(familyOf(regression), x, parameters));
        }
        return Program.perRow(1 + values.length, Derivatives.gradient(
            curve.pick(familyOf(regression).at(Positive.exp(x), parameters)), joined(joined(own, values), x)));
    }

    private static Expr[] joined(Expr[] first, Expr... second) {
        Expr[] all = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, all, first.length, second.length);
        return all;
    }

    /** By hand: a record's own takes tens of milliseconds to link on first use. */
    @Override
    public boolean equals(Object other) {
        return other instanceof RowCurve that && that.predictors.equals(predictors) && that.curve == curve
            && that.slopes == slopes;
    }

    @Override
    public int hashCode() {
        return predictors.hashCode() * 31 + Objects.hashCode(curve) + (slopes ? 1 : 0);
    }
}
