package org.gowe.infer;

import java.nio.DoubleBuffer;
import java.util.stream.DoubleStream;
import org.gowe.data.Observations;
import org.gowe.fit.Estimate;
import org.gowe.math.Work;
import org.gowe.model.Fitted;

/**
 * The predictions that are asked of a fit: one for each point and its own row of covariates or, if {@code averaged},
 * for each point over all the rows.
 *
 * @param rows only their covariates and weights are read
 */
public record Question(Prediction type, DoubleBuffer at, Observations rows, boolean averaged) {
    /** Which limits are wanted. The other of a one-sided bound is the end of the quantity's range. */
    public enum Side { BOTH, LOWER, UPPER }

    public int size() {
        return at.limit();
    }

    /** With no intervals if z is NaN. */
    public Prediction.Values wald(Estimate fit, double z, Work work) {
        if (!averaged) {
            return type.of(fit, at, rows.covariates(), z, work);
        }
        double[] points = new double[size()];
        at.get(0, points);
        return Average.of(type, fit, points, rows, z, work);
    }

    /** NaN for a fit that failed. */
    public double[] estimates(Estimate fit, Work work) {
        return fit.fitted() == null ? DoubleStream.generate(() -> Double.NaN).limit(size()).toArray()
            : wald(fit, Double.NaN, work).estimate();
    }

    Prediction.Link link(int i, Fitted fit, boolean withSlopes, Work work) {
        if (averaged) {
            return new Average(fit, rows, withSlopes, work).link(type, at.get(i));
        }
        DoubleBuffer[] own = Prediction.slices(rows.covariates(), i, 1);
        Prediction.Linked link = type.link(fit.lawsOf(own, 1), new double[] {at.get(i)}, withSlopes, work);
        return new Prediction.Link(link.values()[0], withSlopes ? fit.gradient(link.slopes(), own, 0) : null);
    }

    /** Replaces the limits that are not wanted. */
    public Prediction.Values on(Side side, Prediction.Values found) {
        for (int i = 0; side != Side.BOTH && i < size(); i++) {
            boolean known = !Double.isNaN(side == Side.LOWER ? found.lower()[i] : found.upper()[i]);
            (side == Side.LOWER ? found.upper() : found.lower())[i] = !known ? Double.NaN : side == Side.UPPER ? 0
                : type == Prediction.SURVIVAL || type == Prediction.CDF ? 1
                : type == Prediction.RMST ? at.get(i) : Double.POSITIVE_INFINITY;
        }
        return found;
    }
}
