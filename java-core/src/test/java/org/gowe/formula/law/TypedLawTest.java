package org.gowe.formula.law;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.formula.Families;
import org.gowe.math.Range;
import org.junit.jupiter.api.Test;

class TypedLawTest {
    private static Definition cdf(String text) {
        return new Definition("typed", Definition.Statement.CDF, text, "x",
            List.of(new Definition.Unknown("a", "a", Range.open(0, 1)),
            new Definition.Unknown("s", "s", Range.POSITIVE)),
            Range.POSITIVE, "");
    }

    /** The law is that of the median of three exponential lifetimes, to a power. */
    @Test
    void aTailThatCancelsTwiceIsRightAtAnyScale() {
        Family family = Families.define(cdf("(1 - exp(-2 * x / s) * (3 - 2 * exp(-x / s)))^a"));
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double a = random.nextDouble(0.01, 1);
            double s = Math.pow(10, random.nextDouble(-6, 6));
            double x = s * Math.pow(10, random.nextDouble(-60, 0));
            double one = -Math.expm1(-x / s);
            assertEquals(a * Math.log(one * one * (3 - 2 * one)), Distribution.of(family, a, s).at(Curve.LOG_CDF, x),
                1e-10);
        }
    }

    @Test
    void anIdRebuildsItsLaw() {
        Definition definition = cdf("pexp(x / s)^a");
        assertEquals(definition, Definition.parse(definition.text()));
    }

    @Test
    void theAlgebraOfARecurrenceGrowsNoFasterThanItsSquare() {
        long[] sizes = new long[2];
        for (int i = 0; i < sizes.length; i++) {
            String text = "G = 1 - exp(-x / s); " + "G = G / (a + (1 - a) * G); ".repeat(12 << i) + "G";
            sizes[i] = new LawForms(cdf(text), null).variables.forms().size();
        }
        assertTrue(sizes[1] < 4 * sizes[0], Arrays.toString(sizes));
    }
}
