package org.gowe.family.prentice;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.gowe.family.Logs;
import org.gowe.family.Tails;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Routine;
import org.gowe.math.special.Normal;

/**
 * The standard variable w of Prentice's laws where Q and P are both small, and the gamma and beta functions would need
 * huge shapes. With u'' = Q u' + P u / 2 + 1 from u(0) = u'(0) = 0, the log density is -log(1 + P u / 2) / (P / 2) plus
 * a constant. That is a power series in w, Q and P, so it is smooth through the normal law.
 */
enum NearNormal implements Routine {
    WITHOUT_P, WITH_P;

    /** It serves where delta, the root of Q^2 + 2 P, is below the first, and delta |w| below the second. */
    static final double MAX_DELTA = 0.05;
    private static final double MAX_REACH = 0.5;
    private static final int DEGREE = 19;
    private static final int LOG_TERMS = 8;
    /** Gauss panels for a tail, in units of the distance over which its density falls by a factor of about e. */
    private static final double[] PANELS = {0, 2, 5, 10, 18, 29, 44};
    private static final int POINTS = 12;
    /** The value, and its derivatives by w, Q and P. */
    private static final int JET = 10;

    /** Whether a row is served: below 0 if it is. */
    static Expr test(Expr w, Expr squaredDelta) {
        Expr reach = w.square().times(squaredDelta).minus(MAX_REACH * MAX_REACH);
        return squaredDelta.ifBelow(MAX_DELTA * MAX_DELTA, reach, w.constant(1));
    }

    /** The logs of the law whose time has {@code logStretch} as the log of its derivative by w. */
    Logs at(Expr w, Expr q, Expr p, Expr test, Expr logStretch) {
        Expr served = test.branchBelow(0, w, w.constant(0));
        Expr logDensity = kernel(served, q, p).plus(constant(q, p));
        Expr[] jet = Expr.call(this, JET, test.ifBelow(0, w, w.constant(Double.NaN)), q, p);
        Expr logRatio = jet[0].smooth(new Expr[] {served, q, p}, Arrays.copyOfRange(jet, 1, 4),
            Arrays.copyOfRange(jet, 4, JET)).log();
        Expr smaller = logDensity.plus(logRatio);
        Tails early = Tails.ofMinusLogCdf(Positive.of(smaller.negate()));
        Logs upper = new Logs(early.mirrored(), Positive.exp(logDensity.minus(logStretch)),
            Positive.exp(logRatio.plus(logStretch).negate()));
        return Logs.either(served, upper.mirrored(), upper);
    }

    private Expr kernel(Expr w, Expr q, Expr p) {
        Expr[] terms = new Expr[DEGREE + 1];
        terms[2] = w.constant(0.5);
        for (int k = 3; k <= DEGREE; k++) {
            terms[k] = terms[k - 1].times(q).times(1.0 / k);
            terms[k] = k == 3 || this == WITHOUT_P ? terms[k]
                : terms[k].plus(terms[k - 2].times(p).times(0.5 / (k * (k - 1))));
        }
        Expr sum = terms[DEGREE];
        for (int k = DEGREE - 1; k >= 2; k--) {
            sum = sum.times(w).plus(terms[k]);
        }
        Expr u = sum.times(w.square());
        if (this == WITHOUT_P) {
            return u.negate();
        }
        // log(1 + z) = 2 atanh(s), for s = z / (2 + z).
        Expr z = u.times(p).times(0.5);
        Expr squared = z.over(z.plus(2)).square();
        Expr series = w.constant(1.0 / (2 * LOG_TERMS + 1));
        for (int k = LOG_TERMS - 1; k >= 0; k--) {
            series = series.times(squared).plus(1.0 / (2 * k + 1));
        }
        return u.times(series).times(-2).over(z.plus(2));
    }

    /** Stirling's series for the two shapes and their sum, in the power sums of the shapes' reciprocals. */
    private static Expr constant(Expr q, Expr p) {
        Expr sum = q.square().plus(p.times(2));
        Expr half = p.times(0.5);
        Expr product = sum.times(half);
        Expr cubes = sum.times(sum.square().minus(product.times(3)));
        Expr fifths = cubes.times(sum.square().minus(product.times(2))).minus(product.square().times(sum));
        return half.minus(sum).times(1.0 / 12).plus(cubes.minus(half.square().times(half)).times(1.0 / 360))
            .minus(fifths.minus(half.square().square().times(half)).times(1.0 / 1260)).minus(Normal.LOG_SQRT_TWO_PI);
    }

    /** From w, Q and P: the smaller tail over the density, with its derivatives. A w of NaN is not wanted. */
    @Override
    public void apply(double[] in, double[] out) {
        Arrays.fill(out, 0, JET, 0);
        out[0] = 1;
        if (!Double.isNaN(in[0])) {
            double step = (in[0] < 0 ? -1 : 1) / (Math.abs(in[0]) * Math.exp(in[1] * in[0] / 2) + 3);
            double[] jet = new double[JET];
            Tail.PROGRAMS[ordinal()].total(new double[] {in[0], in[1], in[2], step}, Tail.RULE, 0, Tail.RULE[0].limit(),
                jet);
            for (int i = 0; i < JET; i++) {
                out[i] = jet[i] * Math.abs(step);
            }
        }
    }

    /** Compiled on first use. */
    private static final class Tail {
        static final Program[] PROGRAMS = {compile(WITHOUT_P), compile(WITH_P)};
        static final DoubleBuffer[] RULE = rule();

        private static Program compile(NearNormal law) {
            Graph graph = new Graph();
            Expr[] in = graph.inputs(4);
            Expr fall = law.kernel(in[0].plus(graph.column(0).times(in[3])), in[1], in[2])
                .minus(law.kernel(in[0], in[1], in[2]));
            return Program.ofNumbers(2, Derivatives.ofTotal(fall.exp(), graph.column(1), Arrays.copyOf(in, 3)));
        }

        private static DoubleBuffer[] rule() {
            GaussIntegrator gauss = new GaussIntegratorFactory().legendre(POINTS, 0, 1);
            double[][] columns = new double[2][POINTS * (PANELS.length - 1)];
            for (int i = 0; i < columns[0].length; i++) {
                double width = PANELS[i / POINTS + 1] - PANELS[i / POINTS];
                columns[0][i] = PANELS[i / POINTS] + width * gauss.getPoint(i % POINTS);
                columns[1][i] = width * gauss.getWeight(i % POINTS);
            }
            return new DoubleBuffer[] {DoubleBuffer.wrap(columns[0]), DoubleBuffer.wrap(columns[1])};
        }
    }
}
