package org.gowe.family;

/**
 * Far out the cumulative hazard is coefficient times x^power; power 0 stands for log x. This decides which moments
 * exist. The coefficient matters only at powers 0 and 1, and is NaN where it has no closed form.
 */
public record Growth(double coefficient, double power) {
    /** Faster than any power. */
    public static final Growth EXPLOSIVE = new Growth(1, Double.POSITIVE_INFINITY);
    /** Of a law under which some units never fail. */
    public static final Growth BOUNDED = new Growth(0, -1);

    public boolean isBounded() {
        return power < 0;
    }

    public Growth times(double factor) {
        return new Growth(coefficient * factor, power);
    }

    /** Moments of this order and above are infinite. */
    public double tailIndex() {
        return power > 0 ? Double.POSITIVE_INFINITY : coefficient;
    }

    /** The hazard at infinity, which is also where the generating function diverges. */
    public double finalHazard() {
        return power > 1 ? Double.POSITIVE_INFINITY : power < 1 ? 0 : coefficient;
    }
}
