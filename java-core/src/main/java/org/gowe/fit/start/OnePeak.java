package org.gowe.fit.start;

import java.nio.DoubleBuffer;
import org.gowe.data.Group;
import org.gowe.data.Kind;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.fit.problem.Problem;
import org.gowe.math.kernel.Elementary;
import org.gowe.model.Estimator;
import org.gowe.model.Layout;
import org.gowe.model.Target;

/**
 * A likelihood with one peak needs one start. So it is for a law whose log time has a location, a scale and a
 * log-concave density, with covariates on time and any censoring (Burridge, 1981), but not under truncation.
 */
public final class OnePeak {
    /** A Weibull's slope times the standard deviation of its log time, and its cumulative hazard at their mean. */
    private static final double SLOPE_BY_SPREAD = 1.28;
    private static final double LEVEL_AT_MEAN = 0.56;

    private OnePeak() { }

    public static boolean holds(Problem problem) {
        Layout layout = problem.layout;
        boolean holds = layout.estimator == Estimator.ML && layout.freeCount() == layout.size()
            && layout.family.root() instanceof Baseline leaf && leaf.isLogConcaveInLogTime()
            && layout.regression.actsOnlyOn(Target.TIME) && !problem.sample.hasZero();
        for (Group group : problem.sample.groups()) {
            holds &= group.kind().entry == Kind.Entry.NONE && !group.kind().limited && !group.kind().hasBackground;
        }
        return holds;
    }

    /** Least squares on the log times, which for orthonormal covariates is one product each. */
    public static double[] start(Problem problem) {
        Layout layout = problem.layout;
        double[] point = new double[layout.size()];
        double units = 0;
        double failures = 0;
        double mean = 0;
        double squares = 0;
        for (Group group : problem.sample.groups()) {
            double[] weighted = new double[group.rows()];
            for (int row = 0; row < weighted.length; row++) {
                double log = Elementary.log(group.time(row) * problem.frame.timeFactor());
                weighted[row] = group.weight(row) * log;
                mean += weighted[row];
                squares += weighted[row] * log;
            }
            DoubleBuffer[] covariates = group.covariates();
            for (int j = 0; j < covariates.length; j++) {
                point[layout.effect(j)] += product(weighted, covariates[j].array());
            }
            units += group.totalWeight();
            failures += group.kind().event == Kind.Event.RIGHT ? 0 : group.totalWeight();
        }
        double variance = squares / units - mean * mean / (units * units);
        for (int i = layout.effect(0); i < point.length; i++) {
            point[i] /= units;
            variance -= point[i] * point[i];
        }
        Anchor line = new Anchor(Math.exp(mean / units), LEVEL_AT_MEAN * failures / units,
            variance > 0 ? SLOPE_BY_SPREAD / Math.sqrt(variance) : 1);
        double[] own = layout.family.root().baseline().starts(line)[0];
        System.arraycopy(own, 0, point, 0, own.length);
        return point;
    }

    private static double product(double[] first, double[] second) {
        double sum = 0;
        for (int row = 0; row < first.length; row++) {
            sum += first[row] * second[row];
        }
        return sum;
    }
}
