package org.gowe.property;

import java.util.Arrays;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.math.Quadrature;

/** Expectations. Whether one exists is decided from the law's tails, never from the size of an integral. */
public final class Moments {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** A limit such as 1 / scale is itself rounded, and an argument that close to it counts as on it. */
    private static final double JUST_BELOW = 1 - 0x1p-51;

    private Moments() { }

    public static double mean(Distribution law) {
        return raw(law, 1, INFINITY);
    }

    /** E[X^order; X below upper]. */
    public static double raw(Distribution law, double order, double upper) {
        if (Double.isNaN(order + upper)) {
            return order + upper;
        }
        if (upper <= law.lowerEnd()) {
            return 0;
        }
        // An odd power is negative on the left, and infinities of both signs leave no value.
        if (order % 2 == 1 && divergesOnLeft(law, order)) {
            return upper == INFINITY && divergesOnRight(law, order) ? Double.NaN : -INFINITY;
        }
        boolean divergesAtZero = law.lowerEnd() <= 0 && order <= -law.family().onset(law.parameters())
            .power();
        if (divergesAtZero || (upper == INFINITY && !has(law, order))) {
            return INFINITY;
        }
        if (order == 0) {
            return law.at(Curve.CDF, upper);
        }
        double closed = upper == INFINITY ? GoweTheory.moment(law, order) : Double.NaN;
        return Double.isNaN(closed)
            ? about(law, 0, order, -INFINITY, Quantiles.logitOf(law, upper)).value() : closed;
    }

    static boolean has(Distribution law, double order) {
        return !divergesOnRight(law, order) && !divergesOnLeft(law, order);
    }

    private static boolean divergesOnRight(Distribution law, double order) {
        return !(order < law.growth().tailIndex() * JUST_BELOW);
    }

    private static boolean divergesOnLeft(Distribution law, double order) {
        return Double.isInfinite(law.lowerEnd())
            && order >= law.family().onset(law.parameters()).power();
    }

    public static double variance(Distribution law) {
        if (divergesOnLeft(law, 1) && divergesOnRight(law, 1)) {
            return Double.NaN;
        }
        return has(law, 2) ? about(law, mean(law), 2, -INFINITY, INFINITY).value() : INFINITY;
    }

    /** Skewness at order 3, and kurtosis (not its excess) at order 4. */
    public static double standardised(Distribution law, int order) {
        if (!has(law, order)) {
            return INFINITY;
        }
        double mean = mean(law);
        Quadrature.Scaled moment = about(law, mean, order, -INFINITY, INFINITY);
        double logVariance = about(law, mean, 2, -INFINITY, INFINITY).log();
        return Math.copySign(Math.exp(moment.log() - 0.5 * order * logVariance), moment.factor());
    }

    /** E|X - centre|. */
    public static double meanDeviation(Distribution law, double centre) {
        if (!has(law, 1)) {
            return INFINITY;
        }
        double logit = Quantiles.logitOf(law, centre);
        return about(law, centre, 1, logit, INFINITY).value() - about(law, centre, 1, -INFINITY, logit).value();
    }

    /** The share of the mean that the lowest fraction p accounts for; NaN if the mean is infinite. */
    public static double lorenz(Distribution law, double p) {
        if (!(p >= 0 && p <= 1) || !has(law, 1)) {
            return Double.NaN;
        }
        return p == 0 || p == 1 ? p
            : Math.exp(about(law, 0, 1, -INFINITY, Math.log(p / (1 - p))).log() - Math.log(mean(law)));
    }

    public static double bonferroni(Distribution law, double p) {
        double share = lorenz(law, p);
        return p == 0 ? share : share / p;
    }

    /** E[e^(tX)]. */
    public static double generating(Distribution law, double t) {
        if (t == 0 || !Double.isFinite(t)) {
            return Math.exp(t);
        }
        if (t >= law.finalHazard() * JUST_BELOW) {
            return INFINITY;
        }
        return Quadrature.integrate((logits, negative) -> {
            double[] logs = Quantiles.atLogits(law, logits).x();
            Arrays.setAll(logs, i -> t * logs[i] + Quantiles.logWeight(logits[i]));
            return logs;
        }, -INFINITY, INFINITY).value();
    }

    /** E[X - x | X above x]. */
    public static double residualLife(Distribution law, double x) {
        if (Double.isNaN(x) || divergesOnRight(law, 1)) {
            return Double.isNaN(x) ? x : INFINITY;
        }
        if (law.family().support().hasUpper() && x >= law.family().support().upper()) {
            return 0;
        }
        double reached = law.at(Curve.CUMULATIVE_HAZARD, x);
        if (reached < 1e-20) {
            return mean(law) - x;
        }
        if (reached > 1e300) {
            return 1 / law.at(Curve.HAZARD, x);
        }
        return Remainder.upTo(law, x, INFINITY);
    }

    /** P(stress below strength) for independent laws. */
    public static double stressStrength(Distribution stress, Distribution strength) {
        return Math.min(1, Quadrature.integrate((logits, negative) -> {
            double[] logs = stress.at(Curve.LOG_CDF, Quantiles.atLogits(strength, logits).x());
            Arrays.setAll(logs, i -> logs[i] + Quantiles.logWeight(logits[i]));
            return logs;
        }, -INFINITY, INFINITY).value());
    }

    /** The integral of (X - centre)^order between two logits. */
    private static Quadrature.Scaled about(Distribution law, double centre, double order, double from, double to) {
        if (!(from < to)) {
            return new Quadrature.Scaled(from == to ? 0 : Double.NaN, 0);
        }
        return Quadrature.integrate((logits, negative) -> {
            Quantiles at = Quantiles.atLogits(law, logits);
            double[] logs = new double[logits.length];
            for (int i = 0; i < logs.length; i++) {
                double gap = at.x()[i] - centre;
                double logGap = centre == 0 || Double.isInfinite(at.x()[i]) ? at.logX()[i] : Math.log(Math.abs(gap));
                logs[i] = order * logGap + Quantiles.logWeight(logits[i]);
                negative[i] = gap < 0 && order % 2 != 0;
            }
            return logs;
        }, from, to);
    }
}
