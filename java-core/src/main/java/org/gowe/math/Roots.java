package org.gowe.math;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Bracketed root finding. */
public final class Roots {
    private static final int MAX_EVALUATIONS = 2000;

    private Roots() { }

    /** A root between two points. Throws {@link ArithmeticException} unless f has opposite signs there. */
    public static double between(UnivariateFunction f, double a, double b, double accuracy) {
        if (!(Math.signum(f.value(a)) * Math.signum(f.value(b)) <= 0)) {
            throw new ArithmeticException("no root is bracketed between " + a + " and " + b);
        }
        return betweenOrNearerEnd(f, a, b, accuracy);
    }

    /** For a root that may be within the noise of f from an end: with no change of sign, the end nearer 0. */
    public static double betweenOrNearerEnd(UnivariateFunction f, double a, double b, double accuracy) {
        double atA = f.value(a);
        double atB = f.value(b);
        if (!(Math.signum(atA) * Math.signum(atB) < 0)) {
            return Math.abs(atB) < Math.abs(atA) ? b : a;
        }
        return new BrentSolver(0x1p-51, accuracy, 0).solve(MAX_EVALUATIONS,
            x -> x == a ? atA : x == b ? atB : f.value(x), Math.min(a, b), Math.max(a, b));
    }
}
