package org.gowe.formula.algebra;

import org.gowe.math.ball.Ball;
import org.gowe.math.ball.Undecided;
import org.gowe.math.ball.Undecided.Reason;

/** A function that gives its argument, but that no algebra reaches through. It keeps a formula as it was typed. */
public enum Barrier implements Primitive {
    /** Around a number or a sum, so that it is not folded into others and rounded. */
    LITERAL {
        @Override
        public Ball enclose(BallEvaluator balls, Form[] args) {
            return balls.of(args[0]);
        }
    },
    /** Around a step, whose result is rounded to a double as R rounds it. */
    ROUNDED_STEP {
        @Override
        public Ball enclose(BallEvaluator balls, Form[] args) {
            Ball exact = balls.of(args[0]);
            if (Double.isInfinite(exact.value())) {
                throw new Undecided(Reason.OUT_OF_REACH);
            }
            return exact.isZero() ? exact
                : exact.widened(exact.times(ROUNDING)).widened(exact.constant(Double.MIN_NORMAL));
        }
    };

    /** R's special functions are good to a few units in the last place. */
    private static final double ROUNDING = 0x1p-50;

    /** The form behind this barrier, if it is of the kind that this one guards. */
    public Form around(FormPool forms, Form form) {
        boolean guarded = this == ROUNDED_STEP ? !form.isConstant()
            : form.isConstant() && Double.isFinite(form.number) && form.number != (short) form.number;
        return guarded ? forms.call(this, form) : form;
    }

    @Override
    public Interval bounds(Form[] args) {
        return args[0].bounds;
    }

    @Override
    public Form slope(FormPool forms, Form[] args) {
        return forms.constant(1);
    }

    @Override
    public SignedLog emit(SignedLog[] args) {
        return args[0];
    }
}
