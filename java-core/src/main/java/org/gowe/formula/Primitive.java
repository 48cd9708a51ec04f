package org.gowe.formula;

/** A function that is not built from arithmetic, exp and log. Only its first arguments may depend on the time. */
interface Primitive {
    Bounds bounds(Form[] args);

    /** Its derivative by its first argument. Throws {@link IllegalArgumentException} if it has no formula. */
    Form slope(Forms forms, Form[] args);

    Signed emit(Signed[] args);

    /** How many of its arguments follow the first when that moves: 1, or 2 where the second is its complement. */
    default int moving() {
        return 1;
    }
}
