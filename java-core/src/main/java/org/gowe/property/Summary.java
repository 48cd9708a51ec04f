package org.gowe.property;

import java.util.stream.IntStream;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;

/** The usual summaries of a law. Kurtosis is not the excess. */
public record Summary(double mean, double variance, double skewness, double kurtosis, double median, double mode,
                      double bowley, double moors, double deviationAboutMean, double deviationAboutMedian) {
    public static Summary of(Distribution law) {
        double[] q = law.at(Curve.QUANTILE, IntStream.range(0, 8).mapToDouble(k -> k / 8.0).toArray());
        double mean = Moments.mean(law);
        return new Summary(mean, Moments.variance(law), Moments.standardised(law, 3),
            Moments.standardised(law, 4), q[4], Shape.mode(law), (q[6] - 2 * q[4] + q[2]) / (q[6] - q[2]),
            (q[7] - q[5] + q[3] - q[1]) / (q[6] - q[2]), Moments.meanDeviation(law, mean),
            Moments.meanDeviation(law, q[4]));
    }
}
