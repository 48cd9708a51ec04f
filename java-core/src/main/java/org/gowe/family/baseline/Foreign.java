package org.gowe.family.baseline;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.AbstractRealDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** A Commons Math distribution as a baseline. It has no free parameters, and is as accurate as its own methods. */
public final class Foreign implements Baseline {
    private final RealDistribution law;

    public Foreign(RealDistribution law) {
        this.law = law;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Expr[] logs = Expr.call((in, out) -> {
            boolean inside = in[0] > lowerEnd() && in[0] < upperEnd();
            double cdf = inside ? law.cumulativeProbability(in[0]) : Double.NaN;
            double survival = cdf > 0.5 ? survival(in[0]) : 1 - cdf;
            out[0] = cdf > 0.5 ? Math.log1p(-survival) : Math.log(cdf);
            out[1] = cdf > 0.5 ? Math.log(survival) : Math.log1p(-cdf);
            out[2] = inside ? logDensity(in[0]) : Double.NaN;
        }, 3, x.value());
        return Logs.byDensity(Tails.ofLogs(logs[0], logs[1], logs[0].minus(logs[1])), logs[2], logs[2].minus(logs[1]));
    }

    private double logDensity(double x) {
        return law instanceof AbstractRealDistribution known ? known.logDensity(x) : Math.log(law.density(x));
    }

    /** The interface has no survival function, but some laws give the probability of an interval accurately. */
    private double survival(double x) {
        double direct = law instanceof NormalDistribution || law instanceof LogNormalDistribution
            ? ((AbstractRealDistribution) law).probability(x, Double.POSITIVE_INFINITY) : Double.NaN;
        return Double.isNaN(direct) ? 1 - law.cumulativeProbability(x) : direct;
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        Expr x = Expr.call((in, out) -> out[0] = invert(in[0], in[1]), 1,
            tails.minusLogCdf().value(), tails.cumulativeHazard().value())[0];
        return new Positive(x, x.ifBelow(0, x.negate(), x).log());
    }

    /** Bisects over the doubles in order: the library's own inverse is good only to an absolute 1e-9. */
    private double invert(double minusLogCdf, double minusLogSurvival) {
        double cdf = Math.exp(-minusLogCdf);
        double survival = Math.exp(-minusLogSurvival);
        if (Double.isNaN(cdf + survival)) {
            return Double.NaN;
        }
        long low = rank(Math.max(lowerEnd(), -1e150));
        long high = rank(Math.min(upperEnd(), 1e150));
        while (low + 1 < high) {
            long middle = (low >> 1) + (high >> 1) + (low & high & 1);
            double x = unrank(middle);
            if (cdf < 0.5 ? law.cumulativeProbability(x) <= cdf : survival(x) > survival) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return unrank(high);
    }

    private static long rank(double x) {
        long size = Double.doubleToLongBits(Math.abs(x));
        return x < 0 ? -size : size;
    }

    private static double unrank(long rank) {
        return Math.copySign(Double.longBitsToDouble(Math.abs(rank)), (double) rank);
    }

    /** With no lower end, the power is the index of the left tail, which generators change in the same way. */
    @Override
    public Onset onset(double[] p) {
        if (Double.isInfinite(lowerEnd())) {
            return new Onset(0, tailIndex(depth -> invert(depth, 0)));
        }
        // At the end itself some laws throw, and some give 0 whatever the limit is.
        double near = Math.max(1e-100, 0x1p20 * Math.ulp(lowerEnd()));
        double logNear = logDensity(lowerEnd() + near);
        while (!(logNear > -600) && near < 1e-3) {
            near *= 0x1p20;
            logNear = logDensity(lowerEnd() + near);
        }
        double slope = (logDensity(lowerEnd() + 2 * near) - logNear) / Math.log(2);
        double wider = (logDensity(lowerEnd() + 4 * near) - logNear) / Math.log(4);
        double power = 1 + Math.rint(slope * 1e6) / 1e6;
        // A slope that is not steady, as the lognormal's, marks an onset flatter than any power.
        return Math.abs(wider - slope) < 1e-3 * power
            ? new Onset(Math.exp(logNear - (power - 1) * Math.log(near)) / power, power)
            : new Onset(0, Double.POSITIVE_INFINITY);
    }

    @Override
    public Growth growth(double[] p) {
        return Double.isFinite(upperEnd()) ? Growth.EXPLOSIVE : new Growth(tailIndex(depth -> invert(0, depth)), 0);
    }

    /** The interface does not state it, so it is read from three far quantiles: a steady index marks a power tail. */
    private static double tailIndex(DoubleUnaryOperator quantileAtDepth) {
        double middle = quantileAtDepth.applyAsDouble(16);
        double inner = 6 / Math.log(middle / quantileAtDepth.applyAsDouble(10));
        double outer = 6 / Math.log(quantileAtDepth.applyAsDouble(22) / middle);
        return Math.abs(outer / inner - 1) < 0.02 ? Math.rint(outer * 1e3) / 1e3 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[][] starts(Anchor anchor) {
        return new double[][] {{}};
    }

    @Override
    public boolean closedUnderScaling() {
        return false;
    }

    @Override
    public Range support() {
        return Range.open(lowerEnd(), upperEnd());
    }

    private double lowerEnd() {
        return law.getSupportLowerBound();
    }

    private double upperEnd() {
        return law.getSupportUpperBound();
    }
}
