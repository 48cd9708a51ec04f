package org.gowe.data;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gowe.math.Work;

/**
 * The nonparametric maximum likelihood estimate for any censoring (Turnbull, 1976), with late entry. Its probability
 * lies in cells (from, to], within which the data do not say where; an exact failure's cell has no width.
 *
 * @param start the curve is that of a subject who has survived until then
 * @param survival after each cell
 * @param last the latest time that any subject is known to have reached
 */
public record Turnbull(double start, double[] from, double[] to, double[] survival, double last, double units) {
    /** A cell with a smaller share of those who reach it is empty, but for the search's tolerance. */
    private static final double EMPTY = 1e-7;
    /** Cells are spread over about so many times in all. */
    private static final int SPREAD_TIMES = 4000;

    public static Turnbull of(Observations data, Work work) {
        int[] rows = IntStream.range(0, data.rows()).filter(row -> Kind.of(data, row) != null).toArray();
        double[][] cells = cells(data, rows, work);
        int size = cells[0].length;
        double[] surviving = new double[size + 1];
        int[] seen = new int[size + 1];
        Map<Long, Double> spans = new TreeMap<>();
        for (int row : rows) {
            double lower = data.lower().get(row);
            int entered = passed(cells[1], data.entryAt(row) > 0 ? data.entryAt(row) : -1);
            int reached = passed(cells[1], lower) - (lower == data.upperAt(row) ? 1 : 0);
            reached = lower == 0 && data.upperAt(row) > 0 ? entered : reached;
            surviving[entered] += data.weightAt(row);
            surviving[reached] -= data.weightAt(row);
            seen[entered]++;
            seen[reached]--;
            if (Double.isFinite(data.upperAt(row))) {
                spans.merge((long) reached << 32 | passed(cells[1], data.upperAt(row)), data.weightAt(row),
                    Double::sum);
            }
        }
        // Counted in whole rows, so that the rounding of weights cannot leave a survivor.
        int[] fatal = new int[size + 1];
        for (int j = 0; j < size; j++) {
            surviving[j + 1] += surviving[j];
            seen[j + 1] += seen[j];
            surviving[j] = seen[j] == 0 ? 0 : surviving[j];
            fatal[j + 1] = fatal[j] + (seen[j] == 0 ? 1 : 0);
        }
        List<HazardJumps.Span> all = spans.entrySet().stream()
            .map(span -> new HazardJumps.Span((int) (span.getKey() >> 32), span.getKey().intValue(), span.getValue()))
            .toList();
        double[] jumps = HazardJumps.of(Arrays.copyOf(surviving, size),
            all.stream().filter(span -> fatal[span.to()] == fatal[span.from()]).toList(), work);
        // Nobody survives a fatal cell, so nothing joins the parts on its two sides: that with most failures is kept.
        double[] failures = new double[fatal[size] + 1];
        all.forEach(span -> failures[fatal[span.from()]] += span.weight());
        int part = IntStream.range(0, failures.length).reduce((a, b) -> failures[b] > failures[a] ? b : a)
            .orElseThrow();
        Arrays.setAll(jumps, j -> fatal[j] != part ? 0 : seen[j] == 0 ? Double.POSITIVE_INFINITY : jumps[j]);
        double start = Arrays.stream(rows).mapToDouble(data::entryAt)
            .filter(entry -> part == 0 || fatal[passed(cells[1], entry)] >= part).min().orElse(0);
        return of(start, cells, jumps, Arrays.stream(rows).mapToDouble(data.lower()::get).max().orElse(0),
            data.totalWeight());
    }

    private static Turnbull of(double start, double[][] cells, double[] jumps, double last, double units) {
        int[] kept = IntStream.range(0, jumps.length).filter(j -> jumps[j] > EMPTY / Math.max(1, units)).toArray();
        double[] survival = new double[kept.length];
        Arrays.setAll(survival, i -> (i == 0 ? 1 : survival[i - 1]) * Math.exp(-jumps[kept[i]]));
        return new Turnbull(start, Arrays.stream(kept).mapToDouble(j -> cells[0][j]).toArray(),
            Arrays.stream(kept).mapToDouble(j -> cells[1][j]).toArray(), survival, last, units);
    }

    /** A cell runs from a lower end to an upper end, or an entry, with no other between them. */
    private static double[][] cells(Observations data, int[] rows, Work work) {
        double[] times = new double[3 * rows.length];
        // At one time, an exact failure opens first, then all close, and then intervals open.
        double[] order = new double[times.length];
        for (int i = 0; i < rows.length; i++) {
            times[3 * i] = data.lower().get(rows[i]);
            times[3 * i + 1] = data.upperAt(rows[i]);
            times[3 * i + 2] = data.entryAt(rows[i]) > 0 ? data.entryAt(rows[i]) : -1;
            order[3 * i] = times[3 * i] == times[3 * i + 1] ? -1 : 1;
        }
        RowSorter.sort(work, times, order);
        int[] ends = IntStream.range(1, times.length)
            .filter(i -> order[i] == 0 && order[i - 1] != 0 && Double.isFinite(times[i])).toArray();
        return new double[][] {Arrays.stream(ends).mapToDouble(i -> times[i - 1]).toArray(),
            Arrays.stream(ends).mapToDouble(i -> times[i]).toArray()};
    }

    /** How many cells have ended by a time. */
    private static int passed(double[] ends, double time) {
        int found = Arrays.binarySearch(ends, time);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Weighted exact times with this curve: at the middle of each cell or, if {@code spread}, evenly across it. */
    public Observations asFailures(boolean spread) {
        List<double[]> rows = new ArrayList<>();
        double before = 1;
        for (int i = 0; i < to.length; i++) {
            double mass = before - survival[i];
            int pieces = spread && to[i] > from[i]
                ? (int) Math.ceil(SPREAD_TIMES * mass / (1 - survival[to.length - 1]))
                : 1;
            for (int piece = 0; piece < pieces; piece++) {
                double time = from[i] + (to[i] - from[i]) * (piece + 0.5) / pieces;
                rows.add(new double[] {time, time, start, units * mass / pieces});
            }
            before = survival[i];
        }
        rows.add(new double[] {Math.max(last, to.length == 0 ? 0 : to[to.length - 1]), Double.POSITIVE_INFINITY, start,
            units * before});
        IntFunction<DoubleBuffer> column = c -> DoubleBuffer.wrap(rows.stream().mapToDouble(row -> row[c]).toArray());
        return Observations.between(column.apply(0), column.apply(1)).with(Column.ENTRY, column.apply(2))
            .weighted(column.apply(3));
    }
}
