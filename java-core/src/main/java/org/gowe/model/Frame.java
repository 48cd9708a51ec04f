package org.gowe.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.gowe.data.Sample;
import org.gowe.family.Family;
import org.gowe.family.Parameter;

/**
 * The working units of a fit: times near 1, and covariates centred with unit spread, as far as the family and its
 * fixed parameters allow. Searches then behave the same whatever units the data came in.
 * A point is the family's parameters followed by the covariate effects.
 */
public final class Frame {
    private final Family family;
    private final double timeFactor;
    private final double logTimeFactor;
    private final double[] centres;
    private final double[] factors;

    private Frame(Family family, double timeFactor, double[] centres, double[] factors) {
        this.family = family;
        this.timeFactor = timeFactor;
        this.logTimeFactor = Math.log(timeFactor);
        this.centres = centres;
        this.factors = factors;
    }

    /** The caller's own units. */
    static Frame plain(Family family, int covariates) {
        double[] ones = new double[covariates];
        Arrays.fill(ones, 1);
        return new Frame(family, 1, new double[covariates], ones);
    }

    /** {@code fixed} holds NaN for each free unknown. */
    public static Frame standard(Family family, Sample sample, double[] fixed) {
        boolean scalable = family.root().closedUnderScaling();
        boolean centrable = scalable;
        for (int i = 0; i < family.size(); i++) {
            Parameter parameter = family.parameters().get(i);
            if (!Double.isNaN(fixed[i]) && parameter.unitPower() != 0
                && !(parameter.range().includesLower() && fixed[i] == 0)) {
                centrable = false;
                scalable &= !Double.isNaN(fixed[i + parameter.exponentOffset()]);
            }
        }
        double[] centres = new double[sample.covariates()];
        double[] factors = new double[centres.length];
        for (int j = 0; j < centres.length; j++) {
            centres[j] = centrable ? sample.covariateMean(j) : 0;
            factors[j] = 1 / sample.covariateSpread(j);
        }
        return new Frame(family, scalable ? 1 / sample.typicalTime() : 1, centres, factors);
    }

    /** The same frame, for callers whose covariates are measured from {@link #centres}. */
    public Frame fromCentres() {
        return new Frame(family, timeFactor, new double[centres.length], factors);
    }

    public double[] centres() {
        return centres.clone();
    }

    public double timeFactor() {
        return timeFactor;
    }

    double logTimeFactor() {
        return logTimeFactor;
    }

    /** The inputs of a {@link Term} at a working point. */
    double[] inputs(double[] point) {
        double[] inputs = Arrays.copyOf(point, point.length + 1 + 2 * centres.length);
        inputs[point.length] = timeFactor;
        for (int j = 0; j < centres.length; j++) {
            inputs[point.length + 1 + 2 * j] = centres[j];
            inputs[point.length + 2 + 2 * j] = factors[j];
        }
        return inputs;
    }

    /** What multiplies a time to give the argument of the working law, for covariates as the function gives them. */
    public double timeFactor(double[] point, IntToDoubleFunction covariate) {
        double logStretch = 0;
        for (int j = 0; j < centres.length; j++) {
            logStretch += point[family.size() + j] * factors[j] * (covariate.applyAsDouble(j) - centres[j]);
        }
        return timeFactor * Math.exp(-logStretch);
    }

    public double[] toWorking(double[] user) {
        double[] point = rescaled(user, logFactor(user));
        for (int j = 0; j < factors.length; j++) {
            point[family.size() + j] /= factors[j];
        }
        return point;
    }

    public double[] toUser(double[] working) {
        double[] point = working.clone();
        for (int j = 0; j < factors.length; j++) {
            point[family.size() + j] *= factors[j];
        }
        return rescaled(point, -logFactor(point));
    }

    /** Derivatives of the user's unknowns by the working ones, all on their link scales. */
    public double[][] jacobian(double[] user) {
        int k = family.size();
        double[][] jacobian = new double[user.length][user.length];
        for (int i = 0; i < user.length; i++) {
            jacobian[i][i] = i < k ? 1 : factors[i - k];
        }
        for (int i = 0; i < k; i++) {
            int offset = family.parameters().get(i).exponentOffset();
            if (offset != 0) {
                jacobian[i][i + offset] = -power(user, i) * logFactor(user);
            }
            for (int j = 0; j < factors.length; j++) {
                jacobian[i][k + j] = -power(user, i) * centres[j] * factors[j];
            }
        }
        return jacobian;
    }

    /** Working times are the user's baseline times multiplied by e to this. Missing effects count as 0. */
    private double logFactor(double[] user) {
        double log = logTimeFactor;
        for (int j = 0; j < centres.length; j++) {
            log += Double.isNaN(user[family.size() + j]) ? 0 : centres[j] * user[family.size() + j];
        }
        return log;
    }

    private double power(double[] point, int i) {
        Parameter parameter = family.parameters().get(i);
        return parameter.unitPower() * (parameter.exponentOffset() == 0 ? 1 : point[i + parameter.exponentOffset()]);
    }

    private double[] rescaled(double[] point, double logFactor) {
        double[] moved = point.clone();
        for (int i = 0; i < family.size() && logFactor != 0; i++) {
            double shift = power(point, i) * logFactor;
            if (family.parameters().get(i).range().isReal()) {
                moved[i] += shift;
            } else if (shift != 0 && point[i] != 0) {
                double half = Math.exp(0.5 * shift);
                moved[i] = point[i] * half * half;
            }
        }
        return moved;
    }
}
