package org.gowe.formula.objective;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.gowe.optimise.Evaluation;

/**
 * What a leaf of an objective reads: one of the data, or else the result of an earlier stage.
 *
 * @param index the elements that it takes, or null for all of them
 */
record StageInput(int datum, Stage stage, IntBuffer index) {
    /** One value for a datum; for a stage, its derivatives too. */
    int width() {
        return stage == null ? 1 : Evaluation.length(stage.unknowns.length);
    }

    DoubleBuffer elementsOf(DoubleBuffer whole) {
        if (index == null) {
            return whole;
        }
        double[] taken = new double[index.limit()];
        for (int i = 0; i < taken.length; i++) {
            taken[i] = index.get(i) < 0 ? Double.NaN : whole.get(index.get(i));
        }
        return DoubleBuffer.wrap(taken);
    }
}
