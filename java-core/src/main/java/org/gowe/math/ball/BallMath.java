package org.gowe.math.ball;

import java.math.BigInteger;
import org.gowe.math.ball.Undecided.Reason;

/** The elementary functions of balls. */
public final class BallMath {
    /** Beyond this a double no longer tells how many times a period goes into an argument. */
    private static final double LARGEST_ARGUMENT = 0x1p54;
    private static final int REDUCTION_BITS = 64;
    private static final Remembered<Ball> LOG_TWO = new Remembered<>();
    private static final Remembered<Ball> PI = new Remembered<>();

    private BallMath() { }

    /** By Machin's formula. */
    public static Ball pi(int bits) {
        return PI.get(() -> oddPowers(Ball.of(1, bits + 32).over(5), -1).times(16)
            .minus(oddPowers(Ball.of(1, bits + 32).over(239), -1).times(4)).withBits(bits), bits);
    }

    private static Ball logTwo(int bits) {
        return LOG_TWO.get(() -> oddPowers(Ball.of(1, bits + 32).over(3), 1).scaled(1).withBits(bits), bits);
    }

    /** The series of atanh, or with a sign of -1 that of atan. */
    private static Ball oddPowers(Ball x, int sign) {
        Ball square = x.times(x);
        return Series.sum(x, (term, n) -> term.times(square).times(sign * (2.0 * n - 1)).over(2.0 * n + 1));
    }

    public static Ball exp(Ball x) {
        if (x.plus(LARGEST_ARGUMENT).isNegative()) {
            return x.constant(0).widened(new Magnitude(1, Ball.UNDERFLOW));
        }
        long twos = periods(x, Math.log(2));
        return smallExpm1(reduced(x, twos, logTwo(x.bits() + REDUCTION_BITS))).plus(1).scaled(twos);
    }

    public static Ball expm1(Ball x) {
        return x.upper().value() < 1 ? smallExpm1(x) : exp(x).plus(-1);
    }

    private static long periods(Ball x, double period) {
        boolean huge = Math.abs(x.value()) > 2 * LARGEST_ARGUMENT && x.relativeRadius() < 0.5;
        if (huge || !(x.radius() < 0.5)) {
            throw new Undecided(huge ? Reason.OUT_OF_REACH : Reason.TOO_FEW_DIGITS);
        }
        return Math.round(x.value() / period);
    }

    private static Ball reduced(Ball x, long periods, Ball period) {
        return periods == 0 ? x
            : x.minus(period.times(Ball.of(BigInteger.valueOf(periods), period.bits()))).withBits(x.bits());
    }

    /** Taylor's series at a small fraction of x, which is then doubled back. */
    private static Ball smallExpm1(Ball x) {
        long halvings = x.isZero() ? 0 : Math.max(0, x.upper().exponent() + (long) Math.sqrt(x.bits()));
        Ball small = x.scaled(-halvings);
        Ball result = Series.sum(small, (term, n) -> term.times(small).over(n + 1.0));
        for (long i = 0; i < halvings; i++) {
            result = result.times(result.plus(2));
        }
        return result;
    }

    public static Ball log(Ball x) {
        if (x.isZero() || x.isNegative() || !(x.relativeRadius() < 0.1)) {
            throw x.isZero() || x.isNegative() ? new Undecided(Reason.UNDEFINED) : x.undecided();
        }
        long twos = x.upper().times(1.5, 0).exponent();
        return reduced(smallLog1p(x.scaled(-twos).plus(-1)), -twos, logTwo(x.bits() + REDUCTION_BITS));
    }

    public static Ball log1p(Ball x) {
        return x.upper().value() < 0.5 ? smallLog1p(x) : log(x.plus(1));
    }

    /** The log in doubles, corrected by the series for what that leaves. */
    private static Ball smallLog1p(Ball x) {
        Ball guess = x.constant(Math.log1p(x.value()));
        Ball reached = smallExpm1(guess);
        return guess.plus(oddPowers(x.minus(reached).over(x.plus(reached).plus(2)), 1).scaled(1));
    }

    /** For a base that is not negative. */
    public static Ball pow(Ball base, Ball exponent) {
        return base.isZero() && exponent.negate().isNegative() ? base : exp(log(base).times(exponent));
    }

    public static Ball sqrt(Ball x) {
        return pow(x, x.constant(0.5));
    }

    public static Ball sin(Ball x) {
        return sine(x, 0);
    }

    public static Ball cos(Ball x) {
        return sine(x, 1);
    }

    /** The sine of x and so many right angles more. */
    private static Ball sine(Ball x, int rightAngles) {
        long quarters = periods(x, Math.PI / 2);
        Ball rest = reduced(x, quarters, pi(x.bits() + REDUCTION_BITS).scaled(-1));
        Ball square = rest.times(rest).negate();
        int quadrant = Math.floorMod(quarters + rightAngles, 4);
        int firstPower = 1 - quadrant % 2;
        Ball sum = Series.sum(rest.power(firstPower),
            (term, n) -> term.times(square).over((2.0 * n + firstPower - 1) * (2.0 * n + firstPower)));
        return quadrant < 2 ? sum : sum.negate();
    }

    public static Ball atan(Ball x) {
        if (Math.abs(x.value()) > 2) {
            return pi(x.bits()).times(Math.copySign(0.5, x.value())).minus(atan(x.reciprocal()));
        }
        if (!(x.radius() < 0.1)) {
            throw new Undecided(Reason.TOO_FEW_DIGITS);
        }
        Ball guess = x.constant(Math.atan(x.value()));
        Ball tangent = sin(guess).over(cos(guess));
        return guess.plus(oddPowers(x.minus(tangent).over(x.times(tangent).plus(1)), -1));
    }
}
