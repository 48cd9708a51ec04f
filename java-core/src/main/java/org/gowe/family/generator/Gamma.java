package org.gowe.family.generator;

import java.util.List;
import org.gowe.family.Generator;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;
import org.gowe.math.special.GammaConstant;
import org.gowe.math.special.IncompleteGamma;
import org.gowe.math.special.SplitTerms;

/** F = P(a, z), where z = -log(1 - G). */
public final class Gamma implements Generator {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("a").neutralAt(1));
    }

    @Override
    public Logs apply(Logs base, Expr[] p) {
        Expr a = p[0];
        Positive z = base.tails().cumulativeHazard();
        Expr one = a.constant(1);
        Expr[] variables = {a, z.log()};
        Expr[] constant = Expr.call(GammaConstant.DERIVATIVES, 2, a);

        // K = a log z - z - log Gamma(a), written around z = a so that large shapes do not cancel.
        Positive ratio = z.times(a.reciprocal()).withSharpLog();
        Expr byShape = z.log().plus(constant[0].minus(a.log()));
        Expr byShapeTwice = constant[1].minus(a.reciprocal());
        Expr byLogZ = a.minus(z.value());
        Expr deviance = ratio.value().guard(0, 1e290, ratio.log().minus(ratio.value().minus(1)).times(a), byLogZ);
        Expr kernel = deviance.plus(GammaConstant.of(a))
            .smooth(variables, new Expr[] {byShape, byLogZ}, byShapeTwice, one, z.value().negate())
            .asOneStep(variables, byShape, byLogZ);

        SplitTerms split = SplitTerms.of(IncompleteGamma.TAILS, a, z.value(), z.log(), kernel);
        Expr[] shape = Expr.call(IncompleteGamma.SHAPE_DERIVATIVES, 3,
            a, z.value(), split.logP(), split.logQ(), byShape, byShapeTwice);
        Expr logitByShape = shape[0];
        Expr logitByShapeTwice = shape[2];
        Expr slope = split.slope();
        Expr skew = split.skew();
        Expr logit = split.logP().minus(split.logQ()).smooth(variables, new Expr[] {logitByShape, slope},
            logitByShapeTwice,
            slope.times(byShape.minus(logitByShape.times(skew))), slope.times(byLogZ.minus(slope.times(skew))));

        Expr logHazard = base.hazard().log();
        return Logs.byDensity(Tails.ofLogs(split.logP(), split.logQ(), logit), kernel.plus(logHazard.minus(z.log())),
            logHazard.plus(split.logHazard()));
    }

    @Override
    public Tails invert(Tails tails, Expr[] p) {
        Expr logRatio = Expr.call(IncompleteGamma.INVERSE, 1, p[0], GammaConstant.of(p[0]),
            tails.minusLogCdf().value(), tails.cumulativeHazard().value(), tails.cumulativeHazard().log())[0];
        return Tails.ofCumulativeHazard(Positive.exp(logRatio).times(p[0]));
    }

    @Override
    public Onset onset(Onset base, double[] p) {
        return base.raised(p[0], 1 / org.apache.commons.numbers.gamma.Gamma.value(p[0] + 1));
    }

    @Override
    public Growth growth(Growth base, double[] p) {
        return base;
    }

    /** The baseline itself, then shapes on either side of it, and one near the ridge at 0. */
    @Override
    public double[][] starts() {
        return new double[][] {{1}, {0.15}, {20}, {0.015}};
    }
}
