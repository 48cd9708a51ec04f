package org.gowe.formula.algebra;

import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Routine;
import org.gowe.math.special.GammaConstant;

/** Functions of one argument. */
public enum SpecialFunction implements Primitive, Routine {
    SIN, COS, ATAN,
    /** The log of the size of the gamma function, and its first three derivatives. */
    LGAMMA, DIGAMMA, TRIGAMMA, TETRAGAMMA,
    /** a log a - a - lgamma(a), around which large shapes do not cancel. */
    STIRLING,
    FLOOR;

    /** Below this a sine or an arctangent is its argument, whose log is known even if it has underflowed. */
    private static final double TINY = 1e-100;
    private static final int SERIES_FROM = 15;
    private static final double[] BERNOULLI = {1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730,
        7.0 / 6};

    @Override
    public Interval bounds(Form[] args) {
        Interval of = args[0].bounds;
        return switch (this) {
            case SIN -> Interval.of(of.low() >= 0 && of.high() <= Math.PI ? 0 : -1, of.high() <= 0
                && of.low() >= -Math.PI ? 0 : 1);
            case COS -> Interval.of(Math.max(-of.low(), of.high()) <= Math.PI / 2 ? 0 : -1, 1);
            case ATAN -> Interval.of(Math.atan(of.low()), Math.atan(of.high()));
            default -> Interval.ANY;
        };
    }

    @Override
    public Form slope(FormPool forms, Form[] args) {
        Form a = args[0];
        return switch (this) {
            case SIN -> forms.call(COS, a);
            case COS -> forms.times(-1, forms.call(SIN, a));
            case ATAN -> forms.power(forms.plus(forms.constant(1), forms.power(a, 2)), -1);
            case LGAMMA, DIGAMMA, TRIGAMMA -> forms.call(values()[ordinal() + 1], a);
            case STIRLING -> forms.minus(forms.log(a), forms.call(DIGAMMA, a));
            case FLOOR -> forms.constant(0);
            case TETRAGAMMA -> throw new IllegalStateException("no formula has a second derivative by time");
        };
    }

    @Override
    public SignedLog emit(SignedLog[] args) {
        Expr a = args[0].value();
        if (this == STIRLING) {
            return SignedLog.of(GammaConstant.of(a));
        }
        Expr[] jet = Expr.call(this, 3, a);
        SignedLog plain = SignedLog.of(this == FLOOR ? jet[0].held() : jet[0].smooth(a, jet[1], jet[2]));
        return this == SIN || this == ATAN ? plain.like(args[0], TINY) : plain;
    }

    /** The value, and its first two derivatives. */
    @Override
    public void apply(double[] in, double[] out) {
        double a = in[0];
        if (this == SIN || this == COS) {
            out[0] = this == SIN ? Math.sin(a) : Math.cos(a);
            out[1] = this == SIN ? Math.cos(a) : -Math.sin(a);
            out[2] = -out[0];
        } else if (this == ATAN) {
            out[0] = Math.atan(a);
            out[1] = 1 / (1 + a * a);
            out[2] = Double.isInfinite(a) ? 0 : -2 * a * out[1] * out[1];
        } else if (this == FLOOR) {
            out[0] = Math.floor(a);
        } else {
            for (int order = 0; order < 3; order++) {
                out[order] = logGamma(ordinal() - LGAMMA.ordinal() + order, a);
            }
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
}
