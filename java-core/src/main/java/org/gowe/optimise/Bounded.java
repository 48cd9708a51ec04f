package org.gowe.optimise;

import org.gowe.math.Range;

/** An objective as a caller poses it: within bounds that it may touch, of either sign, and for so many evaluations. */
public final class Bounded implements Objective {
    private final Objective objective;
    private final Range[] ranges;
    private final double sign;
    private final double maxEvaluations;
    private int evaluations;

    /** Equal bounds hold an unknown. */
    public Bounded(Objective objective, double[] lower, double[] upper, double sign, double maxEvaluations) {
        this.objective = objective;
        this.sign = sign;
        this.maxEvaluations = maxEvaluations;
        ranges = new Range[lower.length];
        for (int i = 0; i < ranges.length; i++) {
            Range own = objective.range(i);
            ranges[i] = new Range(Math.max(lower[i], own.lower()), Math.min(upper[i], own.upper()),
                lower[i] > own.lower() || own.includesLower(), upper[i] < own.upper() || own.includesUpper());
        }
    }

    @Override
    public Range range(int i) {
        return ranges[i];
    }

    @Override
    public double magnitude() {
        return objective.magnitude();
    }

    /** Once the evaluations are spent it is nowhere defined, which ends a search. */
    @Override
    public Evaluation evaluate(double[] point) {
        if (isSpent()) {
            return Evaluation.of(point.length, Double.NaN);
        }
        evaluations++;
        return Evaluation.of(point.length, 0).plus(sign, objective.evaluate(point));
    }

    public int evaluations() {
        return evaluations;
    }

    public boolean isSpent() {
        return evaluations >= maxEvaluations;
    }
}
