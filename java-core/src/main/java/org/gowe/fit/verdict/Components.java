package org.gowe.fit.verdict;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gowe.data.Column;
import org.gowe.data.Group;
import org.gowe.data.KaplanMeier;
import org.gowe.data.Kind;
import org.gowe.family.Curve;
import org.gowe.family.Family;
import org.gowe.family.composite.Blend;
import org.gowe.family.composite.Mixture;
import org.gowe.family.composite.Shifted;
import org.gowe.fit.problem.Problem;
import org.gowe.model.RowLaws;
import org.gowe.optimise.Search;

/**
 * The components of a mixture, or the competing modes, within a fit's family: whether each is real, and their order.
 */
public final class Components {
    /** A component is narrow if its spread of log time is less than this share of the widest one's. */
    private static final double NARROW = 0.25;
    /** At the end of a ridge, one this narrow is on its way to a step. */
    private static final double STEP = 0.05;
    /** One this narrow can hide between a failure's time and that time as it is rounded. */
    private static final double NEEDLE = 1e-6;
    /** One failure time counts for at most so many, since rounding makes ties. */
    private static final double MOST_PER_TIME = 3;
    private static final double FEW = MOST_PER_TIME + 0.5;
    private static final double ENOUGH = 8;
    /** A component that accounts for fewer failures has vanished. */
    private static final double VANISHED = 0.01;
    /** Two components whose parts of the failures keep their ratio so closely, in its log, are one. */
    private static final double SAME = 0.02;
    private static final int STEPS_ALONE = 100;

    private final Problem problem;
    private final Blend blend;
    /** Where the blend's parameters begin among the family's, and where any threshold over it is; else -1. */
    private final int offset;
    private final int threshold;

    private Components(Problem problem, Blend blend, int offset, int threshold) {
        this.problem = problem;
        this.blend = blend;
        this.offset = offset;
        this.threshold = threshold;
    }

    /** Null if the family has none. */
    public static Components of(Problem problem) {
        Family family = problem.layout.family;
        Family plain = family.root() instanceof Shifted shifted ? shifted.inner() : family;
        return !(plain.root().baseline() instanceof Blend blend) ? null : new Components(problem, blend,
            plain.size() - blend.parameters().size(), plain.equals(family) ? -1 : plain.size());
    }

    private double[] own(double[] point) {
        return Arrays.copyOfRange(point, offset, offset + blend.parameters().size());
    }

    private double[] with(double[] point, double[] own) {
        double[] changed = point.clone();
        for (int i = 0; i < own.length; i++) {
            changed[offset + i] = problem.layout.isFree(offset + i) ? own[i] : point[offset + i];
        }
        return changed;
    }

    /** The data's curve, and each component's share of the failures at each of its times. */
    private record Shares(KaplanMeier table, double[] times, double[][] byPart) {
        double count(int part, double mostPerTime) {
            return IntStream.range(0, times.length)
                .mapToDouble(i -> byPart[part][i] * Math.min(table.failures()[i], mostPerTime)).sum();
        }
    }

    private Shares shares(double[] point) {
        KaplanMeier table = problem.table(point, true);
        return new Shares(table, pastThreshold(point, table.times()), sharesAt(point, table.times()));
    }

    private double[] pastThreshold(double[] point, double[] times) {
        return Arrays.stream(times).map(t -> threshold < 0 ? t : t - point[threshold]).toArray();
    }

    private double[][] sharesAt(double[] point, double[] at) {
        double[] times = pastThreshold(point, at);
        double[][] shares = new double[blend.parts().size()][];
        Arrays.setAll(shares, k -> blend.logContribution(k, own(point), times));
        for (int i = 0; i < times.length; i++) {
            double highest = -Double.MAX_VALUE;
            for (double[] part : shares) {
                highest = part[i] > highest ? part[i] : highest;
            }
            double total = 0;
            for (double[] part : shares) {
                part[i] = part[i] >= highest ? 1 : part[i] < highest ? Math.exp(part[i] - highest) : 0;
                total += part[i];
            }
            for (double[] part : shares) {
                part[i] /= Math.max(total, 1);
            }
        }
        return shares;
    }

    /** Each component's spread of log time, as a share of the widest one's. */
    private double[] widths(double[] point) {
        double[] spreads = new double[blend.parts().size()];
        Arrays.setAll(spreads, k -> {
            double[] times = blend.component(k, own(point)).at(Curve.QUANTILE, new double[] {0.1, 0.6});
            return Math.log(times[1] / times[0]);
        });
        double widest = Arrays.stream(spreads).filter(Double::isFinite).max().orElse(0);
        return Arrays.stream(spreads).map(spread -> spread / widest).toArray();
    }

    /**
     * Whether a narrow component rests on only a few units. The likelihood is infinite at every single time, and has a
     * peak at every chance cluster. The narrower a component, the more units it needs, up to about ten.
     */
    boolean hasSpike(double[] point, boolean regular) {
        if (IntStream.range(0, blend.parameters().size()).anyMatch(i -> problem.layout.regression.actsOn(offset + i))
            && hasSpikeInSomeRows(point)) {
            return true;
        }
        double[] widths = widths(point);
        // With no exact failure the likelihood is bounded, and a spike is a ridge that ends inside an interval.
        if (Arrays.stream(widths).noneMatch(width -> width < NARROW) || (regular && problem.sample.failures() == 0)) {
            return false;
        }
        Shares shares = shares(point);
        int times = shares.times.length;
        double enough = Math.max(FEW, Math.min(times / 4.0, ENOUGH + times / 100.0));
        return IntStream.range(0, widths.length).anyMatch(k -> widths[k] < NEEDLE || (widths[k] < NARROW
            && shares.count(k, MOST_PER_TIME) > VANISHED
                && units(k, shares, point) < Math.min(enough, 0.5 / widths[k])));
    }

    /** Where effects act on the components, one may be narrow for a group alone. Each failure has its own law. */
    private boolean hasSpikeInSomeRows(double[] point) {
        double[] counts = new double[blend.parts().size()];
        double[] needed = new double[counts.length];
        Map<DoubleBuffer, double[]> known = new HashMap<>();
        for (Group group : problem.thinned().sample.groups()) {
            RowLaws laws = RowLaws.of(problem.layout.regression, point, group);
            for (int row = 0; group.kind().event == Kind.Event.EXACT && row < group.rows(); row++) {
                double[] all = laws.lawOf(row).parameters();
                double[] own = Arrays.copyOfRange(all, all.length - problem.layout.family.size(), all.length);
                double[] widths = known.computeIfAbsent(DoubleBuffer.wrap(own), key -> widths(own));
                double[] time = {group.time(row) * problem.frame.timeFactor() / Math.exp(laws.logStretch(row))};
                for (int k = 0; k < counts.length; k++) {
                    double share = widths[k] < NARROW ? sharesAt(own, time)[k][0] : 0;
                    counts[k] += share * Math.min(group.weight(row), MOST_PER_TIME);
                    needed[k] = Math.max(needed[k], share < VANISHED && !(widths[k] < NEEDLE) ? 0
                        : widths[k] < NEEDLE ? Double.POSITIVE_INFINITY : Math.min(ENOUGH, 0.5 / widths[k]));
                }
            }
        }
        return IntStream.range(0, counts.length).anyMatch(k -> counts[k] < needed[k]);
    }

    /** A component's failures and, if they are at several times, the suspended units that they stand for. */
    private double units(int part, Shares shares, double[] point) {
        double failures = shares.count(part, MOST_PER_TIME);
        KaplanMeier table = shares.table;
        int last = shares.times.length - 1;
        double units = table.atRisk()[0] * table.survival()[last] * shares.byPart[part][last]
            * blend.component(part, own(point)).at(Curve.SURVIVAL, shares.times[last]);
        for (int i = 0; i <= last; i++) {
            units += shares.byPart[part][i] * Math.min(table.failures()[i], MOST_PER_TIME) * table.atRisk()[0]
                * (i == 0 ? 1 : table.survival()[i - 1]) / table.atRisk()[i];
        }
        return failures < FEW ? failures : Math.max(failures, units);
    }

    /** The best law of each component alone, with the others too faint to matter: what is left if all else spikes. */
    public List<Search> eachAlone(double[] start) {
        List<Search> found = new ArrayList<>();
        for (int k = 0; k < blend.parts().size(); k++) {
            boolean[] free = problem.layout.free();
            for (int i = 0; i < blend.parameters().size(); i++) {
                free[offset + i] &= i >= blend.offset(k) && i < blend.offset(k) + blend.parts().get(k).size();
            }
            double[] point = start;
            // The second time, the others are put under the component as it has been fitted.
            for (int pass = 0; pass < 2; pass++) {
                point = problem.search(with(point, blend.alone(k, own(point))), free).climb(STEPS_ALONE, 1e-9).point();
            }
            found.add(problem.search(point));
        }
        return found;
    }

    /** A sentence on a component that has shrunk to a step, vanished or merged with another, or "". */
    String redundancy(double[] point) {
        Shares shares = shares(point);
        double[] widths = widths(point);
        double last = 0;
        for (Group group : problem.sample.groups()) {
            double[] ends = new double[group.rows()];
            group.column(group.kind().columns.contains(Column.UPPER) ? Column.UPPER : Column.LOWER).get(0, ends);
            problem.toBaseline(point, group, ends);
            last = Math.max(last, Arrays.stream(ends).max().orElse(0) - (threshold < 0 ? 0 : point[threshold]));
        }
        for (int k = blend.parts().size() - 1; k >= 0; k--) {
            String name = (k + 1) + " (" + blend.parts().get(k).label() + ")";
            double weight = blend instanceof Mixture mixture ? mixture.weight(k, own(point)) : 1;
            double failed = problem.sample.units() * weight * blend.component(k, own(point)).at(Curve.CDF, last);
            if (widths[k] < STEP && failed > VANISHED) {
                return "Component " + name + " shrinks to a step, as the data show no spread in its failures. Fix its "
                    + "shape, or fit the law without it.";
            }
            if (failed < VANISHED || (shares.count(k, Double.POSITIVE_INFINITY) < VANISHED
                && problem.sample.failures() == problem.sample.events())) {
                return "Component " + name + " vanishes: it accounts for none of the failures. " + (weight > VANISHED
                    && weight < 1 ? "It stands for units that never fail; drop it, and fit \"cure:\" over the rest."
                    : "Fit the law without it.");
            }
            for (int j = 0; j < k; j++) {
                double[] first = shares.byPart[j];
                double[] second = shares.byPart[k];
                DoubleSummaryStatistics ratios = IntStream.range(0, first.length)
                    .mapToDouble(i -> Math.log(first[i] / second[i])).filter(log -> !Double.isNaN(log))
                    .summaryStatistics();
                if (ratios.getMax() - ratios.getMin() < SAME) {
                    return "Component " + name + " vanishes into component " + (j + 1) + ": the data cannot tell them "
                        + "apart. Fit the law without it.";
                }
            }
        }
        return "";
    }

    /**
     * The same law with like components in the order of their medians: increasing, or as they are at {@code like} if
     * that is not null. A component that has something held, or covariates of its own, stays where it is.
     */
    public double[] ordered(double[] point, double[] like) {
        int count = blend.parts().size();
        int[] from = IntStream.range(0, count).toArray();
        boolean weighted = IntStream.range(0, blend.offset(0)).allMatch(this::isPlain);
        for (int k = 0; weighted && k < count; k++) {
            String id = blend.parts().get(k).id();
            List<Integer> alike = IntStream.range(0, count).filter(j -> blend.parts().get(j).id().equals(id)
                && IntStream.range(0, blend.parts().get(j).size()).allMatch(i -> isPlain(blend.offset(j) + i)))
                .boxed().toList();
            int place = (like == null ? alike : byMedian(alike, like)).indexOf(k);
            from[k] = place < 0 ? k : byMedian(alike, point).get(place);
        }
        return Arrays.equals(from, IntStream.range(0, count).toArray()) ? point
            : with(point, blend.permuted(own(point), from));
    }

    private boolean isPlain(int parameter) {
        return problem.layout.isFree(offset + parameter) && !problem.layout.regression.actsOn(offset + parameter);
    }

    private List<Integer> byMedian(List<Integer> parts, double[] point) {
        return parts.stream()
            .sorted(Comparator.comparingDouble(k -> blend.component(k, own(point)).at(Curve.QUANTILE, 0.5))).toList();
    }
}

