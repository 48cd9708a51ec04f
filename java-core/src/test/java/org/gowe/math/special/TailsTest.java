package org.gowe.math.special;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.BallGamma;
import org.gowe.math.ball.BallMath;
import org.gowe.math.ball.BallTails;
import org.junit.jupiter.api.Test;

/** The tails in doubles, against their series in ball arithmetic. */
class TailsTest {
    private final Random random = new Random(1);

    private static Ball of(double value) {
        return Ball.of(value, 512);
    }

    private double shape() {
        return Math.pow(10, random.nextDouble(-2, 3));
    }

    private static void assertLog(Ball expected, double found, String where) {
        double log = BallMath.log(expected).value();
        assertEquals(log, found, 2e-11 * Math.abs(log) + 1e-100, where);
    }

    @Test
    void gammaTailsKeepTheirDigits() {
        for (int trial = 0; trial < 200; trial++) {
            double a = shape();
            double z = a * Math.exp(2 * random.nextGaussian());
            Split found = IncompleteGamma.split(a, z, Math.log(z), BallTails.logGammaKernel(of(z), of(a)).value());
            assertLog(BallTails.gammaTail(of(z), of(a), false), found.logP(), a + ", " + z);
            assertLog(BallTails.gammaTail(of(z), of(a), true), found.logQ(), a + ", " + z);
        }
    }

    @Test
    void betaTailsKeepTheirDigits() {
        for (int trial = 0; trial < 100; trial++) {
            double a = shape();
            double b = shape();
            double x = (float) (1 / (1 + Math.exp(3 * random.nextGaussian())));
            double kernel = BallMath.log(BallTails.betaKernel(of(x), of(1 - x), of(a), of(b))).value();
            Split found = IncompleteBeta.split(a, b, x, 1 - x, Math.log(x), Math.log1p(-x), kernel);
            assertLog(BallTails.betaCdf(of(x), of(1 - x), of(a), of(b)), found.logP(), a + ", " + b + ", " + x);
        }
    }

    @Test
    void theNormalQuantileInvertsItsTail() {
        for (int trial = 0; trial < 200; trial++) {
            double z = -Math.exp(2 * random.nextGaussian());
            Ball tail = BallTails.normalCdf(of(z));
            assertLog(tail, Normal.logCdf(z), "at " + z);
            assertEquals(z, Normal.quantile(-BallMath.log(tail).value(), -BallMath.log1p(tail.negate()).value()),
                1e-14 * (1 - z));
        }
    }

    @Test
    void theGammaConstantHasItsDerivatives() {
        for (int trial = 0; trial < 100; trial++) {
            double a = shape();
            Ball log = BallMath.log(of(a));
            assertEquals(log.plus(-1).times(a).minus(BallGamma.logGamma(0, of(a))).value(), GammaConstant.value(a),
                1e-13);
            assertEquals(1, log.minus(BallGamma.logGamma(1, of(a))).value() / GammaConstant.slope(a), 1e-8);
            assertEquals(1, of(a).reciprocal().minus(BallGamma.logGamma(2, of(a))).value() / GammaConstant.curvature(a),
                1e-8);
        }
    }
}
