package org.gowe.family.baseline;

import java.util.List;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Quadratic;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The Gompertz-weighted exponential law: S = 2 / ((1 + v)(2 + v)), v = (e^(lambda x) - 1) / alpha. */
public final class Gowe implements Baseline {
    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.shape("alpha"), Parameter.rate("lambda"));
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Positive t = x.times(p[1]);
        Positive v = t.expm1().times(p[0].reciprocal());
        Tails tails = Tails.ofOdds(Quadratic.value(p[0].constant(1.5), p[0].constant(1), v));

        // The three factors of equation (1), each divided by e^t so that none overflows.
        Expr decay = t.value().negate().exp();
        Expr rise = t.value().negate().expm1().negate();
        Expr first = factor(rise, decay, p[0]);
        Expr second = factor(rise, decay, p[0].times(2));
        Expr middle = factor(rise, decay, p[0].times(1.5));
        Expr product = first.times(second);
        Expr hazard = middle.over(product).times(p[1].times(2));
        Expr logHazard = middle.log().minus(first.log()).minus(second.log()).plus(p[1].times(2).log());
        Expr density = hazard.times(decay.square().over(product).times(p[0].square().times(2)));
        Expr logDensity = logHazard.minus(first.log()).minus(second.log())
            .plus(p[0].log().times(2).plus(Math.log(2))).minus(t.value().times(2));
        return new Logs(tails, direct(density, logDensity, t.value(), p), direct(hazard, logHazard, t.value(), p));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return Quadratic.solve(p[0].constant(1.5), p[0].constant(1), tails.odds()).times(p[0]).log1p().over(p[1]);
    }

    @Override
    public Onset onset(double[] p) {
        return new Onset(1.5 * p[1] / p[0], 1);
    }

    @Override
    public Growth growth(double[] p) {
        return new Growth(2 * p[1], 1);
    }

    @Override
    public double[][] starts(Anchor anchor) {
        double v = Math.sqrt(0.25 + 2 * Math.exp(anchor.cumulative())) - 1.5;
        return Grid.map(alpha -> new double[] {alpha, Math.log1p(alpha * v) / anchor.time()},
            0.03, 0.3, 1, 4, 30, 1e3, 1e6, 1e15);
    }

    private static Expr factor(Expr rise, Expr decay, Expr weight) {
        return rise.plus(decay.times(weight)).standingFor(decay.times(weight.minus(1)));
    }

    /** Takes the product as it stands wherever no part of it can leave the range of doubles. */
    private static Positive direct(Expr product, Expr sumOfLogs, Expr t, Expr[] p) {
        return new Positive(ifModerate(t, p, product, sumOfLogs.exp()),
            ifModerate(t, p, product.log(), sumOfLogs).standingFor(sumOfLogs));
    }

    private static Expr ifModerate(Expr t, Expr[] p, Expr usual, Expr rare) {
        return p[0].guard(1e-30, 1e30, p[1].guard(1e-60, 1e60, t.guard(0, 150, usual, rare), rare), rare);
    }
}
