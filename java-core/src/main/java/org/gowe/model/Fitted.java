package org.gowe.model;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.data.Column;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.math.Work;

/**
 * A regression at a point of its working frame, from which all that follows a fit is computed.
 *
 * @param covariance of the working unknowns on their link scales; NaN for those that have no variance
 */
public record Fitted(Frame frame, double[] point, double[][] covariance) {
    /** The law at the user's origin is shown unless its lifetimes differ from the data's by more than e to this. */
    private static final double MAX_LOG_STRETCH_SHOWN = Math.log(1e6);

    /** The laws of rows with the user's covariates, in the user's unit of time. */
    public RowLaws lawsOf(DoubleBuffer[] covariates, int rows) {
        double[] mixed = point.clone();
        frame.basis().toUser(mixed, frame.layout().effect(0));
        return RowLaws.of(frame.layout().regression, mixed, frame.timeFactor(), covariates, frame.basis().centres(),
            rows);
    }

    public RowLaws lawsOf(Observations data) {
        return lawsOf(data.covariates(), data.rows());
    }

    /** The law of one row. */
    public RowLaws lawAt(double[] covariates) {
        DoubleBuffer[] columns = new DoubleBuffer[covariates.length];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = DoubleBuffer.wrap(new double[] {covariates[j]});
        }
        return lawsOf(columns, 1);
    }

    /** The same frame and covariance at another point. */
    public Fitted at(double[] other) {
        return new Fitted(frame, other, covariance);
    }

    /** By the working unknowns, of a quantity with these derivatives at one row. */
    public double[] gradient(RowLaws.Slopes slopes, DoubleBuffer[] covariates, int row) {
        Layout layout = frame.layout();
        double[] z = frame.basis().working(covariates, row);
        double[] gradient = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            gradient[i] = !layout.isEffect(i) ? slopes.byParameter()[i][row]
                : slopes.byPredictor()[layout.regression.predictorOf(layout.column(i))][row] * z[layout.column(i)];
        }
        return gradient;
    }

    /** The delta method. An unknown with no variance counts as known. */
    public double variance(double[] slopes) {
        double[] gradient = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            gradient[i] = covariance[i][i] > 0 ? slopes[i] * frame.layout().range(i).slope(point[i]) : 0;
        }
        double sum = 0;
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; gradient[i] != 0 && j <= i; j++) {
                sum += gradient[j] == 0 ? 0 : (i == j ? 1 : 2) * gradient[i] * covariance[i][j] * gradient[j];
            }
        }
        return Math.max(sum, 0);
    }

    /**
     * The covariates of a law to which every row can be moved: the means among the failures, which splitting a row in
     * time does not change. If that law never falls as far as some row has, they are those of the row that fell most.
     */
    public double[] commonCovariates(Observations data, Work work) {
        double[] means = new double[data.covariates().length];
        double total = 0;
        for (int row = 0; means.length > 0 && row < data.rows(); row++) {
            double weight = Double.isFinite(data.upperAt(row)) ? data.weightAt(row) : 0;
            total += weight;
            for (int j = 0; weight > 0 && j < means.length; j++) {
                means[j] += weight / total * (data.covariates()[j].get(row) - means[j]);
            }
        }
        if (frame.layout().regression.actsOnlyOn(Target.TIME)) {
            return means;
        }
        double[] reached = new double[data.rows()];
        Arrays.setAll(reached, row -> Double.isFinite(data.upperAt(row)) ? data.upperAt(row) : data.lower().get(row));
        double[] fallen = lawsOf(data).at(Curve.CUMULATIVE_HAZARD, reached, work);
        int most = IntStream.range(0, fallen.length).reduce((a, b) -> fallen[b] > fallen[a] ? b : a).orElseThrow();
        return fallen[most] > lawAt(means).lawOf(0).at(Curve.CUMULATIVE_HAZARD, Double.POSITIVE_INFINITY)
            ? Arrays.stream(data.covariates()).mapToDouble(column -> column.get(most)).toArray() : means;
    }

    /** The covariates at which to show the fit. */
    public double[] shownCovariates(Observations data, Work work) {
        double[] typical = commonCovariates(data, work);
        double[] origin = frame.layout().origin();
        if (!frame.layout().regression.actsOnlyOn(Target.TIME)) {
            return typical;
        }
        double logStretch = lawAt(origin).logStretch(0) - lawAt(typical).logStretch(0);
        return Math.abs(logStretch) <= MAX_LOG_STRETCH_SHOWN ? origin : typical;
    }

    /** The same subjects without covariates: each time is the one at which those given have the same survival. */
    public Observations asIfAt(double[] covariates, Observations data, Work work) {
        if (covariates.length == 0) {
            return data;
        }
        RowLaws laws = lawsOf(data);
        Observations moved = data.withCovariates();
        for (Column column : List.of(Column.LOWER, Column.UPPER, Column.ENTRY, Column.LIMIT)) {
            if (data.column(column) != null) {
                double[] times = new double[data.rows()];
                data.column(column).get(0, times);
                laws.convert(times, lawAt(covariates), work);
                // A row that has outlasted all who fail under a cure law is censored at the end.
                double last = Arrays.stream(times).filter(Double::isFinite).max().orElse(0);
                Arrays.setAll(times, row -> column == Column.LOWER || column == Column.ENTRY
                    ? Math.min(times[row], last) : Double.isFinite(data.column(column).get(row)) ? times[row]
                    : Double.POSITIVE_INFINITY);
                moved = moved.with(column, DoubleBuffer.wrap(times));
            }
        }
        return moved;
    }
}
