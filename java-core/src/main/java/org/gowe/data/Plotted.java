package org.gowe.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gowe.math.Work;

/** The points of a probability plot, for a subject who has survived until {@code start}. */
public record Plotted(double start, double[] times, double[] probabilities) {
    /**
     * The middle of each step or, with {@code medianRanks} and where units can be ranked, Benard's (i - 0.3) / (n +
     * 0.4). Of failures in an interval the probability is known only at its end, so that is where they are plotted.
     */
    public static Plotted of(Observations data, boolean medianRanks, Work work) {
        if (data.hasIntervals()) {
            return of(Turnbull.of(data, work));
        }
        KaplanMeier table = KaplanMeier.of(data, work);
        if (!medianRanks || !data.isRightCensoredAtMost() || !data.hasWholeWeights()) {
            return new Plotted(table.start(), table.times(), table.plottingPositions());
        }
        double n = data.totalWeight();
        return new Plotted(0, table.times(), Arrays.stream(Positions.meanRanks(table, false).probabilities())
            .map(p -> (p * (n + 1) - 0.3) / (n + 0.4)).toArray());
    }

    private static Plotted of(Turnbull curve) {
        double[] survival = curve.survival();
        int[] kept = IntStream.range(0, survival.length).filter(i -> survival[i] > 0
            || curve.from()[i] == curve.to()[i])
            .toArray();
        return new Plotted(curve.start(), Arrays.stream(kept).mapToDouble(i -> curve.to()[i]).toArray(),
            Arrays.stream(kept).mapToDouble(i -> 1 - (curve.from()[i] < curve.to()[i] ? survival[i]
                : (survival[i] + (i == 0 ? 1 : survival[i - 1])) / 2)).toArray());
    }
}
