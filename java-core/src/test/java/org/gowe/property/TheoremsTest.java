package org.gowe.property;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.gowe.Laws;
import org.gowe.Reference;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.registry.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The papers' theorems. "power:gowe" at a = 1 is GoWE without its closed forms, so each side checks the other. */
class TheoremsTest {
    private static Distribution law(String id, double... parameters) {
        return Distribution.of(Registry.family(id), parameters);
    }

    private static void assertSameShape(Shape proved, Shape found) {
        assertTrue(proved.proved() && !found.proved());
        assertEquals(proved.describe("peak"), found.describe("peak"));
        assertArrayEquals(proved.turns(), found.turns(), 1e-7);
    }

    @Property(tries = 60, seed = "1")
    void goweShapes(@ForAll @DoubleRange(min = 0.55, max = 0.95) double alpha,
                    @ForAll @DoubleRange(min = 0.1, max = 30) double wide) {
        assertSameShape(Shape.ofDensity(law("gowe", wide, 2)), Shape.ofDensity(law("power:gowe", 1, wide, 2)));
        assertSameShape(Shape.ofHazard(law("gowe", alpha, 2)), Shape.ofHazard(law("power:gowe", 1, alpha, 2)));
        assertSameShape(Shape.ofResidualLife(law("gowe", alpha, 2)),
            Shape.ofResidualLife(law("power:gowe", 1, alpha, 2)));
    }

    @Property(tries = 50, seed = "2")
    void goweLimitsAndMoments(@ForAll @DoubleRange(min = 0.02, max = 3) double alpha,
                              @ForAll @DoubleRange(min = 0.1, max = 9) double lambda) {
        Distribution gowe = law("gowe", alpha, lambda);
        Reference.assertClose(1.5 * lambda / alpha, gowe.at(Curve.HAZARD, 1e-20), 1e-14, "h(0)");
        Reference.assertClose(2 * lambda, gowe.at(Curve.HAZARD, 1e6), 1e-14, "h(Inf)");
        Reference.assertClose(0.5 / lambda, Moments.residualLife(gowe, 1e6), 1e-12, "mrl(Inf)");
        for (double order : new double[] {0.5, 1, 2, 4}) {
            Reference.assertClose(Moments.raw(law("power:gowe", 1, alpha, lambda), order, Double.POSITIVE_INFINITY),
                Moments.raw(gowe, order, Double.POSITIVE_INFINITY), 1e-11, "moment " + order);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gowe", "lomax", "weibull", "golee", "gmw"})
    void extremesTendToTheirLimits(String id) {
        Distribution law = Laws.random(id, new Random(3), 0.3);
        double n = 1e200;
        for (double t : new double[] {0.5, 1, 2}) {
            Extreme low = Extreme.ofMinimum(law, 1e40);
            Reference.assertClose(Math.pow(t, low.shape()), 1e40 * law.at(Curve.CDF, t * low.scale()), 1e-6, id);
            Extreme high = Extreme.ofMaximum(law, n);
            Reference.assertClose(high.limit().equals("gumbel") ? Math.exp(-t) : Math.pow(t, -high.shape()),
                n * law.at(Curve.SURVIVAL, high.location() + t * high.scale()), 1e-2, id);
        }
    }

    @Property(tries = 12, seed = "3")
    void provedOrdersHoldOnTheGrid(@ForAll @DoubleRange(min = 1, max = 4) double size,
                                   @ForAll @DoubleRange(min = 1.1, max = 3) double factor) {
        assertOrders(law("gowe", size / 3, 2), law("gowe", size * factor / 3, 2), Order.values());
        assertOrders(law("gowe", size, factor), law("gowe", size, 1), Order.ST, Order.HR, Order.MRL);
        assertOrders(law("golew", factor, size * factor, 1, 1, 2), law("golew", 1, size, factor, 1, 2), Order.ST);
        assertOrders(law("golee", factor, size, 2, 1), law("golee", 1, size, 2, 1), Order.values());
    }

    private static void assertOrders(Distribution below, Distribution above, Order... orders) {
        for (Order order : orders) {
            assertTrue(order.isProved(below, above) && order.holdsOnGrid(below, above), order.name());
            assertFalse(order.isProved(above, below) || order.holdsOnGrid(above, below), order.name());
        }
    }

    @Test
    void textbookShapes() {
        assertEquals("constant", Shape.ofHazard(law("gamma", 1, 3)).describe("peak"));
        assertEquals("constant", Shape.ofResidualLife(law("exp", 3)).describe("peak"));
        assertEquals("increasing", Shape.ofHazard(law("gamma", 2.5, 3)).describe("peak"));
        assertEquals("peak", Shape.ofHazard(law("lnorm", 0, 1)).describe("peak"));
        assertEquals("infinite", Shape.ofResidualLife(law("lomax", 1, 1)).describe("peak"));
        // Lai, Xie and Murthy's trough is at (sqrt(beta) - beta) / lambda.
        assertArrayEquals(new double[] {0.25 / 1e-6}, Shape.ofHazard(law("modweibull", 1, 1e-6, 0.25)).turns(), 1e-3);
    }

    @Test
    void momentsThatDoNotExistAreInfinite() {
        assertEquals(Double.POSITIVE_INFINITY,
            Moments.raw(law("kum:lomax", 2, 0.5, 4, 1), 2, Double.POSITIVE_INFINITY));
        assertEquals(Double.POSITIVE_INFINITY, Moments.raw(law("exp", 1), -1, 3));
        assertEquals(Double.POSITIVE_INFINITY, Moments.generating(law("lnorm", 0, 1), 1e-9));
        assertEquals(Double.POSITIVE_INFINITY, Moments.generating(law("weibull", 1, 3), 1.0 / 3));
        Reference.assertClose(1000, Moments.mean(law("lomax", 1.001, 1)), 1e-9, "barely finite");
        Reference.assertClose(Math.exp(200), Moments.raw(law("lnorm", 0, 2), 10, Double.POSITIVE_INFINITY), 1e-9,
            "far");
    }
}
