package org.gowe.formula.accuracy;

import java.util.Arrays;
import org.gowe.formula.algebra.DistributionCall;
import org.gowe.formula.algebra.Form;
import org.gowe.math.graph.Program;

/**
 * The times at which a form needs no check row by row, for one set of parameters. A long vector finds them once, from
 * the bound on a fine grid. That serves only a form whose bound cannot peak between two points of the grid.
 */
record SafeTimes(double[] parameters, double from, double to) {
    private static final int POINTS = 1024;
    /** The grid reaches this far beyond the times that it is made for. */
    private static final double BELOW = 1e-7;
    private static final double ABOVE = 8;
    /** On the grid, the bound must be this many times smaller than a row's. */
    private static final double MARGIN = 20;

    /** The longest run of safe times around a block's. The program gives the results, and last the bound. */
    static SafeTimes of(double[] parameters, Output output, Program bounded, double[] times, int rows) {
        double[] sorted = Arrays.copyOf(times, rows);
        Arrays.sort(sorted);
        double first = Math.log(sorted[0] * BELOW);
        double step = (Math.log(sorted[rows - 1] * ABOVE) - first) / POINTS;
        double[] grid = new double[POINTS];
        Arrays.setAll(grid, i -> Math.exp(first + i * step));
        double[][] found = bounded.columns(parameters, grid);
        SafeTimes longest = new SafeTimes(parameters, Double.NaN, Double.NaN);
        for (int i = 0, run = 0, most = 1; i < POINTS; i++) {
            run = Double.isFinite(found[0][i]) && output.allows(found[0][i], MARGIN * found[found.length - 1][i])
                ? run + 1 : 0;
            if (run > most) {
                most = run;
                longest = new SafeTimes(parameters, grid[i + 1 - run], grid[i]);
            }
        }
        return longest;
    }

    boolean hold(double[] times, int rows) {
        for (int row = 0; row < rows; row++) {
            if (!(times[row] >= from && times[row] <= to)) {
                return false;
            }
        }
        return true;
    }

    /** The bound peaks where a factor passes through 0. None can if each has one sign, and no piece or period. */
    static boolean serve(Form form) {
        return form.sign() != 0 && !form.contains(part -> part.varying && mayPeak(part));
    }

    private static boolean mayPeak(Form form) {
        boolean peaks = (form.op == Form.Op.BRANCH && !form.isEither())
            || (form.op == Form.Op.CALL && !(form.primitive instanceof DistributionCall));
        for (int i = 0; i < form.args.length; i++) {
            boolean divides = form.op == Form.Op.LOG || (form.op == Form.Op.PRODUCT && form.weights[i] != 1);
            peaks |= divides && form.args[i].varying && form.args[i].sign() == 0;
        }
        return peaks;
    }
}
