package org.gowe.formula.accuracy;

/** What is asked of a form, and how nearly it must be known. */
enum Output {
    VALUE,
    /** The log of its size, and its sign. */
    LOG,
    /** That log, its gradient and its Hessian: by the parameters, and then by the position. */
    JET;

    /** A tenth of what is promised, which leaves room for the steps that follow. */
    static final double TOLERANCE = 1e-10;
    /** Past this a log stands for a number that no double holds, and only its own leading digits count. */
    private static final double LARGEST_LOG = 750;
    /** A value may be a cumulative hazard, whose error is the relative error of a probability. */
    private static final double IN_EXPONENT = 5 * TOLERANCE;
    /** An error that is only the underflow of a few steps. */
    private static final double UNDERFLOW = 1e-300;

    /** Whether a value or a log is good enough with this error. */
    boolean allows(double number, double error) {
        double size = Math.abs(number);
        return error <= (size > LARGEST_LOG ? TOLERANCE * size
            : this == VALUE ? Math.min(TOLERANCE * size + UNDERFLOW, IN_EXPONENT) : TOLERANCE);
    }
}
