package org.gowe.math.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DerivativesTest {
    @Test
    void aTotalHasItsGradientAndHessian() {
        Graph graph = new Graph();
        Expr[] p = graph.inputs(2);
        Expr term = graph.column(0).times(p[0]).exp().over(p[1]);
        double[] x = new Random(1).doubles(700).toArray();
        double[] expected = new double[6];
        for (double at : x) {
            double value = Math.exp(0.3 * at) / 2;
            double[] jet = {value, at * value, -value / 2, at * at * value, -at * value / 2, value / 2};
            Arrays.setAll(expected, i -> expected[i] + jet[i]);
        }
        double[] found = new double[6];
        Program.ofNumbers(2, Derivatives.ofTotal(term, graph.column(1), p))
            .total(new double[] {0.3, 2}, new DoubleBuffer[] {DoubleBuffer.wrap(x), null}, 0, x.length, found);
        assertArrayEquals(expected, found, 1e-11);
    }

    @Test
    void anArmThatIsNotTakenDoesNotSpoilTheOther() {
        Graph graph = new Graph();
        Expr[] p = graph.inputs(1);
        Expr gap = p[0].minus(graph.column(0));
        double[][] jet = Program.perRow(1, Derivatives.ofRow(gap.branchBelow(0, gap.square(), gap.sqrt()), p))
            .columns(new double[] {5}, new double[] {1, 8});
        assertArrayEquals(new double[][] {{2, 9}, {0.25, -6}, {-1.0 / 32, 2}}, jet);
    }

    @Test
    void aRowKeepsItsBitsWhenAnotherFailsAGuard() {
        Positive power = Positive.exp(new Graph().column(0));
        Program program = Program.perRow(1, power.log1p().log());
        double[] mixed = program.columns(new double[0], new double[] {0.7, -5000, 5000})[0];
        assertEquals(program.columns(new double[0], new double[] {0.7})[0][0], mixed[0]);
        assertArrayEquals(new double[] {Math.log(Math.log1p(Math.exp(0.7))), -5000, Math.log(5000)}, mixed, 1e-14);
    }
}
