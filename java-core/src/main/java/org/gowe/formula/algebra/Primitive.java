package org.gowe.formula.algebra;

/** A function that is not built from arithmetic, exp and log. Only its first arguments may depend on the time. */
public interface Primitive {
    Interval bounds(Form[] args);

    /** Its derivative by its first argument. Throws {@link IllegalArgumentException} if it has no formula. */
    Form slope(FormPool forms, Form[] args);

    SignedLog emit(SignedLog[] args);

    /** How many of its arguments follow the first when that moves: 1, or 2 where the second is its complement. */
    default int moving() {
        return 1;
    }
}
