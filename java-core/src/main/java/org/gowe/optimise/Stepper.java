package org.gowe.optimise;

import java.util.Arrays;
import org.gowe.math.kernel.Elementary;
import org.gowe.model.Likelihood;

/**
 * Proposes steps from a point. Positive unknowns move by their logs, where most ridges are straight.
 * One that sits at 0 moves as it stands, and only if the likelihood rises inwards.
 */
public final class Stepper {
    /** Squares of larger parameters overflow in the Hessian. */
    public static final double LARGEST = 1e140;
    public static final double SMALLEST = 1 / LARGEST;
    /** The least information, on the link scale, of a regular maximum: a standard error of 3,000 in the log. */
    private static final double LEAST_INFORMATION = 1e-7;
    private static final double LEAST_GAIN_OFF_ZERO = 1e-10;

    final TrustRegion model;
    private final Likelihood likelihood;
    private final boolean[] free;
    /** The unknowns that may move, and for each the change in it per unit step. */
    private final int[] moving;
    private final double[] scales;
    private double[] point;
    private boolean blocked;

    Stepper(Likelihood likelihood, boolean[] free) {
        this.likelihood = likelihood;
        this.free = free;
        model = new TrustRegion(free.length);
        moving = new int[free.length];
        scales = new double[free.length];
    }

    /** Builds the quadratic model at a point, and returns whether it is finite. */
    boolean centreOn(double[] at, Evaluation evaluation) {
        return centreOn(at, evaluation, true);
    }

    boolean centreOn(double[] at, Evaluation evaluation, boolean mayLeaveZero) {
        point = at;
        blocked = false;
        int n = 0;
        double check = evaluation.value();
        for (int i = 0; i < at.length; i++) {
            double slope = evaluation.gradient(i);
            double scale = !free[i] ? 0 : likelihood.isReal(i) ? 1
                : at[i] > 0 ? at[i] : mayLeaveZero ? scaleOffZero(slope, evaluation.hessian(i, i)) : 0;
            if (free[i] && at[i] > 0 && !likelihood.isReal(i) && (slope > 0 ? at[i] >= LARGEST : at[i] <= SMALLEST)) {
                blocked = true;
            } else if (scale != 0) {
                moving[n] = i;
                scales[n] = scale;
                model.gradient[n] = slope * scale;
                for (int j = 0; j <= n; j++) {
                    model.information[n][j] = -evaluation.hessian(i, moving[j]) * scale * scales[j];
                    check += 0 * model.information[n][j];
                }
                model.information[n][n] -= likelihood.isReal(i) || at[i] == 0 ? 0 : model.gradient[n];
                check += 0 * model.gradient[n++];
            }
        }
        model.size = n;
        return Double.isFinite(check);
    }

    private static double scaleOffZero(double slope, double curvature) {
        double scale = 1 / Math.max(Math.sqrt(Math.abs(curvature)), slope);
        return slope * scale > Math.sqrt(LEAST_GAIN_OFF_ZERO) ? scale : 0;
    }

    /** Whether the step would take an unknown that is at 0 below it. */
    boolean stepsBelowZero() {
        for (int n = 0; n < model.size; n++) {
            if (model.step[n] < 0 && point[moving[n]] == 0 && !likelihood.isReal(moving[n])) {
                return true;
            }
        }
        return false;
    }

    /** The point that a fraction of the model's step leads to. */
    double[] moved(double fraction) {
        double[] next = point.clone();
        for (int n = 0; n < model.size; n++) {
            int i = moving[n];
            double step = fraction * model.step[n];
            if (likelihood.isReal(i)) {
                next[i] += step;
            } else if (point[i] == 0) {
                next[i] = Math.max(0, step * scales[n]);
            } else {
                next[i] = Math.max(Math.min(point[i], SMALLEST),
                    Math.min(point[i] * Elementary.exp(step), Math.max(point[i], LARGEST)));
            }
        }
        return next;
    }

    /**
     * The unknown that may be 0 and is falling fastest, or -1. Where the likelihood is linear in an unknown,
     * Newton's step in its log is -1 for ever, so the search must try 0 itself.
     */
    int headingToZero() {
        int found = -1;
        double steepest = -0.6;
        for (int n = 0; n < model.size; n++) {
            if (likelihood.mayBeZero(moving[n]) && point[moving[n]] > 0 && model.step[n] < steepest) {
                steepest = model.step[n];
                found = moving[n];
            }
        }
        return found;
    }

    boolean isBlocked() {
        return blocked;
    }

    /** Whether the likelihood curves down clearly, beyond rounding, in every direction that is open. */
    boolean isPeaked() {
        return !blocked && model.factorise(-LEAST_INFORMATION, -1e-12);
    }

    /** The inverse of the information plus a ridge, by unknown; NaN for those that are not moving. */
    double[][] covariance(double ridge) {
        double[][] covariance = new double[point.length][point.length];
        for (double[] row : covariance) {
            Arrays.fill(row, Double.NaN);
        }
        if (model.factorise(ridge, 0)) {
            double[][] inverse = model.inverse();
            for (int a = 0; a < model.size; a++) {
                for (int b = 0; b < model.size; b++) {
                    covariance[moving[a]][moving[b]] = inverse[a][b];
                }
            }
        }
        return covariance;
    }
}
