package org.gowe.formula.tails;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gowe.formula.algebra.BallEvaluator;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.QuotientRewriter;
import org.gowe.formula.language.FormVector;
import org.gowe.formula.language.Interpreter;
import org.gowe.formula.language.VectorOps;
import org.gowe.formula.syntax.Parser;
import org.gowe.math.Range;
import org.gowe.math.ball.Ball;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CancellationRewriterTest {
    private static final int BITS = 2048;

    /** In many digits the rewriting must be the formula, at parameters far from those that it was made at. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"1 - (1 - exp(-x / b))^a | Infinity", "1 - (x / (b + x))^a | Infinity",
        "1 - pgamma(x / b, a) / pgamma(365 / b, a) | 365", "1 - atan(a * pexp(x / b)) / atan(a) | Infinity",
        "1 - sin(pi / 2 * pexp(x / b))^a | Infinity", "log((1 + x / b)^a / (1 + 365 / b)^a) | 365",
        "1 - a * (exp(x / b) - 1) / (1 + a * exp(x / b)) | Infinity"})
    void everyRewritingIsAnIdentity(String text, double end) {
        FormPool forms = new FormPool();
        LawVariables variables = new LawVariables(forms, List.of(Range.POSITIVE, Range.POSITIVE), Range.open(0, end));
        Form typed = new Interpreter(new VectorOps(forms)).valueOf(Parser.parse(text), Map.of("x",
            FormVector.of(variables.time()), "a", FormVector.of(variables.parameter(0)), "b",
            FormVector.of(variables.parameter(1))));
        Form rewritten = new CancellationRewriter(variables).value(new QuotientRewriter(forms).reduced(typed));
        Random random = new Random(1);
        for (int trial = 0; trial < 12; trial++) {
            double[] p = {Math.pow(10, random.nextDouble(-2, 2)), Math.pow(10, random.nextDouble(0, 6))};
            double x = end < 1e3 ? end / (1 + Math.exp(5 * random.nextGaussian()))
                : p[1] * Math.exp(random.nextDouble(-30, 5));
            BallEvaluator balls = new BallEvaluator(leaf -> leaf.op == Form.Op.PARAMETER
                ? Ball.of(p[(int) leaf.number], BITS) : leaf.number == 0 ? Ball.of(x, BITS)
                : Ball.of(end, BITS).plus(-x), BITS, false);
            assertEquals(0, balls.of(rewritten).over(balls.of(typed)).plus(-1).value(), 1e-30, x + Arrays.toString(p));
        }
    }
}
