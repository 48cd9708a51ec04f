package org.gowe.study;

import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Status;

/**
 * Running totals of a study: a count for each {@link Status}, then the totals of each parameter. Interrupted studies
 * are stored in this layout. Errors count regular fits only; intervals count those with a standard error.
 */
public record Tally(double[] totals) {
    private static final int STATUSES = Status.values().length;
    private static final int ERROR = 0;
    private static final int SQUARED_ERROR = 1;
    private static final int FOURTH_POWER = 2;
    private static final int INTERVALS = 3;
    private static final int COVERED = 4;
    private static final int WIDTH = 5;
    private static final int SQUARED_WIDTH = 6;
    private static final int FIELDS = 7;

    /** A mean with its Monte Carlo standard error. */
    public record Figure(double value, double standardError) {
        static Figure of(double sum, double sumOfSquares, double count) {
            double mean = sum / count;
            return new Figure(mean,
                count > 1 ? Math.sqrt(Math.max(0, sumOfSquares / count - mean * mean) / (count - 1)) : Double.NaN);
        }
    }

    public static Tally empty(int parameters) {
        return new Tally(new double[STATUSES + FIELDS * parameters]);
    }

    void add(Estimate fit, double[] truth, double z, boolean onLink) {
        totals[fit.status().ordinal()]++;
        for (int i = 0; fit.status().isRegular() && i < truth.length; i++) {
            int at = STATUSES + FIELDS * i;
            double error = fit.point()[i] - truth[i];
            totals[at + ERROR] += error;
            totals[at + SQUARED_ERROR] += error * error;
            totals[at + FOURTH_POWER] += error * error * error * error;
            double lower = fit.waldLimit(i, -z, onLink);
            double upper = fit.waldLimit(i, z, onLink);
            if (lower <= upper) {
                totals[at + INTERVALS]++;
                totals[at + COVERED] += lower <= truth[i] && truth[i] <= upper ? 1 : 0;
                totals[at + WIDTH] += upper - lower;
                totals[at + SQUARED_WIDTH] += (upper - lower) * (upper - lower);
            }
        }
    }

    public void add(Tally other) {
        for (int i = 0; i < totals.length; i++) {
            totals[i] += other.totals[i];
        }
    }

    public double count(Status status) {
        return totals[status.ordinal()];
    }

    public Figure bias(int parameter) {
        return Figure.of(total(parameter, ERROR), total(parameter, SQUARED_ERROR), regular());
    }

    public Figure meanSquaredError(int parameter) {
        return Figure.of(total(parameter, SQUARED_ERROR), total(parameter, FOURTH_POWER), regular());
    }

    public Figure coverage(int parameter) {
        return Figure.of(total(parameter, COVERED), total(parameter, COVERED), total(parameter, INTERVALS));
    }

    public Figure width(int parameter) {
        return Figure.of(total(parameter, WIDTH), total(parameter, SQUARED_WIDTH), total(parameter, INTERVALS));
    }

    private double regular() {
        return count(Status.CONVERGED) + count(Status.BOUNDARY);
    }

    private double total(int parameter, int field) {
        return totals[STATUSES + FIELDS * parameter + field];
    }
}
