package org.gowe.infer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.gowe.Reference;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.family.registry.Registry;
import org.gowe.fit.Fitter;
import org.gowe.fit.verdict.Estimate;
import org.gowe.math.Work;
import org.gowe.model.Layout;
import org.gowe.model.Regression;
import org.junit.jupiter.api.Test;

class ProfileTest {
    private static final double Z = 1.959963984540054;
    private static final Work WORK = Work.on(1);

    private static Estimate fit(String id, Dataset data) {
        return Fitter.fit(Layout.of(Regression.accelerated(Registry.family(id), 0)), data);
    }

    private static Question question(Prediction type, double at) {
        return new Question(type, DoubleBuffer.wrap(new double[] {at}), Observations.exact(1), false);
    }

    private static double[] limits(Prediction.Values found) {
        return new double[] {found.lower()[0], found.upper()[0]};
    }

    /** In units of 1e-9 to 1e9, and with 3 to 3,000 failures. */
    @Test
    void anExponentialsLimitsAreWhereItsLikelihoodHasFallen() {
        Random random = new Random(2);
        for (int i = 0; i < 30; i++) {
            double unit = Math.pow(10, random.nextDouble(-9, 9));
            int n = (int) (3 * Math.pow(1000, random.nextDouble()));
            double[] times = random.doubles(n).map(u -> -unit * Math.log(u)).toArray();
            double rate = n / Arrays.stream(times).sum();
            Dataset data = Dataset.sorted(Observations.exact(times), WORK);
            Profile profile = new Profile(fit("exp", data), data, Z);
            double[] mean = limits(profile.of(question(Prediction.MEAN, 0), Question.Side.BOTH));
            double[] survival = limits(profile.of(question(Prediction.SURVIVAL, unit), Question.Side.BOTH));
            for (int end = 0; end < 2; end++) {
                double ratio = profile.limit(0, 1 - 2 * end) / rate;
                assertEquals(Z * Z / 2, n * (ratio - 1 - Math.log(ratio)), 1e-6);
                assertEquals(1, mean[end] * ratio * rate, 1e-6);
                assertEquals(Math.exp(-unit * ratio * rate), survival[end], 1e-6);
            }
        }
    }

    /** The median's log is a normal mean, whose profile is -n / 2 log(1 + gap^2 / variance). */
    @Test
    void aLognormalsMedianHasItsClosedForms() {
        double[] times = Reference.data("aircond");
        double[] logs = Arrays.stream(times).map(Math::log).toArray();
        double mean = StatUtils.mean(logs);
        double variance = StatUtils.populationVariance(logs);
        Dataset data = Dataset.sorted(Observations.exact(times), WORK);
        Estimate fit = fit("lnorm", data);
        Question median = question(Prediction.QUANTILE, 0.5);
        double gap = Math.sqrt(variance * Math.expm1(Z * Z / times.length));
        assertArrayEquals(new double[] {Math.exp(mean - gap), Math.exp(mean + gap)},
            limits(new Profile(fit, data, Z).of(median, Question.Side.BOTH)), 1e-5);
        double margin = Z * Math.sqrt(variance / times.length);
        assertArrayEquals(new double[] {Math.exp(mean - margin), Math.exp(mean + margin)},
            limits(median.wald(fit, Z, WORK)), 1e-8);
    }

    @Test
    void aWeibullsPredictionsAgreeWithCommonsMath() {
        Estimate fit = fit("weibull", Dataset.sorted(Observations.exact(Reference.data("aircond")), WORK));
        WeibullDistribution law = new WeibullDistribution(fit.point()[0], fit.point()[1]);
        double survival = 1 - law.cumulativeProbability(50);
        double before = law.getNumericalMean() * Gamma.regularizedGammaP(1 / law.getShape(), -Math.log(survival));
        Map<Prediction, Double> expected = Map.of(Prediction.SURVIVAL, survival, Prediction.CDF, 1 - survival,
            Prediction.CUMHAZ, -Math.log(survival), Prediction.DENSITY, law.density(50),
            Prediction.HAZARD, law.density(50) / survival, Prediction.MEAN, law.getNumericalMean(),
            Prediction.RMST, before, Prediction.MRL, (law.getNumericalMean() - before) / survival);
        expected.forEach((type, value) -> assertEquals(value, question(type, 50).estimates(fit, WORK)[0], 1e-9 * value,
            type.name()));
    }

    @Test
    void aTestOnABoundaryHasHalfTheTail() {
        assertEquals(0.05, LikelihoodRatio.tail(Z * Z, 1, false), 1e-14);
        assertEquals(0.025, LikelihoodRatio.tail(Z * Z, 1, true), 1e-14);
        assertEquals((0.05 + Math.exp(-Z * Z / 2)) / 2, LikelihoodRatio.tail(Z * Z, 2, true), 1e-14);
    }
}
