package org.gowe.family;

/** Another law, delayed by a threshold before which nothing fails. The threshold is the last parameter. */
public interface Delayed extends Composite {
    /** Stands for the log of 0 before the threshold, where an infinite one would spoil every derivative. */
    double NOTHING = -1e100;
    /** A log below this has come from that stand-in. */
    double NEXT_TO_NOTHING = -1e80;

    Family inner();

    /** The same delay of another law. */
    Delayed delaying(Family other);
}
