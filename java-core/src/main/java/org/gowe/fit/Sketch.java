package org.gowe.fit;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.gowe.data.KaplanMeier;
import org.gowe.family.Track;

/**
 * Three points of the data's cumulative hazard, in working time: an early, a late and the last failure.
 *
 * @param track more of them, for a composite family; otherwise null
 */
record Sketch(Point early, Point late, Point last, Track track) {
    private static final int TRACK_POINTS = 100;
    /** The early and late points lie at these shares of the probability that the data cover. */
    private static final double EARLY = 0.15;
    private static final double LATE = 0.85;

    record Point(double time, double cumulative) { }

    /** With the effects of a working point removed. */
    static KaplanMeier table(Problem problem, double[] working) {
        return KaplanMeier.of(problem.sample.groups(), (group, times) -> problem.toBaseline(working, group, times),
            problem.work);
    }

    static Sketch of(Problem problem, double[] working) {
        KaplanMeier table = table(problem, working);
        double[] levels = new double[table.times().length];
        double reached = 0;
        for (int i = 0; i < levels.length; i++) {
            // Half a unit more at risk keeps the last step finite.
            double rise = -Math.log1p(-table.failures()[i] / (table.atRisk()[i] + 0.5));
            levels[i] = reached + 0.5 * rise;
            reached += rise;
        }
        int first = problem.sample.hasZero() && levels.length > 1 ? 1 : 0;
        return new Sketch(firstAbove(-Math.log1p(EARLY * Math.expm1(-reached)), table, levels, first),
            firstAbove(-Math.log1p(LATE * Math.expm1(-reached)), table, levels, first),
            firstAbove(Double.POSITIVE_INFINITY, table, levels, first),
            problem.isComposite() ? track(table.times(), levels, first) : null);
    }

    /** Points about evenly spaced in probability, with the first and the last. */
    private static Track track(double[] times, double[] levels, int first) {
        int last = levels.length - 1;
        IntUnaryOperator slot = i -> (int) (TRACK_POINTS * Math.expm1(-levels[i]) / Math.expm1(-levels[last]));
        int[] kept = IntStream.rangeClosed(first, last)
            .filter(i -> i == first || i == last || slot.applyAsInt(i) > slot.applyAsInt(i - 1)).toArray();
        return last < 0 ? new Track(new double[] {1}, new double[] {1})
            : new Track(Arrays.stream(kept).mapToDouble(i -> times[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> levels[i]).toArray());
    }

    private static Point firstAbove(double level, KaplanMeier table, double[] levels, int from) {
        int i = from;
        while (i < levels.length - 1 && levels[i] < level) {
            i++;
        }
        // With everything held there may be no failure, and then any point will do.
        return levels.length == 0 ? new Point(1, 1) : new Point(table.times()[i], levels[i]);
    }
}
