package org.gowe.model;

import java.util.Arrays;
import java.util.List;
import org.gowe.data.Group;
import org.gowe.data.Kind;
import org.gowe.family.Family;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;

/**
 * The program that sums a criterion's term over a {@link Group}. Its inputs are a working point and the frame's factor
 * for times.
 *
 * @param held a bit for each of the family's parameters by which no derivative is wanted
 */
record Term(Criterion criterion, List<Predictor> predictors, Kind kind, boolean derivatives, Rigour rigour,
    long held) implements Family.Recipe {
    static double[] inputs(double[] point, Frame frame) {
        double[] inputs = Arrays.copyOf(point, point.length + 1);
        inputs[point.length] = frame.timeFactor();
        return inputs;
    }

    @Override
    public Program compile(Family family) {
        Regression regression = new Regression(family, predictors);
        Graph graph = new Graph(rigour);
        Expr[] point = graph.inputs(family.size() + regression.covariates());
        Expr[] moving = point.clone();
        for (int i = 0; i < family.size() && i < Long.SIZE; i++) {
            moving[i] = (held >> i & 1) == 1 ? point[i].held() : point[i];
        }
        Expr term = of(criterion, regression, kind, graph, moving);
        int columns = kind.columns.size() + regression.covariates() + 1;
        Expr weight = graph.column(columns - 1);
        return derivatives ? Program.ofNumbers(columns, Derivatives.ofTotal(term, weight, point))
            : Program.ofNumbers(columns, Derivatives.total(term, weight));
    }

    /** One row's term. */
    static Expr of(Criterion criterion, Regression regression, Kind kind, Graph graph, Expr[] point) {
        Expr timeFactor = graph.input(point.length);
        Expr[] covariates = new Expr[regression.covariates()];
        for (int j = 0; j < covariates.length; j++) {
            covariates[j] = graph.column(kind.columns.size() + j);
        }
        Expr[] parameters = regression.rowParameters(point,
            covariates.length == 0 ? new Expr[0] : regression.predictorsAt(point, covariates));
        return criterion.term(new Subject(kind, graph, regression.rowFamily(), parameters, timeFactor));
    }

    /** By hand: a record's own takes tens of milliseconds to link on a script's first fit. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Term term && term.criterion.equals(criterion) && term.predictors.equals(predictors)
            && term.kind.equals(kind) && term.derivatives == derivatives && term.rigour == rigour && term.held == held;
    }

    @Override
    public int hashCode() {
        return (predictors.hashCode() * 31 + kind.hashCode()) * 2 + (derivatives ? 1 : 0);
    }
}
