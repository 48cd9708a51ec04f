package org.gowe.infer;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.fit.Estimate;
import org.gowe.math.Work;
import org.gowe.property.Moments;

/** What a fit predicts, with intervals by the delta method on a scale where they cannot leave the range. */
public enum Prediction {
    SURVIVAL, CDF, CUMHAZ, HAZARD, DENSITY, QUANTILE, MEAN, MRL;

    private static final double STEP = 1e-6;
    private static final int CHUNK = 1024;

    /** Estimates, then lower and upper limits (NaN if {@code z} is), for each row of {@code at} and the covariates. */
    public double[][] of(Estimate fit, DoubleBuffer at, DoubleBuffer[] covariates, double z, Work work) {
        int rows = at.limit();
        double[][] out = new double[3][rows];
        Observations design = new Observations(at, null, null, null, covariates);
        int chunk = this == MRL ? 1 : CHUNK;
        work.forEach((rows + chunk - 1) / chunk,
            task -> fill(fit, design, task * chunk, Math.min(chunk, rows - task * chunk), z, out));
        return out;
    }

    private void fill(Estimate fit, Observations design, int from, int rows, double z, double[][] out) {
        double[] at = new double[rows];
        design.lower().get(from, at);
        double[] effects = fit.effects();
        double[] logStretch = new double[rows];
        Arrays.setAll(logStretch, row -> design.logStretch(from + row, effects));
        double[] centre = link(fit.law(), at, logStretch, 0);
        double[][] slopes = Double.isNaN(z) || !fit.status().isRegular()
            ? null : slopes(fit, design, from, at, logStretch);
        for (int row = 0; row < rows; row++) {
            double margin = slopes == null ? Double.NaN
                : Double.isInfinite(centre[row]) ? 0 : z * Math.sqrt(variance(fit.linkCovariance(), slopes, row));
            margin = this == SURVIVAL ? -margin : margin;
            out[0][from + row] = fromLink(centre[row]);
            out[1][from + row] = fromLink(centre[row] - margin);
            out[2][from + row] = fromLink(centre[row] + margin);
        }
    }

    /** Central differences by each unknown that has a variance; null for the others. */
    private double[][] slopes(Estimate fit, Observations design, int from, double[] at, double[] logStretch) {
        int k = fit.family().size();
        double[][] slopes = new double[fit.point().length][];
        double[] byStretch = slopes.length == k ? null
            : difference(link(fit.law(), at, logStretch, STEP), link(fit.law(), at, logStretch, -STEP));
        for (int i = 0; i < slopes.length; i++) {
            if (i >= k) {
                DoubleBuffer covariate = design.covariates()[i - k];
                slopes[i] = IntStream.range(0, at.length).mapToDouble(r -> byStretch[r] * covariate.get(from + r))
                    .toArray();
            } else if (fit.linkCovariance()[i][i] > 0) {
                slopes[i] = difference(link(nudged(fit, i, STEP), at, logStretch, 0),
                    link(nudged(fit, i, -STEP), at, logStretch, 0));
            }
        }
        return slopes;
    }

    private static Distribution nudged(Estimate fit, int i, double change) {
        double[] point = fit.point().clone();
        point[i] = fit.shifted(i, point[i], change);
        return fit.lawAt(point);
    }

    private static double[] difference(double[] above, double[] below) {
        Arrays.setAll(above, row -> (above[row] - below[row]) / (2 * STEP));
        return above;
    }

    private static double variance(double[][] covariance, double[][] slopes, int row) {
        double sum = 0;
        for (int i = 0; i < slopes.length; i++) {
            for (int j = 0; slopes[i] != null && j < slopes.length; j++) {
                sum += slopes[j] == null ? 0 : slopes[i][row] * covariance[i][j] * slopes[j][row];
            }
        }
        return Math.max(sum, 0);
    }

    /** The log of the quantity, or of the cumulative hazard for a probability. */
    private double[] link(Distribution law, double[] at, double[] logStretch, double shift) {
        double[] times = new double[at.length];
        Arrays.setAll(times, row -> at[row] * Math.exp(-logStretch[row] - shift));
        double[] logs = switch (this) {
            case SURVIVAL, CDF, CUMHAZ -> law.at(Curve.LOG_CUMULATIVE_HAZARD, times);
            case HAZARD -> law.at(Curve.LOG_HAZARD, times);
            case DENSITY -> law.at(Curve.LOG_DENSITY, times);
            case QUANTILE -> Arrays.stream(law.at(Curve.QUANTILE, at)).map(Math::log).toArray();
            case MRL -> Arrays.stream(times).map(time -> Math.log(Moments.residualLife(law, time))).toArray();
            case MEAN -> Collections.nCopies(at.length, Math.log(Moments.mean(law))).stream()
                .mapToDouble(Double::doubleValue).toArray();
        };
        double timePower = compareTo(HAZARD) < 0 ? 0 : compareTo(QUANTILE) < 0 ? -1 : 1;
        Arrays.setAll(logs, row -> logs[row] + timePower * (logStretch[row] + shift));
        return logs;
    }

    private double fromLink(double link) {
        double value = Math.exp(link);
        return this == SURVIVAL ? Math.exp(-value) : this == CDF ? -Math.expm1(-value) : value;
    }
}
