package org.gowe.data;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.math.Work;

/** Copies subjects into one {@link Group} for each kind. */
final class Grouping {
    private static final byte LEFT_OUT = -1;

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
                double[][] columns = gather(data, kind, codes, counts[code]);
                for (int row = 0; zero > 0 && kind.event == Kind.Event.EXACT && row < counts[code]; row++) {
                    columns[0][row] = columns[0][row] == 0 ? zero : columns[0][row];
                }
                groups.add(Group.of(kind, columns, sort ? sortAndMerge(columns, work) : counts[code]));
            }
        }
        return groups;
    }

    private static double[][] gather(Observations data, Kind kind, byte[] codes, int rows) {
        int own = kind.columns.size();
        double[][] columns = new double[own + data.covariates().length + 1][];
        for (int c = 0; c < columns.length; c++) {
            DoubleBuffer source = c < own ? data.column(kind.columns.get(c))
                : c < columns.length - 1 ? data.covariates()[c - own] : data.weight();
            columns[c] = source == null ? null : chosen(source, codes, kind.code, rows);
        }
        int upper = kind.columns.indexOf(Column.UPPER);
        for (int row = 0; kind.limited && upper >= 0 && row < rows; row++) {
            columns[upper][row] = Math.min(columns[upper][row], columns[kind.columns.indexOf(Column.LIMIT)][row]);
        }
        return columns;
    }

    private static double[] chosen(DoubleBuffer source, byte[] codes, int code, int rows) {
        double[] values = new double[rows];
        if (rows == codes.length) {
            source.get(0, values);
            return values;
        }
        for (int row = 0, next = 0; next < rows; row++) {
            // Written for every row and kept for some, which costs less than a branch that cannot be predicted.
            values[next] = source.get(row);
            next += codes[row] == code ? 1 : 0;
        }
        return values;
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
