package org.gowe.family.numeric;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.gowe.family.Family;
import org.gowe.family.Logs;
import org.gowe.family.Node;
import org.gowe.math.Range;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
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
            Logs logs = family.at(timeAt(support, position), p);
            Expr level = logs.tails().cumulativeHazard().log();
            if (this == BY_PARAMETERS) {
                Expr[] outputs = Arrays.copyOf(Derivatives.gradient(level, p), k + 1);
                outputs[k] = level;
                return Program.perRow(columns, outputs);
            }
            Expr logPace = !support.hasUpper() ? position : position.plus(Math.log(support.upper() - support.lower()))
                .minus(Positive.exp(position).log1p().value().times(2));
            return Program.perRow(columns, level, logs.hazard().log().minus(level).plus(logPace).exp());
        }
    }

    Probe(Node law) {
        this.law = law;
    }

    static Positive timeAt(Range support, Expr position) {
        Positive gap = !support.hasUpper() ? Positive.exp(position)
            : Positive.exp(Positive.exp(position.negate()).log1p().value().negate())
                .times(position.constant(support.upper() - support.lower()));
        return support.lower() == 0 ? gap : Positive.of(gap.value().plus(support.lower()));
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
        double[][] out = {new double[rows], new double[rows]};
        family().program(recipe).map(inputs, wrapped(columns), 0, rows, wrapped(out));
        return new Reading(out[0], out[1]);
    }

    /** The derivative of the level by each parameter, and then the level, for columns of parameters and positions. */
    double[][] gradients(double[][] columns) {
        double[][] out = new double[columns.length][columns[0].length];
        family().program(Recipe.BY_PARAMETERS).map(new double[0], wrapped(columns), 0, out[0].length, wrapped(out));
        return out;
    }

    private static DoubleBuffer[] wrapped(double[][] columns) {
        DoubleBuffer[] buffers = new DoubleBuffer[columns.length];
        for (int c = 0; c < columns.length; c++) {
            buffers[c] = DoubleBuffer.wrap(columns[c]);
        }
        return buffers;
    }
}
