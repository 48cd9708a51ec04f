package org.gowe.data;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Curves that assume no law. */
public final class Empirical {
    private Empirical() { }

    /** Pointwise limits of a survival curve. */
    public record Band(double[] lower, double[] upper) { }

    /** The failures, and the time at risk, in each bin. */
    public record Bins(double[] failures, double[] exposure) { }

    /** Greenwood's variance on the log(-log) scale. */
    public static Band band(KaplanMeier table, double z) {
        Band band = new Band(new double[table.times().length], new double[table.times().length]);
        double variance = 0;
        for (int i = 0; i < table.times().length; i++) {
            variance += table.failures()[i] / table.atRisk()[i] / (table.atRisk()[i] - table.failures()[i]);
            double factor = Math.exp(z * Math.sqrt(variance) / -Math.log(table.survival()[i]));
            band.lower[i] = Math.pow(table.survival()[i], factor);
            band.upper[i] = Math.pow(table.survival()[i], 1 / factor);
        }
        return band;
    }

    /** The area under the survival curve up to each failure, as a share of the area up to the last. */
    public static double[] timeOnTest(KaplanMeier table) {
        double[] times = table.times();
        double[] area = new double[times.length];
        for (int i = 0; i < area.length; i++) {
            area[i] = i == 0 ? times[0] - table.start()
                : area[i - 1] + (times[i] - times[i - 1]) * table.survival()[i - 1];
        }
        return Arrays.stream(area).map(value -> value / area[area.length - 1]).toArray();
    }

    /** The probability of failure by each failure time, as a share of that by the last. */
    public static double[] shareFailed(KaplanMeier table) {
        double[] survival = table.survival();
        return Arrays.stream(survival).map(value -> (1 - value) / (1 - survival[survival.length - 1])).toArray();
    }

    /** The heights of a histogram whose areas are the falls of the survival curve. The first bin includes its start. */
    public static double[] densities(KaplanMeier table, double[] breaks) {
        double[] heights = new double[breaks.length - 1];
        Arrays.setAll(heights, i -> ((i == 0 ? 1 : table.survivalAt(breaks[i])) - table.survivalAt(breaks[i + 1]))
            / (breaks[i + 1] - breaks[i]));
        return heights;
    }

    /** The ends of at most so many bins that hold about equal numbers of failures. */
    public static double[] evenBreaks(KaplanMeier table, int bins) {
        double total = Arrays.stream(table.failures()).sum();
        DoubleStream.Builder breaks = DoubleStream.builder().add(table.start());
        double passed = 0;
        int filled = 0;
        for (int i = 0; i < table.times().length; i++) {
            passed += table.failures()[i];
            int reached = (int) (passed / total * bins + 1e-7);
            if (reached > filled && table.times()[i] > table.start()) {
                breaks.add(table.times()[i]);
            }
            filled = reached;
        }
        return breaks.build().toArray();
    }

    /** For bins (breaks[i], breaks[i + 1]]; the first includes its lower end. */
    public static Bins exposure(Observations data, double[] breaks) {
        int bins = breaks.length - 1;
        double[] failures = new double[bins];
        double[] exposure = new double[bins];
        // The weight that is at risk throughout every bin below each index.
        double[] through = new double[bins + 1];
        for (int row = 0; row < data.rows(); row++) {
            for (int end = 0; end < 2; end++) {
                double time = end == 0 ? data.lower().get(row) : data.entryAt(row);
                double weight = end == 0 ? data.weightAt(row) : -data.weightAt(row);
                int found = Arrays.binarySearch(breaks, time);
                int bin = found >= 0 ? Math.max(0, found - 1) : -found - 2;
                through[Math.max(bin, 0)] += weight;
                if (bin >= 0 && bin < bins) {
                    exposure[bin] += weight * (time - breaks[bin]);
                    failures[bin] += end == 0 && data.upperAt(row) == time ? weight : 0;
                }
            }
        }
        for (int bin = bins - 1; bin >= 0; bin--) {
            exposure[bin] += through[bin + 1] * (breaks[bin + 1] - breaks[bin]);
            through[bin] += through[bin + 1];
        }
        return new Bins(failures, exposure);
    }
}
