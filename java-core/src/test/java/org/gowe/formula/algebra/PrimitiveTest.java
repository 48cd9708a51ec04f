package org.gowe.formula.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.gowe.formula.language.FormVector;
import org.gowe.formula.language.Interpreter;
import org.gowe.formula.language.VectorOps;
import org.gowe.formula.syntax.Parser;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.BallMath;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of each function against one another: its doubles, its balls and its slope. */
class PrimitiveTest {
    private static final int BITS = 512;

    private final FormPool forms = new FormPool();
    private final Form x = forms.variable(0, Interval.UNIT);

    private Ball enclosed(Form form, Ball at) {
        return new BallEvaluator(leaf -> at, BITS, false).of(form);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"sin(3 * x)", "cos(3 * x)", "atan(9 * x)", "lgamma(5 * x)", "digamma(x)",
        "trigamma(x)", "lbeta(x, 2.5)", "pnorm(-9 * x)", "pgamma(9 * x, 2.5)", "dgamma(x, 0.5)", "pbeta(x, 0.7, 30)",
        "dbeta(x, 2, 3)", "qnorm(x)", "qgamma(x, 2.5)", "qbeta(x, 0.7, 3)", "pgowe(x, 0.5, 2)"})
    void allItsRulesAgree(String text) {
        Form form = new Interpreter(new VectorOps(forms)).valueOf(Parser.parse(text), Map.of("x", FormVector.of(x)));
        Expr[] in = new Graph().inputs(1);
        Program program = Program.ofNumbers(0, Derivatives.ofRow(
            new GraphEmitter(in[0], leaf -> SignedLog.of(Positive.of(in[0])), true).of(form).value(), in));
        Form slope = new TimeDerivative(forms).of(form);
        for (double at : new double[] {1e-3, 0.3, 0.97}) {
            Ball point = Ball.of(at, BITS);
            Ball step = point.scaled(-60);
            Ball before = enclosed(form, point.minus(step));
            Ball middle = enclosed(form, point);
            Ball after = enclosed(form, point.plus(step));
            double[] expected = {middle.value(), after.minus(before).over(step.scaled(1)).value(),
                after.plus(before).minus(middle.scaled(1)).over(step.times(step)).value()};
            double[] found = program.evaluate(at);
            for (int order = 0; order < 3; order++) {
                assertEquals(expected[order], found[order], 1e-9 * Math.abs(expected[order]), order + " at " + at);
            }
            assertEquals(expected[1], enclosed(slope, point).value(), 1e-12 * Math.abs(expected[1]));
        }
    }

    @Test
    void aRoundedConstantIsWhatItStandsFor() {
        Ball pi = BallMath.pi(BITS);
        assertEquals(0, Literals.meant(Math.PI / 2, BITS).orElseThrow().scaled(1).minus(pi).value(), 1e-70);
        assertEquals(0, Literals.meant(Math.sqrt(2 / Math.PI), BITS).orElseThrow().power(2).times(pi).plus(-2).value(),
            1e-70);
        assertEquals(0, Literals.meant(-0.3, BITS).orElseThrow().times(10).plus(3).value(), 1e-70);
        assertTrue(Literals.meant(Math.E, BITS).isEmpty());
    }

    @Test
    void equalFormsAreOneObject() {
        Form a = forms.parameter(0, Interval.POSITIVE);
        assertSame(x, forms.complement(forms.complement(x)));
        assertSame(forms.times(a, x), forms.over(forms.times(x, forms.power(a, 2)), a));
    }
}
