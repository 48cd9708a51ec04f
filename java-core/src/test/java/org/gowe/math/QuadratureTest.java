package org.gowe.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class QuadratureTest {
    @Test
    void anIntegralThatDoesNotSettleIsRefused() {
        assertEquals(Math.sqrt(Math.PI), Quadrature.integrate((x, negative) -> Arrays.stream(x).map(u -> -u * u)
            .toArray(),
            Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY).value(), 1e-14);
        assertThrows(ArithmeticException.class,
            () -> Quadrature.integrate((x, negative) -> Arrays.stream(x).map(u -> Math.sin(1e9 * u)).toArray(), 0, 1));
    }

    @Test
    void aRootThatIsNotBracketedIsRefused() {
        assertEquals(Math.sqrt(2), Roots.between(x -> x * x - 2, 0, 2, 0), 1e-15);
        assertThrows(ArithmeticException.class, () -> Roots.between(x -> x * x + 1, 0, 2, 0));
    }
}
