package org.gowe.family.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gowe.family.Baseline;
import org.gowe.family.BaselineLevel;
import org.gowe.family.Composite;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.Track;

/** Rough parameters of any family that pass near a track, found with no likelihood. */
public final class Guess {
    private Guess() { }

    private record Scored(double[] point, double miss) { }

    /** All that a composite proposes, or the nearest of any other baseline's, under each setting of the generators. */
    public static List<double[]> all(Family family, Track track) {
        List<double[]> found = new ArrayList<>();
        Baseline baseline = family.root().baseline();
        for (double[] setting : family.root().settings()) {
            double[] levels = Arrays.stream(track.cumulative())
                .map(level -> Math.exp(BaselineLevel.of(family, setting, level))).toArray();
            // More have failed than this setting lets fail.
            if (!Double.isFinite(levels[levels.length - 1])) {
                continue;
            }
            Track below = new Track(track.times(), levels);
            Stream<double[]> own = baseline instanceof Composite composite ? composite.starts(below).stream()
                : below.anchors().stream().flatMap(anchor -> Arrays.stream(baseline.starts(anchor)));
            List<double[]> points = own.map(rest -> joined(setting, rest)).toList();
            found.addAll(baseline instanceof Composite ? points : nearest(family, track, points, 1));
        }
        return found;
    }

    /** At most so many, the nearest first. */
    static List<double[]> nearest(Family family, Track track, int count) {
        return nearest(family, track, all(family, track), count);
    }

    private static List<double[]> nearest(Family family, Track track, List<double[]> points, int count) {
        return points.stream().filter(family::allows).map(point -> new Scored(point, miss(family, point, track)))
            .sorted(Comparator.comparingDouble(Scored::miss)).limit(count).map(Scored::point).toList();
    }

    private static double miss(Family family, double[] point, Track track) {
        double[] levels = new Distribution(family, point).at(Curve.LOG_CUMULATIVE_HAZARD, track.times());
        return IntStream.range(0, levels.length).mapToDouble(i -> Math.abs(levels[i] - Math.log(track.cumulative()[i])))
            .sum();
    }

    static double[] joined(double[] first, double... second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
