package org.gowe.family;

import static org.gowe.Reference.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.gowe.Law;
import org.gowe.Laws;
import org.gowe.data.Column;
import org.gowe.data.Observations;
import org.gowe.property.Moments;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What every law must satisfy. A subclass only says which families to try. */
abstract class LawContract {
    private static final double[] LEVELS = {1e-6, 0.01, 0.2, 0.5, 0.8, 0.99, 1 - 1e-6};

    abstract Stream<String> families();

    @TestFactory
    Stream<DynamicNode> contract() {
        return families().map(id -> DynamicContainer.dynamicContainer(id, Stream.of(
            check("density integrates to the cdf", id, LawContract::densityIntegrates),
            check("functions agree with each other", id, LawContract::functionsAgree),
            check("quantiles invert far into both tails", id, LawContract::quantilesInvert),
            check("derivatives match differences", id, LawContract::derivativesMatch),
            check("samples follow the cdf", id, LawContract::samplesFollow),
            check("the stated onset is the formula's", id, LawContract::onsetHolds),
            check("the stated units are the formula's", id, LawContract::unitsHold),
            check("mean is the area under the survival curve", id, LawContract::meanHolds))));
    }

    private static DynamicTest check(String name, String id, Consumer<Distribution> property) {
        return DynamicTest.dynamicTest(name, () -> {
            Random random = new Random(id.hashCode());
            for (int trial = 0; trial < 3; trial++) {
                property.accept(Laws.random(id, random, 0.5));
            }
        });
    }

    private static String describe(Distribution model) {
        return model.family().id() + Arrays.toString(model.parameters());
    }

    private static double integral(UnivariateFunction f, double from, double to) {
        return new IterativeLegendreGaussIntegrator(16, 1e-11, 1e-15)
            .integrate(1_000_000, u -> f.value(Math.exp(u)) * Math.exp(u), Math.log(from), Math.log(to));
    }

    static void densityIntegrates(Distribution model) {
        double[] x = model.at(Curve.QUANTILE, LEVELS);
        for (int i = 1; i < x.length; i++) {
            assertEquals(LEVELS[i] - LEVELS[i - 1], integral(t -> model.at(Curve.DENSITY, t), x[i - 1], x[i]), 1e-10,
                describe(model));
        }
    }

    static void functionsAgree(Distribution model) {
        for (double x : model.at(Curve.QUANTILE, LEVELS)) {
            double survival = model.at(Curve.SURVIVAL, x);
            assertEquals(1, survival + model.at(Curve.CDF, x), 1e-14);
            assertClose(model.at(Curve.DENSITY, x) / survival, model.at(Curve.HAZARD, x), 1e-11, describe(model));
            assertClose(Math.exp(-model.at(Curve.CUMULATIVE_HAZARD, x)), survival, 1e-13, describe(model));
            for (Curve plain : List.of(Curve.DENSITY, Curve.HAZARD, Curve.CUMULATIVE_HAZARD, Curve.CDF)) {
                assertClose(model.at(plain, x), Math.exp(model.at(Curve.valueOf("LOG_" + plain), x)), 1e-12,
                    describe(model));
            }
        }
    }

    static void quantilesInvert(Distribution model) {
        for (double log : new double[] {-5000, -600, -30, -1, -1e-3, -1e-20, -1e-200}) {
            for (boolean lower : new boolean[] {true, false}) {
                double x = model.at(lower ? Curve.QUANTILE_OF_LOG : Curve.UPPER_QUANTILE_OF_LOG, log);
                assertFalse(Double.isNaN(x), describe(model));
                if (x > 1e-300 && x < 1e300) {
                    assertClose(log, model.at(lower ? Curve.LOG_CDF : Curve.LOG_SURVIVAL, x), 1e-9, describe(model));
                }
            }
        }
    }

    static void derivativesMatch(Distribution model) {
        double[] x = model.at(Curve.QUANTILE, new double[] {0.001, 0.1, 0.3, 0.6, 0.9, 0.999});
        Laws.assertDerivatives(model, Observations.between(
            DoubleBuffer.wrap(new double[] {x[0], x[3], x[5], x[1], x[5], 0, 0, x[0], x[3]}),
            DoubleBuffer.wrap(new double[] {
                x[0], x[3], x[5], Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, x[0], x[4], x[2], x[5]}))
            .with(Column.ENTRY, DoubleBuffer.wrap(new double[] {0, x[2], x[4], 0, 0, 0, 0, 0, x[1]}))
            .weighted(DoubleBuffer.wrap(new double[] {1, 2, 1, 0.5, 1, 1, 3, 1, 1}))
            .withCovariates(DoubleBuffer.wrap(new double[] {1, -1, 0, 2, 0.5, 1, 0, -2, 1})), 0.01);
    }

    static void samplesFollow(Distribution model) {
        Law law = Law.of(model.family().id(), model.parameters());
        law.reseedRandomGenerator(describe(model).hashCode());
        // The chance of a distance this large is about 1e-7.
        assertTrue(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(law, law.sample(2000)) < 0.065);
    }

    static void onsetHolds(Distribution model) {
        Onset onset = model.family().onset(model.parameters());
        double log = model.at(Curve.LOG_CDF, 1e-290);
        if (Double.isFinite(onset.power())) {
            assertClose(Math.log(onset.coefficient()) + onset.power() * Math.log(1e-290), log, 1e-10,
                describe(model));
        } else {
            assertTrue(log / model.at(Curve.LOG_CDF, 1e-145) > 3, "falls faster than any power");
        }
    }

    static void unitsHold(Distribution model) {
        double[] p = model.parameters();
        double[] moved = new double[p.length];
        Arrays.setAll(moved, i -> {
            Parameter parameter = model.family().parameters().get(i);
            double power = parameter.unitPower() * (parameter.exponentOffset() == 0
                ? 1 : p[i + parameter.exponentOffset()]);
            return parameter.isLog() ? p[i] + Math.log(7) : p[i] * Math.pow(7, power);
        });
        double ratio = Distribution.of(model.family(), moved).at(Curve.QUANTILE, 0.3) / model.at(Curve.QUANTILE, 0.3);
        assertEquals(model.family().root().closedUnderScaling(), Math.abs(ratio - 7) < 1e-9, describe(model));
    }

    static void meanHolds(Distribution model) {
        double far = model.at(Curve.UPPER_QUANTILE_OF_LOG, -100);
        // A power tail shows as a steady ratio of cumulative hazard to log time.
        double index = 50 / Math.log(far / model.at(Curve.UPPER_QUANTILE_OF_LOG, -50));
        if (Double.isFinite(model.growth().tailIndex())) {
            assertClose(model.growth().tailIndex(), index, 0.1, describe(model));
        }
        if (model.growth().tailIndex() > 1.5) {
            double near = model.at(Curve.QUANTILE, 1e-13);
            assertClose(near + integral(t -> model.at(Curve.SURVIVAL, t), near, far), Moments.mean(model), 1e-8,
                describe(model));
        } else {
            assertEquals(model.growth().tailIndex() > 1, Double.isFinite(Moments.mean(model)), describe(model));
        }
    }
}
