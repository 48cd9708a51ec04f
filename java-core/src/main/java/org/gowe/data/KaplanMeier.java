package org.gowe.data;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.gowe.math.Work;

/**
 * The product-limit estimate at each distinct failure time, allowing for right censoring and late entry.
 *
 * @param start the earliest entry; the curve is that of a subject who has survived until then
 */
public record KaplanMeier(double start, double[] times, double[] atRisk, double[] failures, double[] survival) {
    /** Fewer at risk than this share of those who fail is nobody: fractional weights leave rounding errors. */
    private static final double NOBODY = 1e-9;

    /** Maps the times of a group's rows, in place, to a scale that all rows share. */
    public interface Clock {
        void convert(Group group, double[] times);
    }

    /**
     * The curve to show. With late entry, all who are at risk can fail before others have entered, and nothing then
     * joins the two parts of the curve: the part with the most failures is kept.
     */
    public static KaplanMeier of(Observations data, Work work) {
        List<Group> groups = Sample.asRecorded(data, work);
        KaplanMeier whole = of(groups, null, work);
        int best = 0;
        double most = 0;
        double failed = 0;
        for (int i = 0, from = 0; i < whole.times.length; i++) {
            failed += whole.failures[i];
            best = failed > most ? from : best;
            most = Math.max(most, failed);
            if (whole.atRisk[i] == whole.failures[i]) {
                from = i + 1;
                failed = 0;
            }
        }
        if (best == 0) {
            return whole;
        }
        double start = Double.POSITIVE_INFINITY;
        for (int row = 0; row < data.rows(); row++) {
            boolean later = data.weightAt(row) > 0 && data.entryAt(row) >= whole.times[best - 1];
            start = later ? Math.min(start, data.entryAt(row)) : start;
        }
        return between(start, whole.times, whole.atRisk, whole.failures, best, whole.times.length);
    }

    /**
     * A failure known only to lie in an interval counts at its middle; callers that cannot accept that must refuse.
     * With no clock, the times stand as they are.
     */
    public static KaplanMeier of(List<Group> groups, Clock clock, Work work) {
        int size = 0;
        for (Group group : groups) {
            size += group.rows() * (group.kind().entry == Kind.Entry.NONE ? 1 : 2);
        }
        double[] times = new double[size];
        double[] leaving = new double[size];
        double[] failing = new double[size];
        double start = Double.POSITIVE_INFINITY;
        int next = 0;
        for (Group group : groups) {
            for (int pass = 0; pass < (group.kind().entry == Kind.Entry.NONE ? 1 : 2); pass++) {
                boolean entering = pass == 1;
                double[] own = entering ? entries(group) : exits(group);
                if (clock != null) {
                    clock.convert(group, own);
                }
                for (int row = 0; row < own.length; row++, next++) {
                    times[next] = own[row];
                    leaving[next] = entering ? -group.weight(row) : group.weight(row);
                    failing[next] = entering || group.kind().event == Kind.Event.RIGHT ? 0 : group.weight(row);
                    start = entering ? Math.min(start, own[row]) : start;
                }
            }
            start = group.kind().entry == Kind.Entry.NONE ? 0 : start;
        }
        if (groups.size() > 1 || !isSorted(times)) {
            RowSorter.sort(work, times, leaving, failing);
        }
        return tabulate(start, times, leaving, failing);
    }

    private static double[] entries(Group group) {
        double[] entries = new double[group.rows()];
        group.column(Column.ENTRY).get(0, entries);
        return entries;
    }

    private static double[] exits(Group group) {
        double[] exits = group.times();
        if (group.kind().columns.contains(Column.UPPER)) {
            DoubleBuffer upper = group.column(Column.UPPER);
            for (int row = 0; row < exits.length; row++) {
                exits[row] = ((group.kind().event == Kind.Event.LEFT ? 0 : exits[row]) + upper.get(row)) / 2;
            }
        }
        return exits;
    }

    private static boolean isSorted(double[] times) {
        for (int i = 1; i < times.length; i++) {
            if (times[i] < times[i - 1]) {
                return false;
            }
        }
        return true;
    }

    /** Writes over its arguments. Those at risk are counted from the end, where they are few and must be exact. */
    private static KaplanMeier tabulate(double start, double[] times, double[] leaving, double[] failing) {
        int first = times.length;
        double atRisk = 0;
        int row = times.length - 1;
        while (row >= 0) {
            double time = times[row];
            double failed = 0;
            do {
                failed += failing[row];
                atRisk += leaving[row--];
            } while (row >= 0 && times[row] == time);
            if (failed > 0) {
                times[--first] = time;
                leaving[first] = atRisk > failed * (1 + NOBODY) ? atRisk : failed;
                failing[first] = failed;
            }
        }
        return between(start, times, leaving, failing, first, times.length);
    }

    private static KaplanMeier between(double start, double[] times, double[] atRisk, double[] failures, int from,
                                       int to) {
        double[] survival = new double[to - from];
        for (int i = 0; i < survival.length; i++) {
            survival[i] = (i == 0 ? 1 : survival[i - 1]) * (1 - failures[from + i] / atRisk[from + i]);
        }
        return new KaplanMeier(start, Arrays.copyOfRange(times, from, to), Arrays.copyOfRange(atRisk, from, to),
            Arrays.copyOfRange(failures, from, to), survival);
    }

    /** The curve at any time. */
    public double survivalAt(double time) {
        int found = Arrays.binarySearch(times, time);
        int last = found >= 0 ? found : -found - 2;
        return last < 0 ? 1 : survival[last];
    }

    /** The probability of failure at the middle of each step. */
    public double[] plottingPositions() {
        double[] positions = new double[times.length];
        Arrays.setAll(positions, i -> 1 - (survival[i] + (i == 0 ? 1 : survival[i - 1])) / 2);
        return positions;
    }
}
