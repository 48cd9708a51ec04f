package org.gowe.formula.objective;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.DoubleBuffer;
import org.gowe.math.Work;
import org.gowe.optimise.Evaluation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedObjectiveTest {
    /** The function as it is typed, and not its negative. */
    private static Evaluation at(double p, String formula, double... datum) {
        return Evaluation.of(1, 0).plus(-1,
            new TypedObjective(formula, 1, new DoubleBuffer[] {DoubleBuffer.wrap(datum)}, Work.on(1))
                .evaluate(new double[] {p}));
    }

    /** R's own answers where p is -1, so that its log is NaN. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', value = {
        "log(p) > 0; NaN", "sqrt(p) >= 0; NaN", "log(p) > 0 & p > 0; 0", "log(p) > 0 | p < 0; 1",
        "log(p) > 0 | p > 0; NaN", "ifelse(log(p) > 0, 1, 2); NaN", "is.na(pweibull(1, p)); 1",
        "is.finite(sqrt(p)); 0", "pmin(sqrt(p), -3); NaN", "log(p) - log(p); NaN", "sqrt(p) * sqrt(p); NaN",
        "pweibull(0, p); NaN", "dpois(1.5, -p); 0",
    })
    void missingValuesPassOnAsInR(String formula, double expected) {
        assertEquals(expected, at(-1, formula, 1).value(), 0);
    }

    @Test
    void anInfiniteDatumHoldsItsTermStill() {
        double term = Math.exp(-0.5);
        assertArrayEquals(new double[] {1 + term, term / 4, term / 16 - term / 4},
            at(2, "sum(exp(-d1 / p))", 0, 1, Double.POSITIVE_INFINITY).packed(), 1e-15);
    }

    @Test
    void aSingularPointHasNoCurvature() {
        assertTrue(Double.isNaN(at(0, "sqrt(p)^3 + sum(d1 * p)", 0, 1).hessian(0, 0)));
    }

    @Test
    void nanIsNotToldFromNa() {
        assertThrows(IllegalArgumentException.class, () -> at(1, "sum(is.nan(d1 * p))", 1, Double.NaN));
    }
}
