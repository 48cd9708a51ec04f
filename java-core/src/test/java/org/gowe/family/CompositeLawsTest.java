package org.gowe.family;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.gowe.Compound;
import org.gowe.Law;
import org.gowe.Laws;
import org.gowe.data.Column;
import org.gowe.data.Observations;
import org.gowe.family.composite.Blends;
import org.gowe.family.registry.Registry;
import org.gowe.formula.Families;
import org.gowe.property.Moments;
import org.junit.jupiter.api.Test;

/** Thresholds, mixtures and competing modes, against sums of their parts. */
class CompositeLawsTest {
    private static Family blend(Blends kind, String... ids) {
        return kind.of(Arrays.stream(ids).map(Families::of).toList());
    }

    private static List<Distribution> laws() {
        return List.of(Distribution.of(blend(Blends.MIXTURE, "weibull", "lnorm"), 0.3, 1.5, 1, 1, 0.4),
            Distribution.of(blend(Blends.MIXTURE, "exp", "gowe", "gamma"), 0.3, 0.5, 2, 0.7, 1, 6, 2),
            Distribution.of(blend(Blends.COMPETING, "weibull", "llogis"), 0.7, 3, 4, 2),
            Distribution.of(Registry.under("power", blend(Blends.COMPETING, "exp", "weibull")), 1.4, 0.3, 4, 2));
    }

    @Test
    void blendsKeepTheContract() {
        for (Distribution law : laws()) {
            LawContract.densityIntegrates(law);
            LawContract.functionsAgree(law);
            LawContract.quantilesInvert(law);
            LawContract.samplesFollow(law);
            LawContract.derivativesMatch(law);
            LawContract.onsetHolds(law);
            LawContract.unitsHold(law);
            LawContract.meanHolds(law);
        }
    }

    @Test
    void everyFamilyCanBeShifted() {
        Random random = new Random(1);
        for (Registry.Entry entry : Registry.entries()) {
            Distribution plain = Laws.random(entry.family().id(), random, 0.3);
            double[] p = Arrays.copyOf(plain.parameters(), plain.parameters().length + 1);
            double median = plain.at(Curve.QUANTILE, 0.5);
            p[p.length - 1] = median;
            Distribution law = Distribution.of(Registry.family("shift:" + entry.family().id()), p);
            for (Curve curve : List.of(Curve.LOG_DENSITY, Curve.LOG_CDF, Curve.LOG_SURVIVAL, Curve.HAZARD)) {
                assertArrayEquals(plain.at(curve, new double[] {-1, 0, median}),
                    law.at(curve, new double[] {median / 2, median, 2 * median}), 1e-13, law.family().id());
            }
            LawContract.unitsHold(law);
            // Rows that begin, or end, before the threshold.
            Laws.assertDerivatives(law, Observations.between(
                DoubleBuffer.wrap(new double[] {2 * median, median / 2, median / 2, 0}),
                DoubleBuffer.wrap(new double[] {2 * median, Double.POSITIVE_INFINITY, 2 * median, 3 * median}))
                .with(Column.ENTRY, DoubleBuffer.wrap(new double[] {median / 3, 0, median / 3, 0})));
        }
    }

    @Test
    void aMixtureKeepsItsHazardWhereAComponentHasOverflowed() {
        Distribution law = Distribution.of(blend(Blends.MIXTURE, "gompertz", "exp"), 0.4, 1, 1, 0.5);
        assertEquals(0.5, law.at(Curve.HAZARD, 1e15), 1e-15);
        assertEquals(Math.log(0.6) - 5000, law.at(Curve.LOG_SURVIVAL, 1e4), 1e-11);
        Laws.assertDerivatives(law, Observations.exact(0.5, 1, 800));
    }

    @Test
    void javaCallersGetThem() {
        assertEquals(0.25 * 1 + 0.75 * 4, Law.of(Compound.mixture("exp", "exp"), 0.25, 1, 0.25).getNumericalMean(),
            1e-9);
        assertEquals(1.0 / 3, Law.of(Compound.competing("exp", "exp"), 1, 2).getNumericalMean(), 1e-9);
        assertEquals(7, Law.of("shift:exp", 1, 7).getSupportLowerBound());
    }

    @Test
    void residualLifeCrossesAGapBetweenComponents() {
        Distribution law = Distribution.of(blend(Blends.MIXTURE, "weibull", "lnorm"), 0.3, 20, 1, Math.log(1000), 0.05);
        assertEquals(1000 * Math.exp(0.05 * 0.05 / 2) - 3, Moments.residualLife(law, 3), 1e-8);
    }
}

