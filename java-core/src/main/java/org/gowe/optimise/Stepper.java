package org.gowe.optimise;

import java.util.Arrays;
import org.gowe.math.Range;

/**
 * Proposes steps from a point, within a radius that it learns. An unknown that sits at an end of its range moves as it
 * stands, and only if the objective rises inwards.
 */
public final class Stepper {
    /** Shares of the expected gain at which the radius shrinks, and grows. */
    static final double POOR = 0.25;
    private static final double GOOD = 0.6;
    /** Squares of larger distances from an end, or of the inverses of smaller ones, overflow in the Hessian. */
    private static final double LARGEST = 1e140;
    private static final double SMALLEST = 1 / LARGEST;
    /** Nearer than this share of an end that is not 0, a double has too few values left for Newton's steps. */
    private static final double NEAREST = 1e-13;
    /** The least information on the link scale of a regular maximum, as a share of the objective's magnitude. */
    private static final double LEAST_INFORMATION = 1e-10;
    /** A gradient can show as curvature of so many times its size. */
    private static final double BENDING = 10;
    /** Curvature below this share of the diagonal is rounding. */
    private static final double LEAST_RELATIVE_INFORMATION = 1e-12;
    /** A smaller promise than this does not take an unknown off an end. */
    private static final double LEAST_GAIN_OFF_END = 1e-10;
    /** Where the objective is linear in an unknown, Newton's step in its link is 1 for ever; this much suggests it. */
    private static final double STEP_TOWARDS_END = 0.6;

    /** An unknown near 0 takes as its size the move that changes the objective by about this share. */
    private static final double SHARE_OF_VALUE = 0.05;

    /** How unknowns move, with the first radius and the largest. */
    enum Way {
        /** By their links, where most ridges are straight. The first step may change one about fourfold. */
        LINKS(1.5, 60),
        /** By shares of their own sizes. */
        SUMS(0.75, 1e4),
        /** By factors, but for those near 0 that may change their sign. */
        FACTORS(1.5, 8);

        private final double first;
        private final double largest;

        Way(double first, double largest) {
            this.first = first;
            this.largest = largest;
        }
    }

    final TrustRegion model;
    final boolean[] free;
    final Way way;
    /** Whether the step last proposed was Newton's. */
    boolean newton;
    private final Range[] ranges;
    private final double leastInformation;
    private final double[] typical;
    /** The unknowns that were found to have no value of the other sign. */
    private final boolean[] signed;
    /** Those that stay at an end, if they are at one. */
    private final boolean[] held;
    /** The unknowns that may move, and for each the change in it per unit step, and how that change grows. */
    private final int[] moving;
    private final double[] scales;
    private final double[] bends;
    private double[] point;
    private double radius;
    private boolean blocked;

    /** Links need no typical sizes. */
    Stepper(Objective objective, boolean[] free, Way way, double[] typical) {
        this.free = free;
        this.way = way;
        this.typical = typical;
        ranges = new Range[free.length];
        for (int i = 0; i < ranges.length; i++) {
            ranges[i] = objective.range(i);
        }
        leastInformation = LEAST_INFORMATION * objective.magnitude();
        model = new TrustRegion(free.length);
        signed = new boolean[free.length];
        held = new boolean[free.length];
        moving = new int[free.length];
        scales = new double[free.length];
        bends = new double[free.length];
        radius = way.first;
    }

    void propose(double[] from, Evaluation at) {
        propose(from, at, radius);
    }

    void propose(double[] from, Evaluation at, double within) {
        centreOn(from, at);
        newton = model.solve(within);
        for (int leaving = stepsOutside(); leaving >= 0; leaving = stepsOutside()) {
            held[leaving] = true;
            build(at);
            model.solve(within);
            newton = false;
        }
    }

    /** From the share of its expected gain that a step of some length made. */
    void learn(double length, double share) {
        radius = share > GOOD ? Math.min(way.largest, Math.max(radius, 2 * length)) : share > POOR ? radius
            : share > 0 ? 0.5 * length : 0.25 * Math.min(radius, length);
    }

    void reset() {
        radius = way.first;
    }

    /** Learns from a step that led nowhere. */
    void keepSigns(double[] from, double[] to) {
        for (int i = 0; i < from.length; i++) {
            signed[i] |= from[i] * to[i] < 0;
        }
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
        Arrays.fill(held, !mayLeaveEnds);
        return build(evaluation);
    }

    private boolean build(Evaluation evaluation) {
        blocked = false;
        model.size = 0;
        boolean finite = Double.isFinite(evaluation.value());
        for (int i = 0; i < point.length; i++) {
            if (!free[i]) {
                continue;
            }
            double at = point[i];
            if (ranges[i].inward(at) != 0) {
                double scale = held[i] ? 0 : scaleOffEnd(i, evaluation);
                finite &= scale == 0 || include(i, scale, 0, evaluation);
            } else if (evaluation.gradient(i) > 0 ? at >= highest(ranges[i]) : at <= lowest(ranges[i])) {
                blocked = true;
            } else if (way == Way.LINKS) {
                finite &= include(i, ranges[i].slope(at), ranges[i].bend(at), evaluation);
            } else {
                double least = leastSize(i, evaluation);
                boolean byFactor = way == Way.FACTORS && at != 0 && (signed[i] || Math.abs(at) >= least);
                finite &= include(i, byFactor ? at : Math.max(Math.abs(at), least), byFactor ? 1 : 0, evaluation);
            }
        }
        return finite;
    }

    private double leastSize(int i, Evaluation evaluation) {
        double least = Math.sqrt(2 * SHARE_OF_VALUE * Math.abs(evaluation.value() / evaluation.hessian(i, i)));
        return least > 0 ? Math.min(least, typical[i]) : typical[i];
    }

    /** Adds an unknown to the model by the chain rule, and returns whether its derivatives are finite. */
    private boolean include(int i, double scale, double bend, Evaluation evaluation) {
        int n = model.size++;
        moving[n] = i;
        scales[n] = scale;
        bends[n] = bend;
        model.gradient[n] = evaluation.gradient(i) * scale;
        boolean finite = Double.isFinite(model.gradient[n]);
        for (int j = 0; j <= n; j++) {
            model.information[n][j] = -evaluation.hessian(i, moving[j]) * scale * scales[j];
            finite &= Double.isFinite(model.information[n][j]);
        }
        model.information[n][n] -= bend * model.gradient[n];
        return finite;
    }

    /** A move inwards, or 0 if the objective does not rise that way. On links, it changes that by about 1. */
    private double scaleOffEnd(int i, Evaluation evaluation) {
        int inward = ranges[i].inward(point[i]);
        double slope = inward * evaluation.gradient(i);
        if (way != Way.LINKS) {
            return slope <= 0 ? 0 : inward * Math.min(Math.max(Math.abs(point[i]), leastSize(i, evaluation)),
                ranges[i].upper() - ranges[i].lower());
        }
        double scale = Math.min(1 / Math.max(Math.sqrt(Math.abs(evaluation.hessian(i, i))), slope),
            (ranges[i].upper() - ranges[i].lower()) / 4);
        return slope * scale > Math.sqrt(LEAST_GAIN_OFF_END) ? inward * scale : 0;
    }

    /** An unknown that is at an end, and that the step would take out of its range; or -1. */
    private int stepsOutside() {
        for (int n = 0; n < model.size; n++) {
            if (model.step[n] < 0 && ranges[moving[n]].inward(point[moving[n]]) != 0) {
                return moving[n];
            }
        }
        return -1;
    }

    /** The fraction of the step that just reaches the first end in its way. Links reach none. */
    double fractionToEnd() {
        double fraction = Double.POSITIVE_INFINITY;
        for (int n = 0; way != Way.LINKS && n < model.size; n++) {
            Range range = ranges[moving[n]];
            double room = ((model.step[n] * scales[n] > 0 ? range.upper() : range.lower()) - point[moving[n]])
                / scales[n];
            double reaching = (1 + 1e-9) * (bends[n] == 0 ? room : Math.log1p(room)) / model.step[n];
            fraction = reaching > 0 && reaching < fraction ? reaching : fraction;
        }
        return fraction;
    }

    /** The point that a fraction of the model's step leads to. */
    double[] moved(double fraction) {
        double[] next = point.clone();
        for (int n = 0; n < model.size; n++) {
            int i = moving[n];
            double step = fraction * model.step[n];
            boolean atEnd = ranges[i].inward(point[i]) != 0;
            double value = atEnd ? point[i] + Math.max(0, step) * scales[n]
                : way == Way.LINKS ? ranges[i].moved(point[i], step)
                : point[i] + scales[n] * (bends[n] == 0 ? step : Math.expm1(step));
            double nearest = Math.max(ranges[i].lower(), Math.min(value, ranges[i].upper()));
            next[i] = (atEnd || way != Way.LINKS) && ranges[i].inward(nearest) != 0 ? nearest
                : Math.max(Math.min(point[i], lowest(ranges[i])),
                    Math.min(value, Math.max(point[i], highest(ranges[i]))));
        }
        return next;
    }

    /** The unknown that is heading fastest for an end that its range includes, or -1. The search must try that end. */
    int headingToEnd() {
        int found = -1;
        double longest = STEP_TOWARDS_END;
        for (int n = 0; way == Way.LINKS && n < model.size; n++) {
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

    /** Whether the objective curves down in every open direction, beyond rounding and, if asked, its gradient. */
    boolean isPeaked(boolean beyondGradient) {
        return !blocked && model.factorise(-leastInformation - (beyondGradient ? BENDING * model.gradientLength() : 0),
            -LEAST_RELATIVE_INFORMATION);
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
