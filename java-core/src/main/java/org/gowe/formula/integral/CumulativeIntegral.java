package org.gowe.formula.integral;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.formula.accuracy.CheckedForms;
import org.gowe.formula.algebra.Form;
import org.gowe.math.Quadrature;
import org.gowe.math.Work;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;
import org.gowe.math.graph.Routine;
import org.gowe.math.kernel.Elementary;
import org.gowe.optimise.Evaluation;

/**
 * The log of the integral of a form from one end of the support, with its exact derivatives by the parameters.
 * Rows that share their parameters are sorted, and each adds only the piece since the one before.
 */
public final class CumulativeIntegral {
    private static final GaussIntegrator COARSE = new GaussIntegratorFactory().legendre(4);
    private static final GaussIntegrator FINE = new GaussIntegratorFactory().legendre(8);
    private static final int NODES = 12;
    /** Where the coarse rule is this good, the fine one's error is about its square. */
    private static final double AGREEMENT = 1e-7;
    /** A log integrand beyond this is too steep and too rounded for any rule, and its tangent is integrated instead. */
    private static final double STEEP = 1e8;
    /** A piece whose log is so far below an earlier one's adds nothing, and needs no good rule. */
    private static final double FADED = 45;

    private final CheckedForms checked;
    private final Form integrand;
    private final Breakpoints breakpoints;
    /** 1 from the lower end, and -1 from the upper: positions are multiplied by it, so that both run upwards. */
    private final int direction;
    private final Rigour rigour;
    private final int size;
    private final Routine value = new Accumulation(false);
    private final Routine derivatives = new Accumulation(true);
    private final Program[] programs = new Program[2];

    public CumulativeIntegral(CheckedForms checked, Form integrand, Breakpoints breakpoints, boolean fromAbove,
                              Rigour rigour) {
        this.checked = checked;
        this.integrand = integrand;
        this.breakpoints = breakpoints;
        this.rigour = rigour;
        direction = fromAbove ? -1 : 1;
        size = checked.variables.ranges().size();
    }

    /** Up to a position. */
    public Expr log(Expr[] p, Expr position) {
        Expr[] own = Arrays.copyOf(p, size);
        Expr[] arguments = Arrays.copyOf(p, size + 1);
        arguments[size] = position;
        Expr[] jet = Expr.call(derivatives, Evaluation.length(size), arguments);
        Expr log = Expr.call(value, 1, arguments)[0]
            .smooth(own, Arrays.copyOfRange(jet, 1, 1 + size), Arrays.copyOfRange(jet, 1 + size, jet.length));
        // The routine gives no derivatives by the position. They come from adding the integral from the position to
        // itself, by the midpoint rule: that is 0, and has the right first and second derivatives.
        Expr move = position.minus(position.held());
        Expr added = logIntegrand(own, position.held().plus(move.times(0.5))).minus(log).exp()
            .times(move.times(direction));
        return log.standingFor(log.plus(added.log1p()));
    }

    private Expr logIntegrand(Expr[] p, Expr position) {
        return checked.at(integrand, p, checked.variables.atPosition(position)).checkedLog()
            .plus(NumericBaseline.logPace(checked.variables.support(), position));
    }

    /** The log integrand at directed positions and, if asked, its derivatives. */
    private double[][] sample(double[] p, double[] points, boolean withDerivatives) {
        Work.current().checkpoint();
        return program(withDerivatives).columns(p, points);
    }

    private synchronized Program program(boolean withDerivatives) {
        int which = withDerivatives ? 1 : 0;
        if (programs[which] == null) {
            Graph graph = new Graph(rigour);
            Expr[] p = graph.inputs(size);
            Expr log = logIntegrand(p, graph.column(0).times(direction));
            programs[which] = withDerivatives ? Program.perRow(1, Derivatives.ofRow(log, p)) : Program.perRow(1, log);
        }
        return programs[which];
    }

    private void accumulate(double[] p, double[] positions, int from, int to, double[][] out) {
        double[] ends = ends(p, positions, from, to);
        double[][] totals = new double[ends.length][];
        if (ends.length > 0) {
            Quadrature.Rule[] rules = rules(p, ends);
            int count = 0;
            for (Quadrature.Rule rule : rules) {
                count += rule.points().length;
            }
            double[] points = new double[count];
            for (int piece = rules.length - 1; piece >= 0; piece--) {
                count -= rules[piece].points().length;
                System.arraycopy(rules[piece].points(), 0, points, count, rules[piece].points().length);
            }
            double[][] jets = sample(p, points, out.length > 1);
            LogSumExp sum = new LogSumExp(out.length > 1 ? size : 0);
            for (int piece = 0, node = 0; piece < ends.length; piece++) {
                for (double weight : rules[piece].weights()) {
                    sum.add(weight, jets, node++);
                }
                totals[piece] = sum.jet();
            }
        }
        // A change point that moves adds terms to the derivatives which the integrand's do not hold.
        int known = out.length > 1 && breakpoints.moveAt(p) ? 1 : out.length;
        for (int row = from; row < to; row++) {
            int piece = Double.isFinite(positions[row]) ? Arrays.binarySearch(ends, 0 + positions[row] * direction)
                : -1;
            for (int i = 0; i < out.length; i++) {
                out[i][row] = piece < 0 || i >= known ? Double.NaN : totals[piece][i];
            }
        }
    }

    /** The directed positions that are wanted, with the breakpoints of the formula if there are any, in order. */
    private double[] ends(double[] p, double[] positions, int from, int to) {
        double[] ends = new double[to - from];
        int count = 0;
        for (int row = from; row < to; row++) {
            ends[count] = positions[row];
            count += Double.isFinite(positions[row]) ? 1 : 0;
        }
        double[] more = count == 0 ? new double[0] : breakpoints.at(p);
        ends = Arrays.copyOf(ends, count + more.length);
        System.arraycopy(more, 0, ends, count, more.length);
        ends = affine(0, direction, ends);
        Arrays.sort(ends);
        return ends;
    }

    private static double[] affine(double shift, double scale, double[] values) {
        double[] moved = new double[values.length];
        for (int i = 0; i < moved.length; i++) {
            moved[i] = shift + scale * values[i];
        }
        return moved;
    }

    /** A rule for the piece up to each end: a short one wherever two of those agree. */
    private Quadrature.Rule[] rules(double[] p, double[] ends) {
        double[] points = new double[NODES * ends.length];
        double[] weights = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            int piece = i / NODES;
            boolean fine = i % NODES < FINE.getNumberOfPoints();
            int node = i % NODES - (fine ? 0 : FINE.getNumberOfPoints());
            double half = (ends[piece] - ends[Math.max(0, piece - 1)]) / 2;
            points[i] = ends[piece] - half * (1 - (fine ? FINE : COARSE).getPoint(node));
            weights[i] = half * (fine ? FINE : COARSE).getWeight(node);
        }
        double[] logs = sample(p, points, false)[0];
        Quadrature.Rule[] rules = new Quadrature.Rule[ends.length];
        double largest = Double.NEGATIVE_INFINITY;
        for (int piece = 0; piece < ends.length; piece++) {
            int first = piece * NODES;
            int split = first + FINE.getNumberOfPoints();
            double[] sums = new double[2];
            // From the last node of the piece before, so that a fall within this one's first step is seen.
            boolean faded = piece > 0 && logs[split - NODES - 1] < largest - FADED;
            for (int i = first; i < first + NODES; i++) {
                sums[i < split ? 0 : 1] += weights[i] * Elementary.exp(logs[i] - logs[first]);
                faded &= !(logs[i] + Math.log(weights[i]) >= largest - FADED);
            }
            boolean agree = piece > 0 && (ends[piece] == ends[piece - 1]
                || Math.abs(sums[1] / sums[0] - 1) < AGREEMENT);
            double estimate = logs[first] + Math.log(sums[0]);
            largest = estimate > largest && Double.isFinite(estimate) ? estimate : largest;
            rules[piece] = agree || faded ? new Quadrature.Rule(Arrays.copyOfRange(points, first, split),
                Arrays.copyOfRange(weights, first, split))
                : adaptive(p, piece == 0 ? Double.NEGATIVE_INFINITY : ends[piece - 1], ends[piece]);
        }
        return rules;
    }

    private Quadrature.Rule adaptive(double[] p, double from, double to) {
        double step = 1e-6 * Math.max(1, Math.abs(to));
        double[] near = sample(p, new double[] {to - step, to - 2 * step}, false)[0];
        double slope = (near[0] - near[1]) / step;
        Quadrature.Rule tangent = new Quadrature.Rule(new double[] {to},
            new double[] {Math.min(to - from, 1 / Math.max(slope, 1))});
        if (Math.abs(near[0]) > STEEP && slope > 1) {
            return tangent;
        }
        // Measured from the end where the integrand is rising, and otherwise from the middle of the support.
        double centre = slope > 0 ? to : 0;
        double scale = slope > 1 && Double.isFinite(slope) ? 1 / slope : 1;
        try {
            FadingIntegrand fading = new FadingIntegrand(s -> sample(p, affine(centre, scale, s), false)[0]);
            Quadrature.Rule rule = Quadrature.rule(fading, (from - centre) / scale, (to - centre) / scale);
            return new Quadrature.Rule(affine(centre, scale, rule.points()), affine(0, scale, rule.weights()));
        } catch (ArithmeticException unsettled) {
            return Math.abs(near[0]) > Math.sqrt(STEEP) && slope > 1 && rigour == Rigour.UNCHECKED ? tangent
                : new Quadrature.Rule(new double[] {to}, new double[] {Double.NaN});
        }
    }

    /** From the parameters and a position: the log of the integral, and if asked its derivatives. */
    private final class Accumulation implements Routine {
        private final boolean withDerivatives;

        Accumulation(boolean withDerivatives) {
            this.withDerivatives = withDerivatives;
        }

        @Override
        public void apply(double[] in, double[] out) {
            double[][] found = new double[withDerivatives ? Evaluation.length(size) : 1][1];
            accumulate(Arrays.copyOf(in, size), new double[] {in[size]}, 0, 1, found);
            for (int i = 0; i < found.length; i++) {
                out[i] = found[i][0];
            }
        }

        @Override
        public void applyToRows(double[][] in, double[][] out, int rows) {
            for (int from = 0, to = 1; to <= rows; to++) {
                if (to == rows || !Arrays.equals(parametersOf(in, from), parametersOf(in, to))) {
                    accumulate(parametersOf(in, from), in[size], from, to, out);
                    from = to;
                }
            }
        }

        private double[] parametersOf(double[][] in, int row) {
            double[] p = new double[size];
            Arrays.setAll(p, i -> in[i][row]);
            return p;
        }
    }
}
