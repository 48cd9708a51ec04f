package org.gowe.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gowe.Laws;
import org.gowe.data.Column;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.registry.Registry;
import org.gowe.fit.Fitter;
import org.gowe.fit.verdict.Estimate;
import org.gowe.infer.Window;
import org.gowe.math.Work;
import org.gowe.optimise.Evaluation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegressionTest {
    private static final Work WORK = Work.on(1);
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final double[] LOWER = {0.4, 0.9, 1.3, 0.7, 0, 0.5, 0.8, 0.6, 1.1, 0.3};
    private static final double[] UPPER = {0.4, 0.9, 1.3, NONE, 0.6, 1.2, 0.801, NONE, 1.1, 0.9};
    private static final double[] ENTRY = {0, 0.2, 1.3 - 1e-6, 0.1, 0, 0.5, 0.3, 0, 0.4, 0};
    private static final double[] LIMIT = {NONE, NONE, NONE, NONE, 2, NONE, 3, 1.5, 1.4, NONE};
    private static final double[] BACKGROUND = {0.2, 0, 0.1, 0, 0, 0, 0, 0, 0.3, 0};
    private static final double[] Z = {1, -1, 0.5, 2, 0, 1, -0.5, 0.3, -2, 1};
    private static final double[] EFFECTS = {0.1, 0.2, 0.3, 0.15};

    private static Regression everyTarget(Family family) {
        return new Regression(family, List.of(Predictor.of(Target.TIME, 1), Predictor.of(Target.HAZARD, 1),
            Predictor.of(Target.ODDS, 1), Predictor.ofParameter(0, 1)));
    }

    private static Observations everyKind() {
        DoubleBuffer z = DoubleBuffer.wrap(Z);
        return Observations.between(DoubleBuffer.wrap(LOWER), DoubleBuffer.wrap(UPPER))
            .with(Column.ENTRY, DoubleBuffer.wrap(ENTRY)).with(Column.LIMIT, DoubleBuffer.wrap(LIMIT))
            .with(Column.BACKGROUND, DoubleBuffer.wrap(BACKGROUND)).withCovariates(z, z, z, z);
    }

    /** A Weibull(1.5, 2) under every target, written out. */
    private static double survival(double time, double z) {
        double odds = Math.expm1(Math.pow(time * Math.exp(-EFFECTS[0] * z) / 2, 1.5 * Math.exp(EFFECTS[3] * z)));
        return Math.pow(1 + odds * Math.exp(EFFECTS[2] * z), -Math.exp(EFFECTS[1] * z));
    }

    @Test
    void theLikelihoodIsThatOfEachRowsOwnLaw() {
        double expected = 0;
        for (int i = 0; i < Z.length; i++) {
            double t = LOWER[i];
            double seen = t < UPPER[i] ? survival(t, Z[i]) - survival(Math.min(UPPER[i], LIMIT[i]), Z[i])
                : (survival(t - 1e-5, Z[i]) - survival(t + 1e-5, Z[i])) / 2e-5 + BACKGROUND[i] * survival(t, Z[i]);
            expected += Math.log(seen / (survival(ENTRY[i], Z[i]) - survival(LIMIT[i], Z[i])));
        }
        double[] point = DoubleStream.concat(DoubleStream.of(1.5, 2), Arrays.stream(EFFECTS)).toArray();
        Layout layout = Layout.of(everyTarget(Registry.family("weibull")));
        assertEquals(expected, Total.plain(layout, everyKind(), WORK).value(point), 1e-8);

        Fitted fitted = new Fitted(Frame.plain(layout), point, null);
        double[] half = new double[Z.length];
        Arrays.fill(half, 0.5);
        double[] medians = Window.of(fitted, everyKind(), WORK).quantiles(half);
        for (int i = 0; i < Z.length; i++) {
            assertEquals((survival(ENTRY[i], Z[i]) + survival(LIMIT[i], Z[i])) / 2, survival(medians[i], Z[i]), 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"weibull", "gowe", "lnorm", "gmw", "golee", "betaexp", "chen"})
    void derivativesAreExactForEveryTargetAndKind(String id) {
        Distribution law = Laws.random(id, new Random(1), 0.2);
        Laws.assertDerivatives(everyTarget(law.family()), law, everyKind(), EFFECTS);
    }

    /** The working frame is only a change of variables, so its errors are those of the user's own Hessian. */
    @ParameterizedTest
    @CsvSource({"weibull,0", "weibull,1", "lnorm,1", "expweibull,2"})
    void errorsDoNotDependOnTheFrame(String id, int parameter) {
        Random random = new Random(3);
        double[] times = Laws.random(id, random, 0.2).at(Curve.QUANTILE, random.doubles(600).toArray());
        DoubleBuffer[] columns = new DoubleBuffer[4];
        Arrays.setAll(columns, j -> DoubleBuffer.wrap(random.doubles(times.length, 1, 3).toArray()));
        Observations data = Observations.exact(Arrays.stream(times).map(t -> 7 * t).toArray()).withCovariates(columns);
        Layout layout = Layout.of(new Regression(Registry.family(id),
            List.of(Predictor.of(Target.TIME, 2), Predictor.ofParameter(parameter, 2))));
        Estimate fit = Fitter.fit(layout, Dataset.sorted(data, WORK));
        Evaluation there = Total.plain(layout, data, WORK).evaluate(fit.point());
        assertEquals(there.value(), fit.logLikelihood(), 1e-8);
        double[][] covariance = fit.covariance();
        for (int i = 0; i < layout.size(); i++) {
            int row = i;
            assertEquals(-1, IntStream.range(0, layout.size())
                .mapToDouble(j -> there.hessian(row, j) * covariance[j][row]).sum(), 1e-6);
        }
    }
}
