package org.gowe.family;

import java.util.Arrays;
import java.util.List;

/** The data's cumulative hazard at some of their failure times, from the first to the last. */
public record Track(double[] times, double[] cumulative) {
    /** The line's two points lie at these shares of the probability that the track covers. */
    private static final double EARLY = 0.15;
    private static final double LATE = 0.85;
    /** The slope of a track whose failures are nearly all at one time. */
    private static final double STEEP = 5;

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

    /** A line through its body, and one through its last point, where no hazard can overflow. */
    public List<Anchor> anchors() {
        int early = reaching(EARLY);
        int late = reaching(LATE);
        int last = size() - 1;
        return List.of(new Anchor(Math.sqrt(times[early]) * Math.sqrt(times[late]),
                Math.sqrt(cumulative[early] * cumulative[late]), slope(early, late)),
            new Anchor(times[last], cumulative[last], slope(early, last)));
    }

    private double slope(int from, int to) {
        double slope = Math.log(cumulative[to] / cumulative[from]) / Math.log(times[to] / times[from]);
        return slope > 0 && Double.isFinite(slope) ? slope : STEEP;
    }
}
