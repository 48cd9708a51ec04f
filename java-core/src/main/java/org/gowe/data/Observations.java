package org.gowe.data;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.math.Range;

/**
 * Subjects as the caller holds them, one to a row, not copied. Each lifetime lies in (lower, upper]; equal ends mean an
 * exact failure.
 *
 * @param upper null if every failure is exact; infinite where right-censored
 * @param entry the time at which each came under observation, or null for 0
 * @param limit the time beyond which each would not have been seen, or null for none
 * @param background the hazard of other causes at each failure, or null for 0
 * @param weight how many units each row stands for, or null for 1
 */
public record Observations(DoubleBuffer lower, DoubleBuffer upper, DoubleBuffer entry, DoubleBuffer limit,
                           DoubleBuffer background, DoubleBuffer weight, DoubleBuffer[] covariates) {
    /** The Hessian costs the square of this per row. */
    public static final int MAX_COVARIATES = 200;

    public static Observations between(DoubleBuffer lower, DoubleBuffer upper) {
        return new Observations(lower, upper, null, null, null, null, new DoubleBuffer[0]);
    }

    public static Observations exact(double... times) {
        return between(DoubleBuffer.wrap(times), null);
    }

    public Observations with(Column column, DoubleBuffer values) {
        return new Observations(column == Column.LOWER ? values : lower, column == Column.UPPER ? values : upper,
            column == Column.ENTRY ? values : entry, column == Column.LIMIT ? values : limit,
            column == Column.BACKGROUND ? values : background, weight, covariates);
    }

    public Observations weighted(DoubleBuffer weights) {
        return new Observations(lower, upper, entry, limit, background, weights, covariates);
    }

    public Observations withCovariates(DoubleBuffer... columns) {
        return new Observations(lower, upper, entry, limit, background, weight, columns);
    }

    /** Null if it was not given. */
    public DoubleBuffer column(Column column) {
        return column == Column.LOWER ? lower : column == Column.UPPER ? upper : column == Column.ENTRY ? entry
            : column == Column.LIMIT ? limit : column == Column.BACKGROUND ? background : null;
    }

    public int rows() {
        return lower.limit();
    }

    /** A subject that was seen at all has failed by its limit. */
    public double upperAt(int row) {
        double end = (upper == null ? lower : upper).get(row);
        return limit == null ? end : Math.min(end, limit.get(row));
    }

    public double entryAt(int row) {
        return entry == null ? 0 : entry.get(row);
    }

    public double limitAt(int row) {
        return limit == null ? Double.POSITIVE_INFINITY : limit.get(row);
    }

    public double weightAt(int row) {
        return weight == null ? 1 : weight.get(row);
    }

    /** Whether every failure time is known, and was seen whatever it was. */
    public boolean isComplete() {
        return isPlain(false);
    }

    /** The same, but that some may be right-censored. */
    public boolean isRightCensoredAtMost() {
        return isPlain(true);
    }

    /** Whether some failure is known only to lie in an interval. */
    public boolean hasIntervals() {
        return IntStream.range(0, rows())
            .anyMatch(row -> Double.isFinite(upperAt(row)) && upperAt(row) != lower.get(row));
    }

    private boolean isPlain(boolean mayOutlast) {
        for (int row = 0; (upper != null || entry != null || limit != null) && row < rows(); row++) {
            boolean known = upperAt(row) == lower.get(row) || (mayOutlast && upperAt(row) == Double.POSITIVE_INFINITY);
            if (weightAt(row) > 0 && (!known || entryAt(row) > 0 || limitAt(row) < Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
        return background == null;
    }

    /**
     * The same subjects for a law on a narrower support, where a censored row says nothing more by an end beyond it.
     */
    public Observations within(Range support) {
        if (support.lower() == 0 && !support.hasUpper()) {
            return this;
        }
        Observations moved = this;
        for (Column column : List.of(Column.LOWER, Column.UPPER, Column.ENTRY, Column.LIMIT)) {
            if (column(column) == null) {
                continue;
            }
            boolean from = column == Column.LOWER || column == Column.ENTRY;
            double[] times = new double[rows()];
            Arrays.setAll(times, row -> {
                double time = column(column).get(row);
                boolean beyond = from ? time <= support.lower() : time >= support.upper();
                boolean exact = lower.get(row) == upperAt(row) && time == lower.get(row);
                return !beyond || exact ? time : from ? 0 : Double.POSITIVE_INFINITY;
            });
            moved = moved.with(column, DoubleBuffer.wrap(times));
        }
        return moved;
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
