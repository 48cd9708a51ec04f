package org.gowe.data;

/** The kinds of term in a log-likelihood. */
public enum Kind {
    EXACT, RIGHT, LEFT, INTERVAL,
    /** Late entry divides by the chance of having survived until then. */
    ENTRY;

    /** The kind of a row's own term, or null if the row says nothing. */
    static Kind of(double lower, double upper) {
        if (upper == Double.POSITIVE_INFINITY) {
            return lower > 0 ? RIGHT : null;
        }
        return lower == upper ? EXACT : lower == 0 ? LEFT : INTERVAL;
    }

    public int timeColumns() {
        return this == INTERVAL ? 2 : 1;
    }
}
