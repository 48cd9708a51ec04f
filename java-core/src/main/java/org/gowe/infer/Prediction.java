package org.gowe.infer;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.gowe.family.Curve;
import org.gowe.fit.verdict.Estimate;
import org.gowe.math.Work;
import org.gowe.model.Fitted;
import org.gowe.model.Layout;
import org.gowe.model.RowLaws;

/** What a fit predicts. Each kind states its scale, its link for a row, and its link for a population of rows. */
public enum Prediction {
    SURVIVAL(Scale.SURVIVAL, Curve.LOG_CUMULATIVE_HAZARD),
    CDF(Scale.FAILURE, Curve.LOG_CUMULATIVE_HAZARD),
    CUMHAZ(Scale.POSITIVE, Curve.LOG_CUMULATIVE_HAZARD),
    HAZARD(Scale.POSITIVE, Curve.LOG_HAZARD),
    DENSITY(Scale.POSITIVE, Curve.LOG_DENSITY),
    QUANTILE(Scale.POSITIVE, null),
    MEAN(Scale.POSITIVE, null),
    MRL(Scale.POSITIVE, null),
    RMST(Scale.POSITIVE, null);

    private static final int CHUNK = 1024;
    /**
     * Derivatives at a time of 0 or infinity are taken this far out in the law's tail, in the log of the probability.
     */
    private static final double NEAR_ZERO = -100;
    private static final double NEAR_INFINITY = -1e8;

    final Scale scale;
    /** The link, for a kind that is read off the law at a time; otherwise null. */
    private final Curve curve;

    Prediction(Scale scale, Curve curve) {
        this.scale = scale;
        this.curve = curve;
    }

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
        int chunk = switch (this) {
            case MRL, RMST -> 1;
            default -> CHUNK;
        };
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
        out.estimate[row] = scale.fromLink(centre);
        out.lower[row] = scale.fromLink(scale.direction < 0 ? above : below);
        out.upper[row] = scale.fromLink(scale.direction < 0 ? below : above);
        out.error[row] = Math.abs(scale.slope(centre)) * error;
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

    Linked link(RowLaws laws, double[] at, boolean withSlopes, Work work) {
        return switch (this) {
            case QUANTILE -> ofQuantile(laws, at, withSlopes, work);
            case MEAN -> ExpectedLife.of(laws, new double[at.length], withSlopes, work);
            case MRL -> ExpectedLife.of(laws, at, withSlopes, work);
            case RMST -> RestrictedLife.of(laws, at, withSlopes, work);
            default -> ofCurve(laws, at, withSlopes, work);
        };
    }

    Link link(Average rows, double at) {
        return switch (this) {
            case SURVIVAL, CDF, CUMHAZ -> rows.logCumulativeHazard(at);
            case HAZARD -> rows.logHazard(at);
            case DENSITY, MEAN, RMST -> rows.logMean(this, at);
            case QUANTILE, MRL -> throw new IllegalArgumentException("the mean over rows of a quantile or a residual "
                + "life is not that of the population; average the survival, or leave `average` out");
        };
    }

    /** The upper end of its range; the lower is 0. */
    double upper(double at) {
        return this == RMST ? at : scale.upper;
    }

    /** Whether it is an area under the survival curve. */
    public boolean isArea() {
        return curve == null && this != QUANTILE;
    }

    /** Whether it rests on a survival that never rises. */
    boolean needsLaw() {
        return curve == null && this != RMST;
    }

    private Linked ofCurve(RowLaws laws, double[] at, boolean withSlopes, Work work) {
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
    private static Linked ofQuantile(RowLaws laws, double[] at, boolean withSlopes, Work work) {
        double[] logs = Arrays.stream(laws.at(Curve.QUANTILE, at, work)).map(Math::log).toArray();
        RowLaws.Slopes level = withSlopes ? laws.slopes(Curve.LOG_CUMULATIVE_HAZARD, logs) : null;
        for (double[] slope : withSlopes ? ExpectedLife.joined(level) : new double[0][]) {
            Arrays.setAll(slope, row -> -slope[row] / level.byLogTime()[row]);
        }
        return new Linked(logs, level);
    }
}
