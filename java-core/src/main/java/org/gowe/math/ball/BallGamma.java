package org.gowe.math.ball;

import java.math.BigInteger;
import org.gowe.math.ball.Undecided.Reason;

/** The log of the gamma function of a ball, and its derivatives, by Stirling's series. */
public final class BallGamma {
    /** A negative argument is raised one step at a time. */
    private static final double LOWEST = -1e3;
    private static final Remembered<Ball> KNOWN = new Remembered<>();

    private static BigInteger[] tangentNumbers = {};

    private BallGamma() { }

    /** A derivative of log |gamma(x)|; that of order 0 is the function itself. */
    public static Ball logGamma(int order, Ball x) {
        return KNOWN.get(() -> shifted(order, x), order, x.contents());
    }

    private static Ball shifted(int order, Ball x) {
        if (!(x.value() > LOWEST) || !(x.radius() < 0.5 || x.relativeRadius() < 0.1)) {
            throw new Undecided(x.value() > LOWEST ? Reason.TOO_FEW_DIGITS : Reason.OUT_OF_REACH);
        }
        // From here on the series reaches the precision long before it diverges.
        double far = x.bits() / 3.0 + 10;
        Ball z = x;
        Ball steps = x.constant(order == 0 ? 1 : 0);
        for (; z.value() < far; z = z.plus(1)) {
            steps = order == 0 ? steps.times(z) : steps.plus(z.power(-order));
        }
        return order == 0 ? stirling(0, z).minus(BallMath.log(steps.abs()))
            : stirling(order, z).minus(steps.times(falling(-1, order - 1)));
    }

    public static Ball logBeta(Ball a, Ball b) {
        return logGamma(0, a).plus(logGamma(0, b)).minus(logGamma(0, a.plus(b)));
    }

    /** The factor that so many differentiations give to a power. */
    private static double falling(double power, int count) {
        return count == 0 ? 1 : power * falling(power - 1, count - 1);
    }

    /** The remainder is less than twice the first term that is left out. */
    private static Ball stirling(int order, Ball z) {
        Ball sum = order == 0
            ? z.plus(-0.5).times(BallMath.log(z)).minus(z).plus(BallMath.log(BallMath.pi(z.bits()).scaled(1))
            .scaled(-1))
            : (order == 1 ? BallMath.log(z) : z.power(1L - order).times(falling(-1, order - 2)))
                .minus(z.power(-order).times(falling(-1, order - 1) / 2));
        Ball power = z.power(-1L - order);
        Ball inverseSquare = z.power(-2);
        for (int k = 1; ; k++) {
            Ball term = coefficient(k, z.bits()).times(falling(1.0 - 2 * k, order)).times(power);
            if (Series.isNegligible(term, sum)) {
                return sum.widened(term.scaled(1));
            }
            sum = sum.plus(term);
            power = power.times(inverseSquare);
        }
    }

    /** The Bernoulli number B(2k), over 2k (2k - 1). */
    private static Ball coefficient(int k, int bits) {
        Ball fours = Ball.of(1, bits).scaled(2L * k);
        return Ball.of(tangentNumber(k), bits).over(fours.times(fours.plus(-1)))
            .over((k % 2 == 0 ? -1 : 1) * (2.0 * k - 1));
    }

    /** 1, 2, 16, 272 and so on, by Knuth and Buckholtz's recurrence. */
    private static synchronized BigInteger tangentNumber(int k) {
        if (k > tangentNumbers.length) {
            BigInteger[] numbers = new BigInteger[2 * k + 16];
            numbers[0] = BigInteger.ONE;
            for (int j = 1; j < numbers.length; j++) {
                numbers[j] = numbers[j - 1].multiply(BigInteger.valueOf(j));
            }
            for (int i = 1; i < numbers.length; i++) {
                for (int j = i; j < numbers.length; j++) {
                    numbers[j] = numbers[j - 1].multiply(BigInteger.valueOf((long) j - i))
                        .add(numbers[j].multiply(BigInteger.valueOf(j - i + 2L)));
                }
            }
            tangentNumbers = numbers;
        }
        return tangentNumbers[k - 1];
    }
}
