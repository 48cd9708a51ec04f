package org.gowe.family;

import java.util.function.DoubleUnaryOperator;

/**
 * A parameter that sets a time at which a law changes its formula.
 *
 * @param valueAt from such a time, the value that puts the change there
 */
public record ChangePoint(int parameter, DoubleUnaryOperator valueAt) { }
