package org.gowe.family.numeric;

import java.util.Arrays;
import org.gowe.family.Family;
import org.gowe.family.Logs;
import org.gowe.family.Node;
import org.gowe.math.Range;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;

/**
 * A law on Weibull paper: its level, the log of the cumulative hazard, against its position, the link of the time in
 * its support. There most laws are nearly straight, and both tails keep their digits.
 */
final class Probe {
    final Node law;
    private Family family;

    /** The levels at some positions, and their derivatives by the position. */
    record Reading(double[] levels, double[] slopes) { }

    private enum Recipe implements Family.Recipe {
        /** From a column of positions: the level and its slope. */
        COMMON(true, Rigour.FULL), ROUGH_COMMON(true, Rigour.UNCHECKED),
        /** The same with a column for each parameter before it. */
        VARYING(false, Rigour.FULL), ROUGH_VARYING(false, Rigour.UNCHECKED),
        /** From those columns: the level and its derivative by each parameter. */
        BY_PARAMETERS(false, Rigour.UNCHECKED);

        private final boolean common;
        private final Rigour rigour;

        Recipe(boolean common, Rigour rigour) {
            this.common = common;
            this.rigour = rigour;
        }

        @Override
        public Program compile(Family family) {
            Graph graph = new Graph(rigour);
            int k = family.size();
            Expr[] p = new Expr[k];
            Arrays.setAll(p, i -> common ? graph.input(i) : graph.column(i));
            int columns = common ? 1 : k + 1;
            Expr position = graph.column(columns - 1);
            Range support = family.support();
            Logs logs = family.root() instanceof NumericBaseline numeric ? numeric.atPosition(position, p)
                : family.at(NumericBaseline.timeAt(support, position), p);
            Expr level = logs.tails().cumulativeHazard().log();
            if (this == BY_PARAMETERS) {
                Expr[] outputs = Arrays.copyOf(Derivatives.gradient(level, p), k + 1);
                outputs[k] = level;
                return Program.perRow(columns, outputs);
            }
            return Program.perRow(columns, level,
                logs.hazard().log().minus(level).plus(NumericBaseline.logPace(support, position)).exp());
        }
    }

    Probe(Node law) {
        this.law = law;
    }

    int size() {
        return family().size();
    }

    /** Made on first use, as the law is still being built when it makes its probe. */
    private synchronized Family family() {
        family = family == null ? Family.of("", law) : family;
        return family;
    }

    Reading at(double[] p, double... positions) {
        return read(Recipe.COMMON, p, new double[][] {positions}, positions.length);
    }

    /** For the first rows of the columns: those of the parameters, unless {@code p} is given, then the positions. */
    Reading at(double[] p, double[][] columns, int rows, boolean rough) {
        return p == null ? read(rough ? Recipe.ROUGH_VARYING : Recipe.VARYING, new double[0], columns, rows)
            : read(rough ? Recipe.ROUGH_COMMON : Recipe.COMMON, p, columns, rows);
    }

    private Reading read(Recipe recipe, double[] inputs, double[][] columns, int rows) {
        double[][] out = family().program(recipe).columns(inputs, columns, rows);
        return new Reading(out[0], out[1]);
    }

    /** The derivative of the level by each parameter, and then the level, for columns of parameters and positions. */
    double[][] gradients(double[][] columns) {
        return family().program(Recipe.BY_PARAMETERS).columns(new double[0], columns);
    }
}
