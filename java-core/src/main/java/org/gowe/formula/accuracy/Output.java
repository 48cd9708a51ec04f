package org.gowe.formula.accuracy;

import org.gowe.optimise.Evaluation;

/** What is asked of a form, and how nearly it must be known. */
enum Output {
    VALUE,
    /** A value such as a cumulative hazard, whose error is the relative error of a probability. */
    EXPONENT,
    /** The log of its size, and its sign. */
    LOG,
    /** That log, its gradient and its Hessian: by the parameters, and then by the position. */
    JET;

    /** A tenth of what is promised, which leaves room for the steps that follow. */
    static final double TOLERANCE = 1e-10;
    /** Past this a log stands for a number that no double holds, and only its own leading digits count. */
    private static final double LARGEST_LOG = 750;
    private static final double IN_EXPONENT = 5 * TOLERANCE;
    /** An error that is only the underflow of a few steps. */
    private static final double UNDERFLOW = 1e-300;

    /** How many numbers it is, for a law with so many parameters. */
    int width(int parameters) {
        return this == JET ? Evaluation.length(parameters + 1) : this == LOG ? 2 : 1;
    }

    /** Whether a value or a log is good enough with this error. */
    boolean allows(double number, double error) {
        double size = Math.abs(number);
        return error <= (size > LARGEST_LOG ? TOLERANCE * size
            : this == LOG ? TOLERANCE
            : Math.min(TOLERANCE * size + UNDERFLOW, this == EXPONENT ? IN_EXPONENT : Double.POSITIVE_INFINITY));
    }
}
