package org.gowe.formula.algebra;

import org.gowe.math.ball.Ball;

/**
 * The change of a function over a move that may be tiny. The arguments are a test, Simpson's rule on its slope, and the
 * plain difference. Doubles take the rule where the test says that it is exact to rounding; balls take the difference.
 */
public enum SmallMove implements Primitive {
    INSTANCE;

    /** Where the slope's first and second differences are these shares of it, the rule's error is under 1e-16. */
    private static final double FIRST_DIFFERENCE = 5e-4;
    private static final double SECOND_DIFFERENCE = 2.5e-7;

    /** The slopes are those at the start, the middle and the end of the move. */
    public static Form of(FormPool forms, Form move, Form[] slopes, Form difference) {
        Form ends = forms.plus(slopes[0], slopes[2]);
        Form rule = forms.times(move, forms.plus(forms.times(1.0 / 6, ends), forms.times(4.0 / 6, slopes[1])));
        Form first = forms.times(1 / FIRST_DIFFERENCE, forms.abs(forms.minus(slopes[2], slopes[0])));
        Form second = forms.times(1 / SECOND_DIFFERENCE, forms.abs(forms.minus(ends, forms.times(2, slopes[1]))));
        return forms.call(INSTANCE, forms.minus(forms.plus(first, second), forms.abs(slopes[1])), rule, difference);
    }

    @Override
    public Interval bounds(Form[] args) {
        return args[2].bounds;
    }

    @Override
    public Form slope(FormPool forms, Form[] args) {
        throw new IllegalStateException("a small move is made only after differentiation");
    }

    @Override
    public SignedLog emit(SignedLog[] args) {
        return SignedLog.branch(args[0].value().asHint(), args[1], args[2]);
    }

    @Override
    public Ball enclose(BallEvaluator balls, Form[] args) {
        return balls.of(args[2]);
    }
}
