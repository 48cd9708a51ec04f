package org.gowe.math.ball;

/** A value that ball arithmetic cannot enclose. It is thrown often, so it keeps no stack trace. */
public final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final Reason reason;

    /** Why not. */
    public enum Reason {
        /** A ball was too wide. More digits may help. */
        TOO_FEW_DIGITS,
        /** A number was too large or too small, or a series too slow, for any precision. */
        OUT_OF_REACH,
        /** The function has no value there, as the log has none below 0. */
        UNDEFINED
    }

    public Undecided(Reason reason) {
        super(null, null, false, false);
        this.reason = reason;
    }
}
