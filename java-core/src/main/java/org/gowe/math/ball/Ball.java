package org.gowe.math.ball;

import java.math.BigInteger;
import java.util.List;
import org.gowe.math.ball.Undecided.Reason;

/**
 * A real number that lies within a radius of a midpoint. A result has the larger precision of its operands, and is
 * sure to hold the true one; where no ball does, {@link Undecided} is thrown.
 */
public final class Ball {
    /** Sums of exponents below this cannot overflow. */
    private static final long MAX_EXPONENT = 1L << 61;
    /** An exponential below 2 to this is known only to be so small. */
    static final long UNDERFLOW = -(1L << 54);

    /** The midpoint is {@code digits} times 2 to the {@code exponent}. */
    private final BigInteger digits;
    private final long exponent;
    private final Magnitude size;
    private final Magnitude radius;
    private final int bits;

    private Ball(BigInteger exact, long twos, Magnitude error, int bits) {
        int dropped = Math.max(0, exact.bitLength() - bits);
        digits = exact.shiftRight(dropped);
        exponent = exact.signum() == 0 ? 0 : twos + dropped;
        size = Magnitude.of(digits, exponent);
        radius = dropped == 0 || exact.getLowestSetBit() >= dropped ? error : error.plus(new Magnitude(1, exponent));
        this.bits = bits;
        if (Math.abs(exponent) > MAX_EXPONENT || Math.abs(radius.exponent()) > MAX_EXPONENT) {
            throw new Undecided(Reason.OUT_OF_REACH);
        }
    }

    public static Ball of(double value, int bits) {
        if (!Double.isFinite(value)) {
            throw new Undecided(Double.isNaN(value) ? Reason.UNDEFINED : Reason.OUT_OF_REACH);
        }
        int twos = Math.getExponent(value) - 52;
        long whole = (long) Math.scalb(value, -twos);
        int zeros = whole == 0 ? 0 : Long.numberOfTrailingZeros(whole);
        return new Ball(BigInteger.valueOf(whole >> zeros), (long) twos + zeros, Magnitude.ZERO, bits);
    }

    public static Ball of(BigInteger value, int bits) {
        return new Ball(value, 0, Magnitude.ZERO, bits);
    }

    /** Another number, at this one's precision. */
    public Ball constant(double value) {
        return of(value, bits);
    }

    public int bits() {
        return bits;
    }

    public Ball withBits(int other) {
        return new Ball(digits, exponent, radius, other);
    }

    public Ball midpoint() {
        return new Ball(digits, exponent, Magnitude.ZERO, bits);
    }

    /** With a radius that is larger by the size of an error. */
    public Ball widened(Ball error) {
        return widened(error.upper());
    }

    Ball widened(Magnitude error) {
        return new Ball(digits, exponent, radius.plus(error), bits);
    }

    /** Times a power of 2. */
    public Ball scaled(long twos) {
        return new Ball(digits, exponent + twos, radius.times(1, twos), bits);
    }

    public Ball negate() {
        return new Ball(digits.negate(), exponent, radius, bits);
    }

    public Ball abs() {
        return digits.signum() < 0 ? negate() : this;
    }

    public Ball plus(Ball other) {
        int precision = Math.max(bits, other.bits);
        if (other.size.isZero() || (!size.isZero() && size.exponent() - other.size.exponent() > precision)) {
            return new Ball(digits, exponent, radius.plus(other.upper()), precision);
        }
        if (size.isZero() || other.size.exponent() - size.exponent() > precision) {
            return other.plus(this);
        }
        long least = Math.min(exponent, other.exponent);
        return new Ball(digits.shiftLeft((int) (exponent - least))
            .add(other.digits.shiftLeft((int) (other.exponent - least))), least, radius.plus(other.radius), precision);
    }

    public Ball plus(double other) {
        return other == 0 ? this : plus(constant(other));
    }

    public Ball minus(Ball other) {
        return plus(other.negate());
    }

    public Ball times(Ball other) {
        return new Ball(digits.multiply(other.digits), exponent + other.exponent,
            radius.times(other.upper()).plus(size.times(other.radius)), Math.max(bits, other.bits));
    }

    public Ball times(double other) {
        return times(constant(other));
    }

    public Ball over(Ball other) {
        double doubt = other.relativeRadius();
        if (other.isZero() || !(doubt < 0.5)) {
            throw other.isZero() ? new Undecided(Reason.UNDEFINED) : other.undecided();
        }
        int precision = Math.max(bits, other.bits);
        int shift = precision + 2 + other.digits.bitLength() - digits.bitLength();
        BigInteger[] quotient = digits.shiftLeft(shift).divideAndRemainder(other.digits);
        long twos = exponent - shift - other.exponent;
        Magnitude inverse = Magnitude.of(1 / other.size.fraction(), -other.size.exponent());
        Magnitude error = radius.plus(size.times(other.radius).times(inverse)).times(inverse).times(1 / (1 - doubt), 0);
        return new Ball(quotient[0], twos, quotient[1].signum() == 0 ? error : error.plus(new Magnitude(1, twos)),
            precision);
    }

    public Ball over(double other) {
        return over(constant(other));
    }

    public Ball reciprocal() {
        return constant(1).over(this);
    }

    public Ball power(long whole) {
        if (whole <= 1) {
            return whole == 1 ? this : whole == 0 ? constant(1) : power(-whole).reciprocal();
        }
        Ball half = power(whole / 2);
        return whole % 2 == 0 ? half.times(half) : half.times(half).times(this);
    }

    public Ball floor() {
        Ball floor = constant(Math.floor(value()));
        floor = minus(floor).isNegative() ? floor.plus(-1) : floor;
        if (!minus(floor).isNotNegative() || !minus(floor).plus(-1).isNegative()) {
            throw new Undecided(Reason.TOO_FEW_DIGITS);
        }
        return floor;
    }

    /** Whether it is 0 with no doubt. */
    public boolean isZero() {
        return size.isZero() && radius.isZero();
    }

    /** Whether all of the ball is. */
    public boolean isNegative() {
        return digits.signum() < 0 && relativeRadius() < 0.5;
    }

    public boolean isNotNegative() {
        return digits.signum() >= 0 && relativeRadius() < 0.5;
    }

    /** What to throw where it is too wide to tell from 0. More digits do not undo an underflow. */
    public Undecided undecided() {
        return new Undecided(upper().exponent() > UNDERFLOW / 2 ? Reason.TOO_FEW_DIGITS : Reason.OUT_OF_REACH);
    }

    /** The midpoint, which may overflow or underflow. */
    public double value() {
        return digits.signum() < 0 ? -size.value() : size.value();
    }

    public double radius() {
        return radius.value();
    }

    public double relativeRadius() {
        return radius.over(size);
    }

    /** Equal for equal balls. */
    List<Object> contents() {
        return List.of(digits, exponent, radius.fraction(), radius.exponent(), bits);
    }

    /** The largest size of any number in the ball. */
    Magnitude upper() {
        return size.plus(radius);
    }
}
