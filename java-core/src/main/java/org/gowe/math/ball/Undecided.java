package org.gowe.math.ball;

/** A value that ball arithmetic cannot enclose. It is thrown often, so it keeps no stack trace. */
public final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean moreDigitsMayHelp;

    public Undecided(boolean moreDigitsMayHelp) {
        super(null, null, false, false);
        this.moreDigitsMayHelp = moreDigitsMayHelp;
    }

    /** False if the value is undefined, or too large for any precision. */
    public boolean moreDigitsMayHelp() {
        return moreDigitsMayHelp;
    }
}
