package org.gowe.gof;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.family.registry.Registry;
import org.gowe.fit.Fitter;
import org.gowe.fit.verdict.Estimate;
import org.gowe.math.Work;
import org.gowe.model.Layout;
import org.gowe.model.Regression;
import org.junit.jupiter.api.Test;

class GoodnessTest {
    private static final Work WORK = Work.on(1);

    private static Estimate fit(Observations data) {
        return Fitter.fit(Layout.of(Regression.accelerated(Registry.family("weibull"), 0)), Dataset.sorted(data, WORK));
    }

    @Test
    void distancesAreThoseOfTheTextbooks() {
        Random random = new Random(3);
        for (int trial = 0; trial < 30; trial++) {
            double unit = Math.pow(10, random.nextDouble(-9, 9));
            int n = random.nextInt(5, 90);
            double[] times = random.doubles(n).map(u -> unit * u / (1 - u)).sorted().toArray();
            Estimate fit = fit(Observations.exact(times));
            WeibullDistribution law = new WeibullDistribution(fit.point()[0], fit.point()[1]);
            double ad = -n;
            double cvm = 1.0 / (12 * n);
            for (int i = 0; i < n; i++) {
                ad -= (2 * i + 1.0) / n * (Math.log(law.cumulativeProbability(times[i]))
                    - Math.pow(times[n - 1 - i] / law.getScale(), law.getShape()));
                cvm += Math.pow(law.cumulativeProbability(times[i]) - (i + 0.5) / n, 2);
            }
            Goodness found = Goodness.of(fit, Observations.exact(times), WORK);
            KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
            assertEquals(test.kolmogorovSmirnovStatistic(law, times), found.distances().ks(), 1e-12);
            assertEquals(test.kolmogorovSmirnovTest(law, times), found.pValues().ks(), 1e-9);
            assertEquals(ad, found.distances().ad(), 1e-10);
            assertEquals(cvm, found.distances().cvm(), 1e-12);
            assertEquals(2 * Math.log(n) - 2 * Arrays.stream(times).map(law::logDensity).sum(), found.bic(), 1e-8);
        }
    }

    @Test
    void aCountIsSoManyTiedValues() {
        Observations tied = Observations.exact(1, 1, 1, 4, 6, 6, 9);
        Observations counted = Observations.exact(6, 1, 9, 4).weighted(DoubleBuffer.wrap(new double[] {2, 3, 1, 1}));
        Distances expected = Goodness.of(fit(tied), tied, WORK).distances();
        Distances found = Goodness.of(fit(counted), counted, WORK).distances();
        assertArrayEquals(new double[] {expected.ks(), expected.ad(), expected.cvm()},
            new double[] {found.ks(), found.ad(), found.cvm()}, 1e-9);
    }

    @Test
    void inspectionDataHaveNoDistances() {
        Observations inspected = Observations.between(DoubleBuffer.wrap(new double[] {0, 1, 1, 2, 3}),
            DoubleBuffer.wrap(new double[] {1, 2, 2, 3, 5}));
        assertEquals(Distances.NONE, Goodness.of(fit(inspected), inspected, WORK).distances());
    }
}
