package org.gowe.property;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.Generated;
import org.gowe.family.generator.Gole;

/** The stochastic orders. X is below Y when it tends to fail sooner. */
public enum Order {
    ST, HR, RH, MRL, LR;

    private static final double NOISE = 1e-10;

    /** Whether a theorem of the papers, or equality, puts the first law below the second. */
    public boolean isProved(Distribution first, Distribution second) {
        if (!first.family().id().equals(second.family().id())) {
            return false;
        }
        double[] p = first.parameters();
        double[] q = second.parameters();
        if (GoweTheory.applies(first)) {
            // Theorems 6 and 7.
            return (p[1] == q[1] && p[0] <= q[0])
                || (p[0] == q[0] && p[0] >= 1 && p[1] >= q[1] && this != LR && this != RH);
        }
        if (first.family().root() instanceof Generated outer && outer.generator() instanceof Gole
            && Arrays.equals(p, 3, p.length, q, 3, q.length)) {
            // Theorems 1 and 2.
            return p[0] >= q[0] && (this == ST ? p[1] >= q[1] && p[2] <= q[2] : p[1] == q[1] && p[2] == q[2]);
        }
        return Arrays.equals(p, q);
    }

    /** Whether the first law is below the second at every point of a grid that covers both far into their tails. */
    public boolean holdsOnGrid(Distribution first, Distribution second) {
        double reach = this == MRL ? 200 : 1e4;
        int points = this == MRL ? 30 : 400;
        double[] x = DoubleStream.concat(Arrays.stream(Quantiles.grid(first, reach, points)),
            Arrays.stream(Quantiles.grid(second, reach, points))).sorted().toArray();
        double[] larger = criterion(first, x);
        double[] smaller = criterion(second, x);
        double lowestRatio = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            double gap = larger[i] - smaller[i];
            double noise = Double.isFinite(gap) ? NOISE * (1 + Math.abs(larger[i]) + Math.abs(smaller[i])) : 0;
            if (this == LR ? gap - noise > lowestRatio : gap < -noise) {
                return false;
            }
            lowestRatio = Double.isFinite(gap) ? Math.min(lowestRatio, gap + noise) : lowestRatio;
        }
        return true;
    }

    /** What is larger for the law that is below; for LR, what falls against the other law's. */
    private double[] criterion(Distribution law, double[] x) {
        return switch (this) {
            case ST -> law.at(Curve.LOG_CUMULATIVE_HAZARD, x);
            case HR -> law.at(Curve.LOG_HAZARD, x);
            case RH -> Arrays.stream(logReversedHazard(law, x)).map(log -> -log).toArray();
            case MRL -> Arrays.stream(x).map(time -> -Math.log(Moments.residualLife(law, time))).toArray();
            case LR -> law.at(Curve.LOG_DENSITY, x);
        };
    }

    /** log(f / F). */
    public static double[] logReversedHazard(Distribution law, double[] x) {
        double[] logs = law.at(Curve.LOG_DENSITY, x);
        double start = law.lowerEnd();
        double[] logCdf = law.at(Curve.LOG_CDF, x);
        Arrays.setAll(logs, i -> x[i] > start ? logs[i] - logCdf[i] : x[i] == start ? Double.POSITIVE_INFINITY
            : logs[i]);
        return logs;
    }
}
