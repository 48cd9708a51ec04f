package org.gowe.formula;

import java.util.List;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The leaves of a law's formula: its parameters, the time, and the time's distances from the ends of the support. */
record Variables(Forms forms, List<Range> ranges, Range support) {
    /** Positions from -680 to 680, close together near 0. */
    static final double[] GRID = new double[121];
    private static final int TIME = 0;
    private static final int ABOVE_LOWER = 1;
    private static final int BELOW_UPPER = 2;

    static {
        for (int i = 0; i < GRID.length; i++) {
            GRID[i] = Math.sinh((i - 60) * Math.log(1360) / 60);
        }
    }

    Form parameter(int i) {
        return forms.parameter(i, Bounds.of(ranges.get(i).lower(), ranges.get(i).upper()));
    }

    Form time() {
        return forms.variable(TIME, Bounds.of(support.lower(), support.upper()));
    }

    /** The time less an end of the support. */
    Form gap(boolean upper) {
        Bounds width = Bounds.of(0, support.upper() - support.lower());
        return upper ? forms.times(-1, forms.variable(BELOW_UPPER, width))
            : support.lower() == 0 ? time() : forms.variable(ABOVE_LOWER, width);
    }

    /** At a time. Below 1 its log still tells how far below, where its value has been rounded to 1. */
    Emitter emitter(Expr[] p, Positive time) {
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
    Expr position(Positive time) {
        return support.hasUpper() ? aboveLower(time).log().minus(belowUpper(time).log()) : aboveLower(time).log();
    }

    Emitter emitterAt(Expr[] p, Expr position) {
        Range fromZero = Range.open(0, support.upper() - support.lower());
        return emitter(p, NumericBaseline.timeAt(support, position), NumericBaseline.timeAt(fromZero, position),
            NumericBaseline.timeAt(fromZero, position.negate()));
    }

    private Emitter emitter(Expr[] p, Positive... times) {
        return new Emitter(times[0].value(), leaf -> {
            int i = (int) leaf.number;
            if (leaf.op == Form.Op.VARIABLE) {
                return Signed.of(times[i]);
            }
            return Signed.of(p[i], leaf.sign(), !ranges.get(i).allows(0));
        });
    }
}
