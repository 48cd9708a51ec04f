package org.gowe.formula.algebra;

/** What is known for sure of a formula's value, wherever it is not NaN. */
public record Interval(double low, double high) {
    public static final Interval ANY = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);
    static final Interval UNIT = new Interval(0, 1);

    /** An end that is NaN is not known. */
    public static Interval of(double low, double high) {
        return new Interval(Double.isNaN(low) ? ANY.low : low, Double.isNaN(high) ? ANY.high : high);
    }

    /** 1 or -1 if the value never has the other sign, and otherwise 0. */
    int sign() {
        return low >= 0 ? 1 : high <= 0 ? -1 : 0;
    }

    public Interval plus(Interval other) {
        return of(low + other.low, high + other.high);
    }

    Interval times(Interval other) {
        double a = product(low, other.low);
        double b = product(low, other.high);
        double c = product(high, other.low);
        double d = product(high, other.high);
        return of(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    Interval power(double exponent) {
        boolean odd = Math.abs(exponent % 2) == 1;
        if (odd && sign() == 0) {
            return exponent > 0 ? of(Math.pow(low, exponent), Math.pow(high, exponent)) : ANY;
        }
        double near = Math.pow(sign() == 0 ? 0 : Math.min(Math.abs(low), Math.abs(high)), exponent);
        double far = Math.pow(Math.max(Math.abs(low), Math.abs(high)), exponent);
        Interval size = of(Math.min(near, far), Math.max(near, far));
        return odd && sign() < 0 ? of(-size.high, -size.low) : size;
    }

    Interval or(Interval other) {
        return of(Math.min(low, other.low), Math.max(high, other.high));
    }

    Interval and(Interval other) {
        return of(Math.max(low, other.low), Math.min(high, other.high));
    }
}
