package org.gowe.data;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.gowe.math.Work;
import org.gowe.math.kernel.Elementary;

/** Observations arranged for a likelihood: one group of rows for each kind of term. */
public final class Sample {
    /** A failure at 0 is put this far below the other times, where a finite density equals its limit. */
    private static final double ZERO_STAND_IN = 1e-40;
    private static final int ROWS_TO_EXPLORE = 500;
    /** Thinning loses rare covariate values and parts each entry from its exit, so such data keep more rows. */
    private static final int ROWS_TO_EXPLORE_IF_LINKED = 10_000;
    private static final int ROWS_FOR_TYPICAL_TIME = 8;

    private final List<Group> groups;
    private final int covariates;
    /** Where failures at 0 were put, or 0 if there are none. */
    private final double zero;
    private final double failures;
    private final double typicalTime;
    private final double[] means;
    private final double[] spreads;

    private Sample(List<Group> groups, int covariates, double zero, Sample whole) {
        this.groups = groups;
        this.covariates = covariates;
        this.zero = zero;
        failures = !groups.isEmpty() && groups.get(0).kind() == Kind.EXACT ? groups.get(0).totalWeight() : 0;
        typicalTime = whole == null ? findTypicalTime() : whole.typicalTime;
        means = whole == null ? new double[covariates] : whole.means;
        spreads = whole == null ? new double[covariates] : whole.spreads;
        for (int j = 0; whole == null && j < covariates; j++) {
            means[j] = covariateMoment(j, 0, false);
            double spread = Math.sqrt(covariateMoment(j, means[j], true));
            spreads[j] = spread > 0 ? spread : 1;
        }
    }

    /** Sorted, with equal rows merged, so that no result depends on the order or on how counts were written. */
    public static Sample sorted(Observations data, Work work) {
        return arrange(data, work, true, true);
    }

    /** As {@link #sorted}, for looking at the data: a failure at 0 stays at 0, so this suits no likelihood. */
    public static Sample asRecorded(Observations data, Work work) {
        return arrange(data, work, true, false);
    }

    /** In the order given, for data that are used once. */
    public static Sample unsorted(Observations data, Work work) {
        return arrange(data, work, false, true);
    }

    private static Sample arrange(Observations data, Work work, boolean sort, boolean liftZeros) {
        int[] counts = new int[Kind.values().length];
        double smallest = Double.POSITIVE_INFINITY;
        boolean hasZero = false;
        for (int row = 0; row < data.rows(); row++) {
            double lower = data.lower().get(row);
            Kind kind = kindOf(data, row);
            if (kind != null) {
                counts[kind.ordinal()]++;
                counts[Kind.ENTRY.ordinal()] += data.entryAt(row) > 0 ? 1 : 0;
                smallest = lower > 0 && lower < smallest ? lower : smallest;
                hasZero |= kind == Kind.EXACT && lower == 0;
            }
        }
        double zero = Math.max(Double.MIN_NORMAL, ZERO_STAND_IN * (Double.isFinite(smallest) ? smallest : 1));
        List<Group> groups = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            int rows = counts[kind.ordinal()];
            if (rows > 0) {
                work.checkpoint();
                double[][] columns = gather(data, kind, rows, liftZeros ? zero : 0);
                groups.add(Group.of(kind, columns, sort ? sortAndMerge(columns, work) : rows));
            }
        }
        return new Sample(groups, data.covariates().length, hasZero ? zero : 0, null);
    }

    private static Kind kindOf(Observations data, int row) {
        return data.weightAt(row) > 0 ? Kind.of(data.lower().get(row), data.upperAt(row)) : null;
    }

    private static double[][] gather(Observations data, Kind kind, int rows, double zero) {
        List<DoubleBuffer> sources = new ArrayList<>(4);
        sources.add(kind == Kind.ENTRY ? data.entry() : kind == Kind.LEFT ? data.upper() : data.lower());
        if (kind == Kind.INTERVAL) {
            sources.add(data.upper());
        }
        Collections.addAll(sources, data.covariates());
        sources.add(data.weight());
        double[][] columns = new double[sources.size()][];
        for (int c = 0; c < columns.length && sources.get(c) != null; c++) {
            columns[c] = new double[rows];
            if (rows == data.rows()) {
                sources.get(c).get(0, columns[c]);
                continue;
            }
            for (int row = 0, next = 0; next < rows; row++) {
                Kind own = kindOf(data, row);
                if (kind == Kind.ENTRY ? own != null && data.entryAt(row) > 0 : own == kind) {
                    columns[c][next++] = sources.get(c).get(row);
                }
            }
        }
        for (int row = 0; kind == Kind.EXACT && row < rows; row++) {
            columns[0][row] = columns[0][row] == 0 ? zero : columns[0][row];
        }
        return columns;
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

    private double findTypicalTime() {
        double sum = 0;
        int count = 0;
        for (Group group : groups) {
            for (int i = 0; group.kind() != Kind.ENTRY && i < ROWS_FOR_TYPICAL_TIME; i++) {
                int row = (int) ((i + 0.5) * group.rows() / ROWS_FOR_TYPICAL_TIME);
                sum += Elementary.log(group.time(hasZero() && row == 0 && group.rows() > 1 ? 1 : row));
                count++;
            }
        }
        return count == 0 ? 1 : Elementary.exp(sum / count);
    }

    private double covariateMoment(int index, double centre, boolean squared) {
        double sum = 0;
        double total = 0;
        for (Group group : groups) {
            for (int row = 0; group.kind() != Kind.ENTRY && row < group.rows(); row++) {
                double gap = group.covariate(index, row) - centre;
                sum += group.weight(row) * (squared ? gap * gap : gap);
                total += group.weight(row);
            }
        }
        return sum / total;
    }

    /** A few hundred weighted rows with nearly the same likelihood, or this sample if it is small. */
    public Sample thinned() {
        int target = covariates > 0 || has(Kind.ENTRY) ? ROWS_TO_EXPLORE_IF_LINKED : ROWS_TO_EXPLORE;
        if (rows() <= 2L * target) {
            return this;
        }
        List<Group> thin = new ArrayList<>();
        for (Group group : groups) {
            thin.add(group.thinned((int) (rows() / target)));
        }
        return new Sample(thin, covariates, zero, this);
    }

    public List<Group> groups() {
        return groups;
    }

    public boolean has(Kind kind) {
        for (Group group : groups) {
            if (group.kind() == kind) {
                return true;
            }
        }
        return false;
    }

    long rows() {
        long rows = 0;
        for (Group group : groups) {
            rows += group.rows();
        }
        return rows;
    }

    public int covariates() {
        return covariates;
    }

    public boolean hasZero() {
        return zero > 0;
    }

    public double zeroStandIn() {
        return zero;
    }

    /** The weight of the exact failures. */
    public double failures() {
        return failures;
    }

    /** A time in the middle of the data, which moves with their unit. */
    public double typicalTime() {
        return typicalTime;
    }

    public double covariateMean(int index) {
        return means[index];
    }

    public double covariateSpread(int index) {
        return spreads[index];
    }
}
