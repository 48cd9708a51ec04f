package org.gowe.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gowe.data.Column;
import org.gowe.data.Kind;
import org.gowe.data.Observations;
import org.gowe.family.Family;
import org.gowe.math.Work;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;

/** Each subject's derivatives of its log-likelihood, in the caller's order, by the links of the working unknowns. */
public final class Scores {
    private static final int CHUNK = 4096;
    /** Stands for a failure at time 0, in working units. */
    private static final double NEAR_ZERO = 1e-100;

    private Scores() { }

    /** Takes a row, and its scores times its weight. Those of unknowns that have no variance are 0. */
    public interface Visitor {
        void visit(int row, double[] scores);
    }

    /** The terms are those of {@link Term}, row by row. */
    private record Recipe(List<Predictor> predictors, Kind kind) implements Family.Recipe {
        @Override
        public Program compile(Family family) {
            Regression regression = new Regression(family, predictors);
            Graph graph = new Graph();
            Expr[] point = graph.inputs(family.size() + regression.covariates());
            return Program.perRow(kind.columns.size() + regression.covariates(),
                Derivatives.gradient(Term.of(Likelihood.INSTANCE, regression, kind, graph, point), point));
        }
    }

    public static void forEach(Fitted fit, Observations data, Work work, Visitor visitor) {
        for (int from = 0; from < data.rows(); from += CHUNK) {
            work.checkpoint();
            Map<Kind, List<Integer>> byKind = new LinkedHashMap<>();
            for (int row = from; row < Math.min(data.rows(), from + CHUNK); row++) {
                byKind.computeIfAbsent(Kind.of(data, row), kind -> new ArrayList<>()).add(row);
            }
            byKind.remove(null);
            byKind.forEach((kind, rows) -> visit(fit, data, kind, rows, visitor));
        }
    }

    private static void visit(Fitted fit, Observations data, Kind kind, List<Integer> rows, Visitor visitor) {
        Layout layout = fit.frame().layout();
        double[][] columns = new double[kind.columns.size() + data.covariates().length][rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            int row = rows.get(i);
            double[] z = fit.frame().basis().working(data.covariates(), row);
            for (int c = 0; c < columns.length; c++) {
                Column column = c < kind.columns.size() ? kind.columns.get(c) : null;
                columns[c][i] = column == null ? z[c - kind.columns.size()] : column == Column.UPPER ? data.upperAt(row)
                    : Math.max(data.column(column).get(row), NEAR_ZERO / fit.frame().timeFactor());
            }
        }
        double[][] slopes = layout.family.program(new Recipe(layout.regression.predictors(), kind))
            .columns(Term.inputs(fit.point(), fit.frame()), columns);
        double[] scores = new double[layout.size()];
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < scores.length; j++) {
                scores[j] = !(fit.covariance()[j][j] > 0) ? 0
                    : slopes[j][i] * layout.range(j).slope(fit.point()[j]) * data.weightAt(rows.get(i));
            }
            visitor.visit(rows.get(i), scores);
        }
    }
}
