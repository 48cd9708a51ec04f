package org.gowe.property;

import java.util.Arrays;
import org.gowe.family.Curve;
import org.gowe.family.Delayed;
import org.gowe.family.Distribution;
import org.gowe.family.Node;
import org.gowe.family.composite.Blend;
import org.gowe.family.composite.Shifted;
import org.gowe.math.Quadrature;

/**
 * The area under the survival curve beyond some time, over the survival there, as the mean of 1 / hazard over the
 * cumulative hazard still to come: nothing cancels. It is the sum of the weights of these nodes. Between the components
 * of a mixture the hazard may all but vanish, so that area is taken over time itself.
 */
public record Remainder(double[] logTimes, double[] cumulativeHazards, double[] logWeights) {
    /** Of the log of the cumulative hazard still to come; nothing survives e to this. */
    private static final double END = 40;
    /** Up to this cumulative hazard, differences of it keep their digits. */
    private static final double NEAR = 1e4;

    /** The nodes at values of the variable of integration, with the log of the integrand for a weight. */
    private interface Course {
        Remainder at(double[] points);

        /** The variable at a time. */
        double reaching(double time);

        default Quadrature.Integrand integrand() {
            return (points, negative) -> at(points).logWeights;
        }
    }

    public static Remainder beyond(Distribution law, double time) {
        Course course = course(law, time);
        Quadrature.Rule rule = Quadrature.rule(course.integrand(), Double.NEGATIVE_INFINITY,
            course.reaching(Double.POSITIVE_INFINITY));
        Remainder nodes = course.at(rule.points());
        Arrays.setAll(nodes.logWeights, i -> nodes.logWeights[i] + Math.log(rule.weights()[i]));
        return nodes;
    }

    /** The part of that area between two times. */
    public static double upTo(Distribution law, double from, double to) {
        double start = Math.max(from, Math.min(to, law.lowerEnd()));
        Course course = course(law, start);
        double end = course.reaching(to);
        return start - from + (end > Double.NEGATIVE_INFINITY
            ? Quadrature.integrate(course.integrand(), Double.NEGATIVE_INFINITY, end).value() : 0);
    }

    private static Course course(Distribution law, double time) {
        double reached = law.at(Curve.CUMULATIVE_HAZARD, time);
        Node leaf = law.family().root().baseline();
        boolean blended = (leaf instanceof Shifted shifted ? shifted.inner().root().baseline() : leaf) instanceof Blend;
        if (!blended || reached > NEAR) {
            return new OverHazard(law, reached);
        }
        double start = Math.max(time, law.lowerEnd());
        double half = law.at(Curve.UPPER_QUANTILE_OF_LOG, -reached - Math.log(2)) - start;
        return new OverTime(law, start, reached, half > 0 && Double.isFinite(half) ? half : Math.max(start, 1));
    }

    /** Over the log of the cumulative hazard still to come. */
    private record OverHazard(Distribution law, double reached) implements Course {
        @Override
        public Remainder at(double[] points) {
            double[] cumulative = Arrays.stream(points).map(s -> reached + Math.exp(s)).toArray();
            Quantiles at = Quantiles.atCumulativeHazards(law, cumulative,
                reached == 0 ? points : Arrays.stream(cumulative).map(Math::log).toArray());
            double[] logs = at.logHazard();
            boolean hasEnd = law.family().support().hasUpper() || law.lowerEnd() > 0;
            // A time that has been rounded to a finite end has no hazard, and next to no area.
            Arrays.setAll(logs, i -> hasEnd && !(logs[i] > Delayed.NEXT_TO_NOTHING && Double.isFinite(logs[i]))
                ? Double.NEGATIVE_INFINITY : points[i] - Math.exp(points[i]) - logs[i]);
            return new Remainder(at.logX(), cumulative, logs);
        }

        @Override
        public double reaching(double time) {
            return Math.min(END, Math.log(law.at(Curve.CUMULATIVE_HAZARD, time) - reached));
        }
    }

    /** Over the log of the time still to come, in some unit. */
    private record OverTime(Distribution law, double start, double reached, double unit) implements Course {
        @Override
        public Remainder at(double[] points) {
            double[] times = Arrays.stream(points).map(s -> start + unit * Math.exp(s)).toArray();
            double[] cumulative = law.at(Curve.CUMULATIVE_HAZARD, times);
            double[] logs = new double[points.length];
            Arrays.setAll(logs, i -> points[i] + Math.log(unit) + reached - cumulative[i]);
            return new Remainder(Arrays.stream(times).map(Math::log).toArray(), cumulative, logs);
        }

        @Override
        public double reaching(double time) {
            return Math.log(Math.min(time, law.family().support().upper()) - start) - Math.log(unit);
        }
    }
}
