package org.gowe.fit;

import java.util.Arrays;
import org.gowe.data.Group;
import org.gowe.data.Kind;
import org.gowe.data.Sample;
import org.gowe.family.Curve;

/** Recognises a law that has shaped itself to one observation: a spike there, or a support that ends there. */
final class Degeneracy {
    /** The density is compared this many standard deviations of log time to either side of an extreme failure. */
    private static final double PROBE = 0.15;
    private static final double CLIFF = 4;
    private static final double CLIFF_TO_SLOPE = 6;

    private Degeneracy() { }

    /** Which failure the law clings to ("smallest" or "largest"), or null if it is smooth at both. */
    static String of(Problem problem, double[] working) {
        Sample sample = problem.likelihood.sample;
        if (!sample.has(Kind.EXACT)) {
            return null;
        }
        if (problem.likelihood.spikesAtZero(working)) {
            return "smallest";
        }
        Group exact = sample.groups().get(0);
        double[] logs = new double[exact.rows()];
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double mean = 0;
        int first = sample.hasZero() && logs.length > 1 ? 1 : 0;
        for (int row = first; row < logs.length; row++) {
            int at = row;
            logs[row] = Math.log(exact.time(row) * (sample.covariates() == 0 ? problem.frame.timeFactor()
                : problem.frame.timeFactor(working, j -> exact.covariate(j, at))));
            low = Math.min(low, logs[row]);
            high = Math.max(high, logs[row]);
            mean += exact.weight(row) * logs[row] / sample.failures();
        }
        double variance = 0;
        for (int row = first; row < logs.length; row++) {
            variance += exact.weight(row) * (logs[row] - mean) * (logs[row] - mean) / sample.failures();
        }
        double probe = PROBE * (high > low ? Math.sqrt(variance) : 1);
        double[] x = {low - probe, low, low + probe, high + probe, high, high - probe};
        Arrays.setAll(x, i -> Math.exp(x[i]));
        double[] density = problem.workingLaw(working).at(Curve.LOG_DENSITY, x);
        return isCliff(density, 3) ? "largest" : isCliff(density, 0) ? "smallest" : null;
    }

    /** From the log density just outside an extreme, at it, and just inside. */
    private static boolean isCliff(double[] density, int from) {
        double fall = density[from + 1] - density[from];
        return !(fall < CLIFF || fall < CLIFF_TO_SLOPE * (density[from + 2] - density[from + 1]));
    }
}
