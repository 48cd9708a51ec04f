package org.gowe.formula.integral;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.gowe.math.Quadrature;

/**
 * An integrand that cannot be computed everywhere. Where it cannot, it counts as 0 if it has already faded at the
 * nearest points where it can. Otherwise {@link ArithmeticException} is thrown.
 */
final class FadingIntegrand implements Quadrature.Integrand {
    /** Below the highest log by this much, it has faded. */
    private static final double FADED = 36;

    private final UnaryOperator<double[]> logs;
    /** The log at each point where it is known. */
    private final TreeMap<Double, Double> known = new TreeMap<>();
    private double highest = Double.NEGATIVE_INFINITY;

    FadingIntegrand(UnaryOperator<double[]> logs) {
        this.logs = logs;
    }

    @Override
    public double[] logAt(double[] points, boolean[] negative) {
        // The first points only survey the range, and are too far apart to show it fade.
        boolean survey = known.isEmpty();
        double[] found = logs.apply(points);
        for (int i = 0; i < found.length; i++) {
            if (!Double.isNaN(found[i])) {
                known.put(points[i], found[i]);
                highest = Math.max(highest, found[i]);
            }
        }
        for (int i = 0; i < found.length; i++) {
            if (Double.isNaN(found[i]) && (known.isEmpty()
                || !(survey || (hasFaded(known.floorEntry(points[i])) && hasFaded(known.ceilingEntry(points[i])))))) {
                throw new ArithmeticException("the integrand cannot be computed where it counts");
            }
            found[i] = Double.isNaN(found[i]) ? Double.NEGATIVE_INFINITY : found[i];
        }
        return found;
    }

    private boolean hasFaded(Map.Entry<Double, Double> neighbour) {
        return neighbour == null || neighbour.getValue() <= highest - FADED;
    }
}
