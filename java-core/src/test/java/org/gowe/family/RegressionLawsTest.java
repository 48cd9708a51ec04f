package org.gowe.family;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.Fit;
import org.gowe.Law;
import org.gowe.Laws;
import org.gowe.Lifetimes;
import org.gowe.Reference;
import org.gowe.data.Observations;
import org.gowe.family.registry.Registry;
import org.junit.jupiter.api.Test;

/** The laws that random positive parameters do not reach: both signs, the limits, and splines. */
class RegressionLawsTest {
    private static List<Distribution> laws() {
        String knots = ",-1.5,0.2,0.6,2)";
        return List.of(law("gengamma", 0.3, 0.8, -0.6), law("gengamma", 0.3, 0.8, 0), law("gengamma", 0.3, 0.8, -0.03),
            law("genf", 0.3, 0.8, -0.4, 0.5), law("genf", 0.3, 0.8, 0.02, 0.0005), law("genf", 0.3, 0.8, 0.6, 0),
            law("spline(hazard" + knots, -1, 1.5, 0.1, -0.05), law("spline(odds" + knots, -1, 2.5, 0.1, -0.1),
            law("spline(normal" + knots, -1, 1.5, 0.1, -0.05), law("cure:weibull", 0, 1.5, 2));
    }

    private static Distribution law(String id, double... parameters) {
        return Distribution.of(Registry.family(id), parameters);
    }

    @Test
    void keepTheContract() {
        for (Distribution law : laws()) {
            // Its Gauss rule needs a density that is smooth throughout, and a spline's is not at its knots.
            if (!law.family().id().startsWith("spline")) {
                LawContract.densityIntegrates(law);
            }
            LawContract.functionsAgree(law);
            LawContract.quantilesInvert(law);
            LawContract.samplesFollow(law);
        }
    }

    @Test
    void cureLawsHaveExactDerivatives() {
        for (String id : List.of("cure:weibull", "promotion:weibull", "cure:llogis")) {
            Laws.assertDerivatives(law(id, 0.3, 1.5, 2), Observations.between(
                DoubleBuffer.wrap(new double[] {0.5, 1, 0, 9, 2}),
                DoubleBuffer.wrap(new double[] {0.5, Double.POSITIVE_INFINITY, 3, Double.POSITIVE_INFINITY, 4})));
        }
    }

    @Test
    void javaCallersGetTheRegressions() {
        double[] times = Reference.data("windshield");
        double[] group = IntStream.range(0, times.length).mapToDouble(i -> i % 2).toArray();
        Fit byTime = Fit.of("weibull", Lifetimes.exact(times).withCovariate(group));
        Lifetimes lifetimes = Lifetimes.exact(times).withCovariateOn(Lifetimes.Effect.HAZARD, group);
        Fit byHazard = Fit.of(Law.spline("hazard", -1, 1), lifetimes);
        assertEquals(-byTime.estimates()[0] * byTime.estimates()[2], byHazard.estimates()[2], 1e-7);
        assertEquals(byTime.lawAt(1).getNumericalMean(), byHazard.restrictedMean(1e3, 1)[0], 1e-7);
        assertEquals(byTime.logLikelihood(),
            Fit.of("weibull", Lifetimes.exact(times).withCovariateOn("scale", group)).logLikelihood(), 1e-8);
        // The sandwich error of an exponential's rate is the rate squared times that of the mean.
        double mean = Arrays.stream(times).average().orElseThrow();
        double error = Math.sqrt(Arrays.stream(times).map(x -> (x - mean) * (x - mean)).sum()) / times.length;
        Lifetimes apart = Lifetimes.exact(times).withClusters(IntStream.range(0, times.length).toArray());
        assertEquals(error / (mean * mean), Fit.of("exp", apart).standardErrors()[0], 1e-9);
    }
}
