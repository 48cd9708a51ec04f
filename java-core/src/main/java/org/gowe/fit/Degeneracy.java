package org.gowe.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.data.Group;
import org.gowe.data.Kind;
import org.gowe.family.Curve;
import org.gowe.math.Range;
import org.gowe.math.kernel.Elementary;

/** Recognises a law that has shaped itself to one observation: a spike there, or a support that ends there. */
final class Degeneracy {
    /** The density is compared this many standard deviations of log time to either side of an extreme failure. */
    private static final double PROBE = 0.15;
    /** A cliff is a fall of this much in the log density outwards, and so many times the change inwards. */
    private static final double CLIFF = 4;
    private static final double CLIFF_TO_SLOPE = 6;

    private Degeneracy() { }

    /** How the law is degenerate, in words, or null. */
    static String of(Problem problem, double[] working) {
        String end = clingsTo(problem, working);
        return end == null ? null : "with a spike or an end of its support at the " + end + " failure time";
    }

    /** Which failure the law clings to ("smallest" or "largest"), or null if it is smooth at both. */
    private static String clingsTo(Problem problem, double[] working) {
        if (problem.total.spikesAtZero(working)) {
            return "smallest";
        }
        List<Group> groups = new ArrayList<>(problem.sample.groups());
        groups.removeIf(group -> group.kind().event != Kind.Event.EXACT);
        if (groups.isEmpty()) {
            return null;
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double weight = 0;
        double mean = 0;
        double squares = 0;
        for (Group group : groups) {
            double[] times = group.times();
            problem.toBaseline(working, group, times);
            for (int row = 0; row < times.length; row++) {
                if (group.time(row) != problem.sample.zeroStandIn() || times.length == 1) {
                    double log = Elementary.log(times[row]);
                    low = Math.min(low, log);
                    high = Math.max(high, log);
                    weight += group.weight(row);
                    double gap = log - mean;
                    mean += group.weight(row) / weight * gap;
                    squares += group.weight(row) * gap * (log - mean);
                }
            }
        }
        double probe = PROBE * (high > low ? Math.sqrt(squares / weight) : 1);
        double[] x = {low - probe, low, low + probe, high + probe, high, high - probe};
        Arrays.setAll(x, i -> Math.exp(x[i]));
        double[] density = problem.layout.lawAt(working).at(Curve.LOG_DENSITY, x);
        // A fixed end of the support is not one that the law has moved to an observation.
        Range support = problem.layout.family.support();
        return x[3] < support.upper() && isCliff(density, 3) ? "largest"
            : (support.lower() == 0 || x[0] > support.lower()) && isCliff(density, 0) ? "smallest" : null;
    }

    /** From the log density just outside an extreme, at it, and just inside. */
    private static boolean isCliff(double[] density, int from) {
        double fall = density[from + 1] - density[from];
        return !(fall < CLIFF || fall < CLIFF_TO_SLOPE * (density[from + 2] - density[from + 1]));
    }
}
