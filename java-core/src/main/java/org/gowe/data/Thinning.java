package org.gowe.data;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.math.Work;

/** Weighted subsets of sorted subjects, with nearly the same likelihood. A subject is kept whole or not at all. */
final class Thinning {
    /** Near each end every row is kept, as the extremes decide most fits; gaps widen by 1 per so many rows inwards. */
    private static final int ROWS_PER_WIDENING = 12;

    private static final int PARTS_BY_ENTRY = 5;

    private Thinning() { }

    /** For rows that their time describes: bins of at most {@code width}, each stood for by its middle row. */
    static Group binned(Group group, int width) {
        int rows = group.rows();
        double[][] kept = new double[group.columns().length][Math.min(rows, rows / width + 50 * ROWS_PER_WIDENING)];
        int count = 0;
        int from = 0;
        while (from < rows) {
            int size = Math.max(1, Math.min(width, Math.min(from, rows - from) / ROWS_PER_WIDENING));
            double weight = 0;
            for (int row = from; row < from + size; row++) {
                weight += group.weight(row);
            }
            keep(group, from + size / 2, weight, kept, count++);
            from += size;
        }
        return Group.of(group.kind(), kept, count);
    }

    /**
     * For rows that their time and entry describe: runs of neighbouring times are split by entry, and each part is
     * stood for by one subject with its mean times. That leaves errors of the second order only, in a brief follow-up
     * too.
     */
    static Group binnedWithEntry(Group group, int width, Work work) {
        int rows = group.rows();
        List<double[]> kept = new ArrayList<>();
        int from = 0;
        while (from < rows) {
            int size = Math.max(1, Math.min(width, Math.min(from, rows - from) / ROWS_PER_WIDENING));
            int parts = size == 1 ? 1 : Math.min(PARTS_BY_ENTRY, size);
            double[] entries = new double[size * parts];
            group.column(Column.ENTRY).get(from, entries);
            double[] order = IntStream.range(from, from + entries.length).asDoubleStream().toArray();
            RowSorter.sort(work, entries, order);
            for (int part = 0; part < parts; part++) {
                kept.add(mean(group, Arrays.copyOfRange(order, part * size, (part + 1) * size)));
            }
            from += entries.length;
        }
        double[][] columns = new double[group.columns().length][];
        Arrays.setAll(columns, c -> kept.stream().mapToDouble(row -> row[c]).toArray());
        return Group.of(group.kind(), columns, kept.size());
    }

    /** The weighted mean of each time of some rows, then their weight. */
    private static double[] mean(Group group, double[] rows) {
        double[] mean = new double[group.columns().length];
        int last = mean.length - 1;
        for (double row : rows) {
            mean[last] += group.weight((int) row);
            for (int c = 0; c < last; c++) {
                mean[c] += group.weight((int) row) / mean[last] * (group.columns()[c].get((int) row) - mean[c]);
            }
        }
        return mean;
    }

    /**
     * For any rows: about {@code budget} of them, evenly spaced but in proportion to weight and leverage, so that a
     * rare covariate value is not lost. Each is weighted by the inverse of its chance.
     */
    static Group sampled(Group group, int budget) {
        int rows = group.rows();
        DoubleBuffer[] covariates = group.covariates();
        double total = 0;
        for (int row = 0; row < rows; row++) {
            total += influence(group, covariates, row);
        }
        double[][] kept = new double[group.columns().length][Math.min(rows, budget + 50 * ROWS_PER_WIDENING)];
        int count = 0;
        double due = 0.5;
        for (int row = 0; row < rows; row++) {
            double chance = rows <= budget ? 1
                : Math.min(1, Math.max(budget * influence(group, covariates, row) / total,
                ROWS_PER_WIDENING / (1.0 + Math.min(row, rows - 1 - row))));
            due += chance;
            if (due >= 1) {
                due--;
                keep(group, row, group.weight(row) / chance, kept, count++);
            }
        }
        return Group.of(group.kind(), kept, count);
    }

    /** The covariates have a mean square of 1. */
    private static double influence(Group group, DoubleBuffer[] covariates, int row) {
        double leverage = 1;
        for (DoubleBuffer covariate : covariates) {
            leverage += covariate.get(row) * covariate.get(row) / covariates.length;
        }
        return group.weight(row) * leverage;
    }

    private static void keep(Group group, int row, double weight, double[][] kept, int place) {
        for (int c = 0; c < kept.length - 1; c++) {
            kept[c][place] = group.columns()[c].get(row);
        }
        kept[kept.length - 1][place] = weight;
    }
}
