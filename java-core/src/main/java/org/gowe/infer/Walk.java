package org.gowe.infer;

import java.util.function.Function;
import org.gowe.family.Family;
import org.gowe.fit.problem.Problem;
import org.gowe.fit.verdict.Verdict;
import org.gowe.math.graph.Rigour;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Search;

/**
 * A walk to the most extreme value that a quantity takes while the likelihood stays above a level. It climbs the
 * quantity plus a logarithmic barrier that weakens (Fiacco and McCormick, 1968), so it never leaves the region, and
 * each rest is a maximum of the likelihood at its own value of the quantity.
 */
final class Walk {
    /** The barrier's weight is about the share of the drop that is left at a rest. */
    static final double FIRST_WEIGHT = 0.3;
    private static final double ROUGH = 1e-3;
    private static final double FINE = 1e-5;
    private static final double LAST_WEIGHT = 1e-8;
    private static final double ONSET_WEIGHT = 0.01;
    /** The most for one weight; a walk that has used them up twice will come to no rest. */
    private static final int ROUNDS = 40;
    private static final int STEPS = 10;
    /** Shares of the reach: a climb goes on while it gains the first, and rests if it promises under the second. */
    private static final double WORTH_A_STEP = 1e-6;
    private static final double AT_REST = 1e-4;
    /** A quantity that has moved so many units with no rest is on its way to the end of its range. */
    private static final double FAR = 12;

    private Problem problem;
    private final double[] peak;
    private final double level;
    private final double drop;
    /** Whether a threshold's law must rise as a power of 1 or more. Below that the likelihood has no bound. */
    private final boolean keepsOnset;
    private final Function<double[], Prediction.Link> quantity;
    private final int side;
    /** A point of the region at which the quantity is infinite. */
    private double[] unbounded;
    private boolean ranOutOfDigits;
    /** Whether the likelihood had hardly fallen where it lost its digits. */
    boolean ranOff;

    /**
     * @param link NaN if the walk came to no rest
     * @param fallen whether the likelihood has fallen to the level there
     */
    record End(double link, double[] point, boolean fallen) { }

    /** From the working point of a regular maximum, to the side of z's sign. */
    Walk(Problem problem, double[] peak, double z, Function<double[], Prediction.Link> quantity) {
        this.problem = problem;
        this.peak = peak;
        this.quantity = quantity;
        side = z < 0 ? -1 : 1;
        drop = z * z / 2 / problem.sample.weightUnit();
        level = problem.total.value(peak) - drop;
        int threshold = problem.layout.threshold();
        keepsOnset = threshold >= 0 && problem.layout.isFree(threshold) && problem.sample.failures() > 0
            && logOnset(peak).value() > 0 && Double.isFinite(logOnset(peak).value());
    }

    /** Whether a point is in the region, by more than a rest leaves. */
    boolean isWellInside(double[] point) {
        return problem.total.value(point) > level + ROUGH * drop && !isAbovePeak(point)
            && !(keepsOnset && logOnset(point).value() <= 0);
    }

    /** Such a point is a degenerate law, which the fit has set aside. */
    boolean isAbovePeak(double[] point) {
        return problem.total.value(point) > level + (1 + ROUGH) * drop;
    }

    /** The link times the side; NaN where it cannot be had. */
    double heightAt(double[] point) {
        try {
            return side * quantity.apply(point).value();
        } catch (ArithmeticException unsettled) {
            return Double.NaN;
        }
    }

    /** {@code reach} is about how far the link will move, and {@code unit} a move that is no longer small. */
    End from(double[] start, double firstWeight, double reach, double unit) {
        End end = climb(start, firstWeight, reach, unit);
        // A typed law is walked in plain doubles, unless they lose their digits on the way.
        Problem sure = problem.with(Rigour.MODERATE);
        if (sure.equals(problem) || sure.gives(end.point, problem.total.value(end.point))) {
            return end;
        }
        problem = problem.with(Rigour.RATIONED);
        return climb(start, firstWeight, reach, unit);
    }

    private End climb(double[] start, double firstWeight, double reach, double unit) {
        unbounded = null;
        double first = heightAt(start);
        if (!Double.isFinite(first)) {
            return new End(side * first, start, false);
        }
        // A walk from the far side of the region has a long way to go before it is even back at the estimate.
        double atPeak = heightAt(peak);
        double base = Double.isFinite(atPeak) ? Math.max(first, atPeak) : first;
        boolean[] free = problem.layout.free();
        for (int i = 0; i < free.length; i++) {
            // As a cured share of 0 must stay for a mean to be finite.
            double[] inside = start.clone();
            inside[i] += Curvature.STEP * problem.layout.range(i).inward(start[i]);
            free[i] &= inside[i] == start[i] || Double.isFinite(heightAt(inside));
        }
        End found = new End(Double.NaN, start, false);
        double[] point = start;
        int exhausted = 0;
        for (double weight = firstWeight; weight > (found.fallen ? FINE : LAST_WEIGHT) && exhausted < 2; weight /= 10) {
            double own = weight;
            Search search = problem.search(at -> barred(at, own, reach), point, free);
            for (int round = 0; round < ROUNDS && unbounded == null && search.stop() == Search.Stop.OUT_OF_STEPS;
                round++) {
                search.climb(STEPS, WORTH_A_STEP * weight);
            }
            boolean moving = search.stop() == Search.Stop.OUT_OF_STEPS;
            exhausted += moving ? 1 : 0;
            point = search.polish().point();
            boolean rests = search.stop() != Search.Stop.NO_POINT && search.promise(0.1, false) < AT_REST;
            ranOff |= ranOutOfDigits && !rests && problem.total.value(point) > level + drop / 2 && !isAbovePeak(point);
            boolean cut = (search.isBlocked() || moving || !rests) && heightAt(point) - base > FAR * unit;
            if (unbounded != null || (cut && !Verdict.hasSpike(problem, point))) {
                return new End(side * Double.POSITIVE_INFINITY, unbounded == null ? point : unbounded, false);
            }
            if (rests && !cut && weight < ROUGH) {
                boolean fallen = problem.total.value(point) < level + ROUGH * drop;
                // What the barrier has kept back is known to first order.
                found = new End(side * (heightAt(point) + (fallen ? weight * reach / 2 : 0)), point, fallen);
            } else if (!(heightAt(point) <= side * found.link + ROUGH * reach)) {
                // It has had no rest, or has gone on from the last.
                found = new End(Double.NaN, point, false);
            }
        }
        return found;
    }

    private Evaluation barred(double[] point, double weight, double reach) {
        Evaluation likelihood = problem.total.evaluate(point);
        Evaluation barrier = likelihood.logAbove(level);
        Evaluation none = Evaluation.of(point.length, 0);
        boolean lost = Double.isFinite(barrier.value()) && !problem.keepsDigits(point);
        ranOutOfDigits |= lost;
        if (lost || !Double.isFinite(barrier.value())) {
            return Evaluation.of(point.length, Double.NaN);
        }
        Curvature curvature = new Curvature(problem.layout, point, likelihood);
        barrier = !keepsOnset ? barrier : barrier.plus(ONSET_WEIGHT, curvature.of(this::logOnset).logAbove(0));
        try {
            Evaluation link = Double.isFinite(barrier.value()) ? curvature.of(quantity) : none;
            unbounded = side * link.value() == Double.POSITIVE_INFINITY ? point : unbounded;
            return none.plus(side / reach, link).plus(weight / 2, barrier);
        } catch (ArithmeticException unsettled) {
            // An integral on the verge of diverging.
            return Evaluation.of(point.length, Double.NaN);
        }
    }

    private Prediction.Link logOnset(double[] point) {
        Family family = problem.layout.family;
        double log = Math.log(family.onset(point).power());
        double[] slopes = new double[point.length];
        for (int i = 0; i < problem.layout.threshold(); i++) {
            double[] moved = point.clone();
            moved[i] = problem.layout.range(i).moved(point[i], 0.01);
            slopes[i] = moved[i] == point[i] ? 0
                : (Math.log(family.onset(moved).power()) - log) / 0.01 / problem.layout.range(i).slope(point[i]);
        }
        return new Prediction.Link(log, slopes);
    }
}
