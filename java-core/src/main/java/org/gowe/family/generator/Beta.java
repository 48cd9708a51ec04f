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
import org.gowe.math.special.IncompleteBeta;
import org.gowe.math.special.SplitTerms;

/** F = I_G(a, b), the regularised incomplete beta function. */
public final class Beta implements Generator {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("a").neutralAt(1), Parameter.shape("b").neutralAt(1));
    }

    @Override
    public Logs apply(Logs base, Expr[] p) {
        Expr a = p[0];
        Expr b = p[1];
        Positive x = base.tails().cdf();
        Positive y = base.tails().survival();
        Expr gap = y.value().times(a).minus(x.value().times(b));
        Expr logRatioX = x.log().plus(b.over(a).log1p());
        Expr logRatioY = y.log().plus(a.over(b).log1p());

        // K = log(x^a y^b / B(a, b)), written around the mean so that large shapes do not cancel.
        Expr kernel = deviance(a, gap.negate(), logRatioX).plus(deviance(b, gap, logRatioY))
            .standingFor(logRatioX.times(a).plus(logRatioY.times(b))).plus(constant(a, b));
        SplitTerms split = SplitTerms.of(IncompleteBeta.TAILS, a, b, x.value(), y.value(), x.log(), y.log(), kernel);
        Expr logit = logit(a, b, base.tails(), split, logRatioX, logRatioY, gap);

        Expr logHazard = base.hazard().log();
        return Logs.byDensity(Tails.ofLogs(split.logP(), split.logQ(), logit), kernel.plus(logHazard.minus(x.log())),
            logHazard.plus(split.logHazard()));
    }

    /** log(F / S) with its derivatives by a, b and the baseline's own logit. */
    private static Expr logit(Expr a, Expr b, Tails base, SplitTerms split, Expr logRatioX, Expr logRatioY, Expr gap) {
        Expr total = a.plus(b);
        Expr[] ofA = Expr.call(GammaConstant.DERIVATIVES, 2, a);
        Expr[] ofB = Expr.call(GammaConstant.DERIVATIVES, 2, b);
        Expr[] ofTotal = Expr.call(GammaConstant.DERIVATIVES, 2, total);
        Expr byA = logRatioX.plus(ofA[0].minus(ofTotal[0]));
        Expr byB = logRatioY.plus(ofB[0].minus(ofTotal[0]));
        Expr byAa = ofA[1].minus(ofTotal[1]).minus(b.over(a).over(total));
        Expr byBb = ofB[1].minus(ofTotal[1]).minus(a.over(b).over(total));
        Expr byAb = total.reciprocal().minus(ofTotal[1]);
        ByShapes logitBy = new ByShapes(Expr.call(IncompleteBeta.SHAPE_DERIVATIVES, 6,
            a, b, base.cdf().value(), base.survival().value(), split.logP(), split.logQ(), byA, byB));
        Expr slope = split.slope();
        Expr skew = split.skew();
        return split.logP().minus(split.logQ()).smooth(
            new Expr[] {a, b, base.cumulativeHazard().value().minus(base.minusLogCdf().value())},
            new Expr[] {logitBy.a, logitBy.b, slope},
            logitBy.aa.plus(logitBy.kernel.times(byAa)),
            logitBy.ab.plus(logitBy.kernel.times(byAb)), logitBy.bb.plus(logitBy.kernel.times(byBb)),
            slope.times(byA.minus(logitBy.a.times(skew))), slope.times(byB.minus(logitBy.b.times(skew))),
            slope.times(gap.minus(slope.times(skew))));
    }

    /** The derivatives of log(F / S) by the shapes, less K's own curvature, and its derivative by K. */
    private record ByShapes(Expr a, Expr b, Expr aa, Expr ab, Expr bb, Expr kernel) {
        ByShapes(Expr[] results) {
            this(results[0], results[1], results[2], results[3], results[4], results[5]);
        }
    }

    private static Expr deviance(Expr shape, Expr excess, Expr logRatio) {
        Expr relative = excess.times(shape.reciprocal());
        return relative.ifBelow(-0.5, logRatio, relative.log1p()).minus(relative).times(shape);
    }

    private static Expr constant(Expr a, Expr b) {
        return GammaConstant.of(a).plus(GammaConstant.of(b)).minus(GammaConstant.of(a.plus(b)));
    }

    @Override
    public Tails invert(Tails tails, Expr[] p) {
        return Tails.ofOdds(Positive.exp(Expr.call(IncompleteBeta.INVERSE, 1, p[0], p[1], constant(p[0], p[1]),
            tails.minusLogCdf().value(), tails.cumulativeHazard().value(), tails.cumulativeHazard().log())[0]));
    }

    @Override
    public Onset onset(Onset base, double[] p) {
        return base.raised(p[0], p[0] == 1 ? p[1] : Math.exp(-GammaConstant.logBeta(p[0], p[1])) / p[0]);
    }

    @Override
    public Growth growth(Growth base, double[] p) {
        return base.times(p[1]);
    }

    /**
     * The baseline itself; then a long right tail, both tails long, a narrow body, and the corners where ridges begin.
     */
    @Override
    public double[][] starts() {
        return new double[][] {{1, 1}, {3, 0.1}, {0.25, 0.03}, {6, 8}, {0.25, 1}, {60, 0.1}, {200, 1}, {1.2, 0.01}};
    }

    @Override
    public boolean holds(Generator other) {
        return other instanceof Power;
    }
}
