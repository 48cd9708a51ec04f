package org.gowe.family.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Family;
import org.gowe.family.Intercept;
import org.gowe.family.Logs;
import org.gowe.family.Nesting;
import org.gowe.family.Parameter;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** Royston and Parmar (2002): a natural cubic spline in log time, for the log cumulative hazard, log odds or probit. */
public final class Spline extends NumericBaseline {
    public static final int MAX_INNER_KNOTS = 20;
    private static final String PREFIX = "spline(";

    /** What the spline gives. */
    public enum Scale { HAZARD, ODDS, NORMAL }

    private final Scale scale;
    /** On the scale of log time, with the two boundary knots. */
    private final double[] knots;

    private Spline(Scale scale, double[] knots) {
        boolean rising = knots.length >= 2 && knots.length <= MAX_INNER_KNOTS + 2;
        for (int j = 1; j < knots.length; j++) {
            rising &= knots[j] >= knots[j - 1] && Double.isFinite(knots[j] - knots[j - 1]);
        }
        if (!rising) {
            throw new IllegalArgumentException("a spline needs two boundary knots and up to " + MAX_INNER_KNOTS
                + " between them, all finite and in order; use fewer knots, or give them on the scale of log time");
        }
        this.scale = scale;
        this.knots = knots;
    }

    public static String id(Scale scale, double... knots) {
        StringBuilder text = new StringBuilder(PREFIX).append(scale.name().toLowerCase(Locale.ROOT));
        for (double knot : new Spline(scale, knots).knots) {
            text.append(',').append(knot);
        }
        return text.append(')').toString();
    }

    @Override
    public boolean mayHaveNegativeHazard() {
        return true;
    }

    /** Quantiles of tied data can be. */
    public boolean hasTiedKnots() {
        return Arrays.stream(knots).distinct().count() < knots.length;
    }

    /** The family of an id, or null if it is not that of a spline. */
    public static Family parse(String id) {
        if (!id.startsWith(PREFIX) || !id.endsWith(")")) {
            return null;
        }
        String[] parts = id.substring(PREFIX.length(), id.length() - 1).split(",", -1);
        return Family.of(id, "spline", new Spline(Scale.valueOf(parts[0].toUpperCase(Locale.ROOT)),
            Arrays.stream(parts, 1, parts.length).mapToDouble(Double::parseDouble).toArray()));
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>();
        for (int j = 0; j < knots.length; j++) {
            all.add(Parameter.real("gamma" + j));
        }
        return all;
    }

    private double last() {
        return knots[knots.length - 1];
    }

    private double share(int knot) {
        return (last() - knots[knot]) / (last() - knots[0]);
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        // Past the last knot the cubes cancel to a line, which is followed instead.
        Expr u = x.log().branchBelow(last(), x.log(), x.log().constant(last()));
        Expr first = beyond(u, knots[0]);
        Expr value = p[0].plus(u.times(p[1]));
        Expr slope = p[1];
        for (int j = 1; j < knots.length - 1; j++) {
            Expr own = beyond(u, knots[j]);
            value = value.plus(own.square().times(own).minus(first.square().times(first).times(share(j)))
                .times(p[j + 1]));
            slope = slope.plus(own.square().minus(first.square().times(share(j))).times(3).times(p[j + 1]));
        }
        value = value.plus(beyond(x.log(), last()).times(slope));
        Expr one = u.constant(1);
        Logs unit = scale == Scale.HAZARD ? Logs.byLogHazard(Positive.exp(value), u.constant(0))
            : scale == Scale.ODDS ? new LogLogistic().at(Positive.exp(value), new Expr[] {one, one})
            : new Lognormal().at(Positive.exp(value), new Expr[] {u.constant(0), one});
        return unit.paced(slope.log().plus(value).minus(x.log()));
    }

    private static Expr beyond(Expr u, double knot) {
        return u.branchBelow(knot, u.constant(0), u.minus(knot));
    }

    private double slopeAt(double u, double[] p) {
        double slope = p[1];
        for (int j = 1; j < knots.length - 1; j++) {
            slope += 3 * p[j + 1] * (Math.pow(Math.max(u - knots[j], 0), 2) - share(j) * Math.pow(u - knots[0], 2));
        }
        return slope;
    }

    /** Between two knots the slope is a parabola, so its least value is at one of them or at the vertex. */
    @Override
    public double negativeHazardAt(double[] p) {
        for (int j = 1; j < knots.length; j++) {
            double middle = (knots[j - 1] + knots[j]) / 2;
            double left = slopeAt(knots[j - 1], p);
            double right = slopeAt(knots[j], p);
            double vertex = middle + (knots[j] - middle) * (left - right)
                / (2 * (left + right - 2 * slopeAt(middle, p)));
            for (double u : new double[] {knots[j - 1], vertex, knots[j]}) {
                if (u >= knots[j - 1] && u <= knots[j] && slopeAt(u, p) < 0) {
                    return Math.exp(u);
                }
            }
        }
        return Double.NaN;
    }

    @Override
    public double[][] starts(Anchor anchor) {
        double[] line = new double[knots.length];
        if (scale == Scale.NORMAL) {
            double[] plain = new Lognormal().starts(anchor)[0];
            line[1] = 1 / plain[1];
            line[0] = -plain[0] / plain[1];
        } else {
            double level = scale == Scale.HAZARD ? anchor.cumulative() : Math.expm1(anchor.cumulative());
            line[1] = anchor.slope() * (scale == Scale.HAZARD ? 1 : anchor.cumulative() * (1 + 1 / level));
            line[0] = Math.log(level) - line[1] * Math.log(anchor.time());
        }
        return new double[][] {line};
    }

    @Override
    public Intercept intercept(boolean ofOdds) {
        return scale == (ofOdds ? Scale.ODDS : Scale.HAZARD) ? Intercept.of(0) : null;
    }

    @Override
    public boolean isSameAs(Baseline other) {
        return other instanceof Spline spline && spline.scale == scale && Arrays.equals(spline.knots, knots);
    }

    @Override
    public Nesting holds(Baseline other) {
        boolean line = scale == Scale.HAZARD ? other instanceof Weibull || other instanceof Exponential
            : scale == Scale.ODDS ? other instanceof LogLogistic : other instanceof Lognormal;
        boolean fewer = other instanceof Spline spline && spline.scale == scale && (spline.knots.length == 2
            || Arrays.stream(spline.knots).allMatch(knot -> Arrays.binarySearch(knots, knot) >= 0));
        return line || fewer ? Nesting.SPECIAL_CASE : Nesting.UNKNOWN;
    }
}
