package org.gowe.formula.tails;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.GraphEmitter;
import org.gowe.formula.algebra.SpecialFunction;
import org.gowe.math.Range;
import org.gowe.math.graph.Evaluator;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Rigour;

/**
 * Evaluates forms far out in the support, to guess what they tend to. A guess only chooses between equal forms, so a
 * wrong one costs digits and nothing else.
 */
final class LimitProbe {
    /** Far positions, each with one half as far. The nearer ones serve where a formula overflows even in logs. */
    private static final double[] POSITIONS = {48, 24, 12, 6, 3};
    /** A log that moves by less than this between two of them has settled. */
    private static final double STILL = 0.05;
    /** Constants that agree so closely differ only by their rounding. */
    static final double ROUNDING = 1e-13;
    private static final double NOT_ROUNDING = 1e-3;
    /** A constant whose log is larger stays a form, as a double would lose it. */
    private static final double LARGEST_LOG = 700;

    private final FormPool forms;
    private final List<Range> ranges;
    private final GraphEmitter emitter;
    private final Evaluator[][] far = new Evaluator[2][POSITIONS.length];

    /** What the size of a form does towards an end. */
    enum Trend { VANISHES, SETTLES, GROWS }

    LimitProbe(LawVariables variables) {
        forms = variables.forms();
        ranges = variables.ranges();
        int k = ranges.size();
        Graph graph = new Graph(Rigour.UNCHECKED);
        emitter = variables.emitter(graph.inputs(k), variables.atPosition(graph.input(k)));
        for (int i = 0; i < 2 * POSITIONS.length; i++) {
            double[] inputs = Arrays.copyOf(Samples.of(ranges, 0), k + 1);
            inputs[k] = (i % 2 == 0 ? -1 : 1) * POSITIONS[i / 2];
            far[i % 2][i / 2] = new Evaluator(inputs);
        }
    }

    /** Whether a form of the parameters alone is finite at ordinary ones. */
    boolean isFinite(Form form) {
        return farLog(form, false) < Double.POSITIVE_INFINITY;
    }

    /** Whether no sample shows a form of the parameters alone to be other than 0. */
    boolean mayVanish(Form form) {
        Expr value = emitter.of(form).value();
        return IntStream.range(0, Samples.ALL).noneMatch(s -> Math.abs(
            new Evaluator(Arrays.copyOf(Samples.of(ranges, s), ranges.size() + 1)).valueOf(value)) > NOT_ROUNDING);
    }

    /** A form with no parameter as a constant, which is whole if it is so to within rounding; any other as it is. */
    Form folded(Form form) {
        if (form.hasParameter || !isFinite(form)) {
            return form;
        }
        double value = valueOf(form);
        if (Math.abs(value) < ROUNDING * scaleOf(form)) {
            return forms.constant(0);
        }
        return Math.abs(farLog(form, false)) > LARGEST_LOG ? form
            : forms.constant(Math.abs(value - Math.rint(value)) < ROUNDING * Math.min(Math.abs(value), 10)
                ? Math.rint(value) : value);
    }

    /** The size of what was added to give a form, against which its rounding error is judged. */
    private double scaleOf(Form form) {
        if (form.isMultiple()) {
            return Math.abs(form.weights[0]) * scaleOf(form.args[0]);
        }
        double scale = form.op == Form.Op.SUM ? Math.abs(form.number) : 0;
        for (int i = 0; form.op == Form.Op.SUM && i < form.args.length; i++) {
            scale += Math.abs(form.weights[i] * valueOf(form.args[i]));
        }
        boolean periodic = form.primitive == SpecialFunction.SIN || form.primitive == SpecialFunction.COS;
        return periodic ? Math.abs(valueOf(form.args[0])) : scale;
    }

    private double valueOf(Form form) {
        return form.isConstant() ? form.number : far[0][1].valueOf(emitter.of(form).value());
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
