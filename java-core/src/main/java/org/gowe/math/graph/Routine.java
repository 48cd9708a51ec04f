package org.gowe.math.graph;

/** Scalar code inside a formula. It may be given NaN or values out of range, and must then return promptly. */
public interface Routine {
    /** No routine has more arguments or results than this. */
    int MAX_VALUES = 120;

    void apply(double[] in, double[] out);

    /** For the first rows of a block of each argument. A routine that runs programs of its own does them together. */
    default void applyToRows(double[][] in, double[][] out, int rows) {
        double[] arguments = new double[in.length];
        // A caller may read fewer results than the routine writes.
        double[] results = new double[out.length + 8];
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < in.length; i++) {
                arguments[i] = in[i][row];
            }
            apply(arguments, results);
            for (int i = 0; i < out.length; i++) {
                out[i][row] = results[i];
            }
        }
    }
}
