package org.gowe.model;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gowe.data.Group;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.math.Work;
import org.gowe.math.graph.Program;

/** The laws of some rows: one set of parameters, and each row's own predictors. */
public final class RowLaws {
    private final Regression regression;
    /** The family's parameters, then the log of what multiplies every lifetime. */
    private final double[] inputs;
    private final double[][] predictors;
    private final int rows;

    /**
     * The derivatives of a curve at each row.
     *
     * @param byLogTime by the log of the time at which it is taken
     */
    public record Slopes(double[][] byParameter, double[][] byPredictor, double[] byLogTime) { }

    private RowLaws(Regression regression, double[] inputs, double[][] predictors, int rows) {
        this.regression = regression;
        this.inputs = inputs;
        this.predictors = predictors;
        this.rows = rows;
    }

    /** For covariates measured from {@code centres}, and times that are the working ones over {@code timeFactor}. */
    static RowLaws of(Regression regression, double[] point, double timeFactor, DoubleBuffer[] covariates,
                      double[] centres, int rows) {
        double[] inputs = Arrays.copyOf(point, regression.family().size() + 1);
        inputs[inputs.length - 1] = -Math.log(timeFactor);
        return new RowLaws(regression, inputs, regression.predictorsAt(point, covariates, centres, rows), rows);
    }

    /** The laws of a sample's group at a working point, in working time. */
    public static RowLaws of(Regression regression, double[] working, Group group) {
        return of(regression, working, 1, group.covariates(), new double[regression.covariates()], group.rows());
    }

    /** The curve of each row's law at that row's point. */
    public double[] at(Curve curve, double[] x, Work work) {
        double[] out = new double[rows];
        Program program = regression.family().program(new RowCurve(regression.predictors(), curve, false));
        DoubleBuffer[] columns = columns(x);
        work.forEachRange(rows, (from, to) -> {
            if (!program.map(inputs, columns, from, to, DoubleBuffer.wrap(out))) {
                for (int row = from; row < to; row++) {
                    out[row] = Double.isNaN(out[row]) && isKnown(row) ? lawOf(row).at(curve, x[row]) : out[row];
                }
            }
        });
        return out;
    }

    /** Not for a quantile. */
    public Slopes slopes(Curve curve, double[] logTimes) {
        int k = regression.family().size();
        double[][] out = new double[k + predictors.length + 1][rows];
        regression.family().program(new RowCurve(regression.predictors(), curve, true)).map(inputs, columns(logTimes),
            0,
            rows, Arrays.stream(out).map(DoubleBuffer::wrap).toArray(DoubleBuffer[]::new));
        return new Slopes(Arrays.copyOf(out, k), Arrays.copyOfRange(out, k, out.length - 1), out[out.length - 1]);
    }

    private DoubleBuffer[] columns(double[] x) {
        DoubleBuffer[] columns = new DoubleBuffer[1 + predictors.length];
        for (int c = 0; c < columns.length; c++) {
            columns[c] = DoubleBuffer.wrap(c == 0 ? x : predictors[c - 1]);
        }
        return columns;
    }

    /** False if a covariate of the row is missing or infinite. */
    public boolean isKnown(int row) {
        return Double.isFinite(Arrays.stream(predictorsOf(row)).sum());
    }

    public Distribution lawOf(int row) {
        double[] all = Arrays.copyOf(inputs, inputs.length + predictors.length);
        System.arraycopy(predictorsOf(row), 0, all, inputs.length, predictors.length);
        return new Distribution(RowCurve.familyOf(regression),
            regression.family().program(new RowCurve(regression.predictors(), null, false)).evaluate(all));
    }

    private double[] predictorsOf(int row) {
        double[] values = new double[predictors.length];
        for (int b = 0; b < values.length; b++) {
            values[b] = predictors[b][row];
        }
        return values;
    }

    /** The log of the factor by which a row's covariates stretch its lifetime. */
    public double logStretch(int row) {
        double sum = 0;
        for (int b = 0; b < predictors.length; b++) {
            sum += stretches(b) ? predictors[b][row] : 0;
        }
        return sum;
    }

    private boolean stretches(int predictor) {
        return regression.predictors().get(predictor).target() == Target.TIME;
    }

    /** So many copies of one row, less its stretch. */
    public RowLaws unstretched(int row, int copies) {
        double[][] values = new double[predictors.length][copies];
        for (int b = 0; b < values.length; b++) {
            Arrays.fill(values[b], stretches(b) ? 0 : predictors[b][row]);
        }
        return new RowLaws(regression, inputs, values, copies);
    }

    /** Whether two rows have the same law but for its stretch. */
    public boolean haveSameShape(int first, int second) {
        return IntStream.range(0, predictors.length)
            .allMatch(b -> stretches(b) || predictors[b][first] == predictors[b][second]);
    }

    /** For each row, why it has no law, or null. Rows that differ only outside the family share one look. */
    public String[] flaws(Work work) {
        String[] flaws = new String[rows];
        int[] own = IntStream.range(0, predictors.length)
            .filter(b -> regression.predictors().get(b).target() == Target.PARAMETER).toArray();
        Map<List<Double>, String> seen = new HashMap<>();
        for (int row = 0; row < rows && regression.family().root().baseline().mayHaveNegativeHazard(); row++) {
            double[] values = predictorsOf(row);
            List<Double> shape = Arrays.stream(own).mapToObj(b -> values[b]).toList();
            if (isKnown(row) && !seen.containsKey(shape)) {
                work.checkpoint();
                seen.put(shape, lawOf(row).flaw(Math.exp(logStretch(row))));
            }
            flaws[row] = seen.get(shape);
        }
        return flaws;
    }

    /** One row, whose predictors are all 0. */
    public RowLaws atZero() {
        return new RowLaws(regression, inputs, new double[predictors.length][1], 1);
    }

    /** Replaces each row's time by that at which the one row of {@code reference} has the same survival. */
    public void convert(double[] times, RowLaws reference, Work work) {
        if (IntStream.range(0, predictors.length).allMatch(b -> stretches(b)
            || Arrays.stream(predictors[b]).allMatch(value -> value == reference.predictors[b][0]))) {
            double to = reference.logStretch(0);
            work.setAll(times, row -> times[row] * Math.exp(to - logStretch(row)));
            return;
        }
        double[] converted = reference.lawOf(0).at(Curve.UPPER_QUANTILE_OF_LOG, at(Curve.LOG_SURVIVAL, times, work),
            work);
        // Where a spline's hazard is negative, no time has that survival.
        work.setAll(times, row -> Double.isNaN(converted[row]) ? times[row] : converted[row]);
    }
}
