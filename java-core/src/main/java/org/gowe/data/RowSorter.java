package org.gowe.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.math.Work;

/** Sorts rows in place by each column in turn. The JDK sorts only one array, and cannot be interrupted. */
public final class RowSorter {
    private static final int PIECE = 1 << 15;

    private final double[][] columns;
    private final Work work;

    private RowSorter(double[][] columns, Work work) {
        this.columns = columns;
        this.work = work;
    }

    public static void sort(Work work, double[]... columns) {
        RowSorter sorter = new RowSorter(columns, work);
        if (columns[0].length <= PIECE) {
            sorter.sort(0, columns[0].length, 0, null);
            return;
        }
        List<int[]> pieces = new ArrayList<>();
        sorter.sort(0, columns[0].length, 0, pieces);
        work.forEach(pieces.size(), i -> sorter.sort(pieces.get(i)[0], pieces.get(i)[1], pieces.get(i)[2], null));
    }

    /** Three-way quicksort. If {@code later} is given, small ranges are left there for other threads. */
    private void sort(int start, int end, int key, List<int[]> later) {
        int from = start;
        while (end - from > 1 && key < columns.length) {
            if (end - from > PIECE) {
                work.checkpoint();
            } else if (later != null) {
                later.add(new int[] {from, end, key});
                return;
            } else if (key == columns.length - 1) {
                Arrays.sort(columns[key], from, end);
                return;
            }
            double[] values = columns[key];
            // A scrambled position: no natural order of the data makes it a bad pivot again and again.
            long scrambled = (from + 31L * end) * 0x9e3779b97f4a7c15L;
            double pivot = values[from + Math.floorMod(scrambled >>> 20, end - from)];
            int below = moveToFront(values, from, end, pivot);
            int above = pivot < Double.MAX_VALUE ? moveToFront(values, below, end, Math.nextUp(pivot)) : end;
            sort(from, below, key, later);
            sort(below, above, key + 1, later);
            from = above;
        }
    }

    /** Swaps every row, which costs less than a branch that cannot be predicted. */
    private int moveToFront(double[] values, int from, int to, double limit) {
        int next = from;
        for (int row = from; row < to; row++) {
            int smaller = values[row] < limit ? 1 : 0;
            for (double[] column : columns) {
                double moved = column[row];
                column[row] = column[next];
                column[next] = moved;
            }
            next += smaller;
        }
        return next;
    }
}
