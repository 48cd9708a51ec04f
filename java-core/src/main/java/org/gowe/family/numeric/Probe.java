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
        COMMON,
        /** The same with a column for each parameter before it. */
        VARYING,
        /** From those columns: the level and its derivative by each parameter. */
        BY_PARAMETERS;

        @Override
        public Program compile(Family family) {
            Graph graph = new Graph();
            int k = family.size();
            Expr[] p = new Expr[k];
            Arrays.setAll(p, i -> this == COMMON ? graph.input(i) : graph.column(i));
            int columns = this == COMMON ? 1 : k + 1;
            Expr position = graph.column(columns - 1);
            Range support = family.support();
            Logs logs = family.at(NumericBaseline.timeAt(support, position), p);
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
    Reading at(double[] p, double[][] columns, int rows) {
        return read(p == null ? Recipe.VARYING : Recipe.COMMON, p == null ? new double[0] : p, columns, rows);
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
