package org.gowe.family.numeric;

/**
 * A law's positions at evenly spaced levels, for one set of parameters. Each cell holds the polynomial that matches the
 * positions and slopes at its four nearest nodes. It covers probabilities from 1e-6 to 1 - 2e-9.
 */
final class PositionTable {
    private static final double FIRST_LEVEL = -14;
    private static final int PER_LEVEL = 32;
    private static final int NODES = 17 * PER_LEVEL + 1;
    /** The nodes of a cell, in steps from its own start, each twice as it has a slope too. */
    private static final int[] KNOTS = {0, 0, 1, 1, -1, -1, 2, 2};
    /** A polynomial's error within its cell is under 1/1,000 of that at the next node on either side. */
    private static final double MISS_OUTSIDE = 1e-11;

    final double[] parameters;
    private final double[] positions;
    private final double[] coefficients = new double[NODES * KNOTS.length];
    private final boolean[] exact = new boolean[NODES];

    /** @param slopes the derivatives of the level by the position */
    PositionTable(double[] parameters, double[] positions, double[] slopes) {
        this.parameters = parameters;
        this.positions = positions;
        for (int cell = 2; cell < NODES - 3; cell++) {
            int at = cell * KNOTS.length;
            for (int i = 0; i < KNOTS.length; i++) {
                coefficients[at + i] = positions[cell + KNOTS[i]];
            }
            for (int order = 1; order < KNOTS.length; order++) {
                for (int i = KNOTS.length - 1; i >= order; i--) {
                    int span = KNOTS[i] - KNOTS[i - order];
                    coefficients[at + i] = span == 0 ? 1 / (PER_LEVEL * slopes[cell + KNOTS[i]])
                        : (coefficients[at + i] - coefficients[at + i - 1]) / span;
                }
            }
            exact[cell] = Math.abs(polynomial(cell, -2) - positions[cell - 2]) < MISS_OUTSIDE
                && Math.abs(polynomial(cell, 3) - positions[cell + 3]) < MISS_OUTSIDE;
        }
    }

    static double[] levels() {
        double[] levels = new double[NODES];
        for (int i = 0; i < NODES; i++) {
            levels[i] = FIRST_LEVEL + (double) i / PER_LEVEL;
        }
        return levels;
    }

    /** Writes the position of a row's level, and says whether it is exact; if not, it is a guess. */
    boolean read(double level, double[] found, int row) {
        double place = (level - FIRST_LEVEL) * PER_LEVEL;
        int cell = Math.max(0, Math.min((int) place, NODES - 1));
        double value = polynomial(cell, (level - (FIRST_LEVEL + (double) cell / PER_LEVEL)) * PER_LEVEL);
        boolean sound = exact[cell] || (cell >= 2 && cell < NODES - 3 && value >= positions[cell]
            && value <= positions[cell + 1]);
        found[row] = sound ? value : Double.isFinite(positions[cell]) ? positions[cell] : 0;
        return exact[cell];
    }

    private double polynomial(int cell, double t) {
        int at = cell * KNOTS.length;
        double[] c = coefficients;
        double outer = c[at + 4] + (t + 1) * (c[at + 5] + (t + 1) * (c[at + 6] + (t - 2) * c[at + 7]));
        return c[at] + t * (c[at + 1] + t * (c[at + 2] + (t - 1) * (c[at + 3] + (t - 1) * outer)));
    }
}
