package org.gowe.family;

/**
 * The parameter that takes up a factor on a law's hazard or odds.
 *
 * @param shape the parameter by whose negative the log of the factor is divided before it is added to the link, or -1
 */
public record Intercept(int parameter, int shape) {
    public static Intercept of(int parameter) {
        return new Intercept(parameter, -1);
    }

    /** The change in the link for each unit of the factor's log. */
    public double pull(double[] p) {
        return shape < 0 ? 1 : -1 / p[shape];
    }
}
