package org.gowe.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Where a spline's knots go unless they are given. */
public final class Knots {
    private Knots() { }

    /**
     * The extremes of the log failure times, and so many equally spaced quantiles between, of R's type 7. Whole weights
     * count as repeated rows, and others are scaled to a mean of 1. If no time is exact, the middles of the intervals
     * serve.
     */
    public static double[] of(Observations data, int inner) {
        int[] rows = failures(data, true);
        rows = rows.length > 0 ? rows : failures(data, false);
        if (rows.length == 0) {
            throw new IllegalArgumentException("a spline's knots are placed among the failures, and there is none");
        }
        double[] logs = Arrays.stream(rows)
            .mapToDouble(row -> Math.log((data.lower().get(row) + data.upperAt(row)) / 2))
            .toArray();
        double[] reached = Arrays.stream(rows).mapToDouble(data::weightAt).toArray();
        double unit = data.hasWholeWeights() ? 1 : Arrays.stream(reached).average().orElse(1);
        if (data.weight() == null) {
            Arrays.sort(logs);
        } else {
            MathArrays.sortInPlace(logs, reached);
        }
        for (int i = 0; i < reached.length; i++) {
            reached[i] = reached[i] / unit + (i == 0 ? 0 : reached[i - 1]);
        }
        double[] knots = new double[inner + 2];
        for (int j = 1; j <= inner; j++) {
            double place = 1 + (reached[reached.length - 1] - 1) * j / (inner + 1);
            double below = logs[rowAt(reached, Math.floor(place))];
            knots[j] = below + (place - Math.floor(place)) * (logs[rowAt(reached, Math.floor(place) + 1)] - below);
        }
        knots[0] = logs[0];
        knots[inner + 1] = logs[logs.length - 1];
        return knots;
    }

    private static int[] failures(Observations data, boolean exact) {
        return IntStream.range(0, data.rows()).filter(row -> data.weightAt(row) > 0 && data.upperAt(row) > 0
            && Double.isFinite(data.upperAt(row)) && (!exact || data.upperAt(row) == data.lower().get(row))).toArray();
    }

    private static int rowAt(double[] reached, double unit) {
        int found = Arrays.binarySearch(reached, unit);
        return Math.min(reached.length - 1, found >= 0 ? found : -1 - found);
    }
}
