package org.gowe.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.data.KaplanMeier;
import org.gowe.data.Kind;
import org.gowe.family.Curve;
import org.gowe.family.Family;
import org.gowe.family.composite.Blend;
import org.gowe.family.composite.Mixture;
import org.gowe.family.composite.Shifted;
import org.gowe.optimise.Search;

/**
 * The components of a mixture, or the competing modes, within a fit's family: whether each is real, and their order.
 */
final class Components {
    /** A component is narrow if its spread of log time is less than this share of the widest one's. */
    private static final double NARROW = 0.25;
    /** One this narrow can hide between a failure's time and that time as it is rounded. */
    private static final double NEEDLE = 1e-6;
    /** One failure time counts for at most so many, since rounding makes ties. */
    private static final double MOST_PER_TIME = 3;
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
    static Components of(Problem problem) {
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
            changed[offset + i] = problem.free[offset + i] ? own[i] : point[offset + i];
        }
        return changed;
    }

    /** The data's failures, and each component's share of those at each time. */
    private record Shares(double[] failures, double[][] byPart) {
        double count(int part, double mostPerTime) {
            return IntStream.range(0, failures.length)
                .mapToDouble(i -> byPart[part][i] * Math.min(failures[i], mostPerTime)).sum();
        }
    }

    private Shares shares(double[] point) {
        KaplanMeier table = Sketch.table(problem, point);
        double[] times = Arrays.stream(table.times()).map(t -> threshold < 0 ? t : t - point[threshold]).toArray();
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
        return new Shares(table.failures(), shares);
    }

    /**
     * Whether a narrow component rests on only a few failures. The likelihood has such a peak at every chance cluster,
     * and is infinite at every single time. The narrower a component, the more it needs, up to about ten.
     */
    boolean hasSpike(double[] point, boolean regular) {
        double[] spreads = new double[blend.parts().size()];
        Arrays.setAll(spreads, k -> {
            double[] times = blend.component(k, own(point)).at(Curve.QUANTILE, new double[] {0.1, 0.6});
            return Math.log(times[1] / times[0]);
        });
        double widest = Arrays.stream(spreads).filter(Double::isFinite).max().orElse(0);
        if (Arrays.stream(spreads).noneMatch(spread -> spread < NARROW * widest)) {
            return false;
        }
        if (Arrays.stream(spreads).anyMatch(spread -> spread < NEEDLE * widest)) {
            return true;
        }
        Shares shares = shares(point);
        int times = shares.failures.length;
        double enough = Math.max(MOST_PER_TIME + 0.5, Math.min(times / 4.0, 8 + times / 100.0));
        // With no exact failure the likelihood is bounded, and a spike is a ridge that ends inside an interval.
        boolean judged = !regular || problem.sample.has(Kind.Event.EXACT);
        return judged && IntStream.range(0, spreads.length).anyMatch(k -> spreads[k] < NARROW * widest
            && shares.count(k, MOST_PER_TIME) > VANISHED
            && shares.count(k, MOST_PER_TIME) < Math.min(enough, 0.5 * widest / spreads[k]));
    }

    /** The best law of each component alone, with the others too faint to matter: what is left if all else spikes. */
    List<Search> eachAlone(double[] start) {
        List<Search> found = new ArrayList<>();
        for (int k = 0; k < blend.parts().size(); k++) {
            boolean[] free = problem.free.clone();
            for (int i = 0; i < blend.parameters().size(); i++) {
                free[offset + i] &= i >= blend.offset(k) && i < blend.offset(k) + blend.parts().get(k).size();
            }
            double[] point = start;
            // The second time, the others are put under the component as it has been fitted.
            for (int pass = 0; pass < 2; pass++) {
                point = new Search(problem.total, free, with(point, blend.alone(k, own(point))), null)
                    .climb(STEPS_ALONE, 1e-9).point();
            }
            found.add(problem.search(point));
        }
        return found;
    }

    /** A sentence on a component that has vanished or merged with another, or "". */
    String redundancy(double[] point) {
        Shares shares = shares(point);
        for (int k = blend.parts().size() - 1; k >= 0; k--) {
            String name = (k + 1) + " (" + blend.parts().get(k).label() + ")";
            if (shares.count(k, Double.POSITIVE_INFINITY) < VANISHED) {
                boolean survivors = blend instanceof Mixture mixture && mixture.weight(k, own(point)) > VANISHED;
                return "Component " + name + " vanishes: it accounts for none of the failures. " + (survivors
                    ? "It stands for units that never fail; drop it, and fit \"cure:\" over the rest."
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
    double[] ordered(double[] point, double[] like) {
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
        return problem.free[offset + parameter] && !problem.layout.regression.actsOn(offset + parameter);
    }

    private List<Integer> byMedian(List<Integer> parts, double[] point) {
        return parts.stream()
            .sorted(Comparator.comparingDouble(k -> blend.component(k, own(point)).at(Curve.QUANTILE, 0.5))).toList();
    }
}

