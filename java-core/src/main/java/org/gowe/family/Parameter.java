package org.gowe.family;

import org.gowe.math.Range;

/**
 * A parameter's name, its range, and how it moves with the unit of time.
 *
 * @param unitPower when times are multiplied by c, it is multiplied by c to this power (a real one gains that log)
 * @param exponentOffset if not 0, that power is further multiplied by the parameter so many places on
 * @param neutral a value at which the law reduces to a simpler one, or NaN
 */
public record Parameter(String name, Range range, double unitPower, int exponentOffset, double neutral) {
    public static Parameter shape(String name) {
        return new Parameter(name, Range.POSITIVE, 0, 0, Double.NaN);
    }

    public static Parameter real(String name) {
        return new Parameter(name, Range.REAL, 0, 0, Double.NaN);
    }

    public static Parameter rate(String name) {
        return withUnit(name, -1);
    }

    public static Parameter scale(String name) {
        return withUnit(name, 1);
    }

    public static Parameter withUnit(String name, double power) {
        return new Parameter(name, Range.POSITIVE, power, 0, Double.NaN);
    }

    /** The coefficient of time raised to another parameter. */
    public static Parameter perPower(String name, int exponentOffset) {
        return new Parameter(name, Range.POSITIVE, -1, exponentOffset, Double.NaN);
    }

    public static Parameter logScale(String name) {
        return new Parameter(name, Range.REAL, 1, 0, Double.NaN);
    }

    public Parameter orZero() {
        return new Parameter(name, Range.NON_NEGATIVE, unitPower, exponentOffset, neutral);
    }

    public Parameter neutralAt(double value) {
        return new Parameter(name, range, unitPower, exponentOffset, value);
    }

    Parameter named(String other) {
        return new Parameter(other, range, unitPower, exponentOffset, neutral);
    }

    public String describeRange() {
        return range.describe();
    }
}
