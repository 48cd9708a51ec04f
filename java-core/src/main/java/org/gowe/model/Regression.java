package org.gowe.model;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.gowe.family.Family;
import org.gowe.math.graph.Expr;

/**
 * A family and its linear predictors: the one place that says what a covariate does. Given its predictors, a row has a
 * law of the {@link #rowFamily}, and everything else is computed from that law.
 * A point is the family's parameters, then the effects of each predictor in turn.
 */
public record Regression(Family family, List<Predictor> predictors) {
    /** Covariates that stretch time, if there are any. */
    public static Regression accelerated(Family family, int covariates) {
        return new Regression(family, covariates == 0 ? List.of() : List.of(Predictor.of(Target.TIME, covariates)));
    }

    /**
     * Each column's target is one in lower case, or "=" and the name of a parameter. A run of alike ones is a
     * predictor.
     */
    public static Regression of(Family family, List<String> targets) {
        List<Predictor> predictors = new ArrayList<>();
        for (int from = 0, to = 1; to <= targets.size(); to++) {
            String target = targets.get(from);
            if (to < targets.size() && targets.get(to).equals(target)) {
                continue;
            }
            int parameter = family.names().indexOf(target.substring(1));
            if (target.startsWith("=") && parameter < 0) {
                throw new IllegalArgumentException("covariates cannot act on `" + target.substring(1) + "`: the "
                    + "parameters of " + family.label() + " are " + String.join(", ", family.names()));
            }
            predictors.add(target.startsWith("=") ? Predictor.ofParameter(parameter, to - from)
                : Predictor.of(Target.valueOf(target.toUpperCase(Locale.ROOT)), to - from));
            from = to;
        }
        return new Regression(family, predictors);
    }

    public Target targetOf(int column) {
        return predictors.get(predictorOf(column)).target();
    }

    public boolean actsOnlyOn(Target target) {
        for (Predictor predictor : predictors) {
            if (predictor.target() != target) {
                return false;
            }
        }
        return true;
    }

    /** The same columns under another family. Those that acted on a parameter act on time. */
    public Regression over(Family other) {
        List<Predictor> kept = new ArrayList<>();
        for (Predictor predictor : predictors) {
            kept.add(predictor.target() == Target.PARAMETER ? Predictor.of(Target.TIME, predictor.columns())
                : predictor);
        }
        return new Regression(other, kept);
    }

    public int covariates() {
        return firstColumn(predictors.size());
    }

    /** Where the columns of a predictor begin. */
    public int firstColumn(int predictor) {
        int first = 0;
        for (int b = 0; b < predictor; b++) {
            first += predictors.get(b).columns();
        }
        return first;
    }

    /** The predictor that a column belongs to. */
    public int predictorOf(int column) {
        int predictor = 0;
        while (firstColumn(predictor + 1) <= column) {
            predictor++;
        }
        return predictor;
    }

    public boolean actsOn(int parameter) {
        for (Predictor predictor : predictors) {
            if (predictor.parameter() == parameter) {
                return true;
            }
        }
        return false;
    }

    /** The family within a node for each predictor that is not on a parameter, the first outermost. */
    Family rowFamily() {
        Family whole = family;
        for (int b = predictors.size() - 1; b >= 0; b--) {
            Target target = predictors.get(b).target();
            whole = target == Target.PARAMETER ? whole : whole.within(target);
        }
        return whole;
    }

    /** The parameters of the row family, from the family's and the value of each predictor. */
    Expr[] rowParameters(Expr[] parameters, Expr[] values) {
        Expr[] row = new Expr[rowFamily().size()];
        int outer = row.length - family.size();
        System.arraycopy(parameters, 0, row, outer, family.size());
        for (int b = 0, next = 0; b < values.length; b++) {
            int i = predictors.get(b).parameter();
            row[i < 0 ? next++ : outer + i] =
                i < 0 ? values[b] : family.parameters().get(i).range().moved(row[outer + i], values[b]);
        }
        return row;
    }

    /** Each predictor at every row, for covariates measured from {@code centres}. */
    double[][] predictorsAt(double[] point, DoubleBuffer[] covariates, double[] centres, int rows) {
        double[][] values = new double[predictors.size()][rows];
        for (int j = 0; j < covariates.length; j++) {
            double[] sum = values[predictorOf(j)];
            double effect = point[family.size() + j];
            for (int row = 0; row < rows; row++) {
                sum[row] += effect * (covariates[j].get(row) - centres[j]);
            }
        }
        return values;
    }

    /** Each predictor, from expressions for the point and for a row's covariates. */
    Expr[] predictorsAt(Expr[] point, Expr[] covariates) {
        Expr[] values = new Expr[predictors.size()];
        Arrays.fill(values, point[0].constant(0));
        for (int j = 0; j < covariates.length; j++) {
            values[predictorOf(j)] = values[predictorOf(j)].plus(covariates[j].times(point[family.size() + j]));
        }
        return values;
    }
}
