package org.gowe.property;

import java.util.Arrays;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.math.Quadrature;
import org.gowe.math.Range;

/**
 * The area under the survival curve beyond some time, over the survival there, as the mean of 1 / hazard over the
 * cumulative hazard still to come: nothing cancels. It is the sum of the weights of these nodes.
 */
public record Remainder(double[] logTimes, double[] cumulativeHazards, double[] logWeights) {
    /** Of the log of the cumulative hazard still to come; nothing survives e to this. */
    private static final double END = 40;

    /** Beyond the time at which the cumulative hazard has reached a value. */
    public static Remainder beyond(Distribution law, double reached) {
        Quadrature.Rule rule = Quadrature.rule(integrand(law, reached), Double.NEGATIVE_INFINITY, END);
        double[] logWeights = integrand(law, reached).logAt(rule.points(), null);
        Arrays.setAll(logWeights, i -> logWeights[i] + Math.log(rule.weights()[i]));
        return new Remainder(quantiles(law, reached, rule.points()).logX(),
            Arrays.stream(rule.points()).map(s -> reached + Math.exp(s)).toArray(), logWeights);
    }

    /** The part of that area between two times. */
    public static double upTo(Distribution law, double from, double to) {
        double reached = law.at(Curve.CUMULATIVE_HAZARD, from);
        double end = Math.min(END, Math.log(law.at(Curve.CUMULATIVE_HAZARD, to) - reached));
        double before = Math.max(0, Math.min(to, law.at(Curve.QUANTILE, 0)) - from);
        return before + (end > Double.NEGATIVE_INFINITY
            ? Quadrature.integrate(integrand(law, reached), Double.NEGATIVE_INFINITY, end).value() : 0);
    }

    static double area(Distribution law, double reached) {
        return Quadrature.integrate(integrand(law, reached), Double.NEGATIVE_INFINITY, END).value();
    }

    private static Quadrature.Integrand integrand(Distribution law, double reached) {
        return (logExtra, negative) -> {
            Quantiles at = quantiles(law, reached, logExtra);
            double[] logs = at.logHazard();
            Range support = law.family().support();
            // A time that has been rounded to a finite end has no hazard, and next to no area.
            Arrays.setAll(logs, i -> !Double.isFinite(logs[i]) && (support.hasUpper() || support.lower() > 0)
                ? Double.NEGATIVE_INFINITY : logExtra[i] - Math.exp(logExtra[i]) - logs[i]);
            return logs;
        };
    }

    private static Quantiles quantiles(Distribution law, double reached, double[] logExtra) {
        double[] cumulative = Arrays.stream(logExtra).map(s -> reached + Math.exp(s)).toArray();
        return Quantiles.atCumulativeHazards(law, cumulative,
            reached == 0 ? logExtra : Arrays.stream(cumulative).map(Math::log).toArray());
    }
}
