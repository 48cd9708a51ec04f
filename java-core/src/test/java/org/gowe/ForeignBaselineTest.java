package org.gowe;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;

class ForeignBaselineTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void aDensityMayBeInfiniteAtItsEnds() {
        // The larger of two arcsine variables: F = (2 asin(sqrt(x)) / pi)^2.
        Law larger = Law.generated("power", new BetaDistribution(0.5, 0.5), 2);
        assertEquals(1.0 / 9, larger.cumulativeProbability(0.25), 1e-13);
        assertEquals(4 / (Math.PI * Math.PI), larger.density(0), 1e-12);
        assertEquals(0.5 + 2 / (Math.PI * Math.PI), larger.getNumericalMean(), 1e-9);
        Law same = Law.generated("power", new BetaDistribution(0.5, 0.5), 1);
        assertEquals(INFINITY, same.density(0));
    }

    @Test
    void thePowerAtTheLowerEndIsTheLawsOwn() {
        // E[1 / X^2] of a gamma law is 1 / ((shape - 1) (shape - 2)).
        Law gamma = Law.generated("power", new GammaDistribution(5, 1), 1);
        assertEquals(1.0 / 12, gamma.moment(-2), 1e-9);
        assertEquals(INFINITY, gamma.moment(-5));
        Law root = Law.generated("power", new WeibullDistribution(4, 2), 0.25);
        assertEquals(0.5, root.density(0), 1e-12);
        assertEquals(1.5, Law.generated("power", new ParetoDistribution(2, 3), 1).density(2), 1e-8);
        Law lognormal = Law.generated("power", new LogNormalDistribution(), 1);
        assertEquals(Math.exp(4.5), lognormal.moment(-3), 1e-6);
    }

    @Test
    void aMeanHasTheSignOfItsHeavyTailAndWithTwoThereIsNone() {
        CauchyDistribution cauchy = new CauchyDistribution();
        Law same = Law.generated("power", cauchy, 1);
        assertEquals(Double.NaN, same.getNumericalMean());
        assertEquals(Double.NaN, same.getNumericalVariance());
        assertEquals(INFINITY, same.moment(2));
        assertEquals(INFINITY, Law.generated("power", cauchy, 2).getNumericalMean());
        Law smaller = Law.generated("kum", cauchy, 1, 2);
        assertEquals(-INFINITY, smaller.getNumericalMean());
        // The integral of acot(x)^2 over the positive numbers is pi log 2.
        assertEquals(4 * Math.log(2) / Math.PI, smaller.meanResidualLife(0), 1e-6);
    }
}
