package org.gowe.math.ball;

import java.math.BigInteger;

/** A size that no double could hold: a fraction in [1, 2), or 0, times a power of 2. */
record Magnitude(double fraction, long exponent) {
    static final Magnitude ZERO = new Magnitude(0, 0);

    static Magnitude of(double factor, long exponent) {
        int own = Math.getExponent(factor);
        return factor == 0 ? ZERO : new Magnitude(Math.scalb(Math.abs(factor), -own), exponent + own);
    }

    static Magnitude of(BigInteger digits, long exponent) {
        int dropped = Math.max(0, digits.bitLength() - 60);
        return of((double) digits.shiftRight(dropped).longValue(), exponent + dropped);
    }

    boolean isZero() {
        return fraction == 0;
    }

    Magnitude plus(Magnitude other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        return exponent < other.exponent ? other.plus(this) : of(fraction * (1 + other.over(this)), exponent);
    }

    Magnitude times(Magnitude other) {
        return of(fraction * other.fraction, exponent + other.exponent);
    }

    Magnitude times(double factor, long twos) {
        return of(fraction * factor, exponent + twos);
    }

    /** The ratio, which may overflow or underflow. That of 0 to 0 is 0. */
    double over(Magnitude other) {
        return isZero() ? 0
            : Math.scalb(fraction / other.fraction, (int) Math.max(-2000, Math.min(exponent - other.exponent, 2000)));
    }

    double value() {
        return over(new Magnitude(1, 0));
    }
}
