package org.gowe.math.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class RoundingTest {
    private static double[][] withBound(UnaryOperator<Expr> formula, double... x) {
        Expr value = formula.apply(new Graph().column(0));
        return Program.perRow(1, value, Rounding.of(new Expr[] {value})[0]).columns(new double[0], x);
    }

    private static void assertBounded(UnaryOperator<Expr> formula, DoubleUnaryOperator truth) {
        double[] x = new Random(1).doubles(2000, -40, 6).map(Math::exp).toArray();
        double[][] found = withBound(formula, x);
        int known = 0;
        for (int i = 0; i < x.length; i++) {
            double exact = truth.applyAsDouble(x[i]);
            assertFalse(Math.abs(found[0][i] - exact) > found[1][i] + 4 * Math.ulp(exact), "at " + x[i]);
            known += found[1][i] < 1e-12 * Math.abs(exact) ? 1 : 0;
        }
        assertTrue(known > 200);
    }

    @Test
    void boundsTheErrorOfWhatCancels() {
        assertBounded(x -> x.exp().minus(1), Math::expm1);
        assertBounded(x -> x.plus(1).log(), Math::log1p);
        assertBounded(x -> x.plus(1).sqrt().minus(1), x -> x / (Math.sqrt(x + 1) + 1));
        assertBounded(x -> x.negate().exp().subtractedFrom(1).log().times(0.25).exp(),
            x -> Math.pow(-Math.expm1(-x), 0.25));
    }

    @Test
    void countsWhatUnderflowLoses() {
        double[][] found = withBound(x -> x.negate().exp().times(x.minus(100).exp()), 780);
        assertEquals(0, found[0][0]);
        assertTrue(found[1][0] > Math.exp(-100));
    }

    @Test
    void aTestThatRoundingMayTurnTakesInBothArms() {
        UnaryOperator<Expr> jump = x -> x.plus(1).minus(1).minus(x).branchBelow(0, x.constant(5), x.constant(7));
        assertTrue(withBound(jump, 0.1)[1][0] >= 2);
    }
}
