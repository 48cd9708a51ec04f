package org.gowe.optimise;

import java.util.Arrays;
import org.gowe.math.Range;

/**
 * Proposes steps from a point. Unknowns move by their links, where most ridges are straight.
 * One that sits at an end of its range moves as it stands, and only if the objective rises inwards.
 */
public final class Stepper {
    /** Squares of larger distances from an end, or of the inverses of smaller ones, overflow in the Hessian. */
    private static final double LARGEST = 1e140;
    private static final double SMALLEST = 1 / LARGEST;
    /** Nearer than this share of an end that is not 0, a double has too few values left for Newton's steps. */
    private static final double NEAREST = 1e-13;
    /** The least information, on the link scale, of a regular maximum: a standard error of 3,000 in the log. */
    private static final double LEAST_INFORMATION = 1e-7;
    /** Curvature below this share of the diagonal is rounding. */
    private static final double LEAST_RELATIVE_INFORMATION = 1e-12;
    /** A smaller promise than this does not take an unknown off an end. */
    private static final double LEAST_GAIN_OFF_END = 1e-10;
    /** Where the objective is linear in an unknown, Newton's step in its link is 1 for ever; this much suggests it. */
    private static final double STEP_TOWARDS_END = 0.6;

    final TrustRegion model;
    final boolean[] free;
    private final Range[] ranges;
    /** The unknowns that may move, and for each the change in it per unit step. */
    private final int[] moving;
    private final double[] scales;
    private double[] point;
    private boolean blocked;

    Stepper(Objective objective, boolean[] free) {
        this.free = free;
        ranges = new Range[free.length];
        for (int i = 0; i < ranges.length; i++) {
            ranges[i] = objective.range(i);
        }
        model = new TrustRegion(free.length);
        moving = new int[free.length];
        scales = new double[free.length];
    }

    /** The nearest value that a search may reach by steps. */
    public static double confined(Range range, double value) {
        return Math.max(lowest(range), Math.min(value, highest(range)));
    }

    private static double lowest(Range range) {
        return range.hasLower() ? range.lower() + margin(range.lower())
            : range.hasUpper() ? -LARGEST : Double.NEGATIVE_INFINITY;
    }

    private static double highest(Range range) {
        return range.hasUpper() ? range.upper() - margin(range.upper())
            : range.hasLower() ? LARGEST : Double.POSITIVE_INFINITY;
    }

    private static double margin(double end) {
        return end == 0 ? SMALLEST : NEAREST * Math.abs(end);
    }

    /** Builds the quadratic model at a point, and returns whether it is finite. */
    boolean centreOn(double[] at, Evaluation evaluation) {
        return centreOn(at, evaluation, true);
    }

    boolean centreOn(double[] at, Evaluation evaluation, boolean mayLeaveEnds) {
        point = at;
        blocked = false;
        model.size = 0;
        boolean finite = Double.isFinite(evaluation.value());
        for (int i = 0; i < at.length; i++) {
            if (!free[i]) {
                continue;
            }
            if (ranges[i].inward(at[i]) != 0) {
                double scale = mayLeaveEnds ? scaleOffEnd(i, evaluation) : 0;
                finite &= scale == 0 || include(i, scale, 0, evaluation);
            } else if (evaluation.gradient(i) > 0 ? at[i] >= highest(ranges[i]) : at[i] <= lowest(ranges[i])) {
                blocked = true;
            } else {
                finite &= include(i, ranges[i].slope(at[i]), ranges[i].bend(at[i]), evaluation);
            }
        }
        return finite;
    }

    /** Adds an unknown to the model by the chain rule, and returns whether its derivatives are finite. */
    private boolean include(int i, double scale, double bend, Evaluation evaluation) {
        int n = model.size++;
        moving[n] = i;
        scales[n] = scale;
        model.gradient[n] = evaluation.gradient(i) * scale;
        boolean finite = Double.isFinite(model.gradient[n]);
        for (int j = 0; j <= n; j++) {
            model.information[n][j] = -evaluation.hessian(i, moving[j]) * scale * scales[j];
            finite &= Double.isFinite(model.information[n][j]);
        }
        model.information[n][n] -= bend * model.gradient[n];
        return finite;
    }

    /** The move inwards over which the objective changes by about 1, or 0 if it does not rise that way. */
    private double scaleOffEnd(int i, Evaluation evaluation) {
        int inward = ranges[i].inward(point[i]);
        double slope = inward * evaluation.gradient(i);
        double scale = Math.min(1 / Math.max(Math.sqrt(Math.abs(evaluation.hessian(i, i))), slope),
            (ranges[i].upper() - ranges[i].lower()) / 4);
        return slope * scale > Math.sqrt(LEAST_GAIN_OFF_END) ? inward * scale : 0;
    }

    /** Whether the step would take an unknown that is at an end out of its range. */
    boolean stepsOutside() {
        for (int n = 0; n < model.size; n++) {
            if (model.step[n] < 0 && ranges[moving[n]].inward(point[moving[n]]) != 0) {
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
            double value = ranges[i].inward(point[i]) != 0 ? point[i] + Math.max(0, step) * scales[n]
                : ranges[i].moved(point[i], step);
            next[i] = Math.max(Math.min(point[i], lowest(ranges[i])),
                Math.min(value, Math.max(point[i], highest(ranges[i]))));
        }
        return next;
    }

    /** The unknown that is heading fastest for an end that its range includes, or -1. The search must try that end. */
    int headingToEnd() {
        int found = -1;
        double longest = STEP_TOWARDS_END;
        for (int n = 0; n < model.size; n++) {
            Range range = ranges[moving[n]];
            boolean included = model.step[n] < 0 ? range.includesLower() : range.includesUpper();
            if (included && range.inward(point[moving[n]]) == 0 && Math.abs(model.step[n]) > longest) {
                longest = Math.abs(model.step[n]);
                found = moving[n];
            }
        }
        return found;
    }

    boolean isBlocked() {
        return blocked;
    }

    /** Whether the objective curves down clearly, beyond rounding, in every direction that is open. */
    boolean isPeaked() {
        return !blocked && model.factorise(-LEAST_INFORMATION, -LEAST_RELATIVE_INFORMATION);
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
