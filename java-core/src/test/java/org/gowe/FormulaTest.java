package org.gowe;

import static org.gowe.Reference.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.formula.Families;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    private static final String DAGUM = "(1 + (x / s)^-a)^-b";

    private static Formula cdf(String text, String... parameters) {
        return Formula.of(Formula.Kind.CDF, text, parameters);
    }

    private static void assertRefused(String words, Formula formula) {
        String message = assertThrows(IllegalArgumentException.class, formula::family).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void keepsBothTails() {
        Law law = Law.of(cdf(DAGUM, "a", "b", "s").family(), 3, 0.6, 2);
        assertClose(Math.log(0.6) - 3 * Math.log(1e200 / 2), law.logSurvival(1e200), 1e-13, "upper");
        assertClose(1.8 * Math.log(1e-200 / 2), law.logCumulativeProbability(1e-200), 1e-13, "lower");
        assertClose(2 * Math.pow(Math.pow(0.3, -1 / 0.6) - 1, -1.0 / 3), law.inverseCumulativeProbability(0.3), 1e-13,
            "quantile");
        assertEquals(Double.POSITIVE_INFINITY, law.moment(3));
    }

    @Test
    void drawsAreTheQuantilesOfTheirProbabilities() {
        Distribution law = Distribution.of(Families.of(cdf(DAGUM, "a", "b", "s").family()), new double[] {3, 0.6, 2});
        double[] u = new Random(1).doubles(20_000).toArray();
        double[] x = law.at(Curve.QUANTILE, u);
        for (int i = 0; i < u.length; i++) {
            assertClose(2 * Math.pow(Math.expm1(-Math.log(u[i]) / 0.6), -1.0 / 3), x[i], 1e-13, "at " + u[i]);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"CDF | 1 - exp(-(x / s)^k)",
        "SURVIVAL | pweibull(x, k, s, lower.tail = FALSE)",
        "CUMHAZ | power <- function(z) z^k; power(x / s)", "HAZARD | k / s * (x / s)^(k - 1)",
        "DENSITY | dweibull(x, scale = s, shape = k)"})
    void anyFunctionOfTheWeibullGivesItsFit(Formula.Kind kind, String text) {
        Lifetimes lifetimes = Lifetimes.exact(Reference.data("windshield"));
        Fit typed = Fit.of(Formula.of(kind, text, "k", "s").checkedAgainst(Formula.Kind.CUMHAZ, "(x / s)^k").family(),
            lifetimes);
        Fit stated = Fit.of("weibull", lifetimes);
        assertArrayEquals(stated.estimates(), typed.estimates(), 1e-6);
        assertArrayEquals(stated.standardErrors(), typed.standardErrors(), 1e-6);
    }

    @Test
    void takesRangesSupportsAndBaselines() {
        String transmuted = cdf("(1 + t) * G - t * G^2", "t").withRange("t", -1, 1).withBaseline("exp").family();
        assertEquals(List.of("t", "rate"), Law.parameterNames(transmuted));
        double cdf = -Math.expm1(-2);
        assertClose(0.5 * cdf + 0.5 * cdf * cdf, Law.of(transmuted, -0.5, 2).cumulativeProbability(1), 1e-14, "cdf");
        Law power = Law.of(cdf("x^a", "a").withSupport(0, 1).withName("power").family(), 3);
        assertClose(0.75, power.getNumericalMean(), 1e-10, "mean");
        assertEquals(1, power.getSupportUpperBound());
        assertTrue(cdf("1 - exp(-a * b * x)", "a", "b").caveat().contains("`a`, `b`"));
    }

    @Test
    void refusesWhatIsNotALaw() {
        assertRefused("x = ", cdf("exp(-a * x)", "a"));
        assertRefused("besselJ", cdf("besselJ(x, a)", "a"));
        assertRefused("`b`", cdf("1 - exp(-b * x)", "a"));
        assertRefused("nested", cdf("(".repeat(10_000) + "pexp(x, a)" + ")".repeat(10_000), "a"));
        assertRefused("nested", cdf("f <- function(z) f(z); f(x * a)", "a"));
        assertThrows(IllegalArgumentException.class,
            () -> cdf("pexp(x, a)", "a").checkedAgainst(Formula.Kind.DENSITY, "exp(-a * x)"));
    }

    @Test
    void damagedTextIsALawOrABadArgument() {
        Random random = new Random(2);
        String text = "z <- (x / s)^a; ifelse(z > 1, 1 - 0.5 / z, z / 2)^b";
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            StringBuilder damaged = new StringBuilder(text);
            damaged.setCharAt(random.nextInt(text.length()), "()[]{},;=+-*/^<!&|.e1x \"".charAt(random.nextInt(24)));
            try {
                Law law = Law.of(cdf(damaged.toString(), "a", "b", "s").family(), 1.5, 1, 2);
                assertEquals(1, law.cumulativeProbability(2) + law.survival(2), 1e-12, damaged.toString());
            } catch (IllegalArgumentException e) {
                assertFalse(e.getMessage().isBlank());
                refused++;
            }
        }
        assertTrue(refused > 200);
    }
}
