package org.gowe.formula.tails;

import java.util.Arrays;
import java.util.List;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.GraphEmitter;
import org.gowe.formula.algebra.SpecialFunction;
import org.gowe.math.Range;
import org.gowe.math.graph.Evaluator;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;

/** Evaluates forms at ordinary parameters and far out in the support, to see what their algebra does not show. */
public final class LimitProbe {
    /** Far positions, each with one half as far. The nearer ones serve where a formula overflows even in logs. */
    private static final double[] POSITIONS = {48, 24, 12, 6, 3};
    /** A log that moves by less than this between two of them has settled. */
    private static final double STILL = 0.05;
    private static final double ROUNDING = 1e-13;
    private static final int SAMPLES = 3;

    private final FormPool forms;
    private final GraphEmitter emitter;
    private final Evaluator[] samples = new Evaluator[SAMPLES];
    private final Evaluator[][] far = new Evaluator[2][POSITIONS.length];

    /** What the size of a form does towards an end. */
    enum Trend { VANISHES, SETTLES, GROWS }

    public LimitProbe(LawVariables variables) {
        forms = variables.forms();
        int k = variables.ranges().size();
        Graph graph = new Graph();
        emitter = variables.emitterAt(graph.inputs(k), graph.input(k));
        for (int s = 0; s < SAMPLES; s++) {
            samples[s] = new Evaluator(Arrays.copyOf(sample(variables.ranges(), s), k + 1));
        }
        for (int i = 0; i < 2 * POSITIONS.length; i++) {
            double[] inputs = Arrays.copyOf(sample(variables.ranges(), 0), k + 1);
            inputs[k] = (i % 2 == 0 ? -1 : 1) * POSITIONS[i / 2];
            far[i % 2][i / 2] = new Evaluator(inputs);
        }
    }

    /**
     * Parameters at which nothing special happens. The first are near 1.5; in the others, each parameter is in turn on
     * either side of 1 and of its neighbours.
     */
    public static double[] sample(List<Range> ranges, int number) {
        double[] p = new double[ranges.size()];
        for (int i = 0; i < p.length; i++) {
            double size = 0.3 + 0.2 * ((0.618034 * (i + 1 + 7 * number)) % 1);
            double sign = number == 0 ? 1 : (((number - 1) >> 1) * i + number) % 2 == 0 ? 2.4 : -2.4;
            Range range = ranges.get(i);
            p[i] = range.fromLink(sign * size * (range.hasLower() && range.hasUpper() ? 2 : 1));
        }
        return p;
    }

    /** A form of the parameters alone: as a constant if it is one, and null if it is not finite. */
    Form settled(Form form) {
        double first = valueOf(form, 0);
        boolean constant = true;
        boolean zero = true;
        for (int s = 0; s < SAMPLES; s++) {
            double value = valueOf(form, s);
            constant &= Math.abs(value - first) <= ROUNDING * Math.abs(first);
            zero &= Math.abs(value) <= ROUNDING * scaleOf(form, s);
        }
        if (!Double.isFinite(first) || !(constant || zero)) {
            return Double.isFinite(first) ? form : null;
        }
        return forms.constant(zero ? 0 : Math.abs(first - Math.rint(first)) < ROUNDING * Math.abs(first)
            ? Math.rint(first) : first);
    }

    /** The size of what was added to give a form, against which its rounding error is judged. */
    private double scaleOf(Form form, int sample) {
        if (form.isMultiple()) {
            return Math.abs(form.weights[0]) * scaleOf(form.args[0], sample);
        }
        double scale = form.op == Form.Op.SUM ? Math.abs(form.number) : 0;
        for (int i = 0; form.op == Form.Op.SUM && i < form.args.length; i++) {
            scale += Math.abs(form.weights[i] * valueOf(form.args[i], sample));
        }
        return form.primitive == SpecialFunction.SIN || form.primitive == SpecialFunction.COS
            ? Math.abs(valueOf(form.args[0], sample))
            : scale;
    }

    private double valueOf(Form form, int sample) {
        return form.isConstant() ? form.number : samples[sample].valueOf(emitter.of(form).value());
    }

    Trend trend(Form form, boolean upper) {
        Expr log = emitter.of(form).log();
        Evaluator[] at = far[upper ? 1 : 0];
        for (int i = 0; i + 1 < at.length; i++) {
            double outer = at[i].valueOf(log);
            double rise = Double.isInfinite(outer) ? outer : outer - at[i + 1].valueOf(log);
            if (!Double.isNaN(rise)) {
                return Math.abs(rise) < STILL ? Trend.SETTLES : rise < 0 ? Trend.VANISHES : Trend.GROWS;
            }
        }
        return Trend.GROWS;
    }

    double farLog(Form form, boolean upper) {
        return far[upper ? 1 : 0][1].valueOf(emitter.of(form).log());
    }

    double farSign(Form form, boolean upper) {
        return far[upper ? 1 : 0][1].valueOf(emitter.of(form).sign());
    }
}
