package org.gowe.property;

import org.gowe.family.Curve;
import org.gowe.family.Distribution;

/** (extreme - location) / scale tends to the named law as the sample grows. Gumbel's has no shape. */
public record Extreme(double location, double scale, String limit, double shape) {
    public static Extreme ofMinimum(Distribution law, double n) {
        double power = law.family().onset(law.parameters()).power();
        double start = law.lowerEnd();
        double first = law.at(Curve.QUANTILE_OF_LOG, -Math.log(n));
        return Double.isFinite(power) ? new Extreme(start, first - start, "weibull", power)
            : new Extreme(first, first - law.at(Curve.QUANTILE_OF_LOG, -Math.log(n) - 1), "gumbel", Double.NaN);
    }

    public static Extreme ofMaximum(Distribution law, double n) {
        if (law.growth().isBounded()) {
            return new Extreme(Double.POSITIVE_INFINITY, Double.NaN, "none", Double.NaN);
        }
        double index = law.growth().tailIndex();
        double last = law.at(Curve.UPPER_QUANTILE_OF_LOG, -Math.log(n));
        double end = law.family().support().upper();
        double power = Double.isFinite(end) ? law.ending().power() : Double.POSITIVE_INFINITY;
        if (Double.isFinite(power)) {
            return new Extreme(end, end - last, "reversed weibull", power);
        }
        return Double.isFinite(index) ? new Extreme(0, last, "frechet", index)
            : new Extreme(last, law.at(Curve.UPPER_QUANTILE_OF_LOG, -Math.log(n) - 1) - last, "gumbel", Double.NaN);
    }
}
