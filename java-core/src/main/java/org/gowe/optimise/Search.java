package org.gowe.optimise;

import java.util.function.DoubleFunction;
import org.gowe.math.Range;

/** One climb from one start, by trust-region Newton steps on exact derivatives. It can be resumed. */
public final class Search implements Steps {
    /**
     * Radii are on the link scale. The first step may change a parameter about fourfold, and none by more than 1e26.
     */
    private static final double FIRST_RADIUS = 1.5;
    private static final double MAX_RADIUS = 60;
    private static final double MIN_RADIUS = 1e-13;
    /** On a ridge the gain vanishes while Newton's step stays near 1; at a maximum both vanish. */
    private static final double SHORT_STEP = 1e-4;
    private static final double SMALL_GAIN = 1e-8;
    /** So many steps in a row must gain next to nothing before a climb is called flat. */
    private static final int FLAT_STEPS = 3;
    /** A try of an end costs an evaluation, and a failed one would fail again at once. */
    private static final int STEPS_BETWEEN_TRIES_OF_END = 4;
    /** Shares of the expected gain: a step is taken above the first, and the radius shrinks or grows at the others. */
    private static final double ACCEPTABLE = 1e-4;
    private static final double POOR = 0.25;
    private static final double GOOD = 0.6;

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
    private final Stepper stepper;
    private final Leash leash;
    private final double[] start;
    private double[] point;
    private Evaluation evaluation;
    private Stop stop;
    private double radius = FIRST_RADIUS;
    private boolean newton;
    private boolean leashed;
    private int steps;
    private int nextTryOfEnd;
    private int flat;
    private double lastGain;

    public Search(Objective objective, boolean[] free, double[] start, Leash leash) {
        this.objective = objective;
        this.leash = leash;
        stepper = new Stepper(objective, free);
        this.start = start;
        point = start;
        evaluation = objective.evaluate(start);
        stop = stepper.centreOn(point, evaluation) ? Stop.OUT_OF_STEPS : Stop.NO_POINT;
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
            if (flat >= FLAT_STEPS && !(newton && stepper.model.stepLength() < 0.1 && flat < 3 * FLAT_STEPS)) {
                stop = Stop.FLAT;
                flat = 0;
                break;
            }
        }
        return this;
    }

    /** A new search from an equivalent point, which counts this one's steps as its own. */
    public Search movedTo(double[] other) {
        Search moved = new Search(objective, stepper.free, other, leash);
        moved.steps = steps;
        return moved;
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
            stepper.model.solve(FIRST_RADIUS);
        }
        return this;
    }

    @Override
    public boolean advance() {
        return step(false);
    }

    /** Moves to a higher point. Returns false if there is none to move to, or none worth it when asked to judge. */
    private boolean step(boolean stopAtMaximum) {
        stop = Stop.STALLED;
        while (radius > MIN_RADIUS) {
            propose(point, evaluation, radius);
            double length = stepper.model.stepLength();
            double expected = stepper.model.expectedGain();
            if (stopAtMaximum && newton && length < SHORT_STEP && expected < SMALL_GAIN) {
                stop = stepper.isPeaked() ? Stop.MAXIMUM : Stop.FLAT;
                return false;
            }
            if (!(length > 0)) {
                return false;
            }
            if (tryEnd() || tryStep(length, expected)) {
                steps++;
                stop = Stop.OUT_OF_STEPS;
                return true;
            }
            radius = 0.25 * Math.min(radius, length);
            if (expected < noise()) {
                break;
            }
        }
        radius = FIRST_RADIUS;
        return false;
    }

    private void propose(double[] from, Evaluation at, double within) {
        stepper.centreOn(from, at);
        newton = stepper.model.solve(within);
        if (stepper.stepsOutside()) {
            stepper.centreOn(from, at, false);
            stepper.model.solve(within);
            newton = false;
        }
    }

    private boolean tryEnd() {
        int heading = stepper.headingToEnd();
        if (heading < 0 || steps < nextTryOfEnd) {
            return false;
        }
        nextTryOfEnd = steps + STEPS_BETWEEN_TRIES_OF_END;
        double[] next = stepper.moved(1);
        Range range = objective.range(heading);
        next[heading] = range.includesUpper() && next[heading] > point[heading] ? range.upper() : range.lower();
        Evaluation there = tryPoint(next);
        if (there != null && there.value() >= value() && range.inward(next[heading]) * there.gradient(heading) <= 0) {
            return accept(next, there);
        }
        propose(point, evaluation, radius);
        return false;
    }

    private boolean tryStep(double length, double fullGain) {
        double fraction = fractionOnLeash();
        double expected = fraction * fullGain;
        double[] next = stepper.moved(fraction);
        Evaluation there = tryPoint(next);
        if (there == null) {
            return false;
        }
        if (there.value() - value() < POOR * expected - noise()) {
            // A long step along a curved valley lands on its side. A short one from there regains the floor.
            propose(next, there, 0.3 * length);
            double[] corrected = stepper.moved(1);
            Evaluation floor = there.value() + 2 * stepper.model.expectedGain() > value() ? tryPoint(corrected) : null;
            if (floor != null && floor.value() > there.value()) {
                next = corrected;
                there = floor;
            }
        }
        double gain = there.value() - value();
        if (gain < ACCEPTABLE * expected - noise()) {
            return false;
        }
        if (gain < POOR * expected - noise()) {
            radius = 0.5 * length;
        } else if (gain > GOOD * expected) {
            radius = Math.min(MAX_RADIUS, Math.max(radius, 2 * length));
        }
        return accept(next, there);
    }

    private double fractionOnLeash() {
        double allowed = leash == null ? 1 : leash.fraction(point, stepper::moved);
        leashed = allowed < 1;
        return allowed;
    }

    /** The evaluation at a point, or null if the search may not go there. */
    private Evaluation tryPoint(double[] next) {
        if (leash != null && !leash.allows(point, next)) {
            return null;
        }
        Evaluation there = objective.evaluate(next);
        return stepper.centreOn(next, there) ? there : null;
    }

    private boolean accept(double[] next, Evaluation there) {
        point = next;
        evaluation = there;
        return true;
    }

    private double noise() {
        return 2e-15 * (Math.abs(value()) + objective.magnitude() + 10);
    }

    public double value() {
        return stop == Stop.NO_POINT ? Double.NEGATIVE_INFINITY : evaluation.value();
    }

    /** The point reached. At a maximum it includes the last short Newton step. */
    @Override
    public double[] point() {
        return stop == Stop.MAXIMUM ? stepper.moved(1) : point;
    }

    public double[] start() {
        return start;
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

    @Override
    public boolean wasLeashed() {
        return leashed;
    }

    public int steps() {
        return steps;
    }

    /** On the link scale, with a ridge added to the information. */
    public double[][] covariance(double ridge) {
        stepper.centreOn(point, evaluation, false);
        return stepper.covariance(ridge);
    }
}
