package org.gowe.data;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gowe.math.Work;

/** The usual summaries of a complete sample. Kurtosis is not the excess. */
public record Description(double n, double min, double firstQuartile, double median, double mean, double thirdQuartile,
                          double max, double sd, double skewness, double kurtosis) {
    public static Description of(Observations data, Work work) {
        Group rows = Sample.asRecorded(data, work).get(0);
        double unit = oneRow(data);
        double n = rows.totalWeight();
        double mean = moment(rows, rows::time, 0, 1);
        double variance = moment(rows, rows::time, mean, 2);
        return new Description(n, rows.time(0), quantile(rows, unit, 0.25), quantile(rows, unit, 0.5), mean,
            quantile(rows, unit, 0.75), rows.time(rows.rows() - 1), Math.sqrt(variance * n / (n - unit)),
            moment(rows, rows::time, mean, 3) / Math.pow(variance, 1.5),
            moment(rows, rows::time, mean, 4) / (variance * variance));
    }

    /** Quantiles of the rows' lower ends, censored or not. */
    public static double[] quantiles(Observations data, double[] p, Work work) {
        Group rows = Sample.asRecorded(Observations.between(data.lower(), null).weighted(data.weight()), work).get(0);
        double unit = oneRow(data);
        return Arrays.stream(p).map(level -> quantile(rows, unit, level)).toArray();
    }

    /** The weight that counts as one row: 1, or the smallest if some are fractions of that. */
    private static double oneRow(Observations data) {
        return IntStream.range(0, data.rows()).mapToDouble(data::weightAt).filter(weight -> weight > 0)
            .reduce(1, Math::min);
    }

    public static double moment(Group rows, IntToDoubleFunction value, double centre, int order) {
        double sum = 0;
        for (int row = 0; row < rows.rows(); row++) {
            sum += rows.weight(row) * Math.pow(value.applyAsDouble(row) - centre, order);
        }
        return sum / rows.totalWeight();
    }

    /** R's default, type 7, with each row repeated by its weight: the mean over a window one row wide. */
    private static double quantile(Group rows, double unit, double p) {
        double from = p * (rows.totalWeight() - unit);
        double value = rows.time(0);
        double passed = 0;
        for (int row = 0; row < rows.rows() - 1; row++) {
            passed += rows.weight(row);
            double beyond = (from - passed) / unit + 1;
            if (beyond <= 0) {
                break;
            }
            value = beyond >= 1 ? rows.time(row + 1) : value + beyond * (rows.time(row + 1) - rows.time(row));
        }
        return value;
    }
}
