package org.gowe.formula.algebra;

import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.BallGamma;
import org.gowe.math.graph.Routine;

/** A derivative of the log of the size of the gamma function: lgamma at order 0, then digamma, trigamma and so on. */
public record LogGammaDerivative(int order) implements Primitive, Routine {
    private static final int SERIES_FROM = 15;
    private static final double[] BERNOULLI = {1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730,
        7.0 / 6};

    @Override
    public Interval bounds(Form[] args) {
        return Interval.ANY;
    }

    @Override
    public Form slope(FormPool forms, Form[] args) {
        return forms.call(new LogGammaDerivative(order + 1), args);
    }

    @Override
    public SignedLog emit(SignedLog[] args) {
        return SignedLog.ofCall(this, args[0]);
    }

    @Override
    public Ball enclose(BallEvaluator balls, Form[] args) {
        return BallGamma.logGamma(order, balls.of(args[0]));
    }

    @Override
    public void apply(double[] in, double[] out) {
        for (int i = 0; i < 3; i++) {
            out[i] = logGamma(order + i, in[0]);
        }
    }

    /** Commons Numbers stops at the second derivative. */
    private static double logGamma(int derivative, double a) {
        if (derivative == 0) {
            return a == Math.rint(a) && a <= 0 ? Double.POSITIVE_INFINITY : LogGamma.value(a);
        }
        if (!(a > -1e3)) {
            return Double.NaN;
        }
        double x = a;
        double steps = 0;
        for (; x < SERIES_FROM; x++) {
            steps += Math.pow(x, -derivative);
        }
        int n = derivative - 1;
        double factorial = Gamma.value(derivative);
        double series = (n == 0 ? -Math.log(x) : factorial / n * Math.pow(x, -n)) + factorial
            * Math.pow(x, -derivative) / 2;
        double ratio = factorial * derivative / 2 * Math.pow(x, -n - 2);
        for (int k = 1; k <= BERNOULLI.length; k++) {
            series += BERNOULLI[k - 1] * ratio;
            ratio *= (2.0 * k + n) * (2 * k + n + 1) / ((2 * k + 1) * (2 * k + 2) * x * x);
        }
        return (n % 2 == 0 ? -1 : 1) * (series + factorial * steps);
    }

    /** By hand: a record's own takes tens of milliseconds to link on first use. */
    @Override
    public boolean equals(Object other) {
        return other instanceof LogGammaDerivative that && that.order == order;
    }

    @Override
    public int hashCode() {
        return order;
    }
}
