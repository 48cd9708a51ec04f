package org.gowe.math.ball;

import java.util.function.BiFunction;
import org.gowe.math.ball.Undecided.Reason;

/** The sum of a series, with its remainder in the radius. */
final class Series {
    /** Enough for the shapes of any real law; it bounds the time of one value. */
    private static final int MAX_TERMS = 50_000;
    /** The ratios of terms that are left out must stay below this, or below the last one. */
    static final double SLOWEST = 0.99;

    private Series() { }

    /** {@code next} makes each term from the one before and its own number, which starts at 1. */
    static Ball sum(Ball first, BiFunction<Ball, Integer, Ball> next) {
        Ball sum = first;
        Ball term = first;
        for (int n = 1; n < MAX_TERMS; n++) {
            Magnitude before = term.upper();
            term = next.apply(term, n);
            double ratio = Math.max(SLOWEST, term.upper().over(before));
            if (ratio < 1 && isNegligible(term, sum)) {
                return sum.widened(term.upper().times(1 / (1 - ratio), 0));
            }
            sum = sum.plus(term);
        }
        throw new Undecided(Reason.OUT_OF_REACH);
    }

    static boolean isNegligible(Ball term, Ball sum) {
        return term.upper().times(1, sum.bits()).over(sum.upper()) < 1;
    }
}
