package org.gowe.fit;

import java.util.Arrays;
import org.gowe.family.Distribution;
import org.gowe.family.Family;

/**
 * The result of a fit, in the user's units.
 *
 * @param point the parameters, then the covariate effects
 * @param origin the covariate values at which the parameters hold: 0, unless they would overflow there
 * @param linkCovariance for the logs of positive unknowns and the others as they stand; 0 for a fixed unknown, and
 *     NaN where there is no standard error
 */
public record Estimate(Family family, Status status, String note, double logLikelihood, double[] point,
                       double[] origin, double[][] linkCovariance, int steps) {
    public static boolean isReal(Family family, int i) {
        return i >= family.size() || family.parameters().get(i).range().isReal();
    }

    /** A fit with no usable point. */
    public static Estimate failed(Family family, int covariates, String note) {
        double[] point = Fitter.nothingFixed(family, covariates);
        double[][] covariance = new double[point.length][];
        Arrays.fill(covariance, point);
        return new Estimate(family, Status.FAILED, note, Double.NaN, point, new double[covariates], covariance, 0);
    }

    public Distribution law() {
        return lawAt(point);
    }

    public Distribution lawAt(double[] other) {
        return new Distribution(family, Arrays.copyOf(other, family.size()));
    }

    public double[] effects() {
        return Arrays.copyOfRange(point, family.size(), point.length);
    }

    /** The value of unknown i after a change on its link scale. */
    public double shifted(int i, double from, double change) {
        return isReal(family, i) ? from + change : from * Math.exp(change);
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

    private double standardError(int i) {
        return Math.sqrt(linkCovariance[i][i]) * scale(i);
    }

    private double scale(int i) {
        return isReal(family, i) ? 1 : point[i];
    }

    /** The Wald limit z standard errors away, on the link scale or the natural one. */
    public double waldLimit(int i, double z, boolean onLink) {
        return onLink ? shifted(i, point[i], z * Math.sqrt(linkCovariance[i][i])) : point[i] + z * standardError(i);
    }
}
