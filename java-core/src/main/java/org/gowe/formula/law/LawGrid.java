package org.gowe.formula.law;

import java.util.function.Function;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.formula.algebra.GraphEmitter;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.formula.tails.LawVariables;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;

/**
 * A typed law as it stands, read at any parameters, valid or not, and at positions: links of the time in its support.
 */
final class LawGrid {
    static final double[] GRID = LawVariables.grid();
    /** The body of a law lies between these tail probabilities. */
    private static final double BODY = 1e-4;
    private static final int ROUNDS = 3;
    private static final int POINTS_PER_ROUND = 16;

    final TypedLaw law;
    private final Program program;

    /**
     * The law at some positions.
     *
     * @param mass the density by the position, or for a law given by its hazard that hazard, with its sign
     * @param logHazardMet the log of the cumulative hazard; {@code logMinusLogCdf} is its mirror image
     */
    record Reading(double[] positions, double[] cdf, double[] survival, double[] mass, double[] logHazardMet,
                   double[] logMinusLogCdf) { }

    LawGrid(TypedLaw law) {
        this.law = law;
        LawForms translation = law.translation;
        Graph graph = new Graph();
        Expr[] p = graph.inputs(law.parameters().size());
        Expr position = graph.column(0);
        GraphEmitter emitter = translation.variables.emitterAt(p, position);
        SignedLog integrand = emitter.of(translation.integrand());
        Expr mass = integrand.log().plus(NumericBaseline.logPace(law.support(), position)).exp()
            .times(integrand.sign());
        if (translation.cdf != null) {
            Expr survival = emitter.of(translation.survival).value();
            Expr cdf = survival.ifBelow(0.5, survival.subtractedFrom(1), emitter.of(translation.cdf).value());
            program = Program.perRow(1, cdf, survival, mass,
                emitter.positive(translation.cumulativeHazard).log(), emitter.positive(translation.minusLogCdf).log());
            return;
        }
        Expr below = law.logTail(false, emitter, p, position).exp();
        program = translation.density == null ? Program.perRow(1, below.negate().expm1().negate(), below.negate().exp(),
            mass, mass, mass)
            : Program.perRow(1, below, law.logTail(true, emitter, p, position).exp(), mass, mass, mass);
    }

    Reading at(double[] p, double... positions) {
        double[][] out = program.columns(p, positions);
        return new Reading(positions, out[0], out[1], out[2], out[3], out[4]);
    }

    /** Evenly spaced positions across the body of the law. */
    double[] body(double[] p, int count) {
        Reading grid = at(p, GRID);
        return spaced(outermost(p, grid, Reading::cdf, BODY, false), outermost(p, grid, Reading::survival, BODY, true),
            count);
    }

    /** Coming in from one end of the grid, about where a column first rises above a level. */
    double outermost(double[] p, Reading grid, Function<Reading, double[]> column, double level, boolean upper) {
        Reading reading = grid;
        double found = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double[] values = column.apply(reading);
            int inward = upper ? -1 : 1;
            int i = upper ? values.length - 2 : 1;
            while (!(values[i] > level) && i + inward >= 0 && i + inward < values.length) {
                i += inward;
            }
            found = reading.positions[i];
            double outer = reading.positions[i - inward];
            reading = round + 1 < ROUNDS
                ? at(p, spaced(Math.min(found, outer), Math.max(found, outer), POINTS_PER_ROUND)) : null;
        }
        return found;
    }

    private static double[] spaced(double from, double to, int count) {
        double[] positions = new double[count];
        for (int i = 0; i < count; i++) {
            positions[i] = from + (to - from) * i / (count - 1);
        }
        return positions;
    }
}
