package org.gowe.property;

import org.apache.commons.numbers.gamma.LogGamma;
import org.gowe.family.Distribution;
import org.gowe.math.Roots;

/** Closed forms and Theorems 1 to 3 of Alqallaf, Ghitany and Alfahad (2020). */
final class GoweTheory {
    private static final double RESIDUAL_LIFE_THRESHOLD = 0.7933786965811261;
    private static final double[] NO_TURNS = {};
    /** Within this both polylogarithm series converge in a few hundred terms. */
    private static final double SERIES_RADIUS = 0.9;

    private GoweTheory() { }

    static boolean applies(Distribution law) {
        return law.family().id().equals("gowe");
    }

    /** A raw moment from equations (7) to (10), or NaN where they are slow or unstable. */
    static double moment(Distribution law, double order) {
        if (!applies(law)) {
            return Double.NaN;
        }
        double alpha = law.parameters()[0];
        double lambda = law.parameters()[1];
        if (order == 1) {
            return 2 * alpha * (logRatio(alpha) - logRatio(2 * alpha)) / lambda;
        }
        if (order < 0 || 1 - alpha > SERIES_RADIUS || 2 * alpha - 1 > SERIES_RADIUS) {
            return Double.NaN;
        }
        // Li(z) / z = sum of z^(k-1) / k^order. Subtracting term by term removes the leading 1 of each.
        double sum = 0;
        for (int k = 400; k > 1; k--) {
            sum += (Math.pow(1 - alpha, k - 1) - Math.pow(1 - 2 * alpha, k - 1)) * Math.pow(2.0 / k, order);
        }
        return 2 * alpha * sum * Math.exp(LogGamma.value(order + 1) - order * Math.log(2 * lambda));
    }

    /** Li_1(1 - a) / (1 - a), with its limit at a = 1. */
    private static double logRatio(double a) {
        return a == 1 ? 1 : Math.log(a) / (a - 1);
    }

    static Shape densityShape(Distribution law) {
        double alpha = law.parameters()[0];
        // 3 alpha - 7, with no rounding near its root.
        double excess = 3 * (alpha - 2) - 1;
        if (excess <= 0) {
            return new Shape(-1, NO_TURNS, true);
        }
        // The paper's cubic, in v = (e^(lambda x) - 1) / alpha.
        double v = Roots.between(
            u -> 2 * (excess / alpha) - u * (1 + 18 / alpha + u * (9 + 6 / alpha + 4 * u)), 0, 1, 0);
        return new Shape(1, new double[] {Math.log1p(alpha * v) / law.parameters()[1]}, true);
    }

    static Shape hazardShape(Distribution law) {
        double alpha = law.parameters()[0];
        if (alpha <= 2.0 / 3 || alpha >= 5.0 / 6) {
            return new Shape(alpha <= 2.0 / 3 ? -1 : 1, NO_TURNS, true);
        }
        double lead = 3 * alpha - 2;
        double product = (1 - alpha) * (2 * alpha - 1);
        double z = (2 * product + Math.sqrt(product * (4 * product + lead * lead))) / lead;
        return new Shape(-1, new double[] {Math.log(z) / law.parameters()[1]}, true);
    }

    static Shape residualLifeShape(Distribution law) {
        double alpha = law.parameters()[0];
        if (alpha <= 2.0 / 3 || alpha >= RESIDUAL_LIFE_THRESHOLD) {
            return new Shape(alpha <= 2.0 / 3 ? 1 : -1, NO_TURNS, true);
        }
        double trough = hazardShape(law).turns()[0];
        return new Shape(1,
            new double[] {Roots.betweenOrNearerEnd(x -> Shape.residualLifeSlope(law, x), 0, trough, 1e-13 * trough)},
            true);
    }
}
