package org.gowe.formula.integral;

import java.util.ArrayList;
import java.util.List;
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
    /** Each batch of points, with its logs. */
    private final List<double[][]> batches = new ArrayList<>();
    private double highest = Double.NEGATIVE_INFINITY;

    FadingIntegrand(UnaryOperator<double[]> logs) {
        this.logs = logs;
    }

    @Override
    public double[] logAt(double[] points, boolean[] negative) {
        double[] found = logs.apply(points);
        batches.add(new double[][] {points, found});
        for (double log : found) {
            highest = log > highest ? log : highest;
        }
        double[] faded = found.clone();
        for (int i = 0; i < found.length; i++) {
            // The first points only survey the range, and are too far apart to show it fade.
            if (Double.isNaN(found[i]) && (highest == Double.NEGATIVE_INFINITY
                || (batches.size() > 1 && !(hasFaded(points[i], -1) && hasFaded(points[i], 1))))) {
                throw new ArithmeticException("the integrand cannot be computed where it counts");
            }
            faded[i] = Double.isNaN(found[i]) ? Double.NEGATIVE_INFINITY : found[i];
        }
        return faded;
    }

    /** At the nearest point to one side where it is known, if there is one. */
    private boolean hasFaded(double point, int side) {
        double nearest = Double.POSITIVE_INFINITY;
        double log = Double.NEGATIVE_INFINITY;
        for (double[][] batch : batches) {
            for (int i = 0; i < batch[0].length; i++) {
                double distance = side * (batch[0][i] - point);
                if (distance >= 0 && distance < nearest && !Double.isNaN(batch[1][i])) {
                    nearest = distance;
                    log = batch[1][i];
                }
            }
        }
        return log <= highest - FADED;
    }
}
