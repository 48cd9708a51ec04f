package org.gowe.family.prentice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Nesting;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.family.baseline.LogLogistic;
import org.gowe.family.generator.Beta;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;
import org.gowe.math.special.GammaConstant;

/** Prentice (1975): the beta generator over a log-logistic, in parameters that reach the generalized gamma at P = 0. */
public final class GeneralizedF extends NumericBaseline {
    /** At P = 0, where one shape is infinite, the slope by P is a difference over this share of Q^2. */
    private static final double STEP_OFF_ZERO = 1e-7;
    /** Below this share of Q^2, P changes nothing that a double holds. */
    private static final double AS_ZERO = 1e-100;
    private static final double[] TAIL_WEIGHTS = {0.5, 4};

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>(new GeneralizedGamma().parameters());
        all.add(Parameter.shape("P").orZero());
        return all;
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Expr w = x.log().minus(p[0]).times(p[1].reciprocal());
        Expr logStretch = x.log().plus(p[1].log());
        Expr near = NearNormal.test(w, p[2].square().plus(p[3].times(2)));
        Expr atZero = p[3].minus(p[2].square().times(AS_ZERO)).minus(1e-200);
        Expr step = p[2].square().plus(1e-6).times(STEP_OFF_ZERO).held();
        Logs beta = byBeta(near.branchBelow(0, w.constant(1e3), w), p[2], atZero.branchBelow(0, step, p[3]),
            logStretch);
        Logs gamma = GeneralizedGamma.byGamma(w, p[2], atZero.ifBelow(0, near, w.constant(-1)), logStretch);
        Expr share = p[3].over(step);
        Logs limit = new Logs(new Tails(towards(gamma.tails().cumulativeHazard(), beta.tails().cumulativeHazard(),
            share),
            towards(gamma.tails().minusLogCdf(), beta.tails().minusLogCdf(), share)),
            towards(gamma.density(), beta.density(), share), towards(gamma.hazard(), beta.hazard(), share));
        return Logs.either(near, NearNormal.WITH_P.at(w, p[2], p[3], near, logStretch),
            Logs.either(atZero, limit, beta));
    }

    private static Positive towards(Positive from, Positive to, Expr share) {
        return new Positive(from.value()
            .standingFor(from.value().plus(to.value().minus(from.value()).held().times(share))),
            from.log().standingFor(from.log().plus(to.log().minus(from.log()).held().times(share))));
    }

    /** The shapes are 1 / (delta a) and 1 / (delta b), where a - b = Q and a b = P / 2. */
    private static Logs byBeta(Expr w, Expr q, Expr p, Expr logStretch) {
        Expr delta = q.square().plus(p.times(2)).sqrt();
        Expr larger = delta.plus(q.branchBelow(0, q.negate(), q)).times(0.5);
        Expr smaller = p.times(0.5).over(larger);
        Expr a = q.branchBelow(0, smaller, larger);
        Expr b = q.branchBelow(0, larger, smaller);
        Tails tails = Tails.ofOdds(Positive.exp(w.times(delta).plus(b.over(a).log())));
        Expr logHazard = delta.log().minus(logStretch).minus(tails.minusLogCdf().value());
        Logs base = new Logs(tails, Positive.exp(logHazard.minus(tails.cumulativeHazard().value())),
            Positive.exp(logHazard));
        return new Beta().apply(base, new Expr[] {a.times(delta).reciprocal(), b.times(delta).reciprocal()});
    }

    /** a for the upper side, or with -1, b. */
    private static double root(double[] p, int side) {
        double larger = (Math.sqrt(p[2] * p[2] + 2 * p[3]) + Math.abs(p[2])) / 2;
        return side * p[2] < 0 ? p[3] / 2 / larger : larger;
    }

    @Override
    public Onset onset(double[] p) {
        if (p[3] == 0) {
            return new GeneralizedGamma().onset(p);
        }
        double a = root(p, 1);
        double b = root(p, -1);
        double first = 1 / (a * (a + b));
        double power = 1 / (a * p[1]);
        return new Onset(Math.exp(first * Math.log(b / a) - p[0] * power
            - GammaConstant.logBeta(first, 1 / (b * (a + b)))) / first, power);
    }

    @Override
    public Growth growth(double[] p) {
        return p[3] == 0 ? new GeneralizedGamma().growth(p) : new Growth(1 / (root(p, -1) * p[1]), 0);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        List<double[]> starts = new ArrayList<>();
        for (double weight : TAIL_WEIGHTS) {
            for (double skew : GeneralizedGamma.SKEWS) {
                double[] start = Arrays.copyOf(GeneralizedGamma.startAt(anchor, skew), 4);
                start[1] /= Math.sqrt(1 + weight / (2 + skew * skew));
                start[3] = weight;
                starts.add(start);
            }
        }
        return starts.toArray(new double[0][]);
    }

    @Override
    public boolean closedUnderScaling() {
        return true;
    }

    @Override
    public Nesting holds(Baseline other) {
        return other instanceof GeneralizedGamma || other instanceof LogLogistic ? Nesting.SPECIAL_CASE
            : new GeneralizedGamma().holds(other);
    }
}
