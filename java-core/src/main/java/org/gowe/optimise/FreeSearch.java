package org.gowe.optimise;

/**
 * Trust-region Newton steps where nothing is known of the unknowns' ranges or sizes. Effects move best by sums, and
 * rates and scales by factors, so both kinds of step are tried until one of them does just as its model expects.
 */
final class FreeSearch implements Steps {
    /** Radii are in units of each unknown's own size. */
    private static final double FIRST_RADIUS = 0.75;
    private static final double MAX_RADIUS = 1e4;
    private static final double MAX_RADIUS_OF_FACTORS = 8;
    private static final int MAX_TRIES = 40;
    private static final int MAX_DOUBLINGS = 8;
    /**
     * Shares of the expected gain: the radius shrinks or grows at the first two, and the step is doubled at the last.
     */
    private static final double POOR = 0.25;
    private static final double GOOD = 0.6;
    private static final double SURPRISING = 1.2;
    /** An unknown near 0 takes as its size the move that changes the objective by about this share. */
    private static final double SHARE_OF_VALUE = 0.05;
    private static final double NUDGE = 1e-3;
    private static final double NOISE = 1e-14;
    /** Gains still expected, as shares of the value. */
    private static final double SETTLED = 1e-13;
    private static final double NEAR_PEAK = 1e-9;
    private static final double FAR_FROM_PEAK = 1e-7;
    /** Newton's steps finish a minimum in so many. Past that only growing gains, off a plateau, are followed. */
    private static final int FINISHING_STEPS = 3;

    private final Objective objective;
    private final Search.Leash leash;
    private final double[] typical;
    private final TrustRegion model;
    /** By the kind of step: sums, then factors. */
    private final double[] radii = {FIRST_RADIUS, 2 * FIRST_RADIUS};
    /** The unknowns that were found to have no value of the other sign. */
    private final boolean[] signed;
    private final boolean[] byFactor;
    private final double[] sizes;
    private double[] point;
    private Evaluation evaluation;
    private int favourite;
    private boolean leashed;
    private boolean nudged;
    private int finishingSteps;
    private double lastPromise;

    private record Trial(int kind, double[] point, Evaluation there, double gain, double expected, boolean newton,
                         boolean leashed) { }

    FreeSearch(Objective objective, double[] start, double[] typical, Search.Leash leash) {
        this.objective = objective;
        this.typical = typical;
        this.leash = leash;
        model = new TrustRegion(start.length);
        model.size = start.length;
        signed = new boolean[start.length];
        byFactor = new boolean[start.length];
        sizes = new double[start.length];
        point = start;
        evaluation = objective.evaluate(start);
    }

    Evaluation evaluation() {
        return evaluation;
    }

    @Override
    public double[] point() {
        return point;
    }

    @Override
    public boolean wasLeashed() {
        return leashed;
    }

    @Override
    public boolean advance() {
        if (!nudged && nudge()) {
            return true;
        }
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            Trial best = attempt(favourite);
            double hope = best.expected;
            if (!(best.newton && Math.abs(best.gain - best.expected) <= (SURPRISING - 1) * best.expected + noise())) {
                Trial other = attempt(1 - favourite);
                hope = Math.max(hope, other.expected);
                best = other.gain > best.gain ? other : best;
            }
            if (best.gain > 0 || (best.newton && best.gain >= -noise() && best.expected > NOISE * noise())) {
                point = best.point;
                evaluation = best.there;
                leashed = best.leashed;
                favourite = best.kind;
                return true;
            }
            if (!(hope > noise())) {
                break;
            }
        }
        return false;
    }

    /** An unknown with no slope at the start may be on a branch of its own, such as a shape of exactly 0. */
    private boolean nudge() {
        nudged = true;
        double[] start = point;
        Evaluation first = evaluation;
        for (int i = 0; i < start.length; i++) {
            double[] from = point;
            for (int side = -1; first.gradient(i) == 0 && side <= 1; side += 2) {
                double[] next = from.clone();
                next[i] += side * NUDGE * Math.max(Math.abs(next[i]), typical[i]);
                Evaluation there = objective.evaluate(next);
                if (there.isFinite() && there.value() > evaluation.value() && leash.allows(start, next)) {
                    point = next;
                    evaluation = there;
                }
            }
        }
        return evaluation.value() > first.value();
    }

    private Trial attempt(int kind) {
        centre(kind);
        boolean newton = model.solve(radii[kind]);
        double length = model.stepLength();
        double fraction = leash.fraction(point, this::moved);
        Trial trial = tried(kind, fraction, fraction * model.expectedGain(), newton, fraction < 1);
        double share = trial.gain / trial.expected;
        // Where the objective is exponential, Newton's step gains only one unit of the exponent.
        for (int i = 0; share > SURPRISING && trial.gain > 1e6 * noise() && i < MAX_DOUBLINGS; i++) {
            fraction *= 2;
            Trial longer = leash.allows(point, moved(fraction)) ? tried(kind, fraction, trial.expected, false, false)
                : trial;
            if (!(longer.there.value() > trial.there.value() && longer.gain > 0)) {
                break;
            }
            trial = longer;
        }
        if (share > GOOD) {
            radii[kind] = Math.min(kind == 0 ? MAX_RADIUS : MAX_RADIUS_OF_FACTORS, Math.max(radii[kind], 2 * length));
        } else if (!(share > POOR) && length > 0) {
            radii[kind] = (share > 0 ? 0.5 : 0.25) * length;
        }
        return trial;
    }

    private Trial tried(int kind, double fraction, double expected, boolean newton, boolean shortened) {
        double[] next = moved(fraction);
        Evaluation there = expected > 0 ? objective.evaluate(next) : evaluation;
        double gain = there.isFinite() && expected > 0 ? there.value() - evaluation.value() : Double.NEGATIVE_INFINITY;
        for (int i = 0; gain < -100 * (expected + Math.abs(evaluation.value())) && i < next.length; i++) {
            signed[i] |= next[i] * point[i] < 0;
        }
        return new Trial(kind, next, there, gain, expected, newton, shortened);
    }

    private void centre(int kind) {
        for (int i = 0; i < point.length; i++) {
            double least = Math.min(typical[i],
                Math.sqrt(2 * SHARE_OF_VALUE * Math.abs(evaluation.value() / evaluation.hessian(i, i))));
            least = least > 0 ? least : typical[i];
            byFactor[i] = kind == 1 && point[i] != 0 && (signed[i] || Math.abs(point[i]) >= least);
            sizes[i] = byFactor[i] ? point[i] : Math.max(Math.abs(point[i]), least);
            model.gradient[i] = evaluation.gradient(i) * sizes[i];
            for (int j = 0; j <= i; j++) {
                model.information[i][j] = -evaluation.hessian(i, j) * sizes[i] * sizes[j];
            }
            model.information[i][i] -= byFactor[i] ? model.gradient[i] : 0;
        }
    }

    private double[] moved(double fraction) {
        double[] next = new double[point.length];
        for (int i = 0; i < next.length; i++) {
            double step = fraction * model.step[i];
            next[i] = point[i] + sizes[i] * (byFactor[i] ? Math.expm1(step) : step);
        }
        return next;
    }

    private double noise() {
        return NOISE * Math.abs(evaluation.value());
    }

    @Override
    public boolean hasMoreToGain() {
        centre(0);
        model.solve(FIRST_RADIUS);
        double promise = model.expectedGain();
        boolean growing = promise > 0.9 * lastPromise;
        lastPromise = promise;
        boolean unseen = false;
        for (int i = 0; !nudged && i < point.length; i++) {
            unseen |= evaluation.gradient(i) == 0;
        }
        return unseen || promise > FAR_FROM_PEAK * Math.max(1, Math.abs(evaluation.value()))
            || (promise > SETTLED * Math.abs(evaluation.value()) && (finishingSteps++ < FINISHING_STEPS || growing));
    }

    @Override
    public boolean isAtPeak() {
        centre(0);
        return model.solve(NUDGE) && model.expectedGain() <= NEAR_PEAK * Math.max(1, Math.abs(evaluation.value()));
    }
}
