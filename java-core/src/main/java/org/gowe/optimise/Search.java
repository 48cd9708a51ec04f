package org.gowe.optimise;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.gowe.math.Range;

/**
 * One climb from one start, by trust-region Newton steps on exact derivatives, within the ranges of the unknowns. It
 * can be resumed.
 */
public final class Search {
    /** On a ridge the gain vanishes while Newton's step stays near 1; at a maximum both vanish. */
    private static final double SHORT_STEP = 1e-4;
    private static final double SMALL_GAIN = 1e-8;
    /** So many steps in a row must gain next to nothing before a climb is called flat. */
    private static final int FLAT_STEPS = 3;
    /** A try of an end costs an evaluation, and a failed one would fail again at once. */
    private static final int STEPS_BETWEEN_TRIES_OF_END = 4;
    private static final int MAX_TRIES = 40;
    private static final int MAX_DOUBLINGS = 8;
    /** Shares of the expected gain: a step is taken above the first, and may be doubled above the second. */
    private static final double ACCEPTABLE = 1e-4;
    private static final double SURPRISING = 1.2;

    /** Why a climb ended. */
    public enum Stop { MAXIMUM, FLAT, STALLED, OUT_OF_STEPS, NO_POINT }

    /** A further limit on steps. */
    public interface Leash {
        boolean allows(double[] from, double[] to);

        /** About the largest fraction of a step that is allowed. */
        default double fraction(double[] from, DoubleFunction<double[]> moved) {
            if (allows(from, moved.apply(1))) {
                return 1;
            }
            double allowed = 0;
            for (double change = 0.5; change > 1e-3 * allowed && change > 1e-30; change /= 2) {
                allowed += allows(from, moved.apply(allowed + change)) ? change : 0;
            }
            return allowed;
        }
    }

    private final Objective objective;
    private final Leash leash;
    private final double[] start;
    /** The way to step that served last, and any other. */
    private Stepper stepper;
    private Stepper other;
    private double[] point;
    private Evaluation evaluation;
    private Stop stop;
    private boolean leashed;
    private int steps;
    private int nextTryOfEnd;
    private int flat;
    private double lastGain;

    /** {@code there} is null if the search may not go to the point. */
    private record Trial(double[] point, Evaluation there, double gain, double expected, boolean leashed) { }

    private Search(Objective objective, Stepper stepper, double[] start, Evaluation evaluation, Leash leash) {
        this.objective = objective;
        this.stepper = stepper;
        this.leash = leash;
        this.start = start;
        this.evaluation = evaluation;
        point = start;
        stop = stepper.centreOn(point, evaluation) ? Stop.OUT_OF_STEPS : Stop.NO_POINT;
    }

    /** For unknowns whose links are of ordinary size. The leash may be null. */
    public Search(Objective objective, boolean[] free, double[] start, Leash leash) {
        this(objective, new Stepper(objective, free, Stepper.Way.LINKS, null), start, objective.evaluate(start), leash);
    }

    /**
     * For unknowns of which nothing is known. Effects move best by sums, and rates and scales by factors, so both ways
     * are tried until one of them does just as its model expects.
     */
    static Search unscaled(Objective objective, double[] start, double[] typical, Leash leash) {
        boolean[] free = new boolean[start.length];
        Arrays.fill(free, true);
        Search search = new Search(objective, new Stepper(objective, free, Stepper.Way.SUMS, typical), start,
            objective.evaluate(start), leash);
        search.other = new Stepper(objective, free, Stepper.Way.FACTORS, typical);
        return search;
    }

    /** Climbs for at most so many steps, or until steps gain less than {@code flatGain} with no maximum in sight. */
    public Search climb(int maxSteps, double flatGain) {
        for (int i = 0; i < maxSteps && stop != Stop.NO_POINT && stop != Stop.MAXIMUM; i++) {
            double before = value();
            if (!step(true)) {
                break;
            }
            double gain = value() - before;
            // Gains that are small but growing mean the search is climbing off a plateau.
            flat = gain < flatGain + noise() && gain <= 1.5 * lastGain + noise() ? flat + 1 : 0;
            lastGain = gain;
            if (flat >= FLAT_STEPS && !(stepper.newton && stepper.model.stepLength() < 0.1 && flat < 3 * FLAT_STEPS)) {
                stop = Stop.FLAT;
                flat = 0;
                break;
            }
        }
        return this;
    }

    /** A new search from another point, which counts this one's steps as its own. */
    public Search movedTo(double[] elsewhere) {
        Search moved = new Search(objective, stepper.free, elsewhere, leash);
        moved.steps = steps;
        return moved;
    }

    /** The same, from this point and on another computation of the objective. */
    public Search over(Objective sure) {
        Search again = new Search(sure, stepper.free, point(), null);
        again.steps = steps;
        return again;
    }

    /** The same, from this point and with an unknown held there. */
    public Search holding(int unknown) {
        boolean[] free = free();
        free[unknown] = false;
        Search held = new Search(objective, new Stepper(objective, free, Stepper.Way.LINKS, null), point, evaluation,
            leash);
        held.steps = steps;
        return held;
    }

    /** Takes the last Newton steps at a maximum, until only rounding is left. */
    public Search polish() {
        for (int i = 0; i < 3 && stop == Stop.MAXIMUM && stepper.model.stepLength() > 1e-10; i++) {
            double[] next = stepper.moved(1);
            Evaluation there = objective.evaluate(next);
            if (there.value() >= value() - noise()) {
                point = next;
                evaluation = there;
            }
            stepper.centreOn(point, evaluation, false);
            stepper.model.solve(1);
        }
        return this;
    }

    /** Moves to a higher point. Returns false if there is none to move to, or none worth it when asked to judge. */
    boolean step(boolean stopAtMaximum) {
        stop = Stop.STALLED;
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            stepper.propose(point, evaluation);
            if (stopAtMaximum && hasSettled()) {
                return false;
            }
            Trial best = attempt(stepper);
            double hope = best.expected;
            if (other != null && !(stepper.newton && Math.abs(best.gain / hope - 1) <= SURPRISING - 1)) {
                other.propose(point, evaluation);
                Trial second = attempt(other);
                hope = Math.max(hope, second.expected);
                if (second.gain > best.gain) {
                    best = second;
                    Stepper worse = stepper;
                    stepper = other;
                    other = worse;
                }
            }
            // Unless a judge will end the climb, a step that gains nothing must be one that finishes a maximum.
            boolean useful = best.gain > 0 || stopAtMaximum || (stepper.newton && !Arrays.equals(best.point, point)
                && best.expected > 1e-14 * noise());
            if (useful && best.gain >= ACCEPTABLE * best.expected - noise()) {
                point = best.point;
                evaluation = best.there;
                leashed = best.leashed;
                steps++;
                stop = Stop.OUT_OF_STEPS;
                return true;
            }
            if (!(hope > noise())) {
                break;
            }
        }
        stepper.reset();
        return false;
    }

    /** Beside a flat ridge that bends, what is left of the gradient passes for curvature, so more steps are taken. */
    private boolean hasSettled() {
        if (!(stepper.newton && stepper.model.stepLength() < SHORT_STEP && stepper.model.expectedGain() < SMALL_GAIN)) {
            return false;
        }
        stop = stepper.isPeaked(true) ? Stop.MAXIMUM : stepper.isPeaked(false) ? Stop.STALLED : Stop.FLAT;
        return stop != Stop.STALLED;
    }

    /** Tries the step that a stepper has proposed, and tells it how far its model can be trusted. */
    private Trial attempt(Stepper way) {
        double length = way.model.stepLength();
        Trial onEnd = length > 0 ? tryEnd(way) : new Trial(point, null, Double.NEGATIVE_INFINITY, 0, false);
        if (onEnd != null) {
            return onEnd;
        }
        double fraction = leash == null ? 1 : leash.fraction(point, way::moved);
        double whole = way.model.expectedGain();
        double toEnd = way.fractionToEnd();
        double[] atEnd = toEnd < fraction ? way.moved(toEnd) : null;
        Trial trial = tried(way, way.moved(fraction), fraction * whole, fraction < 1);
        if (atEnd != null && trial.gain < Stepper.POOR * trial.expected) {
            // The step slid along a bound, where the model did not send it. Stopping on the bound takes that one out.
            Trial stopped = tried(way, atEnd, toEnd * whole, false);
            if (stopped.gain >= Stepper.POOR * stopped.expected - noise()) {
                return stopped;
            }
        }
        if (trial.there != null && trial.gain < Stepper.POOR * trial.expected - noise()) {
            // A long step along a curved valley lands on its side. A short one from there regains the floor.
            way.propose(trial.point, trial.there, 0.3 * length);
            trial = trial.gain + 2 * way.model.expectedGain() > 0 ? higher(trial, way, way.moved(1)) : trial;
        }
        way.learn(length, (trial.gain + noise()) / trial.expected);
        // Where the objective is exponential, Newton's step gains one unit of the exponent. On links that is a ridge.
        boolean rising = other != null && trial.gain > Math.max(SURPRISING * trial.expected, 1e6 * noise());
        for (int i = 1; rising && i <= MAX_DOUBLINGS; i++) {
            Trial shorter = trial;
            way.centreOn(point, evaluation);
            trial = higher(trial, way, way.moved(Math.scalb(fraction, i)));
            rising = trial.gain > shorter.gain;
        }
        return trial;
    }

    private Trial higher(Trial trial, Stepper way, double[] instead) {
        Trial next = tried(way, instead, trial.expected, trial.leashed);
        return next.gain > trial.gain ? next : trial;
    }

    /** Null unless an unknown is heading for an end of its range, and would stay there. */
    private Trial tryEnd(Stepper way) {
        int heading = way.headingToEnd();
        if (heading < 0 || steps < nextTryOfEnd) {
            return null;
        }
        nextTryOfEnd = steps + STEPS_BETWEEN_TRIES_OF_END;
        double[] next = way.moved(1);
        Range range = objective.range(heading);
        next[heading] = range.includesUpper() && next[heading] > point[heading] ? range.upper() : range.lower();
        Trial trial = tried(way, next, 0, false);
        if (trial.gain >= 0 && range.inward(next[heading]) * trial.there.gradient(heading) <= 0) {
            return trial;
        }
        way.propose(point, evaluation);
        return null;
    }

    private Trial tried(Stepper way, double[] next, double expected, boolean shortened) {
        Evaluation there = leash == null || leash.allows(point, next) ? objective.evaluate(next) : null;
        boolean usable = there != null && way.centreOn(next, there);
        double gain = usable ? there.value() - value() : Double.NEGATIVE_INFINITY;
        if (other != null && gain < -100 * (expected + Math.abs(value()))) {
            stepper.keepSigns(point, next);
            other.keepSigns(point, next);
        }
        return new Trial(next, usable ? there : null, gain, expected, shortened);
    }

    private double noise() {
        return 2e-15 * (5 * Math.abs(value()) + objective.magnitude());
    }

    public double value() {
        return stop == Stop.NO_POINT ? Double.NEGATIVE_INFINITY : evaluation.value();
    }

    public Evaluation evaluation() {
        return evaluation;
    }

    /** The point reached. At a maximum it includes the last short Newton step. */
    public double[] point() {
        return stop == Stop.MAXIMUM ? stepper.moved(1) : point;
    }

    public double[] start() {
        return start;
    }

    public boolean[] free() {
        return stepper.free.clone();
    }

    public Stop stop() {
        return stop;
    }

    public boolean isRegular() {
        return stop == Stop.MAXIMUM;
    }

    /** Whether an unknown is held back by the largest or smallest value that a search may give it. */
    public boolean isBlocked() {
        return stop != Stop.MAXIMUM && stepper.centreOn(point, evaluation) && stepper.isBlocked();
    }

    /** The gain that the quadratic model expects within a radius; if asked, NaN unless its peak is that near. */
    public double promise(double radius, boolean onlyAtPeak) {
        Stepper plain = plainModel();
        return plain.model.solve(radius) || !onlyAtPeak ? plain.model.expectedGain() : Double.NaN;
    }

    /** Whether the objective curves upwards in no direction, beyond what rounding or a bending ridge can show. */
    boolean isConcave() {
        return plainModel().model.factorise(Double.MIN_NORMAL, 1e-5);
    }

    /** The stepper that does not move by factors, centred on the point. */
    private Stepper plainModel() {
        Stepper plain = stepper.way == Stepper.Way.FACTORS ? other : stepper;
        plain.centreOn(point, evaluation);
        return plain;
    }

    boolean wasLeashed() {
        return leashed;
    }

    public int steps() {
        return steps;
    }

    /** The moving unknown of the largest variance, or -1. */
    public int loosest(double ridge) {
        double[][] covariance = covariance(ridge);
        int loosest = -1;
        for (int i = 0; i < covariance.length; i++) {
            loosest = covariance[i][i] > (loosest < 0 ? 0 : covariance[loosest][loosest]) ? i : loosest;
        }
        return loosest;
    }

    /** On the link scale, with a ridge added to the information. */
    public double[][] covariance(double ridge) {
        stepper.centreOn(point, evaluation, false);
        return stepper.covariance(ridge);
    }
}
