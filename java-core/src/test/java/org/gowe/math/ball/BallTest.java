package org.gowe.math.ball;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

class BallTest {
    private static final int BITS = 256;

    private static Ball of(double value) {
        return Ball.of(value, BITS);
    }

    /** The reference has 40 digits, from mpmath. */
    private static void assertDigits(String expected, Ball found) {
        BigDecimal decimal = new BigDecimal(expected);
        Ball reference = Ball.of(decimal.unscaledValue(), BITS).over(of(10).power(decimal.scale()));
        assertEquals(0, found.over(reference).plus(-1).value(), 1e-38, expected);
        assertTrue(found.relativeRadius() < 1e-45, expected);
    }

    @Test
    void functionsHaveTheirKnownDigits() {
        assertDigits("3.141592653589793238462643383279502884197", BallMath.pi(BITS));
        assertDigits("3.078724698804883464177286839363786373009e-435", BallMath.exp(of(-1000.5)));
        assertDigits("8.470329472543003390686812330865091152215e-22", BallMath.expm1(of(0x1p-70)));
        assertDigits("5.89989735358249150369286819066473021043", BallMath.log(of(365)));
        assertDigits("0.8623188722876839341019385139508425355101", BallMath.cos(of(100)));
        assertDigits("-1.428899272190732696418470074537198359091", BallMath.atan(of(-7)));
        assertDigits("-0.05624371649767405067259453009765428412294", BallGamma.logGamma(0, of(-2.5)));
        assertDigits("-4.227453533376265408089530146096683577367", BallGamma.logGamma(1, of(0.25)));
        assertDigits("-0.000004008007999989333375999692803413279423318", BallGamma.logGamma(3, of(500)));
        assertDigits("3.655893540915029703748985802688283665054e-350", BallTails.normalCdf(of(-40)));
        assertDigits("0.6914624612740131036377046106083377398836", BallTails.normalCdf(of(0.5)));
        assertDigits("5.351088245355192679556878741909235705292e-37", BallTails.gammaTail(of(90), of(2.5), true));
        assertDigits("2.137737906266576842606203321779897336954e-39", BallTails.betaCdf(of(0.75), of(0.25), of(300),
            of(0.5)));
    }

    /** The same steps at four times the precision must land inside the first ball. */
    @Test
    void aBallHoldsItsTrueValue() {
        List<BinaryOperator<Ball>> steps = List.of(Ball::plus, Ball::minus, Ball::times, Ball::over,
            (a, b) -> BallMath.expm1(a), (a, b) -> BallMath.log1p(a.abs()), (a, b) -> BallMath.log(a.abs()),
            (a, b) -> BallMath.sin(a), (a, b) -> BallMath.atan(a), (a, b) -> BallTails.normalCdf(a),
            (a, b) -> BallGamma.logGamma(0, a.abs()), (a, b) -> BallTails.gammaTail(a.abs(), b.abs(), true));
        Random random = new Random(1);
        int held = 0;
        for (int trial = 0; trial < 1500; trial++) {
            double start = random.nextGaussian() * Math.exp(6 * random.nextGaussian());
            Ball rough = Ball.of(start, 64);
            Ball fine = of(start);
            try {
                for (int i = 0; i < 4; i++) {
                    BinaryOperator<Ball> step = steps.get(random.nextInt(steps.size()));
                    double other = random.nextBoolean() ? rough.value() : Math.exp(3 * random.nextGaussian());
                    rough = step.apply(rough, Ball.of(other, 64));
                    fine = step.apply(fine, of(other));
                }
            } catch (Undecided undecided) {
                continue;
            }
            assertTrue(Math.abs(fine.minus(rough.midpoint()).value()) <= 1.001 * (rough.radius() + fine.radius()),
                "trial " + trial);
            held++;
        }
        assertTrue(held > 1000);
    }

    @Test
    void saysWhyItHasNoValue() {
        Ball noise = of(1).over(3).times(3).plus(-1);
        assertEquals(Undecided.Reason.TOO_FEW_DIGITS, assertThrows(Undecided.class, noise::reciprocal).reason);
        assertEquals(Undecided.Reason.UNDEFINED, assertThrows(Undecided.class, () -> BallMath.log(of(-1))).reason);
        assertEquals(Undecided.Reason.OUT_OF_REACH, assertThrows(Undecided.class, () -> BallMath.exp(of(1e20))).reason);
    }
}
