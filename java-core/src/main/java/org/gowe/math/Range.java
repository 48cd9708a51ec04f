package org.gowe.math;

import org.gowe.math.graph.Expr;
import org.gowe.math.kernel.Elementary;

/**
 * The values that an unknown may take, and its link: a map of their interior onto the whole line. That is the identity,
 * the log of the distance from a single end, or the logit between two.
 */
public record Range(double lower, double upper, boolean includesLower, boolean includesUpper) {
    public static final Range REAL = open(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Range POSITIVE = open(0, Double.POSITIVE_INFINITY);
    public static final Range NON_NEGATIVE = new Range(0, Double.POSITIVE_INFINITY, true, false);

    public static Range open(double lower, double upper) {
        return new Range(lower, upper, false, false);
    }

    public boolean hasLower() {
        return lower > Double.NEGATIVE_INFINITY;
    }

    public boolean hasUpper() {
        return upper < Double.POSITIVE_INFINITY;
    }

    public boolean isReal() {
        return !hasLower() && !hasUpper();
    }

    public boolean allows(double value) {
        return (value > lower && value < upper) || inward(value) != 0;
    }

    /** At an end that is included, the sign of a move into the range; elsewhere 0. */
    public int inward(double value) {
        return includesLower && value == lower ? 1 : includesUpper && value == upper ? -1 : 0;
    }

    public double toLink(double value) {
        return isReal() ? value : (hasLower() ? Math.log(value - lower) : 0) - (hasUpper() ? Math.log(upper - value)
            : 0);
    }

    public double fromLink(double link) {
        return moved(isReal() ? 0 : !hasUpper() ? lower + 1 : !hasLower() ? upper - 1 : (lower + upper) / 2, link);
    }

    /** The value after a change on the link scale. */
    public double moved(double value, double change) {
        if (!hasUpper()) {
            return hasLower() ? lower + (value - lower) * Elementary.exp(change) : value + change;
        }
        if (!hasLower()) {
            return upper - (upper - value) * Elementary.exp(-change);
        }
        double odds = (value - lower) / (upper - value) * Elementary.exp(change);
        return odds < 1 ? lower + (upper - lower) * odds / (1 + odds) : upper - (upper - lower) / (1 + odds);
    }

    /** The same, as an expression. */
    public Expr moved(Expr value, Expr change) {
        if (!hasUpper()) {
            return hasLower() ? value.minus(lower).times(change.exp()).plus(lower) : value.plus(change);
        }
        if (!hasLower()) {
            return value.subtractedFrom(upper).times(change.negate().exp()).subtractedFrom(upper);
        }
        Expr below = value.minus(lower).times(change.exp());
        return below.over(below.plus(value.subtractedFrom(upper))).times(upper - lower).plus(lower);
    }

    /** The derivative of the value by its link. */
    public double slope(double value) {
        if (!hasUpper()) {
            return hasLower() ? value - lower : 1;
        }
        return hasLower() ? (value - lower) * (upper - value) / (upper - lower) : upper - value;
    }

    /** The second derivative of the value by its link, over the first. */
    public double bend(double value) {
        if (!hasUpper()) {
            return hasLower() ? 1 : 0;
        }
        return hasLower() ? (upper + lower - 2 * value) / (upper - lower) : -1;
    }

    public String describe() {
        String above = !hasLower() ? "" : includesLower ? ", " + plain(lower) + " or above" : " above " + plain(lower);
        String below = includesUpper ? " at most " : " below ";
        return "a finite number" + above + (!hasUpper() ? "" : (hasLower() ? " and" : "") + below + plain(upper));
    }

    /** A number as one would write it in a sentence. */
    public static String plain(double number) {
        return number == (int) number ? Integer.toString((int) number) : Double.toString(number);
    }
}
