package org.gowe.formula.law;

import java.util.Arrays;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.formula.tails.LawVariables;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;

/**
 * A typed law as it stands, read at any parameters, valid or not, and at positions: links of the time in its support.
 */
final class LawGrid {
    static final double[] GRID = LawVariables.grid();
    /** The body of a law lies between these tail probabilities. */
    private static final double BODY = 1e-4;
    /** A density by the position that adds nothing to the total. */
    private static final double FAINT = 1e-12;
    /** It divides half the grid. */
    private static final int STRIDE = 4;
    private static final int ROUNDS = 3;
    private static final int POINTS_PER_ROUND = 16;

    final TypedLaw law;
    final Rigour rigour;
    private final Program masses;
    private Program tails;

    /**
     * The law at some positions.
     *
     * @param mass the density by the position, or for a law given by its hazard that hazard, with its sign
     */
    record Reading(double[] positions, double[] cdf, double[] survival, double[] mass) { }

    LawGrid(TypedLaw law, Rigour rigour) {
        this.law = law;
        this.rigour = rigour;
        Graph graph = new Graph(rigour);
        SignedLog rate = at(law.forms.integrand(), graph);
        masses = Program.perRow(1,
            rate.log().plus(NumericBaseline.logPace(law.support(), graph.column(0))).exp().times(rate.sign()));
    }

    private SignedLog at(Form form, Graph graph) {
        return law.checked.at(form, graph.inputs(law.parameters().size()),
            law.checked.variables.atPosition(graph.column(0)));
    }

    private synchronized Program tails() {
        if (tails == null) {
            Graph graph = new Graph(rigour);
            tails = Program.perRow(1, law.forms.cdf == null ? integrated(graph) : stated(graph));
        }
        return tails;
    }

    private Expr[] stated(Graph graph) {
        Expr survival = at(law.forms.survival, graph).value();
        return new Expr[] {survival.ifBelow(0.5, survival.subtractedFrom(1), at(law.forms.cdf, graph).value()),
            survival};
    }

    private Expr[] integrated(Graph graph) {
        Expr[] p = graph.inputs(law.parameters().size());
        Expr below = law.logIntegral(false, p, graph.column(0)).exp();
        return law.forms.density == null ? new Expr[] {below.negate().expm1().negate(), below.negate().exp()}
            : new Expr[] {below, law.logIntegral(true, p, graph.column(0)).exp()};
    }

    Reading at(double[] p, double... positions) {
        double[][] out = tails().columns(p, positions);
        return new Reading(positions, out[0], out[1], massAt(p, positions));
    }

    /** On the grid. Integrals and many digits are slow far out, so with them the tails are taken to stay vanished. */
    Reading outToTheTails(double[] p, double vanished) {
        boolean byDensity = law.forms.hazard == null;
        if (rigour == Rigour.UNCHECKED && !byDensity) {
            return at(p, GRID);
        }
        Reading all = new Reading(GRID, new double[GRID.length], new double[GRID.length], new double[GRID.length]);
        if (byDensity) {
            readWhereDense(p, all);
        } else {
            readOutwards(p, all, vanished);
        }
        return all;
    }

    private void readWhereDense(double[] p, Reading all) {
        double[] masses = massAt(p, GRID);
        int first = 0;
        int last = GRID.length - 1;
        while (first < last && !(Math.abs(masses[first]) > FAINT)) {
            first++;
        }
        while (last >= 0 && !(Math.abs(masses[last]) > FAINT)) {
            last--;
        }
        int from = last < 0 ? 0 : Math.max(0, first - 1);
        int to = last < 0 ? GRID.length : Math.min(GRID.length, last + 2);
        Arrays.fill(all.survival, 0, from, 1);
        Arrays.fill(all.cdf, to, GRID.length, 1);
        read(p, all, from, to);
    }

    private void readOutwards(double[] p, Reading all, double vanished) {
        Arrays.fill(all.survival, 0, GRID.length / 2, 1);
        Arrays.fill(all.cdf, GRID.length / 2, GRID.length, 1);
        int from = GRID.length / 2;
        do {
            from -= STRIDE;
            read(p, all, from, from + STRIDE);
        } while (from > 0 && !(Math.abs(all.cdf[from]) + Math.abs(all.cdf[from + 1]) < vanished));
        int to = GRID.length / 2;
        do {
            read(p, all, to, to + STRIDE + 1);
            to += STRIDE;
        } while (to < GRID.length - 1 && !(Math.abs(all.survival[to]) + Math.abs(all.survival[to - 1]) < vanished));
    }

    private void read(double[] p, Reading all, int from, int to) {
        Reading part = at(p, Arrays.copyOfRange(GRID, from, to));
        System.arraycopy(part.cdf, 0, all.cdf, from, to - from);
        System.arraycopy(part.survival, 0, all.survival, from, to - from);
        System.arraycopy(part.mass, 0, all.mass, from, to - from);
    }

    double[] massAt(double[] p, double... positions) {
        return masses.columns(p, positions)[0];
    }

    /** Evenly spaced positions across the body of the law. */
    double[] body(double[] p, int count) {
        Reading grid = outToTheTails(p, BODY);
        return spaced(edge(p, grid.cdf, false), edge(p, grid.survival, true), count);
    }

    /** Coming in from one end of the grid, about where that tail first rises into the body. */
    private double edge(double[] p, double[] onGrid, boolean upper) {
        double[] positions = GRID;
        double[] values = onGrid;
        int inward = upper ? -1 : 1;
        for (int round = 1; ; round++) {
            int i = upper ? values.length - 2 : 1;
            while (!(values[i] > BODY) && i + inward >= 0 && i + inward < values.length) {
                i += inward;
            }
            if (round == ROUNDS) {
                return positions[i];
            }
            positions = spaced(positions[Math.min(i, i - inward)], positions[Math.max(i, i - inward)],
                POINTS_PER_ROUND);
            values = tails().columns(p, positions)[upper ? 1 : 0];
        }
    }

    private static double[] spaced(double from, double to, int count) {
        double[] positions = new double[count];
        for (int i = 0; i < count; i++) {
            positions[i] = from + (to - from) * i / (count - 1);
        }
        return positions;
    }
}
