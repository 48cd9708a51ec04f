package org.gowe.formula.algebra;

import java.math.BigDecimal;
import java.util.Optional;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.BallMath;
import org.gowe.math.ball.Remembered;

/**
 * What a constant of a formula stands for. R and the algebra both fold constants to doubles, yet 1 - sin(pi / 2 * G)
 * reaches 0 only if pi is exact. A constant within rounding of a short decimal, a small fraction, or the root of one
 * times a power of pi, is taken to be that. The chance of such a match by accident is about 1e-5.
 */
public final class Literals {
    /** As a share of the constant: a few roundings. */
    static final double ROUNDING = 0x1p-51;
    private static final int SHORT_DECIMAL = 11;
    /** The largest products of a numerator and a denominator. */
    private static final double PLAIN_FRACTION = 1e10;
    private static final double FRACTION_OF_PI = 1e7;
    private static final int[] POWERS_OF_PI = {1, -1, 2, -2};
    private static final Remembered<Optional<Ball>> KNOWN = new Remembered<>();

    private Literals() { }

    /** Empty if it is none of those. */
    public static Optional<Ball> meant(double value, int bits) {
        return value == (float) value || !Double.isFinite(value) ? Optional.of(Ball.of(value, bits))
            : KNOWN.get(() -> Optional.ofNullable(matched(value, bits)), value, bits);
    }

    private static Ball matched(double value, int bits) {
        double size = Math.abs(value);
        Ball found = fraction(size, PLAIN_FRACTION, ROUNDING, bits);
        BigDecimal decimal = BigDecimal.valueOf(size).stripTrailingZeros();
        if (found == null && decimal.precision() <= SHORT_DECIMAL) {
            found = Ball.of(decimal.unscaledValue(), bits).over(Ball.of(10, bits).power(decimal.scale()));
        }
        found = found == null ? withPi(size, ROUNDING, bits) : found;
        if (found == null) {
            Ball square = fraction(size * size, FRACTION_OF_PI, 2 * ROUNDING, bits);
            square = square == null ? withPi(size * size, 2 * ROUNDING, bits) : square;
            found = square == null ? null : BallMath.sqrt(square);
        }
        return found == null || value > 0 ? found : found.negate();
    }

    private static Ball withPi(double size, double tolerance, int bits) {
        for (int power : POWERS_OF_PI) {
            Ball factor = fraction(size / Math.pow(Math.PI, power), FRACTION_OF_PI, tolerance, bits);
            if (factor != null) {
                return factor.times(BallMath.pi(bits).power(power));
            }
        }
        return null;
    }

    /** The first convergent of the continued fraction that is close enough. */
    private static Ball fraction(double size, double largest, double tolerance, int bits) {
        double[] numerators = {0, 1};
        double[] denominators = {1, 0};
        for (double rest = size; Double.isFinite(rest); rest = 1 / (rest - Math.floor(rest))) {
            numerators = new double[] {numerators[1], Math.floor(rest) * numerators[1] + numerators[0]};
            denominators = new double[] {denominators[1], Math.floor(rest) * denominators[1] + denominators[0]};
            if (numerators[1] * denominators[1] > largest) {
                return null;
            }
            if (Math.abs(numerators[1] / denominators[1] - size) < tolerance * size) {
                return Ball.of(numerators[1], bits).over(denominators[1]);
            }
        }
        return null;
    }
}
