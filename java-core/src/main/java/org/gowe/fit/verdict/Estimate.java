package org.gowe.fit.verdict;

import java.util.Arrays;
import org.gowe.family.Distribution;
import org.gowe.model.Fitted;
import org.gowe.model.Layout;

/**
 * The result of a fit: as it is evaluated, and in the user's units.
 *
 * @param fitted null if the fit failed
 * @param point the unknowns of the layout; the parameters hold at its origin
 * @param linkCovariance on the link scales; 0 for a held unknown, and NaN where there is no standard error
 */
public record Estimate(Layout layout, Fitted fitted, Status status, Remarks remarks, double logLikelihood,
                       double[] point, double[][] linkCovariance, int steps) {
    static Estimate of(Fitted fitted, Status status, Remarks remarks, double logLikelihood, int steps) {
        Layout layout = fitted.frame().layout();
        double[] point = layout.filled(fitted.frame().toUser(fitted.point()));
        return new Estimate(layout, fitted, status, remarks, logLikelihood, point,
            transformed(fitted.covariance(), fitted.frame().jacobian(point), layout), steps);
    }

    /** A fit with no usable point. */
    public static Estimate failed(Layout layout, String note) {
        double[] point = new double[layout.size()];
        Arrays.fill(point, Double.NaN);
        double[][] covariance = new double[point.length][];
        Arrays.fill(covariance, point);
        return new Estimate(layout, null, Status.FAILED, Remarks.of(note), Double.NaN, point, covariance, 0);
    }

    /** Held unknowns keep their zeros. */
    Estimate withLinkCovariance(double[][] other) {
        double[][] covariance = new double[point.length][point.length];
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; j < point.length; j++) {
                covariance[i][j] = layout.isFree(i) && layout.isFree(j) ? other[i][j] : 0;
            }
        }
        return new Estimate(layout, fitted, status, remarks, logLikelihood, point, covariance, steps);
    }

    /** An unknown with no variance counts as known in that of the others. */
    private static double[][] transformed(double[][] working, double[][] jacobian, Layout layout) {
        int m = working.length;
        double[][] half = new double[m][m];
        for (int i = 0; i < m; i++) {
            for (int a = 0; a < m; a++) {
                for (int b = 0; jacobian[i][a] != 0 && b < m; b++) {
                    half[i][b] += Double.isNaN(working[a][b]) ? 0 : jacobian[i][a] * working[a][b];
                }
            }
        }
        double[][] covariance = new double[m][m];
        for (int i = 0; i < m; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = Double.isNaN(working[i][j]) ? Double.NaN : 0;
                for (int b = 0; b < m; b++) {
                    sum += half[i][b] * jacobian[j][b];
                }
                covariance[i][j] = layout.isFree(i) && layout.isFree(j) ? sum : 0;
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }

    /** The same fit, with parameters that describe the centres of its frame. */
    public Estimate fromCentres() {
        return of(new Fitted(fitted.frame().fromCentres(), fitted.point(), fitted.covariance()), status, remarks,
            logLikelihood, steps);
    }

    /** The law at the layout's origin. */
    public Distribution law() {
        return layout.lawAt(point);
    }

    /** On the natural scale. */
    public double[][] covariance() {
        double[][] covariance = new double[point.length][point.length];
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; j < point.length; j++) {
                covariance[i][j] = linkCovariance[i][j] * (scale(i) * scale(j));
            }
        }
        return covariance;
    }

    public double[] standardErrors() {
        double[] errors = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            errors[i] = standardError(i);
        }
        return errors;
    }

    /** With another covariance of the working unknowns. What had no variance still has none. */
    public Estimate withCovariance(double[][] working) {
        Estimate changed = of(new Fitted(fitted.frame(), fitted.point(), working), status, remarks, logLikelihood,
            steps);
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; j < point.length; j++) {
                changed.linkCovariance[i][j] = Double.isNaN(linkCovariance[i][j]) ? Double.NaN
                    : changed.linkCovariance[i][j];
            }
        }
        return changed;
    }

    private double standardError(int i) {
        return Math.sqrt(linkCovariance[i][i]) * scale(i);
    }

    private double scale(int i) {
        return layout.range(i).slope(point[i]);
    }

    /** The Wald limit z standard errors away, on the link scale or the natural one. */
    public double waldLimit(int i, double z, boolean onLink) {
        return onLink ? layout.range(i).moved(point[i], z * Math.sqrt(linkCovariance[i][i]))
            : point[i] + z * standardError(i);
    }
}
