package org.gowe.infer;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.gowe.data.Observations;
import org.gowe.fit.verdict.Estimate;
import org.gowe.math.Work;
import org.gowe.model.Fitted;

/**
 * The predictions that are asked of a fit: one for each point and its own row of covariates or, if {@code averaged},
 * for each point over all the rows.
 *
 * @param rows only their covariates and weights are read
 */
public record Question(Prediction type, DoubleBuffer at, Observations rows, boolean averaged) {
    private static final double LATE = 1e6;
    private static final double EARLY = 1e-12;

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
            return type.link(new Average(fit, rows, withSlopes, work), at.get(i));
        }
        DoubleBuffer[] own = Prediction.slices(rows.covariates(), i, 1);
        Prediction.Linked link = type.link(fit.lawsOf(own, 1), new double[] {at.get(i)}, withSlopes, work);
        return new Prediction.Link(link.values()[0], withSlopes ? fit.gradient(link.slopes(), own, 0) : null);
    }

    /**
     * Where a prediction's link is infinite, one of the same row that is finite and moves towards a law under which it
     * is too: the far tail for an area or a quantile, and otherwise the time at which failures begin.
     */
    Question finiteProxy(int i, double typicalTime) {
        boolean late = type.isArea() || type == Prediction.QUANTILE;
        DoubleBuffer point = DoubleBuffer.wrap(new double[] {late ? LATE * typicalTime : EARLY});
        return new Question(late ? Prediction.CUMHAZ : Prediction.QUANTILE, point, Observations.between(point, null)
            .withCovariates(Prediction.slices(rows.covariates(), averaged ? 0 : i, 1)), false);
    }

    /** A warning if some row has no law, or "". Its quantiles and areas, which need one, are then made NaN. */
    public String withoutLawless(Estimate fit, Prediction.Values found, Work work) {
        String[] flaws = fit.fitted().lawsOf(rows).flaws(work);
        String first = Arrays.stream(flaws).filter(Objects::nonNull).findFirst().orElse(null);
        for (int i = 0; first != null && type.needsLaw() && i < size(); i++) {
            if (averaged || flaws[i] != null) {
                type.write(found, i, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
            }
        }
        return first == null ? "" : "the fit is no law" + (rows.covariates().length > 0 ? " for some rows: " : ": ")
            + first + ". So its survival can rise, and it has no quantiles or mean";
    }

    /** Replaces the limits that are not wanted. */
    public Prediction.Values on(Side side, Prediction.Values found) {
        for (int i = 0; side != Side.BOTH && i < size(); i++) {
            boolean known = !Double.isNaN(side == Side.LOWER ? found.lower()[i] : found.upper()[i]);
            (side == Side.LOWER ? found.upper() : found.lower())[i] = !known ? Double.NaN : side == Side.UPPER ? 0
                : type.upper(at.get(i));
        }
        return found;
    }
}
