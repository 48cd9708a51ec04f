package org.gowe.formula.tails;

import java.util.List;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.GraphEmitter;
import org.gowe.formula.algebra.Interval;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The leaves of a law's formula: its parameters, the time, and the time's distances from the ends of the support. */
public record LawVariables(FormPool forms, List<Range> ranges, Range support) {
    private static final int TIME = 0;
    private static final int ABOVE_LOWER = 1;
    private static final int BELOW_UPPER = 2;

    /** Positions from -680 to 680, close together near 0. */
    public static double[] grid() {
        double[] grid = new double[121];
        for (int i = 0; i < grid.length; i++) {
            grid[i] = Math.sinh((i - 60) * Math.log(1360) / 60);
        }
        return grid;
    }

    public Form parameter(int i) {
        return forms.parameter(i, Interval.of(ranges.get(i).lower(), ranges.get(i).upper()));
    }

    public Form time() {
        return forms.variable(TIME, Interval.of(support.lower(), support.upper()));
    }

    /** The time less an end of the support. */
    Form gap(boolean upper) {
        Interval width = Interval.of(0, support.upper() - support.lower());
        return upper ? forms.times(-1, forms.variable(BELOW_UPPER, width))
            : support.lower() == 0 ? time() : forms.variable(ABOVE_LOWER, width);
    }

    /** At a time. Below 1 its log still tells how far below, where its value has been rounded to 1. */
    public GraphEmitter emitter(Expr[] p, Positive time) {
        return emitter(p, time, aboveLower(time), belowUpper(time));
    }

    private Positive aboveLower(Positive time) {
        Expr gap = time.value().minus(support.lower());
        return support.lower() == 0 ? time
            : new Positive(gap, gap.guard(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, gap.log(), time.log()));
    }

    private Positive belowUpper(Positive time) {
        return Positive.of(support.upper() == 1 ? time.log().expm1().negate()
            : time.value().subtractedFrom(support.upper()));
    }

    /** The link of a time in the support. */
    public Expr position(Positive time) {
        return support.hasUpper() ? aboveLower(time).log().minus(belowUpper(time).log()) : aboveLower(time).log();
    }

    public GraphEmitter emitterAt(Expr[] p, Expr position) {
        Range fromZero = Range.open(0, support.upper() - support.lower());
        return emitter(p, NumericBaseline.timeAt(support, position), NumericBaseline.timeAt(fromZero, position),
            NumericBaseline.timeAt(fromZero, position.negate()));
    }

    private GraphEmitter emitter(Expr[] p, Positive... times) {
        return new GraphEmitter(times[0].value(), leaf -> {
            int i = (int) leaf.number;
            if (leaf.op == Form.Op.VARIABLE) {
                return SignedLog.of(times[i]);
            }
            return SignedLog.of(p[i], leaf.sign(), !ranges.get(i).allows(0));
        });
    }
}
