package org.gowe.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.math.Range;

/**
 * Maximises an objective under the stopping rules and codes with which R's nlm minimises its negative.
 * The rules see the unknowns as the user wrote them; the steps are those of {@link Search}.
 */
public final class Nlm {
    private static final int MAX_LONG_STEPS = 5;
    /** A caller who has not loosened this default tolerance of nlm's gets the minimum to full accuracy. */
    private static final double USUAL_TOLERANCE = 1e-6;
    /** nlm's default longest step, in sizes of the point. */
    private static final double USUAL_REACH = 1000;
    private static final double NUDGE = 1e-3;
    /** Gains still expected, as shares of the value. */
    private static final double SETTLED = 1e-13;
    private static final double NEAR_PEAK = 1e-9;
    private static final double FAR_FROM_PEAK = 1e-7;
    /** Newton's steps finish a minimum in so many. Past that only growing gains, off a plateau, are followed. */
    private static final int FINISHING_STEPS = 3;

    private final Objective objective;
    private final boolean[] free;
    private final int[] unknowns;
    /** Null for an objective in the user's own units. */
    private final Units units;
    private final Settings settings;
    private int finishingSteps;
    private double lastPromise;

    /**
     * The arguments of nlm that steer the search. {@code typsize} has a value for each free unknown. A {@code stepmax}
     * of NaN stands for nlm's default, taken at each point and not only at the start. Values smaller than
     * {@code unit} count as that large when a gain is judged.
     */
    public record Settings(double[] typsize, double fscale, double gradtol, double stepmax, double steptol,
                           int iterlim, boolean trace, double unit) { }

    /** Why nlm stopped. Its code is one more than the ordinal. */
    public enum Code { SMALL_GRADIENT, SHORT_STEP, NO_LOWER_POINT, OUT_OF_ITERATIONS, LONG_STEPS }

    /** How the points of the search look to the user. */
    public interface Units {
        double[] toUser(double[] point);

        /** The objective at a point of the user's, with its derivatives by the user's unknowns. */
        Evaluation evaluate(double[] user);

        boolean allows(double[] point);
    }

    /** The free unknowns, with the function to minimise and its derivatives there. The Hessian is row by row. */
    public record State(double[] point, double value, double[] gradient, double[] hessian) {
        /** Picks the free unknowns out of an evaluation, and changes its sign. */
        public static State of(Evaluation evaluation, double[] all, boolean[] free) {
            int[] unknowns = indicesOf(free);
            int m = unknowns.length;
            State state = new State(new double[m], -evaluation.value(), new double[m], new double[m * m]);
            for (int i = 0; i < m; i++) {
                state.point[i] = all[unknowns[i]];
                state.gradient[i] = -evaluation.gradient(unknowns[i]);
                for (int j = 0; j < m; j++) {
                    state.hessian[i * m + j] = -evaluation.hessian(unknowns[i], unknowns[j]);
                }
            }
            return state;
        }
    }

    /**
     * The trace holds the start, every iterate if that was asked for, and the end. A way that was not {@code convex}
     * throughout may have passed other minima.
     */
    public record Result(List<State> trace, Code code, int iterations, boolean atMinimum, boolean convex) { }

    public Nlm(Objective objective, boolean[] free, Units units, Settings settings) {
        this.objective = objective;
        this.free = free;
        this.units = units;
        this.settings = settings;
        unknowns = indicesOf(free);
    }

    private static int[] indicesOf(boolean[] free) {
        int[] indices = new int[free.length];
        int count = 0;
        for (int i = 0; i < free.length; i++) {
            if (free[i]) {
                indices[count++] = i;
            }
        }
        return Arrays.copyOf(indices, count);
    }

    /** From one start, as the search and as the user write it. Null if the objective is not finite there. */
    public Result minimise(double[] start, double[] userStart) {
        Search search = new Search(objective, free, start, this::allows);
        return search.stop() == Search.Stop.NO_POINT ? null
            : follow(search, State.of(units.evaluate(userStart), userStart, free));
    }

    /** The same for an objective in the user's own units. */
    public static Result minimise(Objective objective, double[] start, Settings settings) {
        boolean[] free = new boolean[start.length];
        Arrays.fill(free, true);
        Nlm nlm = new Nlm(objective, free, null, settings);
        Search search = Search.unscaled(objective, start, settings.typsize, nlm::allows);
        return search.stop() == Search.Stop.NO_POINT ? null : nlm.follow(search, nlm.stateOf(search));
    }

    private boolean allows(double[] from, double[] to) {
        return (units == null || units.allows(to)) && scaledDistance(from, to) <= (!Double.isNaN(settings.stepmax)
            ? settings.stepmax : USUAL_REACH * Math.max(1, scaledDistance(from, new double[from.length])));
    }

    private Result follow(Search first, State start) {
        List<State> trace = new ArrayList<>(List.of(start));
        boolean thorough = units == null && settings.gradtol <= USUAL_TOLERANCE && settings.steptol <= USUAL_TOLERANCE
            && settings.fscale <= Math.max(1, Math.abs(start.value));
        Search search = units == null && settings.iterlim > 0 && (thorough || !hasSmallGradient(start))
            ? nudged(first) : first;
        State state = search.equals(first) ? start : stateOf(search);
        Code code = hasSmallGradient(state) && search.equals(first) && !(thorough && hasMoreToGain(search))
            ? Code.SMALL_GRADIENT : null;
        code = code == null && settings.iterlim == 0 ? Code.OUT_OF_ITERATIONS : code;
        int iterations = 0;
        int longSteps = 0;
        boolean convex = true;
        boolean shaken = !thorough;
        while (code == null) {
            convex = convex && (units != null || search.isConcave());
            State before = state;
            boolean moved = search.step(false);
            iterations++;
            state = moved ? stateOf(search) : state;
            longSteps = search.wasLeashed() ? longSteps + 1 : 0;
            code = hasSmallGradient(state) ? Code.SMALL_GRADIENT : !moved && !isAtPeak(search) ? Code.NO_LOWER_POINT
                : isShortStep(before, state) ? Code.SHORT_STEP : null;
            if (code == null || (moved && thorough && iterations < settings.iterlim && hasMoreToGain(search))) {
                code = iterations >= settings.iterlim ? Code.OUT_OF_ITERATIONS
                    : longSteps >= MAX_LONG_STEPS ? Code.LONG_STEPS : null;
            }
            if (code != null && code != Code.LONG_STEPS && !shaken && iterations < settings.iterlim
                && !search.isConcave()) {
                shaken = true;
                Search beyond = offSaddle(search);
                code = beyond.equals(search) ? code : null;
                search = beyond;
                state = stateOf(search);
            }
            if (settings.trace || code != null) {
                trace.add(state);
            }
        }
        return new Result(trace, code, iterations, isAtPeak(search), convex);
    }

    /** An unknown with no slope at the start may be on a branch of its own, such as a shape of exactly 0. */
    private Search nudged(Search first) {
        Search best = first;
        for (int i = 0; i < free.length; i++) {
            double[] from = best.point();
            for (int side = -1; first.evaluation().gradient(i) == 0 && side <= 1; side += 2) {
                double[] next = from.clone();
                next[i] += side * NUDGE * Math.max(Math.abs(next[i]), settings.typsize[i]);
                Search other = objective.range(i).allows(next[i]) && allows(first.point(), next)
                    ? Search.unscaled(objective, next, settings.typsize, this::allows) : best;
                best = other.value() > best.value() ? other : best;
            }
        }
        return best;
    }

    /** From a symmetric start, no step leaves the plane of symmetry, even where the way down lies across it. */
    private Search offSaddle(Search search) {
        double[] next = search.point().clone();
        for (int i = 0; i < next.length; i++) {
            double moved = next[i] + NUDGE * NUDGE * Math.cos(i + 1) * Math.max(Math.abs(next[i]), settings.typsize[i]);
            next[i] = objective.range(i).inward(next[i]) == 0 && objective.range(i).allows(moved) ? moved : next[i];
        }
        Search beyond = Search.unscaled(objective, next, settings.typsize, this::allows);
        boolean falls = beyond.stop() != Search.Stop.NO_POINT && beyond.step(false)
            && beyond.value() - search.value() > NEAR_PEAK * Math.max(settings.unit, Math.abs(search.value()));
        return falls ? beyond : search;
    }

    /** Asked when nlm's rules would stop: whether there is more to gain than they can see. */
    private boolean hasMoreToGain(Search search) {
        double promise = search.promise(0.75, false);
        boolean growing = promise > 0.9 * lastPromise;
        lastPromise = promise;
        return promise > FAR_FROM_PEAK * Math.max(settings.unit, Math.abs(search.value()))
            || (promise > SETTLED * Math.abs(search.value()) && (finishingSteps++ < FINISHING_STEPS || growing));
    }

    private boolean isAtPeak(Search search) {
        return search.promise(NUDGE, true) <= NEAR_PEAK * Math.max(settings.unit, Math.abs(search.value()));
    }

    private State stateOf(Search search) {
        double[] user = toUser(search.point());
        return State.of(units == null ? search.evaluation() : units.evaluate(user), user, free);
    }

    private double[] toUser(double[] point) {
        return units == null ? point : units.toUser(point);
    }

    private double scaledDistance(double[] from, double[] to) {
        double[] a = toUser(from);
        double[] b = toUser(to);
        double sum = 0;
        for (int i = 0; i < unknowns.length; i++) {
            double change = (b[unknowns[i]] - a[unknowns[i]]) / settings.typsize[i];
            sum += change * change;
        }
        return Math.sqrt(sum);
    }

    private boolean hasSmallGradient(State state) {
        for (int i = 0; i < unknowns.length; i++) {
            // At a bound, a gradient that points out of the parameter space is no reason to go on.
            Range range = objective.range(unknowns[i]);
            boolean atBound = range.inward(state.point[i]) * state.gradient[i] > 0 || range.lower() == range.upper();
            double relative = Math.abs(state.gradient[i]) * size(state, i)
                / Math.max(Math.abs(state.value), settings.fscale);
            if (!atBound && !(relative <= settings.gradtol)) {
                return false;
            }
        }
        return true;
    }

    private boolean isShortStep(State from, State to) {
        for (int i = 0; i < unknowns.length; i++) {
            if (Math.abs(to.point[i] - from.point[i]) > settings.steptol * size(to, i)) {
                return false;
            }
        }
        return true;
    }

    private double size(State state, int i) {
        return Math.max(Math.abs(state.point[i]), settings.typsize[i]);
    }
}
