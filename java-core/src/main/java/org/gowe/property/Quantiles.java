package org.gowe.property;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;
import org.gowe.math.kernel.Elementary;

/**
 * A law's quantiles with their logs and log hazards. Integrals are taken over the logit of the probability, where
 * every law has the same smooth weight whatever its scale or tails.
 */
record Quantiles(double[] x, double[] logX, double[] logHazard) {
    private enum Recipe implements Family.Recipe {
        INSTANCE;

        @Override
        public Program compile(Family family) {
            Graph graph = new Graph();
            Expr[] p = graph.inputs(family.size());
            Positive x = family.quantile(Tails.ofCumulativeHazard(new Positive(graph.column(0), graph.column(1))), p);
            return Program.perRow(2, x.value(), x.log(), family.at(x, p).hazard().log());
        }
    }

    static Quantiles atCumulativeHazards(Distribution law, double[] cumulative, double[] logCumulative) {
        int n = cumulative.length;
        Quantiles found = new Quantiles(new double[n], new double[n], new double[n]);
        law.family().program(Recipe.INSTANCE).map(law.parameters(),
            new DoubleBuffer[] {DoubleBuffer.wrap(cumulative), DoubleBuffer.wrap(logCumulative)}, 0, n,
            DoubleBuffer.wrap(found.x), DoubleBuffer.wrap(found.logX), DoubleBuffer.wrap(found.logHazard));
        return found;
    }

    static Quantiles atLogits(Distribution law, double... logits) {
        double[] cumulative = new double[logits.length];
        double[] logCumulative = new double[logits.length];
        for (int i = 0; i < logits.length; i++) {
            cumulative[i] = Elementary.softplus(logits[i]);
            logCumulative[i] = logits[i] < -40 ? logits[i] : Math.log(cumulative[i]);
        }
        return atCumulativeHazards(law, cumulative, logCumulative);
    }

    /** Times that cover the law out to the given logit in each tail, most densely in its middle. */
    static double[] grid(Distribution law, double reach, int perSide) {
        double[] logits = new double[2 * perSide + 1];
        Arrays.setAll(logits, i -> Math.sinh(Math.log(2 * reach) * (i - perSide) / perSide));
        // Nearer to a finite end than this, a double has too few digits of the distance.
        double low = Math.max(1e-300, law.lowerEnd() * (1 + 1e-6));
        double high = Math.min(1e300, law.family().support().upper() * (1 - 1e-6));
        return Arrays.stream(atLogits(law, logits).x).filter(x -> x > low && x < high).toArray();
    }

    static double logitOf(Distribution law, double x) {
        return law.at(Curve.LOG_CDF, x) - law.at(Curve.LOG_SURVIVAL, x);
    }

    /** The log of dp / d(logit p). */
    static double logWeight(double logit) {
        return -Math.abs(logit) - 2 * Math.log1p(Math.exp(-Math.abs(logit)));
    }
}
