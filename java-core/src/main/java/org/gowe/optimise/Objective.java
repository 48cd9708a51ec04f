package org.gowe.optimise;

import org.gowe.math.Range;

/** A function to maximise, with exact derivatives. */
public interface Objective {
    default Range range(int i) {
        return Range.REAL;
    }

    /** The value is not finite where the function is undefined. */
    Evaluation evaluate(double[] point);

    /** The size of the terms that cancel in a value. With the value's own, it sets the rounding noise. */
    default double magnitude() {
        return 0;
    }
}
