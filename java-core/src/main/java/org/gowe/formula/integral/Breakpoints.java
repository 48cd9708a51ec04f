package org.gowe.formula.integral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.GraphEmitter;
import org.gowe.formula.tails.LawVariables;
import org.gowe.math.Roots;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;

/** The positions at which a formula changes from one piece to another, which no rule of integration may straddle. */
public final class Breakpoints {
    private static final double[] GRID = LawVariables.grid();

    private final LawVariables variables;
    private final List<Form> tests = new ArrayList<>();
    private Program program;

    public Breakpoints(LawVariables variables, Form formula) {
        this.variables = variables;
        formula.contains(form -> {
            if (form.op == Form.Op.BRANCH && form.args[0].varying) {
                tests.add(form.args[0]);
            }
            return false;
        });
    }

    public boolean moveWithParameters() {
        for (Form test : tests) {
            if (test.contains(form -> form.op == Form.Op.PARAMETER)) {
                return true;
            }
        }
        return false;
    }

    /** Those that lie between two points of the survey's grid with different signs. */
    public double[] at(double[] p) {
        double[] found = {};
        for (int test = 0; test < tests.size(); test++) {
            int own = test;
            double[] values = valuesAt(p, GRID)[test];
            for (int i = 1; i < values.length; i++) {
                if (Double.isFinite(values[i - 1] + values[i]) && (values[i - 1] < 0) != (values[i] < 0)) {
                    found = Arrays.copyOf(found, found.length + 1);
                    found[found.length - 1] = Roots.betweenOrNearerEnd(u -> valuesAt(p, u)[own][0],
                        GRID[i - 1],
                        GRID[i], 1e-15);
                }
            }
        }
        return found;
    }

    private double[][] valuesAt(double[] p, double... positions) {
        return program().columns(p, positions);
    }

    private synchronized Program program() {
        if (program == null) {
            Graph graph = new Graph();
            GraphEmitter emitter = variables.emitterAt(graph.inputs(variables.ranges().size()), graph.column(0));
            program = Program.perRow(1, tests.stream().map(test -> emitter.of(test).value()).toArray(Expr[]::new));
        }
        return program;
    }
}
