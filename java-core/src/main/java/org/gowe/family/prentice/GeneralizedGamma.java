package org.gowe.family.prentice;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Nesting;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.baseline.Exponential;
import org.gowe.family.baseline.Lognormal;
import org.gowe.family.baseline.Weibull;
import org.gowe.family.generator.Gamma;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** Prentice (1974): with w = (log x - mu) / sigma, exp(Q w) / Q^2 has the gamma law of shape 1 / Q^2. */
public final class GeneralizedGamma extends NumericBaseline {
    /** Skews from which to search, on both sides of the lognormal. */
    static final double[] SKEWS = {-2.5, -0.7, 0.4, 1, 2.5};

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.logScale("mu"), Parameter.shape("sigma"), Parameter.real("Q"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Expr w = x.log().minus(p[0]).times(p[1].reciprocal());
        Expr logStretch = x.log().plus(p[1].log());
        Expr near = NearNormal.test(w, p[2].square());
        return Logs.either(near, NearNormal.WITHOUT_P.at(w, p[2], w.constant(0), near, logStretch),
            byGamma(w, p[2], near, logStretch));
    }

    /** Rows where {@code unwanted} is below 0 are moved far into a tail, where they cost least. */
    static Logs byGamma(Expr w, Expr skew, Expr unwanted, Expr logStretch) {
        Expr q = skew.square().branchBelow(1e-200, w.constant(1), skew);
        Expr logShape = q.square().log().negate();
        Positive shape = Positive.of(q.square().reciprocal());
        Positive z = Positive.exp(unwanted.branchBelow(0, w.constant(-3), q.times(w))).times(shape);
        Logs base = Logs.byLogHazard(z, z.log().minus(logShape.times(0.5)).minus(logStretch));
        Logs rising = new Gamma().apply(base, new Expr[] {shape.value()});
        return Logs.either(q, rising.mirrored(), rising);
    }

    @Override
    public Onset onset(double[] p) {
        if (!(p[2] > 0)) {
            return new Onset(0, Double.POSITIVE_INFINITY);
        }
        double shape = 1 / (p[2] * p[2]);
        double power = 1 / (p[2] * p[1]);
        return new Onset(Math.exp(shape * Math.log(shape) - p[0] * power - LogGamma.value(shape + 1)), power);
    }

    @Override
    public Growth growth(double[] p) {
        return p[2] > 0 ? new Growth(Math.exp(-p[0] * p[2] / p[1]) / (p[2] * p[2]), p[2] / p[1])
            : new Growth(1 / Math.abs(p[2] * p[1]), 0);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        double[][] starts = new double[SKEWS.length][];
        Arrays.setAll(starts, i -> startAt(anchor, SKEWS[i]));
        return starts;
    }

    /** The lognormal's, with about its median and spread kept. */
    static double[] startAt(Anchor anchor, double skew) {
        double[] plain = new Lognormal().starts(anchor)[0];
        double sigma = plain[1] / Math.sqrt(1 + skew * skew / 2);
        return new double[] {plain[0] + 0.45 * skew * sigma, sigma, skew};
    }

    @Override
    public boolean closedUnderScaling() {
        return true;
    }

    @Override
    public Nesting holds(Baseline other) {
        return other instanceof Lognormal || other instanceof Weibull || other instanceof Exponential
            ? Nesting.SPECIAL_CASE : Nesting.UNKNOWN;
    }
}
