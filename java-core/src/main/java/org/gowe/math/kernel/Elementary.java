package org.gowe.math.kernel;

/**
 * Exponentials and logarithms from plain IEEE operations, within two units in the last place.
 * The vector kernels repeat these steps exactly. The JDK's own vector functions give other bits once compiled, and
 * fused multiply-add is emulated slowly on some processors, so neither is used.
 */
public final class Elementary {
    static final double LOG2_E = 0x1.71547652b82fep0;
    static final double LN2_HIGH = 0x1.62e42feep-1;
    static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    /** Adding this rounds to an integer k and leaves k + 2046 in the low bits. */
    static final double ROUNDER = 0x1.8p52 + 2046;
    static final long LOW_BITS = 0xfff;
    static final double EXP_FLOOR = -746;
    static final double EXPM1_FLOOR = -40;
    static final double EXP_CEILING = 710;
    static final double E2 = 1.0 / 2;
    static final double E3 = E2 / 3;
    static final double E4 = E3 / 4;
    static final double E5 = E4 / 5;
    static final double E6 = E5 / 6;
    static final double E7 = E6 / 7;
    static final double E8 = E7 / 8;
    static final double E9 = E8 / 9;
    static final double E10 = E9 / 10;
    static final double E11 = E10 / 11;
    static final double E12 = E11 / 12;
    static final double E13 = E12 / 13;

    static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;
    static final long ONE_BITS = 0x3ff0000000000000L;
    static final long FRACTION_BITS = 0x000fffffffffffffL;
    static final long TWO_52_BITS = 0x4330000000000000L;
    static final double EXPONENT_BIAS = 0x1p52 + 1023;
    static final int SUBNORMAL_SHIFT = 54;
    static final double SUBNORMAL_SCALE = 0x1p54;

    private Elementary() { }

    public static double exp(double x) {
        return finishExp(x, remainder(x));
    }

    public static double expm1(double x) {
        return finishExpm1(x, remainder(x));
    }

    /** Two factors reach the subnormal numbers and infinity without a branch. */
    static double finishExp(double x, double remainder) {
        long exponent = Double.doubleToRawLongBits(clamp(x, EXP_FLOOR) * LOG2_E + ROUNDER) & LOW_BITS;
        long half = exponent >>> 1;
        return (remainder + 1) * Double.longBitsToDouble(half << 52) * Double.longBitsToDouble((exponent - half) << 52);
    }

    /** Below the floor the remainder belongs to another power of 2, but is far too small to show. */
    static double finishExpm1(double x, double remainder) {
        long exponent = Double.doubleToRawLongBits(clamp(x, EXPM1_FLOOR) * LOG2_E + ROUNDER);
        double half = Double.longBitsToDouble((exponent - 1024) << 52);
        return (remainder * half + (half - 0.5)) * 2;
    }

    private static double clamp(double x, double floor) {
        return x < floor ? floor : x > EXP_CEILING ? EXP_CEILING : x;
    }

    /** e^r - 1 by its Taylor series, where x = k log 2 + r. Both exponentials of x share it. */
    static double remainder(double x) {
        double t = clamp(x, EXP_FLOOR);
        double k = t * LOG2_E + ROUNDER - ROUNDER;
        double r = t - k * LN2_HIGH - k * LN2_LOW;
        double r2 = r * r;
        double r4 = r2 * r2;
        double low = r * E3 + E2 + (r * E5 + E4) * r2;
        double middle = r * E7 + E6 + (r * E9 + E8) * r2;
        double high = r * E11 + E10 + (r * E13 + E12) * r2;
        return ((high * r4 + middle) * r4 + low) * r2 + r;
    }

    public static double log(double x) {
        if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
            return x == 0 ? Double.NEGATIVE_INFINITY : x > 0 ? x : Double.NaN;
        }
        boolean subnormal = x < Double.MIN_NORMAL;
        long bits = Double.doubleToRawLongBits(subnormal ? x * SUBNORMAL_SCALE : x) + (ONE_BITS - SQRT_HALF_BITS);
        double k = (int) (bits >>> 52) - (subnormal ? 1023 + SUBNORMAL_SHIFT : 1023);
        double f = Double.longBitsToDouble((bits & FRACTION_BITS) + SQRT_HALF_BITS) - 1;
        // log(1 + f) = 2 atanh(s)
        double s = f / (f + 2);
        double z = s * s;
        double z2 = z * z;
        double z4 = z2 * z2;
        double low = z * (2.0 / 5) + 2.0 / 3 + (z * (2.0 / 9) + 2.0 / 7) * z2;
        double middle = z * (2.0 / 13) + 2.0 / 11 + (z * (2.0 / 17) + 2.0 / 15) * z2;
        double series = (((z * (2.0 / 21) + 2.0 / 19) * z4 + middle) * z4 + low) * z;
        return k * LN2_HIGH + (f - (s * (f - series) - k * LN2_LOW));
    }

    public static double log1p(double x) {
        return correctLog1p(log(x + 1), x);
    }

    /** Adds to log(1 + x) what rounding 1 + x lost. */
    static double correctLog1p(double log, double x) {
        double u = x + 1;
        double lost = (x - (u - 1)) / u;
        return Math.abs(lost) < 1 ? log + lost : log;
    }

    /** See {@link ScalarKernel#CARRY}. */
    public static double carry(double a, double b, double c) {
        return Math.min(Math.abs(a), Double.MAX_VALUE) * Math.min(b, Double.MAX_VALUE) + c;
    }

    /** See {@link ScalarKernel#WITHIN}. */
    public static double within(double a, double b, double p, double q) {
        return b <= Math.abs(a) * p + q ? b : Double.NaN;
    }

    /** log(1 - e^t) for t at most 0. */
    public static double log1mexp(double t) {
        return t > -LN2_HIGH ? log(-expm1(t)) : log1p(-exp(t));
    }

    /** log(1 + e^t). */
    public static double softplus(double t) {
        return t > 0 ? t + log1p(exp(-t)) : log1p(exp(t));
    }
}
