package org.gowe.data;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.math.Work;

/** Copies subjects into one {@link Group} for each kind. */
final class Grouping {
    private static final byte LEFT_OUT = -1;
    private static final int BLOCK = 1024;
    private static final int ROWS_WORTH_THREADS = 50_000;

    private Grouping() { }

    /** If {@code sort}, rows are sorted and equal ones merged. A failure at 0 is put at {@code zero}. */
    static List<Group> of(Observations data, boolean sort, double zero, Work work) {
        int[] counts = new int[Kind.COUNT];
        byte[] codes = new byte[data.rows()];
        // Plain failure times, as in most studies, all have the first code.
        boolean plain = data.upper() == null && data.weight() == null && data.isComplete();
        counts[0] = plain ? codes.length : 0;
        for (int row = 0; !plain && row < codes.length; row++) {
            Kind kind = Kind.of(data, row);
            codes[row] = kind == null ? LEFT_OUT : (byte) kind.code;
            if (kind != null) {
                counts[kind.code]++;
            }
        }
        List<Group> groups = new ArrayList<>();
        for (int code = 0; code < counts.length; code++) {
            if (counts[code] > 0) {
                work.checkpoint();
                Kind kind = Kind.withCode(code);
                double[][] columns = gather(data, kind, codes, counts[code], work);
                for (int row = 0; zero > 0 && kind.event == Kind.Event.EXACT && row < counts[code]; row++) {
                    columns[0][row] = columns[0][row] == 0 ? zero : columns[0][row];
                }
                groups.add(Group.of(kind, columns, sort ? sortAndMerge(columns, work) : counts[code]));
            }
        }
        return groups;
    }

    private static double[][] gather(Observations data, Kind kind, byte[] codes, int rows, Work work) {
        int own = kind.columns.size();
        DoubleBuffer[] sources = new DoubleBuffer[own + data.covariates().length + 1];
        double[][] columns = new double[sources.length][];
        for (int c = 0; c < columns.length; c++) {
            sources[c] = c < own ? data.column(kind.columns.get(c))
                : c < columns.length - 1 ? data.covariates()[c - own] : data.weight();
            columns[c] = rows < ROWS_WORTH_THREADS ? chosen(sources[c], codes, kind.code, rows) : null;
        }
        if (rows >= ROWS_WORTH_THREADS) {
            work.forEach(columns.length, c -> columns[c] = chosen(sources[c], codes, kind.code, rows));
        }
        int upper = kind.columns.indexOf(Column.UPPER);
        for (int row = 0; kind.limited && upper >= 0 && row < rows; row++) {
            columns[upper][row] = Math.min(columns[upper][row], columns[kind.columns.indexOf(Column.LIMIT)][row]);
        }
        return columns;
    }

    private static double[] chosen(DoubleBuffer source, byte[] codes, int code, int rows) {
        double[] values = source == null ? null : new double[rows];
        if (source != null && rows == codes.length) {
            source.get(0, values);
        } else if (source != null) {
            // A block at a time: R's memory is slow to read value by value until the reading has been compiled.
            double[] block = new double[Math.min(BLOCK, codes.length)];
            for (int from = 0, next = 0; next < rows; from += block.length) {
                source.get(from, block, 0, Math.min(block.length, codes.length - from));
                next = keep(block, codes, from, code, values, next);
            }
        }
        return values;
    }

    /** Returns how many values have been kept in all. */
    private static int keep(double[] block, byte[] codes, int from, int code, double[] values, int kept) {
        int next = kept;
        for (int i = 0; i < block.length && next < values.length; i++) {
            // Written for every row and kept for some, which costs less than a branch that cannot be predicted.
            values[next] = block[i];
            next += codes[from + i] == code ? 1 : 0;
        }
        return next;
    }

    /** Returns how many distinct rows there are. Ties create the column of weights if there was none. */
    private static int sortAndMerge(double[][] columns, Work work) {
        int keys = columns.length - 1;
        double[] given = columns[keys];
        RowSorter.sort(work, given == null ? Arrays.copyOf(columns, keys) : columns);
        int rows = columns[0].length;
        int distinct = 1;
        for (int row = 1; row < rows; row++) {
            distinct += sameKeys(columns, row - 1, row) ? 0 : 1;
        }
        if (distinct < rows) {
            columns[keys] = given == null ? new double[distinct] : given;
            for (int row = 0, last = -1; row < rows; row++) {
                double weight = given == null ? 1 : given[row];
                if (last >= 0 && sameKeys(columns, last, row)) {
                    columns[keys][last] += weight;
                    continue;
                }
                last++;
                for (int c = 0; c < keys; c++) {
                    columns[c][last] = columns[c][row];
                }
                columns[keys][last] = weight;
            }
        }
        return distinct;
    }

    private static boolean sameKeys(double[][] columns, int first, int second) {
        for (int c = 0; c < columns.length - 1; c++) {
            if (columns[c][first] != columns[c][second]) {
                return false;
            }
        }
        return true;
    }
}
