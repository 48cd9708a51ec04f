package org.gowe.family;

/** Near 0 the distribution function is coefficient times x^power. This gives the exact density at 0. */
public record Onset(double coefficient, double power) {
    /** The onset of factor times F^exponent. */
    public Onset raised(double exponent, double factor) {
        return new Onset(factor * Math.pow(coefficient, exponent), power * exponent);
    }

    public double density() {
        return power > 1 ? 0 : power < 1 ? Double.POSITIVE_INFINITY : coefficient;
    }
}
