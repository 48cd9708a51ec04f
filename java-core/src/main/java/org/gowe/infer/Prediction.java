package org.gowe.infer;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.gowe.family.Curve;
import org.gowe.fit.Estimate;
import org.gowe.math.Work;
import org.gowe.model.Fitted;
import org.gowe.model.Layout;
import org.gowe.model.RowLaws;

/** What a fit predicts, with intervals by the delta method on a scale where they cannot leave the range. */
public enum Prediction {
    SURVIVAL, CDF, CUMHAZ, HAZARD, DENSITY, QUANTILE, MEAN, MRL, RMST;

    private static final int CHUNK = 1024;
    /**
     * Derivatives at a time of 0 or infinity are taken this far out in the law's tail, in the log of the probability.
     */
    private static final double NEAR_ZERO = -100;
    private static final double NEAR_INFINITY = -1e8;

    /** The limits are NaN where there is no interval. */
    public record Values(double[] estimate, double[] lower, double[] upper, double[] error) {
        static Values of(int rows) {
            return new Values(new double[rows], new double[rows], new double[rows], new double[rows]);
        }
    }

    /** The link of a quantity at each row, with its derivatives if they were asked for. */
    record Linked(double[] values, RowLaws.Slopes slopes) { }

    /** The link of one quantity, and its derivatives by the working unknowns if they were asked for. */
    record Link(double value, double[] gradient) { }

    /** For each row of {@code at} and the covariates. There are no intervals if z is NaN. */
    public Values of(Estimate fit, DoubleBuffer at, DoubleBuffer[] covariates, double z, Work work) {
        int rows = at.limit();
        Values out = Values.of(rows);
        int chunk = this == MRL || this == RMST ? 1 : CHUNK;
        double width = fit.status().isRegular() ? z : Double.NaN;
        work.forEach((rows + chunk - 1) / chunk, task -> {
            int from = task * chunk;
            double[] points = new double[Math.min(chunk, rows - from)];
            at.get(from, points);
            fill(fit.fitted(), points, slices(covariates, from, points.length), width, out, from, work);
        });
        return out;
    }

    static DoubleBuffer[] slices(DoubleBuffer[] columns, int from, int rows) {
        DoubleBuffer[] slices = new DoubleBuffer[columns.length];
        Arrays.setAll(slices, j -> columns[j].slice(from, rows));
        return slices;
    }

    /** From a link, its limits and its standard error. */
    void write(Values out, int row, double centre, double below, double above, double error) {
        out.estimate[row] = fromLink(centre);
        out.lower[row] = fromLink(this == SURVIVAL ? above : below);
        out.upper[row] = fromLink(this == SURVIVAL ? below : above);
        out.error[row] = Math.abs(slopeOfLink(centre)) * error;
    }

    private void fill(Fitted fit, double[] at, DoubleBuffer[] covariates, double z, Values out, int from, Work work) {
        Linked link = link(fit.lawsOf(covariates, at.length), at, !Double.isNaN(z), work);
        double[] standing = Double.isNaN(z) ? null : infinitiesThatStand(fit, at, covariates, link.values, z, work);
        for (int row = 0; row < at.length; row++) {
            double centre = link.values[row];
            double below = Double.NaN;
            double above = Double.NaN;
            double error = Double.NaN;
            if (standing != null && Double.isInfinite(centre)) {
                below = centre < 0 ? centre : standing[row];
                above = centre > 0 ? centre : standing[row];
                error = below == above ? 0 : Double.NaN;
            } else if (standing != null) {
                error = Math.sqrt(fit.variance(fit.gradient(link.slopes, covariates, row)));
                below = centre - z * error;
                above = centre + z * error;
            }
            write(out, from + row, centre, below, above, error);
        }
    }

    /**
     * An infinite link has no slope. It is its own other limit if it stays so at the limits of every parameter, as a
     * survival of 1 at time 0 does; otherwise, as for a mean that may well be finite, that limit is NaN.
     */
    private double[] infinitiesThatStand(Fitted fit, double[] at, DoubleBuffer[] covariates, double[] links, double z,
                                         Work work) {
        double[] standing = links.clone();
        Layout layout = fit.frame().layout();
        boolean any = Arrays.stream(links).anyMatch(Double::isInfinite);
        for (int i = 0; any && i < layout.family.size(); i++) {
            for (int side = -1; side <= 1 && fit.covariance()[i][i] > 0; side += 2) {
                double[] point = fit.point().clone();
                point[i] = layout.range(i).moved(point[i], side * z * Math.sqrt(fit.covariance()[i][i]));
                RowLaws laws = fit.at(point).lawsOf(covariates, at.length);
                double[] there = link(laws, at, false, work).values;
                Arrays.setAll(standing, row -> there[row] == standing[row] ? there[row] : Double.NaN);
            }
        }
        return standing;
    }

    /** The log of the quantity, or of the cumulative hazard for a probability. */
    Linked link(RowLaws laws, double[] at, boolean withSlopes, Work work) {
        if (this == RMST) {
            return RestrictedLife.of(laws, at, withSlopes, work);
        }
        if (this == MEAN || this == MRL) {
            return ExpectedLife.of(laws, this == MEAN ? new double[at.length] : at, withSlopes, work);
        }
        if (this == QUANTILE) {
            double[] logs = Arrays.stream(laws.at(Curve.QUANTILE, at, work)).map(Math::log).toArray();
            return new Linked(logs, withSlopes ? ofQuantile(laws.slopes(Curve.LOG_CUMULATIVE_HAZARD, logs)) : null);
        }
        Curve curve = this == HAZARD ? Curve.LOG_HAZARD : this == DENSITY ? Curve.LOG_DENSITY
            : Curve.LOG_CUMULATIVE_HAZARD;
        double[] logTimes = new double[at.length];
        Arrays.setAll(logTimes, row -> withSlopes ? Math.log(inside(laws, row, at[row])) : 0);
        return new Linked(laws.at(curve, at, work), withSlopes ? laws.slopes(curve, logTimes) : null);
    }

    private static double inside(RowLaws laws, int row, double time) {
        return time == 0 ? laws.lawOf(row).at(Curve.QUANTILE_OF_LOG, NEAR_ZERO)
            : time < Double.POSITIVE_INFINITY ? time
            : laws.lawOf(row).growth().isBounded() ? laws.lawOf(row).lateTime()
            : laws.lawOf(row).at(Curve.UPPER_QUANTILE_OF_LOG, NEAR_INFINITY);
    }

    /** A quantile moves so as to keep its cumulative hazard. */
    private static RowLaws.Slopes ofQuantile(RowLaws.Slopes level) {
        for (double[][] slopes : List.of(level.byParameter(), level.byPredictor())) {
            for (double[] slope : slopes) {
                Arrays.setAll(slope, row -> -slope[row] / level.byLogTime()[row]);
            }
        }
        return level;
    }

    double slopeOfLink(double link) {
        return this != SURVIVAL && this != CDF ? Math.exp(link) : link == Double.POSITIVE_INFINITY ? 0
            : (this == CDF ? 1 : -1) * Math.exp(link - Math.exp(link));
    }

    double fromLink(double link) {
        double value = Math.exp(link);
        return this == SURVIVAL ? Math.exp(-value) : this == CDF ? -Math.expm1(-value) : value;
    }
}
