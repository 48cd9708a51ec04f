package org.gowe.data;

import java.util.Arrays;
import java.util.List;
import org.gowe.math.Work;
import org.gowe.math.kernel.Elementary;

/**
 * The jumps of a cumulative hazard over some cells that best explain interval-censored rows. The log-likelihood is
 * concave in them. Steps of EM and of the iterative convex minorant alternate, as Wellner and Zhan (1997) advise: EM
 * alone takes thousands.
 */
final class HazardJumps {
    private static final int MAX_ROUNDS = 2000;
    /** No jump can gain more than this share of the weight that survives its cell. */
    private static final double TOLERANCE = 1e-8;
    private static final int MAX_HALVINGS = 12;

    /** The weight that is seen to survive each cell. */
    private final double[] surviving;
    private final List<Span> spans;
    private double[] jumps;

    /** A weight that failed in one of the cells [from, to). */
    record Span(int from, int to, double weight) { }

    private HazardJumps(double[] surviving, List<Span> spans) {
        this.surviving = surviving;
        this.spans = spans;
        jumps = new double[surviving.length];
        Arrays.fill(jumps, 1.0 / jumps.length);
    }

    /** Every cell of every span must have survivors. */
    static double[] of(double[] surviving, List<Span> spans, Work work) {
        HazardJumps search = new HazardJumps(surviving, spans);
        for (int round = 0; round < MAX_ROUNDS && search.expectAndMaximise() > TOLERANCE; round++) {
            work.checkpoint();
            search.minorise();
        }
        return search.jumps;
    }

    private static double[] cumulated(double[] values) {
        double[] sums = new double[values.length + 1];
        for (int j = 0; j < values.length; j++) {
            sums[j + 1] = sums[j] + values[j];
        }
        return sums;
    }

    private double logLikelihood(double[] at) {
        double[] levels = cumulated(at);
        double sum = 0;
        for (Span span : spans) {
            sum += span.weight * Elementary.log1mexp(levels[span.from] - levels[span.to]);
        }
        for (int j = 0; j < at.length; j++) {
            sum -= surviving[j] * at[j];
        }
        return sum;
    }

    /** Takes a step, and returns how far the point before it was from the conditions of a maximum. */
    private double expectAndMaximise() {
        double[] levels = cumulated(jumps);
        double[] pulls = new double[jumps.length + 1];
        double[] weights = new double[jumps.length + 1];
        for (Span span : spans) {
            double pull = span.weight / Math.expm1(levels[span.to] - levels[span.from]);
            pulls[span.from] += pull;
            pulls[span.to] -= pull;
            weights[span.from] += span.weight;
            weights[span.to] -= span.weight;
        }
        double worst = 0;
        double pull = 0;
        double weight = 0;
        for (int j = 0; j < jumps.length; j++) {
            pull += pulls[j];
            weight += weights[j];
            if (surviving[j] > 0) {
                double excess = pull / surviving[j] - 1;
                worst = Math.max(worst, excess > 0 ? excess : Math.min(-excess, jumps[j]));
                jumps[j] *= Math.max(0, pull + weight) / (surviving[j] + weight);
            }
        }
        return worst;
    }

    /** Newton's step for the levels with a diagonal Hessian, made to rise, and halved until it gains. */
    private void minorise() {
        double[] levels = cumulated(jumps);
        double[] slopes = new double[levels.length];
        double[] bends = new double[levels.length];
        for (Span span : spans) {
            double pull = span.weight / Math.expm1(levels[span.to] - levels[span.from]);
            slopes[span.to] += pull;
            slopes[span.from] -= pull;
            bends[span.to] += pull * (1 + pull / span.weight);
            bends[span.from] += pull * (1 + pull / span.weight);
        }
        double[] targets = new double[jumps.length];
        double[] weights = new double[jumps.length];
        for (int j = 0; j < jumps.length; j++) {
            weights[j] = bends[j + 1] + 1e-9 * surviving[j] + Double.MIN_NORMAL;
            targets[j] = levels[j + 1]
                + (slopes[j + 1] - surviving[j] + (j + 1 < jumps.length ? surviving[j + 1] : 0)) / weights[j];
        }
        double[] proposed = risingSteps(targets, weights);
        double before = logLikelihood(jumps);
        for (int halving = 0; halving < MAX_HALVINGS; halving++) {
            if (logLikelihood(proposed) >= before - 1e-14 * Math.abs(before)) {
                jumps = proposed;
                return;
            }
            Arrays.setAll(proposed, j -> (proposed[j] + jumps[j]) / 2);
        }
    }

    /** The steps of the nearest sequence that rises from 0, by pooling adjacent violators. It overwrites both. */
    private static double[] risingSteps(double[] values, double[] weights) {
        int[] firsts = new int[values.length];
        int pools = 0;
        for (int j = 0; j < values.length; j++) {
            values[pools] = values[j];
            weights[pools] = weights[j];
            firsts[pools++] = j;
            for (; pools > 1 && values[pools - 2] >= values[pools - 1]; pools--) {
                double total = weights[pools - 2] + weights[pools - 1];
                values[pools - 2] = (values[pools - 2] * weights[pools - 2] + values[pools - 1] * weights[pools - 1])
                    / total;
                weights[pools - 2] = total;
            }
        }
        double[] steps = new double[values.length];
        for (int p = 0; p < pools; p++) {
            steps[firsts[p]] = Math.max(0, values[p]) - (p == 0 ? 0 : Math.max(0, values[p - 1]));
        }
        return steps;
    }
}
