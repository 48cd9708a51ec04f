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

    /**
     * A point of the support.
     *
     * @param times the time and its distances from the two ends, in the order of the variables
     * @param position the link of the time in the support
     */
    public record Place(Positive[] times, Expr position) { }

    /** Below 1 a time's log still tells how far below, where its value has been rounded to 1. */
    public Place at(Positive time) {
        return place(time, aboveLower(time), belowUpper(time));
    }

    public Place atPosition(Expr position) {
        Range fromZero = Range.open(0, support.upper() - support.lower());
        return new Place(new Positive[] {NumericBaseline.timeAt(support, position),
            NumericBaseline.timeAt(fromZero, position), NumericBaseline.timeAt(fromZero, position.negate())}, position);
    }

    /** From as many times as are {@link #distinctTimes}, or more. */
    public Place place(Positive... times) {
        Expr above = times[Math.min(ABOVE_LOWER, times.length - 1)].log();
        return new Place(times, support.hasUpper() ? above.minus(times[BELOW_UPPER].log()) : above);
    }

    /** How many of a place's times a formula can read. */
    public int distinctTimes() {
        return support.hasUpper() ? 3 : support.lower() == 0 ? 1 : 2;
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

    public GraphEmitter emitter(Expr[] p, Place place) {
        return new GraphEmitter(place.position, leaf -> {
            int i = (int) leaf.number;
            return leaf.op == Form.Op.VARIABLE ? SignedLog.of(place.times[i])
                : SignedLog.of(p[i], leaf.sign(), !ranges.get(i).allows(0));
        }, true);
    }
}
