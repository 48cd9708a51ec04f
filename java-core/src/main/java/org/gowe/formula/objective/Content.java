package org.gowe.formula.objective;

import java.nio.DoubleBuffer;

/** What the values of a datum let a formula assume. Each is weaker than the one before, but for the sign. */
enum Content {
    POSITIVE, NOT_NEGATIVE, NOT_NEGATIVE_WITH_INFINITY, FINITE, WITH_INFINITY, WITH_NAN;

    static Content of(DoubleBuffer values) {
        double least = Double.POSITIVE_INFINITY;
        boolean finite = true;
        for (int i = 0; i < values.limit(); i++) {
            double value = values.get(i);
            if (Double.isNaN(value)) {
                return WITH_NAN;
            }
            least = value < least ? value : least;
            finite &= Double.isFinite(value);
        }
        return least < 0 ? (finite ? FINITE : WITH_INFINITY) : !finite ? NOT_NEGATIVE_WITH_INFINITY
            : least > 0 ? POSITIVE : NOT_NEGATIVE;
    }

    boolean isFinite() {
        return this == POSITIVE || this == NOT_NEGATIVE || this == FINITE;
    }

    boolean mayBeNegative() {
        return compareTo(FINITE) >= 0;
    }
}
