package org.gowe.data;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lifetimes as the caller holds them, not copied. Each lies in (lower, upper]; equal ends mean an exact failure.
 *
 * @param upper null if every failure is exact; infinite where right-censored
 * @param entry the time at which each unit came under observation, or null for 0
 * @param weight how many units each row stands for, or null for 1
 */
public record Observations(DoubleBuffer lower, DoubleBuffer upper, DoubleBuffer entry, DoubleBuffer weight,
                           DoubleBuffer[] covariates) {
    /** The Hessian costs the square of this per row. */
    public static final int MAX_COVARIATES = 200;

    public static Observations exact(double... times) {
        return new Observations(DoubleBuffer.wrap(times), null, null, null, new DoubleBuffer[0]);
    }

    public int rows() {
        return lower.limit();
    }

    public double upperAt(int row) {
        return (upper == null ? lower : upper).get(row);
    }

    public double entryAt(int row) {
        return entry == null ? 0 : entry.get(row);
    }

    public double weightAt(int row) {
        return weight == null ? 1 : weight.get(row);
    }

    public Observations weighted(double[] weights) {
        return new Observations(lower, upper, entry, DoubleBuffer.wrap(weights), covariates);
    }

    /** Whether every failure time is known, with no late entry. */
    public boolean isComplete() {
        for (int row = 0; (upper != null || entry != null) && row < rows(); row++) {
            if (weightAt(row) > 0 && (upperAt(row) != lower.get(row) || entryAt(row) > 0)) {
                return false;
            }
        }
        return true;
    }

    /** The log of the factor by which the covariates stretch a row's lifetime. */
    public double logStretch(int row, double[] effects) {
        double sum = 0;
        for (int j = 0; j < covariates.length; j++) {
            sum += effects[j] * covariates[j].get(row);
        }
        return sum;
    }

    /** The same rows without covariates: each time is divided by its row's stretch. */
    public Observations onBaseline(double[] effects) {
        return covariates.length == 0 ? this : new Observations(unstretched(lower, effects),
            unstretched(upper, effects), unstretched(entry, effects), weight, new DoubleBuffer[0]);
    }

    private DoubleBuffer unstretched(DoubleBuffer times, double[] effects) {
        if (times == null) {
            return null;
        }
        double[] moved = new double[rows()];
        Arrays.setAll(moved, row -> times.get(row) * Math.exp(-logStretch(row, effects)));
        return DoubleBuffer.wrap(moved);
    }

    /** The number of units that the rows stand for. */
    public double totalWeight() {
        double total = 0;
        for (int row = 0; row < rows(); row++) {
            total += weightAt(row);
        }
        return total;
    }

    public boolean hasWholeWeights() {
        return weight == null || IntStream.range(0, rows()).allMatch(row -> weight.get(row) % 1 == 0);
    }

    /** Throws {@link IllegalArgumentException} at the first row that is not a lifetime. */
    public Observations validated() {
        for (int row = 0; row < rows(); row++) {
            boolean valid = entryAt(row) >= 0 && lower.get(row) >= entryAt(row) && upperAt(row) >= lower.get(row)
                && weightAt(row) >= 0 && Double.isFinite(lower.get(row) + weightAt(row));
            for (DoubleBuffer covariate : covariates) {
                valid &= Double.isFinite(covariate.get(row));
            }
            if (!valid) {
                throw new IllegalArgumentException("row " + row + " is not a lifetime: it needs 0 <= entry <= lower <= "
                    + "upper, a weight of 0 or more, and finite values apart from upper");
            }
        }
        return this;
    }
}
