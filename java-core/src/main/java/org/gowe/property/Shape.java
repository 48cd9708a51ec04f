package org.gowe.property;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.Logs;
import org.gowe.math.Range;
import org.gowe.math.Roots;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;

/**
 * How a curve rises and falls.
 *
 * @param direction 1 if it starts by rising, -1 by falling, 0 if it is constant, and NaN if it does not exist
 * @param turns where it changes direction
 * @param proved whether a theorem gives the shape; otherwise it was found on a grid
 */
public record Shape(double direction, double[] turns, boolean proved) {
    private static final double REACH = 1e9;
    private static final int POINTS_PER_SIDE = 600;
    /** Each point of the mean residual life is an integral. */
    private static final double RESIDUAL_REACH = 200;
    private static final int RESIDUAL_POINTS_PER_SIDE = 50;

    private enum Slopes implements Family.Recipe {
        DENSITY, HAZARD;

        /** From log x and the parameters: the exact slope of the curve's log by log x. */
        @Override
        public Program compile(Family family) {
            Expr[] in = new Graph().inputs(family.size() + 1);
            Logs logs = family.at(Positive.exp(in[0]),
                Arrays.stream(in, 1, in.length).map(Expr::held).toArray(Expr[]::new));
            return Program.ofNumbers(0,
                Derivatives.gradient((this == DENSITY ? logs.density() : logs.hazard()).log(), in[0]));
        }

        double at(Distribution law, double logX) {
            double[] inputs = new double[law.parameters().length + 1];
            System.arraycopy(law.parameters(), 0, inputs, 1, inputs.length - 1);
            inputs[0] = logX;
            return law.family().program(this).evaluate(inputs)[0];
        }
    }

    public static Shape ofDensity(Distribution law) {
        return GoweTheory.applies(law) ? GoweTheory.densityShape(law) : ofSlope(law, Slopes.DENSITY);
    }

    public static Shape ofHazard(Distribution law) {
        return GoweTheory.applies(law) ? GoweTheory.hazardShape(law) : ofSlope(law, Slopes.HAZARD);
    }

    public static Shape ofResidualLife(Distribution law) {
        if (GoweTheory.applies(law)) {
            return GoweTheory.residualLifeShape(law);
        }
        if (!Moments.has(law, 1)) {
            return new Shape(Double.NaN, new double[0], true);
        }
        return onGrid(Quantiles.grid(law, RESIDUAL_REACH, RESIDUAL_POINTS_PER_SIDE),
            logX -> residualLifeSlope(law, Math.exp(logX)), logX -> 1e-9);
    }

    static double residualLifeSlope(Distribution law, double x) {
        return Moments.residualLife(law, x) * law.at(Curve.HAZARD, x) - 1;
    }

    /** Where the density is highest; an end of the support if it rises towards that. */
    public static double mode(Distribution law) {
        Shape shape = ofDensity(law);
        Range support = law.family().support();
        double best = law.lowerEnd();
        for (double turn : DoubleStream.concat(Arrays.stream(shape.turns), DoubleStream.of(support.upper()))
            .toArray()) {
            best = law.at(Curve.LOG_DENSITY, turn) > law.at(Curve.LOG_DENSITY, best) ? turn : best;
        }
        return best;
    }

    private static Shape ofSlope(Distribution law, Slopes curve) {
        // The hazard's slope may be a difference of terms as large as the density's.
        return onGrid(Quantiles.grid(law, REACH, POINTS_PER_SIDE), logX -> curve.at(law, logX),
            logX -> 1e-10 + 1e-12 * Math.abs(Slopes.DENSITY.at(law, logX)));
    }

    private static Shape onGrid(double[] times, UnivariateFunction slope, UnivariateFunction noise) {
        DoubleStream.Builder turns = DoubleStream.builder();
        double first = 0;
        double current = 0;
        double since = 0;
        for (double time : times) {
            double logX = Math.log(time);
            double value = slope.value(logX);
            if (Math.abs(value) > noise.value(logX)) {
                if (current * value < 0) {
                    turns.add(Math.exp(Roots.between(slope, since, logX, 1e-14)));
                }
                current = Math.signum(value);
                first = first == 0 ? current : first;
                since = logX;
            }
        }
        return new Shape(first, turns.build().toArray(), false);
    }

    /** The shape in words. A curve with one peak is called as the caller says. */
    public String describe(String onePeak) {
        if (direction == 0 || Double.isNaN(direction)) {
            return direction == 0 ? "constant" : "infinite";
        }
        if (turns.length == 1) {
            return direction > 0 ? onePeak : "bathtub";
        }
        return IntStream.rangeClosed(0, turns.length)
            .mapToObj(i -> (direction > 0) == (i % 2 == 0) ? "increasing" : "decreasing")
            .collect(Collectors.joining("-"));
    }
}
