package org.gowe.infer;

import java.util.Arrays;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.gowe.data.Observations;
import org.gowe.fit.verdict.Estimate;
import org.gowe.math.Work;
import org.gowe.model.Fitted;
import org.gowe.model.Scores;

/** Errors that hold if the law is wrong, rows are clustered or weights are those of a sample. */
public final class Sandwich {
    private Sandwich() { }

    /** With no small-sample factor. Clusters are numbered from 0; null makes each row its own. */
    public static Estimate of(Estimate fit, Observations data, int[] clusters, Work work) {
        Fitted fitted = fit.fitted();
        int m = fit.point().length;
        double[][] covariance = new double[m][m];
        double[][] totals = new double[clusters == null ? 0 : Arrays.stream(clusters).max().orElse(0) + 1][m];
        Scores.forEach(fitted, data.within(fit.layout().family.support()), work, (row, scores) -> {
            if (clusters == null) {
                addInfluence(covariance, fitted.covariance(), scores);
            }
            for (int j = 0; clusters != null && j < m; j++) {
                totals[clusters[row]][j] += scores[j];
            }
        });
        for (double[] total : totals) {
            addInfluence(covariance, fitted.covariance(), total);
        }
        for (int i = 0; i < m * m; i++) {
            covariance[i / m][i % m] = Double.isNaN(fitted.covariance()[i / m][i % m]) ? Double.NaN
                : covariance[i / m][i % m];
        }
        return fit.withCovariance(covariance);
    }

    private static void addInfluence(double[][] sum, double[][] bread, double[] scores) {
        double[] influence = new double[scores.length];
        for (int i = 0; i < scores.length; i++) {
            for (int j = 0; j < scores.length; j++) {
                influence[i] += Double.isNaN(bread[i][j]) ? 0 : bread[i][j] * scores[j];
            }
        }
        for (int i = 0; i < scores.length; i++) {
            for (int j = 0; j < scores.length; j++) {
                sum[i][j] += influence[i] * influence[j];
            }
        }
    }

    /** The statistic for all of some estimates being 0; NaN if their covariance is singular or unknown. */
    public static double wald(double[] estimates, double[][] covariance) {
        DecompositionSolver solver = new LUDecomposition(MatrixUtils.createRealMatrix(covariance), Double.MIN_NORMAL)
            .getSolver();
        RealVector vector = MatrixUtils.createRealVector(estimates);
        return solver.isNonSingular() ? vector.dotProduct(solver.solve(vector)) : Double.NaN;
    }

    /** The scores by the user's unknowns as they stand: one array of rows for each. */
    public static double[][] scores(Estimate fit, Observations data, Work work) {
        double[][] scores = new double[fit.point().length][data.rows()];
        RealMatrix back = MatrixUtils.inverse(MatrixUtils.createRealMatrix(fit.fitted().frame().jacobian(fit.point())),
            0);
        Scores.forEach(fit.fitted(), data.within(fit.layout().family.support()), work, (row, working) -> {
            double[] user = back.preMultiply(working);
            for (int j = 0; j < user.length; j++) {
                scores[j][row] = user[j] / fit.layout().range(j).slope(fit.point()[j]);
            }
        });
        return scores;
    }
}
