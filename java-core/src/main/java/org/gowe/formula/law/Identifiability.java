package org.gowe.formula.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.family.Parameter;
import org.gowe.formula.tails.Samples;
import org.gowe.math.Range;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;

/**
 * Changes of the parameters that leave a law as it is, or that only change its unit of time. Both are read from the
 * derivatives of the log of its density or hazard, by log time, across its body.
 */
final class Identifiability {
    private static final int SAMPLES = 3;
    private static final int POINTS = 40;
    /** What is left of a column below this share of the largest is rounding. */
    private static final double NULL = 1e-10;
    /** Numbers that agree so closely are the same, and smaller parts of a direction are none. */
    private static final double SAME = 1e-6;
    /** Logs of the changes of unit under which a law must keep its shape. */
    private static final double[] CHANGES = {-80, -12, 12, 80};
    /** A smaller density by the position says nothing of the shape. */
    private static final double FAINT = 1e-9;

    private final TypedLaw law;
    private final List<Parameter> parameters;
    private final double[][] samples = new double[Samples.ALL][];
    /** At each sample, how the links move when the log of the time rises by 1; null if no move keeps the law. */
    private final double[][] moves = new double[SAMPLES][];
    private final boolean[] unidentified;

    Identifiability(TypedLaw law, List<Parameter> parameters) {
        this.law = law;
        this.parameters = parameters;
        int k = parameters.size();
        unidentified = new boolean[k];
        Arrays.fill(unidentified, true);
        Graph graph = new Graph(Rigour.UNCHECKED);
        Expr[] in = Arrays.copyOf(graph.inputs(k), k + 1);
        in[k] = graph.column(0);
        Expr log = law.checked.at(law.forms.integrand(), in, law.checked.variables.atPosition(in[k])).log();
        Program slopes = Program.perRow(1, Derivatives.gradient(log.plus(in[k]), in));
        for (int s = 0; s < samples.length; s++) {
            samples[s] = Samples.of(law.forms.variables.ranges(), s);
            if (s < SAMPLES || !unidentified().isEmpty()) {
                double[] points = law.grid(Rigour.UNCHECKED).body(samples[s], POINTS);
                double[] changes = law.breakpoints.changesAt(samples[s]);
                // A parameter may act only in one piece of the formula, far from the body.
                for (int i = 0; i < 2 * changes.length && i < POINTS / 4; i++) {
                    points[1 + 3 * i] = changes[i / 2] + (i % 2 == 0 ? -SAME : SAME);
                }
                read(s, slopes.columns(samples[s], points));
            }
        }
    }

    private void read(int s, double[][] columns) {
        int k = parameters.size();
        double total = 0;
        for (int row = 0; row < POINTS; row++) {
            double size = 1 + Math.abs(columns[k][row]);
            for (int i = 0; i <= k; i++) {
                columns[i][row] *= (i == k ? -1 : parameters.get(i).range().slope(samples[s][i])) / size;
                total += columns[i][row];
            }
        }
        if (!Double.isFinite(total) && s >= SAMPLES) {
            return;
        }
        double[][] dependencies = dependencies(columns);
        for (int i = 0; i < k; i++) {
            boolean involved = false;
            for (int j = 0; j < k; j++) {
                involved |= dependencies[j] != null && Math.abs(dependencies[j][i]) > SAME;
            }
            unidentified[i] &= involved;
        }
        if (s < SAMPLES) {
            moves[s] = dependencies[k];
        }
    }

    /**
     * For each column that is a combination of those before it, the weights that make it, with -1 for itself; null for
     * the others. Commons Math's decompositions take a fifth of a first definition's time to load.
     */
    private static double[][] dependencies(double[][] columns) {
        double[][] weights = new double[columns.length][columns.length];
        double[][] dependencies = new double[columns.length][];
        double largest = 0;
        for (double[] column : columns) {
            largest = Math.max(largest, dot(column, column));
        }
        for (int j = 0; j < columns.length; j++) {
            weights[j][j] = -1;
            for (int i = 0; i < 2 * j; i++) {
                // Twice over, as one sweep leaves rounding that the second removes.
                double[] earlier = columns[i % j];
                double share = dependencies[i % j] == null ? dot(columns[j], earlier) / dot(earlier, earlier) : 0;
                subtract(share, earlier, columns[j]);
                subtract(share, weights[i % j], weights[j]);
            }
            dependencies[j] = dot(columns[j], columns[j]) <= NULL * NULL * largest ? weights[j] : null;
        }
        return dependencies;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void subtract(double share, double[] part, double[] from) {
        for (int i = 0; i < from.length; i++) {
            from[i] -= share * part[i];
        }
    }

    List<String> unidentified() {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < unidentified.length; i++) {
            if (unidentified[i]) {
                names.add(parameters.get(i).name());
            }
        }
        return names;
    }

    /** The parameters with their units, or null unless each moves in a way that a {@link Parameter} can state. */
    List<Parameter> withUnits() {
        if (!isPositive(law.support()) || Arrays.asList(moves).contains(null)) {
            return null;
        }
        List<Parameter> found = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            found.add(withUnit(i));
        }
        return found.contains(null) || !keepsItsShape(found) ? null : found;
    }

    /** The slopes only propose units. A constant with a unit, as in pmin(x, 365), shows under large changes. */
    private boolean keepsItsShape(List<Parameter> withUnits) {
        for (double[] p : samples) {
            double[] masses = law.grid(Rigour.UNCHECKED).massAt(p, LawGrid.GRID);
            for (double change : CHANGES) {
                double[] moved = Parameter.rescaled(withUnits, p, change);
                double[] positions = new double[masses.length];
                for (int i = 0; i < positions.length; i++) {
                    positions[i] = LawGrid.GRID[i] + change;
                }
                int at = isOrdinary(moved) ? firstDifference(masses,
                    law.grid(Rigour.UNCHECKED).massAt(moved, positions)) : -1;
                if (at >= 0 && firstDifference(law.grid(Rigour.MODERATE).massAt(p, LawGrid.GRID[at]),
                    law.grid(Rigour.MODERATE).massAt(moved, positions[at])) >= 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isOrdinary(double[] p) {
        for (int i = 0; i < p.length; i++) {
            if (!(Math.abs(Math.log(Math.abs(p[i]))) < 500)) {
                return false;
            }
        }
        return true;
    }

    private static int firstDifference(double[] masses, double[] others) {
        for (int i = 0; i < masses.length; i++) {
            if (Math.abs(masses[i] - others[i]) > SAME * Math.abs(masses[i]) + FAINT) {
                return i;
            }
        }
        return -1;
    }

    private Parameter withUnit(int i) {
        Parameter parameter = parameters.get(i);
        Range range = parameter.range();
        double power = constantRatio(i, -1);
        if (power == 0 || (!Double.isNaN(power) && (range.isReal() || isPositive(range)))) {
            return parameter.inUnit(power, 0, range.isReal());
        }
        if (range.isReal() && !Double.isNaN(constantRatio(i, i))) {
            return parameter.inUnit(constantRatio(i, i), 0, false);
        }
        for (int j = 0; isPositive(range) && j < parameters.size(); j++) {
            if (j != i && isPositive(parameters.get(j).range()) && constantRatio(j, -1) == 0
                && !Double.isNaN(constantRatio(i, j))) {
                return parameter.inUnit(constantRatio(i, j), j - i, false);
            }
        }
        return null;
    }

    private static boolean isPositive(Range range) {
        return range.lower() == 0 && !range.hasUpper();
    }

    /** The move of one parameter over the value of another, or over 1, if that is one simple fraction; else NaN. */
    private double constantRatio(int i, int divisor) {
        double ratio = Math.rint(12 * moves[0][i] / (divisor < 0 ? 1 : samples[0][divisor])) / 12 + 0.0;
        for (int s = 0; s < SAMPLES; s++) {
            ratio = Math.abs(moves[s][i] / (divisor < 0 ? 1 : samples[s][divisor]) - ratio) < SAME ? ratio : Double.NaN;
        }
        return ratio;
    }
}
