package org.gowe.formula.integral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.formula.accuracy.CheckedForms;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.formula.tails.LawVariables;
import org.gowe.math.Roots;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;

/** The positions at which a formula changes from one piece to another, which no rule of integration may straddle. */
public final class Breakpoints {
    private static final double[] GRID = LawVariables.grid();
    private static final double LEAST_LOG = -700;

    private final CheckedForms checked;
    private final List<Form> tests;
    private final Program[][] programs;

    /** The formula changes wherever one of the tests changes its sign. */
    public Breakpoints(CheckedForms checked, List<Form> tests) {
        this.checked = checked;
        this.tests = tests;
        programs = new Program[tests.size()][Rigour.values().length];
    }

    /** Whether any of those that there are at these parameters moves with them. */
    public boolean moveAt(double[] p) {
        for (int test = 0; test < tests.size(); test++) {
            if (tests.get(test).hasParameter && !rootsOf(test, p).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    public double[] at(double[] p) {
        double[] found = {};
        for (int test = 0; test < tests.size(); test++) {
            for (double root : rootsOf(test, p)) {
                found = Arrays.copyOf(found, found.length + 1);
                found[found.length - 1] = root;
            }
        }
        return found;
    }

    /** Those between two points of the grid. A change of sign may be rounding, so it is confirmed. */
    private List<Double> rootsOf(int test, double[] p) {
        List<Double> roots = new ArrayList<>();
        Program quick = program(test, Rigour.UNCHECKED);
        double[] values = quick.columns(p, GRID)[0];
        for (int i = 1; i < values.length; i++) {
            if (changesSign(values[i - 1], values[i])) {
                double[] sure = program(test, Rigour.FULL).columns(p, new double[] {GRID[i - 1], GRID[i]})[0];
                if (changesSign(sure[0], sure[1])) {
                    roots.add(Roots.betweenOrNearerEnd(u -> quick.columns(p, new double[] {u})[0][0], GRID[i - 1],
                        GRID[i], 1e-15));
                }
            }
        }
        return roots;
    }

    private static boolean changesSign(double before, double after) {
        return Double.isFinite(before + after) && (before < 0) != (after < 0);
    }

    /** The test, kept from underflowing to 0. */
    private synchronized Program program(int test, Rigour rigour) {
        if (programs[test][rigour.ordinal()] == null) {
            Graph graph = new Graph(rigour);
            SignedLog value = checked.at(tests.get(test), graph.inputs(checked.variables.ranges().size()),
                checked.variables.atPosition(graph.column(0)));
            Expr size = value.log().ifBelow(LEAST_LOG, value.log().ifBelow(-Double.MAX_VALUE, value.log(),
                graph.constant(LEAST_LOG)), value.log());
            programs[test][rigour.ordinal()] = Program.perRow(1, size.exp().times(value.sign()));
        }
        return programs[test][rigour.ordinal()];
    }
}
