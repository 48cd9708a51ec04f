package org.gowe.math.graph;

/** What an {@link Expr} computes from its arguments. */
enum Op {
    CONSTANT, INPUT, COLUMN, ADD, SUBTRACT, MULTIPLY, DIVIDE, SQRT, EXP, EXPM1, LOG, LOG1P,
    /** The first half of EXP and EXPM1, which only the compiler makes. */
    REMAINDER,
    /** Arguments: test, threshold, the value below it, the value otherwise. */
    SELECT,
    /** A SELECT between different functions, whose derivatives are those of the one that is chosen. */
    BRANCH,
    /** Arguments: test, low, high, the value within [low, high), the same value by a safer route. */
    GUARD,
    /** Arguments: a value, its k variables, their k slopes, then the lower triangle of curvatures by rows. */
    SMOOTH,
    /** For {@link Rounding}. Arguments: a slope, an error, and another error to which their product is added. */
    CARRY,
    /** For {@link Rounding}. Arguments: a value, its error, and the relative and absolute limits on that error. */
    WITHIN,
    /** A {@link Routine}, whose results are read through PICK. */
    CALL, PICK,
    /** The total of a column. */
    SUM
}
