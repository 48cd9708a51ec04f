package org.gowe.family.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.gowe.family.Anchor;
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

    /**
     * What the baseline proposes under a setting of the generators, through the track as it then looks to the baseline:
     * a sweep for each line, or all of a composite's as one. There is none if more have failed than the setting allows.
     */
    public static List<List<double[]>> sweeps(Family family, double[] setting, Track track, boolean flatter) {
        DoubleUnaryOperator logLevel = level -> BaselineLevel.of(family, setting, level);
        List<Anchor> anchors = track.anchors(logLevel, flatter);
        Baseline baseline = family.root().baseline();
        List<List<double[]>> sweeps = new ArrayList<>();
        if (baseline instanceof Composite composite && !anchors.isEmpty()) {
            double[] levels = Arrays.stream(track.cumulative()).map(logLevel).map(Math::exp).toArray();
            sweeps.add(composite.starts(new Track(track.times(), levels)));
        }
        for (int i = 0; !(baseline instanceof Composite) && i < anchors.size(); i++) {
            sweeps.add(Arrays.asList(baseline.starts(anchors.get(i))));
        }
        for (List<double[]> sweep : sweeps) {
            sweep.replaceAll(rest -> joined(setting, rest));
        }
        return sweeps;
    }

    /** All that a composite proposes, or the nearest of any other baseline's, under each setting of the generators. */
    static List<double[]> all(Family family, Track track) {
        List<double[]> found = new ArrayList<>();
        for (double[] setting : family.root().settings()) {
            List<double[]> points = sweeps(family, setting, track, false).stream().flatMap(List::stream).toList();
            found.addAll(family.root().baseline() instanceof Composite ? points : nearest(family, track, points, 1));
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
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
