package org.gowe.optimise;

/** A climb, as {@link Nlm} drives it. */
interface Steps {
    /** Moves to a higher point, if there is one. */
    boolean advance();

    double[] point();

    /** Whether the leash shortened the last step. */
    boolean wasLeashed();

    /** Asked when nlm's rules would stop: whether the climb has more to gain than they can see. */
    default boolean hasMoreToGain() {
        return false;
    }

    /** Whether the objective curves down in every direction, and Newton's step would gain next to nothing. */
    default boolean isAtPeak() {
        return false;
    }
}
