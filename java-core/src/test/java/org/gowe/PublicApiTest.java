package org.gowe;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.exception.OutOfRangeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicApiTest {
    private static final Lifetimes AIRCOND = Lifetimes.exact(Reference.data("aircond"));

    @Test
    void fitsTheGowePaper() {
        Fit fit = Fit.of("gowe", AIRCOND);
        assertEquals(Fit.Status.CONVERGED, fit.status());
        assertEquals(-1175.9503, fit.logLikelihood(), 5e-5);
        assertArrayEquals(new double[] {0.3765305496, 0.003385658797}, fit.estimates(), 1e-9);
        assertArrayEquals(new double[] {0.1351389431, 0.0009754210782}, fit.standardErrors(), 1e-9);
    }

    @Test
    void fitsCensoredWeightedLateAndGroupedLifetimes() {
        Lifetimes data = Lifetimes.rightCensored(new double[] {3, 5, 4, 9}, new boolean[] {true, false, true, true})
            .withEntry(1, 0, 0, 5).withWeights(2, 1, 1, 1).withCovariate(0, 0, 1, 1);
        // Failures over exposure in each group: 2 / 9 and 2 / 8.
        Fit fit = Fit.of("gamma", data, Map.of("shape", 1.0));
        assertArrayEquals(new double[] {1, 2.0 / 9, Math.log(8.0 / 9)}, fit.estimates(), 1e-10);
        assertEquals(4 - 2 * (2 * Math.log(2.0 / 9) + 2 * Math.log(0.25) - 4), fit.aic(), 1e-10);
    }

    @Test
    void collinearCovariatesAreRefused() {
        Lifetimes data = Lifetimes.exact(3, 5, 4, 9, 7).withCovariate(0, 0, 1, 1, 2).withCovariate(1, 1, 3, 3, 5);
        assertThrows(IllegalArgumentException.class, () -> Fit.of("weibull", data));
    }

    @Test
    void aTestWithNoFailureIsARidge() {
        Fit fit = Fit.of("exp", Lifetimes.rightCensored(new double[] {3, 5, 4}, new boolean[3]));
        assertEquals(Fit.Status.RIDGE, fit.status());
        assertEquals(-12 * fit.estimates()[0], fit.logLikelihood(), 1e-15);
    }

    @Test
    void comparisonPutsRidgesLast() {
        List<Comparison> ranked = Comparison.of(AIRCOND, List.of("gompertz", "chen", "gowe"));
        assertEquals(List.of("gowe", "chen", "gompertz"), ranked.stream().map(row -> row.fit().family()).toList());
        assertEquals(0.4614287335, ranked.get(0).andersonDarling(), 1e-8);
        assertTrue(Double.isNaN(ranked.get(2).weight()));
    }

    @Test
    void studyMatchesTheExactLawOfTheExponentialEstimator() {
        Study study = Study.run(Law.of("exp", 2), 20, 40_000, 1, Map.of());
        assertEquals(40_000, study.count(Fit.Status.CONVERGED));
        assertEquals(2.0 / 19, study.bias("rate").value(), 4 * study.bias("rate").standardError());
        assertEquals(4.0 * 22 / (19 * 18), study.meanSquaredError("rate").value(),
            4 * study.meanSquaredError("rate").standardError());
        double margin = 1.959963984540054 / Math.sqrt(20);
        assertEquals(new GammaDistribution(20, 1.0 / 20).probability(1 - margin, 1 + margin),
            study.coverage("rate").value(), 4 * study.coverage("rate").standardError());
        assertEquals(2 * margin * 40 / 19, study.width("rate").value(), 4 * study.width("rate").standardError());
    }

    @Test
    void anyRealDistributionIsABaseline() {
        NormalDistribution normal = new NormalDistribution();
        Law larger = Law.generated("power", normal, 2);
        // The larger of two normals.
        assertEquals(1 / Math.sqrt(Math.PI), larger.getNumericalMean(), 1e-10);
        assertEquals(1 - 1 / Math.PI, larger.getNumericalVariance(), 1e-10);
        assertEquals(2 * normal.density(-1) * normal.cumulativeProbability(-1), larger.density(-1), 1e-15);
        assertEquals(Math.log(2 * normal.cumulativeProbability(-20)), larger.logSurvival(20), 1e-11);
        assertEquals(0, larger.inverseCumulativeProbability(0.25), 1e-14);
        Law beta = Law.generated("beta", new UniformRealDistribution(), 2.5, 0.7);
        assertEquals(new BetaDistribution(2.5, 0.7).cumulativeProbability(0.4), beta.cumulativeProbability(0.4), 1e-13);
        assertEquals(2.5 / 3.2, beta.getNumericalMean(), 1e-10);
        assertEquals(Double.POSITIVE_INFINITY,
            Law.generated("power", new TDistribution(3), 0.5).getNumericalVariance());
    }

    @ParameterizedTest
    @CsvSource({"gole,3", "gamma,1", "beta,2", "kum,2", "power,1", "mo,1"})
    void aForeignBaselineAgreesWithOurOwn(String generator, int count) {
        double[] parameters = Arrays.copyOf(new double[] {1.7, 0.6, 2}, count);
        Law foreign = Law.generated(generator, new WeibullDistribution(1.5, 2), parameters);
        Law own = Law.generated(generator, Law.of("weibull", 1.5, 2), parameters);
        assertEquals(own.density(1.3), foreign.density(1.3), 1e-13);
        assertEquals(own.inverseSurvival(0.2), foreign.inverseSurvival(0.2), 1e-12);
    }

    @Test
    void badArgumentsAreNamed() {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Law.of("gowe", -1, 1)).getMessage()
            .contains("alpha"));
        assertThrows(IllegalArgumentException.class, () -> Law.of("gowe", 1));
        assertThrows(IllegalArgumentException.class, () -> Law.of("lfr", 0, 0));
        assertThrows(IllegalArgumentException.class, () -> Lifetimes.exact(1, Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> AIRCOND.withWeights(1, 2));
        assertThrows(IllegalArgumentException.class, () -> Fit.of("gowe", AIRCOND, Map.of("beta", 1.0)));
        assertThrows(OutOfRangeException.class, () -> Law.of("exp", 1).inverseCumulativeProbability(2));
    }
}
