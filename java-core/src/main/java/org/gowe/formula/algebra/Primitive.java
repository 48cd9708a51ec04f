package org.gowe.formula.algebra;

import java.util.function.UnaryOperator;
import org.gowe.math.ball.Ball;

/**
 * A function that is not built from arithmetic, exp and log, with all its rules. Only its first arguments may depend on
 * the time.
 */
public interface Primitive {
    Interval bounds(Form[] args);

    /** Its derivative by its first argument. */
    Form slope(FormPool forms, Form[] args);

    /** Whether {@link #slope} is the whole of its derivative by the time. */
    default boolean hasSlope(Form[] args) {
        for (int i = moving(); i < args.length; i++) {
            if (args[i].varying) {
                return false;
            }
        }
        return true;
    }

    /** In doubles, with two derivatives by every argument. */
    SignedLog emit(SignedLog[] args);

    /** In ball arithmetic. */
    Ball enclose(BallEvaluator balls, Form[] args);

    /** The log of a positive value that may be too small for a ball; null if {@link #enclose} will serve. */
    default Ball encloseLog(BallEvaluator balls, Form[] args) {
        return null;
    }

    /** How many of its arguments follow the first when that moves: 1, or 2 where the second is its complement. */
    default int moving() {
        return 1;
    }

    /** Whether it has no finite slope where one of those arguments is 0. */
    default boolean isSingularAtZero() {
        return false;
    }

    /** The same value in the one way that the pool writes it, so that it can cancel; null if this is that way. */
    default Form canonical(FormPool forms, Form[] args) {
        return null;
    }

    /** 1 less its value, with nothing subtracted; null if there is no such formula. */
    default Form complement(FormPool forms, Form[] args) {
        return null;
    }

    /**
     * Its change as its first argument makes a move from {@code start}, with nothing subtracted; null if there is no
     * such formula. {@code settled} folds a constant such as cos(pi / 2).
     */
    default Form increment(FormPool forms, Form start, Form move, UnaryOperator<Form> settled) {
        return null;
    }

    /** Its limit as its argument grows with some sign, and its gap from that limit; null if it has none. */
    default Form[] asymptote(FormPool forms, Form argument, double sign) {
        return null;
    }
}
