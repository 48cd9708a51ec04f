package org.gowe.family;

import java.util.List;
import org.gowe.math.Range;

/**
 * A parameter's name, its range, and how it moves with the unit of time.
 *
 * @param unitPower when times are multiplied by c, it is multiplied by c to this power
 * @param exponentOffset if not 0, that power is further multiplied by the parameter so many places on
 * @param isLog whether it is the log of such a quantity, and so gains the log of that factor instead
 * @param neutral a value at which the law reduces to a simpler one, or NaN
 */
public record Parameter(String name, Range range, double unitPower, int exponentOffset, boolean isLog, double neutral) {
    /** With no unit. */
    public static Parameter of(String name, Range range) {
        return new Parameter(name, range, 0, 0, false, Double.NaN);
    }

    public static Parameter shape(String name) {
        return of(name, Range.POSITIVE);
    }

    public static Parameter real(String name) {
        return of(name, Range.REAL);
    }

    public static Parameter rate(String name) {
        return withUnit(name, -1);
    }

    public static Parameter scale(String name) {
        return withUnit(name, 1);
    }

    public static Parameter withUnit(String name, double power) {
        return shape(name).inUnit(power, 0, false);
    }

    /** The coefficient of time raised to another parameter. */
    public static Parameter perPower(String name, int exponentOffset) {
        return shape(name).inUnit(-1, exponentOffset, false);
    }

    public static Parameter logScale(String name) {
        return real(name).inUnit(1, 0, true);
    }

    public Parameter inUnit(double power, int offset, boolean asLog) {
        return new Parameter(name, range, power, offset, asLog, neutral);
    }

    public Parameter within(Range other) {
        return new Parameter(name, other, unitPower, exponentOffset, isLog, neutral);
    }

    public Parameter orZero() {
        return within(Range.NON_NEGATIVE);
    }

    public Parameter neutralAt(double value) {
        return new Parameter(name, range, unitPower, exponentOffset, isLog, value);
    }

    public Parameter named(String other) {
        return new Parameter(other, range, unitPower, exponentOffset, isLog, neutral);
    }

    /** Whether it has either sign and is multiplied by a change of unit, so that its link is not merely shifted. */
    public boolean isSignedRate() {
        return unitPower != 0 && range.isReal() && !isLog;
    }

    /** The power of the unit of time that it has, where it stands at place {@code i} of a point. */
    public double power(double[] point, int i) {
        return unitPower * (exponentOffset == 0 ? 1 : point[i + exponentOffset]);
    }

    /** A point that begins with some parameters, for times that are multiplied by e to {@code logFactor}. */
    public static double[] rescaled(List<Parameter> parameters, double[] point, double logFactor) {
        double[] moved = point.clone();
        for (int i = 0; i < parameters.size() && logFactor != 0; i++) {
            double shift = parameters.get(i).power(point, i) * logFactor;
            if (parameters.get(i).isLog) {
                moved[i] += shift;
            } else if (shift != 0 && point[i] != 0) {
                double half = Math.exp(0.5 * shift);
                moved[i] = point[i] * half * half;
            }
        }
        return moved;
    }

    public String describeRange() {
        return range.describe();
    }
}
