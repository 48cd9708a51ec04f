package org.gowe.formula.algebra;

import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Routine;

/**
 * A number of either sign, held as {@link Positive} holds a positive one.
 *
 * @param log the log of its size
 * @param sign 1 or -1, with no derivative
 * @param nonzero whether it is 0 only by underflow, so that derivatives may go through its log
 */
public record SignedLog(Expr value, Expr log, Expr sign, boolean nonzero) {
    public static SignedLog of(Positive positive) {
        return new SignedLog(positive.value(), positive.log(), positive.value().constant(1), true);
    }

    /** A value that cannot overflow, of which nothing else is known. */
    public static SignedLog of(Expr value) {
        return of(value, 0, false);
    }

    /** {@code sign} is 0 if it is not known. */
    public static SignedLog of(Expr value, int sign, boolean nonzero) {
        Expr found = sign == 0 ? signOf(value) : value.constant(sign);
        return new SignedLog(value, value.times(found).log(), found, nonzero);
    }

    /** From a routine that gives a function's value and two derivatives. */
    static SignedLog ofCall(Routine function, SignedLog argument) {
        Expr[] jet = Expr.call(function, 3, argument.value);
        return of(jet[0].smooth(argument.value, jet[1], jet[2]));
    }

    static Expr signOf(Expr value) {
        return value.ifBelow(0, value.constant(-1), value.constant(1)).held();
    }

    /** NaN where it is negative. */
    public Positive positive() {
        return new Positive(sign.is(1) ? value : sign.branchBelow(0, value.constant(Double.NaN), value), checkedLog());
    }

    Positive magnitude() {
        return new Positive(value.times(sign), log);
    }

    SignedLog times(double factor) {
        return new SignedLog(value.times(factor), log.plus(Math.log(Math.abs(factor))), sign.times(Math.signum(factor)),
            nonzero);
    }

    /** For a function that is its argument to within rounding wherever it is so small: it takes that one's log. */
    SignedLog like(SignedLog argument, double small) {
        Expr size = argument.magnitude().value();
        return new SignedLog(value, size.guard(small, Double.POSITIVE_INFINITY, log,
            size.ifBelow(small, argument.log, log)),
            size.ifBelow(small, argument.sign, sign).held(), nonzero);
    }

    static SignedLog branch(Expr test, SignedLog below, SignedLog otherwise) {
        return new SignedLog(test.branchBelow(0, below.value, otherwise.value),
            test.branchBelow(0, below.log, otherwise.log),
            test.branchBelow(0, below.sign, otherwise.sign), below.nonzero && otherwise.nonzero);
    }

    /** The log of the value itself: NaN if that is negative. */
    public Expr checkedLog() {
        return sign.is(1) ? log : log.plus(sign.ifBelow(0, log.constant(Double.NaN), log.constant(0)).held());
    }
}
