package org.gowe.data;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/** Subjects of one kind. The columns are those of the kind, the covariates, then the weights or null for ones. */
public record Group(Kind kind, DoubleBuffer[] columns) {
    static Group of(Kind kind, double[][] columns, int rows) {
        DoubleBuffer[] wrapped = new DoubleBuffer[columns.length];
        for (int c = 0; c < columns.length; c++) {
            wrapped[c] = columns[c] == null ? null : DoubleBuffer.wrap(columns[c], 0, rows);
        }
        return new Group(kind, wrapped);
    }

    /** Exact values, each of weight 1. */
    public static Group ofExact(double[] values) {
        return of(Kind.withCode(0), new double[][] {values, null}, values.length);
    }

    public int rows() {
        return columns[0].limit();
    }

    /** The first of its times that is neither 0 nor infinite. */
    public double time(int row) {
        return columns[0].get(row);
    }

    /** A copy of every {@link #time}. */
    public double[] times() {
        double[] times = new double[rows()];
        columns[0].get(0, times);
        return times;
    }

    public DoubleBuffer column(Column column) {
        return columns[kind.columns.indexOf(column)];
    }

    public DoubleBuffer[] covariates() {
        return Arrays.copyOfRange(columns, kind.columns.size(), columns.length - 1);
    }

    DoubleBuffer weights() {
        return columns[columns.length - 1];
    }

    public double weight(int row) {
        return weights() == null ? 1 : weights().get(row);
    }

    public double totalWeight() {
        if (weights() == null) {
            return rows();
        }
        double total = 0;
        for (int row = 0; row < rows(); row++) {
            total += weight(row);
        }
        return total;
    }
}
