package org.gowe.data;

import java.nio.DoubleBuffer;

/** Rows with the same kind of term. The columns are the times, the covariates, then the weights or null for ones. */
public record Group(Kind kind, DoubleBuffer[] columns) {
    /** Near each end every row is kept, as the extremes decide most fits; bins widen by this factor inwards. */
    private static final int ROWS_PER_WIDENING = 12;

    static Group of(Kind kind, double[][] columns, int rows) {
        DoubleBuffer[] wrapped = new DoubleBuffer[columns.length];
        for (int c = 0; c < columns.length; c++) {
            wrapped[c] = columns[c] == null ? null : DoubleBuffer.wrap(columns[c], 0, rows);
        }
        return new Group(kind, wrapped);
    }

    public int rows() {
        return columns[0].limit();
    }

    public double time(int row) {
        return columns[0].get(row);
    }

    public double weight(int row) {
        DoubleBuffer weights = columns[columns.length - 1];
        return weights == null ? 1 : weights.get(row);
    }

    public double covariate(int index, int row) {
        return columns[kind.timeColumns() + index].get(row);
    }

    public double totalWeight() {
        if (columns[columns.length - 1] == null) {
            return rows();
        }
        double total = 0;
        for (int row = 0; row < rows(); row++) {
            total += weight(row);
        }
        return total;
    }

    /** Sorted rows cut into bins of at most {@code width}, each stood for by its middle row with the bin's weight. */
    Group thinned(int width) {
        int last = columns.length - 1;
        double[][] kept = new double[columns.length][Math.min(rows(), rows() / width + 50 * ROWS_PER_WIDENING)];
        int count = 0;
        int from = 0;
        while (from < rows()) {
            int size = Math.max(1, Math.min(width, Math.min(from, rows() - from) / ROWS_PER_WIDENING));
            for (int c = 0; c < last; c++) {
                kept[c][count] = columns[c].get(from + size / 2);
            }
            for (int row = from; row < from + size; row++) {
                kept[last][count] += weight(row);
            }
            count++;
            from += size;
        }
        return of(kind, kept, count);
    }
}
