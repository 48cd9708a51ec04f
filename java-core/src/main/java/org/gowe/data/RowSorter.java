package org.gowe.data;

import java.util.ArrayList;
import java.util.List;
import org.gowe.math.Work;

/** Sorts rows in place by each column in turn. The JDK sorts only one array, and cannot be interrupted. */
public final class RowSorter {
    /** A piece is sorted by one thread, with 16 bytes of scratch memory for each row. */
    private static final int PIECE_BITS = 20;
    private static final int PIECE = 1 << PIECE_BITS;
    /** Fewer rows are not worth a table of counts. */
    private static final int FEW = 32;
    /** A row's key has about so many more bits than it takes to number the rows, so that few keys are equal. */
    private static final int SPARE_BITS = 6;
    private static final int PASSES = 3;

    private final double[][] columns;
    private final Work work;

    private RowSorter(double[][] columns, Work work) {
        this.columns = columns;
        this.work = work;
    }

    public static void sort(Work work, double[]... columns) {
        RowSorter sorter = new RowSorter(columns, work);
        if (columns[0].length <= PIECE) {
            sorter.sortPiece(0, columns[0].length, 0);
            return;
        }
        List<int[]> pieces = new ArrayList<>();
        sorter.quicksort(0, columns[0].length, 0, pieces);
        work.forEach(pieces.size(), i -> sorter.sortPiece(pieces.get(i)[0], pieces.get(i)[1], pieces.get(i)[2]));
    }

    /**
     * A radix sort by the leading bits of one column, which moves each row once. Quicksort settles what that leaves.
     */
    private void sortPiece(int from, int to, int key) {
        int rows = to - from;
        if (rows < FEW) {
            quicksort(from, to, key, null);
            return;
        }
        int digit = (Integer.SIZE - Integer.numberOfLeadingZeros(rows) + SPARE_BITS + PASSES - 1) / PASSES;
        long[] keys = keys(columns[key], from, rows, PASSES * digit);
        long[] spare = new long[rows];
        for (int pass = 0; pass < PASSES; pass++) {
            long[] sorted = spare;
            distribute(keys, sorted, PIECE_BITS + pass * digit, digit);
            spare = keys;
            keys = sorted;
        }
        for (double[] column : columns) {
            work.checkpoint();
            gather(column, from, keys, spare);
        }
        settleTies(keys, from, key);
    }

    /** Each row's number, under the leading bits of its distance from the least value, in the order of doubles. */
    private static long[] keys(double[] values, int from, int rows, int bits) {
        long[] keys = new long[rows];
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        for (int row = 0; row < rows; row++) {
            // Adding 0 makes the two zeros one.
            long raw = Double.doubleToRawLongBits(values[from + row] + 0.0);
            keys[row] = raw ^ (raw >> 63 >>> 1);
            least = keys[row] < least ? keys[row] : least;
            most = keys[row] > most ? keys[row] : most;
        }
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(most - least) - bits);
        for (int row = 0; row < rows; row++) {
            keys[row] = (keys[row] - least) >>> shift << PIECE_BITS | row;
        }
        return keys;
    }

    private static void distribute(long[] keys, long[] sorted, int shift, int bits) {
        int mask = (1 << bits) - 1;
        int[] next = new int[mask + 2];
        for (long key : keys) {
            next[((int) (key >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit < mask; digit++) {
            next[digit + 1] += next[digit];
        }
        for (long key : keys) {
            sorted[next[(int) (key >>> shift) & mask]++] = key;
        }
    }

    private static void gather(double[] column, int from, long[] keys, long[] spare) {
        for (int row = 0; row < keys.length; row++) {
            spare[row] = Double.doubleToRawLongBits(column[from + (int) (keys[row] & (PIECE - 1))]);
        }
        for (int row = 0; row < keys.length; row++) {
            column[from + row] = Double.longBitsToDouble(spare[row]);
        }
    }

    private void settleTies(long[] keys, int from, int key) {
        for (int first = 0, row = 1; row <= keys.length; row++) {
            if (row == keys.length || (keys[row] ^ keys[first]) >= PIECE) {
                if (row - first > 1) {
                    quicksort(from + first, from + row, key, null);
                }
                first = row;
            }
        }
    }

    /** Three-way. If {@code later} is given, pieces are left there for other threads. */
    private void quicksort(int start, int end, int key, List<int[]> later) {
        int from = start;
        while (end - from > 1 && key < columns.length) {
            if (later != null && end - from <= PIECE) {
                later.add(new int[] {from, end, key});
                return;
            }
            if (end - from > PIECE / FEW) {
                work.checkpoint();
            }
            double[] values = columns[key];
            // A scrambled position: no natural order of the data makes it a bad pivot again and again.
            long scrambled = (from + 31L * end) * 0x9e3779b97f4a7c15L;
            double pivot = values[from + Math.floorMod(scrambled >>> 20, end - from)];
            int below = moveToFront(values, from, end, pivot);
            int above = pivot < Double.POSITIVE_INFINITY ? moveToFront(values, below, end, Math.nextUp(pivot)) : end;
            quicksort(from, below, key, later);
            quicksort(below, above, key + 1, later);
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
