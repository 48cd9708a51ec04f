package org.gowe.data;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Summaries of a sample that assume no law. */
public final class Empirical {
    private Empirical() { }

    /** Of a complete sample: n, min, quartiles around the median and mean, max, sd, skewness and kurtosis. */
    public static double[] describe(Group rows) {
        double n = rows.totalWeight();
        double mean = moment(rows, rows::time, 0, 1);
        double variance = moment(rows, rows::time, mean, 2);
        return new double[] {
            n, rows.time(0), quantile(rows, 0.25), quantile(rows, 0.5), mean, quantile(rows, 0.75),
            rows.time(rows.rows() - 1), Math.sqrt(variance * n / (n - 1)),
            moment(rows, rows::time, mean, 3) / Math.pow(variance, 1.5),
            moment(rows, rows::time, mean, 4) / (variance * variance),
        };
    }

    public static double moment(Group rows, IntToDoubleFunction value, double centre, int order) {
        double sum = 0;
        for (int row = 0; row < rows.rows(); row++) {
            sum += rows.weight(row) * Math.pow(value.applyAsDouble(row) - centre, order);
        }
        return sum / rows.totalWeight();
    }

    /** R's default, type 7, with each row repeated by its weight. */
    private static double quantile(Group rows, double p) {
        double position = p * Math.max(0, rows.totalWeight() - 1);
        double below = orderStatistic(rows, Math.floor(position));
        return below + position % 1 * (orderStatistic(rows, Math.ceil(position)) - below);
    }

    private static double orderStatistic(Group rows, double rank) {
        int row = 0;
        for (double passed = rows.weight(0); passed <= rank && row < rows.rows() - 1; passed += rows.weight(row)) {
            row++;
        }
        return rows.time(row);
    }

    /** Pointwise lower and upper limits of the survival curve: Greenwood's variance on the log(-log) scale. */
    public static double[][] bands(KaplanMeier table, double z) {
        double[][] limits = new double[2][table.times().length];
        double variance = 0;
        for (int i = 0; i < table.times().length; i++) {
            variance += table.failures()[i] / (table.atRisk()[i] * (table.atRisk()[i] - table.failures()[i]));
            double factor = Math.exp(z * Math.sqrt(variance) / -Math.log(table.survival()[i]));
            limits[0][i] = Math.pow(table.survival()[i], factor);
            limits[1][i] = Math.pow(table.survival()[i], 1 / factor);
        }
        return limits;
    }

    /** The area under the survival curve up to each failure, as a share of the area up to the last. */
    public static double[] timeOnTest(KaplanMeier table) {
        double[] times = table.times();
        double[] area = new double[times.length];
        for (int i = 0; i < area.length; i++) {
            area[i] = i == 0 ? times[0] : area[i - 1] + (times[i] - times[i - 1]) * table.survival()[i - 1];
        }
        return Arrays.stream(area).map(value -> value / area[area.length - 1]).toArray();
    }

    /** Failures, and time at risk, in each bin (breaks[i], breaks[i + 1]]; the first includes its lower end. */
    public static double[][] exposure(Observations data, double[] breaks) {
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
        return new double[][] {failures, exposure};
    }
}
