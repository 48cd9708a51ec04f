package org.gowe.fit.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.data.Group;
import org.gowe.data.Kind;
import org.gowe.family.Curve;
import org.gowe.fit.problem.Problem;
import org.gowe.math.Range;
import org.gowe.math.kernel.Elementary;
import org.gowe.optimise.Search;

/** How a law has shaped itself to a few observations. */
public enum Degeneracy {
    COMPONENT("with a component that is a spike on a few failures"),
    SMALLEST("with a spike or an end of its support at the smallest failure time"),
    LARGEST("with a spike or an end of its support at the largest failure time");

    /** The density is compared this many standard deviations of log time to either side of an extreme failure. */
    private static final double PROBE = 0.15;
    /** A cliff is a fall of this much in the log density outwards, and so many times the change inwards. */
    private static final double CLIFF = 4;
    private static final double CLIFF_TO_SLOPE = 6;

    final String words;

    Degeneracy(String words) {
        this.words = words;
    }

    /** Null if it has not. */
    public static Degeneracy of(Problem problem, Search search) {
        Components components = Components.of(problem);
        return components != null && components.hasSpike(search.point(), search.isRegular()) ? COMPONENT
            : search.isRegular() ? null : atAnEnd(problem, search.point());
    }

    private static Degeneracy atAnEnd(Problem problem, double[] working) {
        if (problem.total.spikesAtZero(working)) {
            return SMALLEST;
        }
        List<Group> groups = new ArrayList<>(problem.sample.groups());
        groups.removeIf(group -> group.kind().event != Kind.Event.EXACT);
        if (groups.isEmpty()) {
            return null;
        }
        Extent converted = new Extent();
        Extent recorded = new Extent();
        for (Group group : groups) {
            double[] times = group.times();
            problem.toBaseline(working, group, times);
            for (int row = 0; row < times.length; row++) {
                if (group.time(row) != problem.sample.zeroStandIn() || times.length == 1) {
                    converted.add(Elementary.log(times[row]), group.weight(row));
                    recorded.add(Elementary.log(group.time(row)), group.weight(row));
                }
            }
        }
        double low = converted.low;
        double high = converted.high;
        // An effect that runs off spreads the converted times without limit.
        double probe = PROBE * Math.min(converted.deviation(), recorded.deviation());
        double[] x = {low - probe, low, low + probe, high + probe, high, high - probe};
        Arrays.setAll(x, i -> Math.exp(x[i]));
        double[] density = problem.layout.lawAt(working).at(Curve.LOG_DENSITY, x);
        // A fixed end of the support is not one that the law has moved to an observation.
        Range support = problem.layout.family.support();
        return x[3] < support.upper() && isCliff(density, 3) ? LARGEST
            : (support.lower() == 0 || x[0] > support.lower()) && isCliff(density, 0) ? SMALLEST : null;
    }

    /** The ends and the standard deviation of some weighted numbers. */
    private static final class Extent {
        private double low = Double.POSITIVE_INFINITY;
        private double high = Double.NEGATIVE_INFINITY;
        private double weight;
        private double mean;
        private double squares;

        void add(double number, double own) {
            low = Math.min(low, number);
            high = Math.max(high, number);
            weight += own;
            double gap = number - mean;
            mean += own / weight * gap;
            squares += own * gap * (number - mean);
        }

        double deviation() {
            return high > low ? Math.sqrt(squares / weight) : 1;
        }
    }

    /** From the log density just outside an extreme, at it, and just inside. */
    private static boolean isCliff(double[] density, int from) {
        double fall = density[from + 1] - density[from];
        return !(fall < CLIFF || fall < CLIFF_TO_SLOPE * (density[from + 2] - density[from + 1]));
    }
}
