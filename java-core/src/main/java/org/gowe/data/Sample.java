package org.gowe.data;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.gowe.math.Work;
import org.gowe.math.kernel.Elementary;

/** Subjects arranged for a likelihood: a group for each kind, with working covariates and weights near 1. */
public final class Sample {
    /** A failure at 0 is put this far below the other times, where a finite density equals its limit. */
    private static final double ZERO_STAND_IN = 1e-40;
    /** The rows of a thinned sample: few if their times describe them, and more if anything else differs. */
    private static final int ROWS_TO_EXPLORE = 500;
    private static final int ROWS_TO_EXPLORE_IF_VARIED = 10_000;
    private static final int ROWS_FOR_TYPICAL_TIME = 8;
    /** A search judges gains on an absolute scale, so weights are brought to a mean of 1 or a total of this. */
    private static final double MAX_TOTAL_WEIGHT = 1e8;

    private final List<Group> groups;
    private final Basis basis;
    /** Where failures at 0 were put, or 0 if there are none. */
    private final double zero;
    private final double weightUnit;
    private final double failures;
    private final double events;
    private final double typicalTime;

    private Sample(List<Group> groups, Basis basis, double zero, double weightUnit, Sample whole) {
        this.groups = groups;
        this.basis = basis;
        this.zero = zero;
        this.weightUnit = weightUnit;
        double exact = 0;
        double failed = 0;
        for (Group group : groups) {
            double weight = group.kind().event == Kind.Event.RIGHT ? 0 : group.totalWeight();
            exact += group.kind().event == Kind.Event.EXACT ? weight : 0;
            failed += weight;
        }
        failures = exact;
        events = failed;
        typicalTime = whole == null ? findTypicalTime() : whole.typicalTime;
    }

    /** Other rows that stand for the same subjects. */
    private Sample(Sample same, List<Group> groups) {
        this.groups = groups;
        basis = same.basis;
        zero = same.zero;
        weightUnit = same.weightUnit;
        failures = same.failures;
        events = same.events;
        typicalTime = same.typicalTime;
    }

    static Sample working(Observations data, boolean sort, Whitening.Plan plan, Work work) {
        double zero = zeroStandIn(data);
        List<Group> groups = Grouping.of(data, sort, zero, work);
        double weightUnit = data.weight() == null ? 1 : normaliseWeights(groups);
        Basis basis = plan.order().length == 0 ? Basis.from(plan.centres()) : Whitening.apply(groups, plan, work);
        return new Sample(groups, basis, zero, weightUnit, null);
    }

    /** In the order given, with the user's weights, and the user's covariates measured from {@code origin}. */
    public static Sample plain(Observations data, double[] origin, Work work) {
        double zero = zeroStandIn(data);
        List<Group> groups = Grouping.of(data, false, zero, work);
        for (Group group : groups) {
            DoubleBuffer[] covariates = group.covariates();
            for (int j = 0; j < origin.length; j++) {
                for (int row = 0; origin[j] != 0 && row < group.rows(); row++) {
                    covariates[j].put(row, covariates[j].get(row) - origin[j]);
                }
            }
        }
        return new Sample(groups, Basis.from(origin), zero, 1, null);
    }

    /** Sorted and merged, for looking at the data: a failure at 0 stays at 0, so these suit no likelihood. */
    public static List<Group> asRecorded(Observations data, Work work) {
        return Grouping.of(data, true, 0, work);
    }

    private static double zeroStandIn(Observations data) {
        double smallest = Double.POSITIVE_INFINITY;
        boolean hasZero = false;
        for (int row = 0; row < data.rows(); row++) {
            double lower = data.lower().get(row);
            if (lower < smallest && data.weightAt(row) > 0) {
                smallest = lower > 0 ? lower : smallest;
                hasZero |= lower == 0 && data.upperAt(row) == 0;
            }
        }
        return hasZero ? Math.max(Double.MIN_NORMAL, ZERO_STAND_IN * (Double.isFinite(smallest) ? smallest : 1)) : 0;
    }

    /** Divides the weights by a power of 2, which rounds nothing, and returns it. */
    private static double normaliseWeights(List<Group> groups) {
        double total = 0;
        for (Group group : groups) {
            total += group.totalWeight();
        }
        long rows = rowsOf(groups);
        double wanted = Math.max((double) rows, Math.min(total, MAX_TOTAL_WEIGHT));
        double unit = rows == 0 ? 1 : Math.scalb(1.0, Math.getExponent(total / wanted));
        for (Group group : groups) {
            for (int row = 0; unit != 1 && row < group.rows(); row++) {
                group.weights().put(row, group.weight(row) / unit);
            }
        }
        return unit;
    }

    private double findTypicalTime() {
        double sum = 0;
        int count = 0;
        for (Group group : groups) {
            for (int i = 0; i < ROWS_FOR_TYPICAL_TIME; i++) {
                double time = group.time((int) ((i + 0.5) * group.rows() / ROWS_FOR_TYPICAL_TIME));
                sum += Elementary.log(time == zero ? zero / ZERO_STAND_IN : time);
                count++;
            }
        }
        return count == 0 ? 1 : Elementary.exp(sum / count);
    }

    /** A weighted subset with nearly the same likelihood, or this sample if it is small. The rows must be sorted. */
    public Sample thinned(Work work) {
        boolean varied = basis.size() > 0;
        for (Group group : groups) {
            varied |= group.kind().limited || group.kind().hasBackground;
        }
        int target = varied ? ROWS_TO_EXPLORE_IF_VARIED : ROWS_TO_EXPLORE;
        long rows = rowsOf(groups);
        if (rows <= 2L * target) {
            return this;
        }
        List<Group> thin = new ArrayList<>();
        for (Group group : groups) {
            // Rare failures say more than their number of rows, so no kind gets less than an equal share.
            thin.add(!varied ? binned(group, (int) (rows / target), work)
                : Thinning.sampled(group, (int) Math.max(target / groups.size(), (long) target * group.rows() / rows)));
        }
        return new Sample(thin, basis, zero, weightUnit, this);
    }

    /** A late entrant costs two evaluations, so half as many are kept. */
    private static Group binned(Group group, int width, Work work) {
        return group.kind().entry == Kind.Entry.NONE ? Thinning.binned(group, width)
            : Thinning.binnedWithEntry(group, 2 * width, work);
    }

    /** The failures alone, each with its position and weight. */
    public Sample asPositions(Positions positions) {
        double[][] columns = {positions.times(), positions.probabilities(), positions.weights()};
        return new Sample(this, List.of(Group.of(Kind.PLACED, columns, columns[0].length)));
    }

    /**
     * One unit in each gap between the failure times of this sample's table, and one after the last. Further units
     * that tie with a failure stay exact, and right-censored ones stay as they are.
     */
    public Sample asSpacings(KaplanMeier table, Work work) {
        double[] times = table.times();
        int size = times.length;
        double[][] rows = new double[3][2 * size + 1];
        for (int i = 0; i <= size; i++) {
            rows[0][i] = i == 0 ? 0 : times[i - 1];
            rows[1][i] = i == size ? Double.POSITIVE_INFINITY : times[i];
            rows[2][i] = 1;
        }
        for (int i = 0; i < size; i++) {
            rows[0][size + 1 + i] = times[i];
            rows[1][size + 1 + i] = times[i];
            rows[2][size + 1 + i] = table.failures()[i] - 1;
        }
        List<Group> spaced = Grouping.of(Observations.between(DoubleBuffer.wrap(rows[0]), DoubleBuffer.wrap(rows[1]))
            .weighted(DoubleBuffer.wrap(rows[2])), false, 0, work);
        groups.stream().filter(group -> group.kind().event == Kind.Event.RIGHT).forEach(spaced::add);
        return new Sample(this, spaced);
    }

    /** The weight of all rows. */
    public double units() {
        return groups.stream().mapToDouble(Group::totalWeight).sum();
    }

    private static long rowsOf(List<Group> groups) {
        long rows = 0;
        for (Group group : groups) {
            rows += group.rows();
        }
        return rows;
    }

    public List<Group> groups() {
        return groups;
    }

    public boolean hasBackground() {
        return groups.stream().anyMatch(group -> group.kind().hasBackground);
    }

    public boolean has(Kind.Event event) {
        for (Group group : groups) {
            if (group.kind().event == event) {
                return true;
            }
        }
        return false;
    }

    public Basis basis() {
        return basis;
    }

    public boolean hasZero() {
        return zero > 0;
    }

    public double zeroStandIn() {
        return zero;
    }

    /** How many of the user's units a weight of 1 stands for. */
    public double weightUnit() {
        return weightUnit;
    }

    /** The weight of the exact failures. */
    public double failures() {
        return failures;
    }

    /** The weight of all who are known to have failed. */
    public double events() {
        return events;
    }

    /** A time in the middle of the data, which moves with their unit. */
    public double typicalTime() {
        return typicalTime;
    }
}
