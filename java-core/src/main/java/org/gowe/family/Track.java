package org.gowe.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The data's cumulative hazard at some of their failure times, from the first to the last. */
public record Track(double[] times, double[] cumulative) {
    /** The line's two points lie at these shares of the probability that the track covers. */
    private static final double EARLY = 0.15;
    private static final double LATE = 0.85;
    /** The slope of a track whose failures are nearly all at one time. */
    private static final double STEEP = 5;
    /** Each line through the last point has this share of the slope, and reaches that level so much later. */
    private static final double[] FLATTER = {1, 0.3, 0.3 * 0.2, 0.3 * 0.2 * 0.2};
    private static final int POINTS = 100;

    /** From failures and those at risk of them: points about evenly spaced in probability, with the first and last. */
    public static Track of(double[] times, double[] failures, double[] atRisk, int first) {
        int last = times.length - 1;
        double[] levels = new double[times.length];
        double reached = 0;
        for (int i = 0; i <= last; i++) {
            // Half a unit more at risk keeps the last step finite.
            double rise = -Math.log1p(-failures[i] / (atRisk[i] + 0.5));
            levels[i] = reached + 0.5 * rise;
            reached += rise;
        }
        // With everything held there may be no failure, and then any point will do.
        double[][] kept = new double[2][POINTS + 2];
        kept[0][0] = 1;
        kept[1][0] = 1;
        int count = 0;
        for (int i = first, slot = -1; i <= last; i++) {
            int own = (int) (POINTS * Math.expm1(-levels[i]) / Math.expm1(-levels[last]));
            if (own > slot || i == last) {
                kept[0][count] = times[i];
                kept[1][count++] = levels[i];
                slot = own;
            }
        }
        return new Track(Arrays.copyOf(kept[0], Math.max(count, 1)), Arrays.copyOf(kept[1], Math.max(count, 1)));
    }

    public int size() {
        return times.length;
    }

    /** The probability of failure by each time. */
    public double[] failed() {
        return Arrays.stream(cumulative).map(level -> -Math.expm1(-level)).toArray();
    }

    /** The first point at which this share of the covered probability has been reached. */
    public int reaching(double share) {
        double level = -Math.log1p(share * Math.expm1(-cumulative[size() - 1]));
        int i = 0;
        while (i < size() - 1 && cumulative[i] < level) {
            i++;
        }
        return i;
    }

    /**
     * A line through its body, and one through its last point, where no hazard can overflow. Each cumulative hazard is
     * first mapped to the log of another; there is no line if that of the last point is infinite.
     *
     * @param flatter whether to add lines that censored times far beyond the last failure may need
     */
    public List<Anchor> anchors(DoubleUnaryOperator logLevel, boolean flatter) {
        int[] at = {reaching(EARLY), reaching(LATE), size() - 1};
        double early = logLevel.applyAsDouble(cumulative[at[0]]);
        double late = logLevel.applyAsDouble(cumulative[at[1]]);
        double last = logLevel.applyAsDouble(cumulative[at[2]]);
        List<Anchor> anchors = new ArrayList<>();
        if (last < Double.POSITIVE_INFINITY) {
            anchors.add(new Anchor(Math.sqrt(times[at[0]]) * Math.sqrt(times[at[1]]), Math.exp((early + late) / 2),
                slope(late - early, at[0], at[1])));
            for (int i = 0; i < (flatter ? FLATTER.length : 1); i++) {
                anchors.add(new Anchor(times[at[2]] / FLATTER[i], Math.exp(last),
                    FLATTER[i] * slope(last - early, at[0], at[2])));
            }
        }
        return anchors;
    }

    private double slope(double rise, int from, int to) {
        double slope = rise / Math.log(times[to] / times[from]);
        return slope > 0 && Double.isFinite(slope) ? slope : STEEP;
    }
}
