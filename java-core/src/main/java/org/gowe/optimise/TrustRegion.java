package org.gowe.optimise;

import java.util.Arrays;

/**
 * The quadratic model of a search: it maximises g's - s'Bs/2 within a ball, by Cholesky factors of B + mu I
 * (More and Sorensen, 1983). Commons Math's factorisation reports failure by exception, at many times the cost of
 * a whole small fit.
 */
final class TrustRegion {
    private static final int MAX_TRIALS = 40;

    /** How many of the leading rows and columns are in use. */
    int size;
    final double[] gradient;
    /** B, the observed information; only its lower triangle is read. */
    final double[][] information;
    final double[] step;
    private final double[][] factor;
    private final double[] inversePivots;
    private final double[] scratch;

    TrustRegion(int capacity) {
        gradient = new double[capacity];
        information = new double[capacity][capacity];
        step = new double[capacity];
        factor = new double[capacity][capacity];
        inversePivots = new double[capacity];
        scratch = new double[capacity];
    }

    /** Sets {@link #step}, and returns whether it is the undamped Newton step. */
    boolean solve(double radius) {
        double low = 0;
        double high = norm(gradient) / radius;
        double largestRow = 0;
        for (int i = 0; i < size; i++) {
            double row = 0;
            for (int j = 0; j < size; j++) {
                row += Math.abs(information[Math.max(i, j)][Math.min(i, j)]);
            }
            largestRow = Math.max(largestRow, row);
            low = Math.max(low, -information[i][i]);
        }
        high += largestRow * 1.01 + Double.MIN_NORMAL;
        double damping = low > 0 ? Math.sqrt(low) * Math.sqrt(high) : 0;
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            double next = -1;
            if (factorise(damping, 0)) {
                solveFactored(gradient, step);
                double length = norm(step);
                if (length <= 1.2 * radius && (damping == 0 || length >= 0.7 * radius || high < 1.02 * low)) {
                    return damping == 0;
                }
                if (length < radius) {
                    high = damping;
                } else {
                    low = damping;
                }
                forward(step, scratch);
                double ratio = length / norm(scratch);
                next = damping + ratio * ratio * (length - radius) / radius;
            } else {
                low = damping;
            }
            damping = next > low && next < high ? next : Math.max(Math.sqrt(low) * Math.sqrt(high), 1e-3 * high);
        }
        Arrays.fill(step, 0);
        if (factorise(high, 0)) {
            solveFactored(gradient, step);
        }
        return false;
    }

    /** The rise that the model expects from {@link #step}. */
    double expectedGain() {
        double gain = 0;
        for (int i = 0; i < size; i++) {
            double pull = 0.5 * information[i][i] * step[i];
            for (int j = 0; j < i; j++) {
                pull += information[i][j] * step[j];
            }
            gain += step[i] * (gradient[i] - pull);
        }
        return gain;
    }

    double gradientLength() {
        return norm(gradient);
    }

    double stepLength() {
        return norm(step);
    }

    /** Factorises B with {@code added} and {@code relative} times itself on the diagonal, if that is definite. */
    boolean factorise(double added, double relative) {
        for (int i = 0; i < size; i++) {
            double[] row = factor[i];
            for (int j = 0; j <= i; j++) {
                double sum = i == j ? information[i][i] * (1 + relative) + added : information[i][j];
                for (int k = 0; k < j; k++) {
                    sum -= row[k] * factor[j][k];
                }
                if (i > j) {
                    row[j] = sum * inversePivots[j];
                } else if (sum > 0) {
                    inversePivots[i] = 1 / Math.sqrt(sum);
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    /** The inverse of the matrix last factorised. */
    double[][] inverse() {
        double[][] inverse = new double[size][size];
        for (int i = 0; i < size; i++) {
            inverse[i][i] = 1;
            solveFactored(inverse[i], inverse[i]);
        }
        return inverse;
    }

    private void solveFactored(double[] right, double[] out) {
        forward(right, out);
        for (int i = size - 1; i >= 0; i--) {
            double sum = out[i];
            for (int j = i + 1; j < size; j++) {
                sum -= factor[j][i] * out[j];
            }
            out[i] = sum * inversePivots[i];
        }
    }

    private void forward(double[] right, double[] out) {
        for (int i = 0; i < size; i++) {
            double sum = right[i];
            for (int j = 0; j < i; j++) {
                sum -= factor[i][j] * out[j];
            }
            out[i] = sum * inversePivots[i];
        }
    }

    private double norm(double[] vector) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += vector[i] * vector[i];
        }
        return Math.sqrt(sum);
    }
}
