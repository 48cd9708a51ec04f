package org.gowe.formula.algebra;

import java.util.function.UnaryOperator;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.BallGamma;
import org.gowe.math.ball.BallMath;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Routine;
import org.gowe.math.special.GammaConstant;

/** Functions of one argument, each with its own rules. As a routine each gives its value and two derivatives. */
public enum SpecialFunction implements Primitive, Routine {
    SIN {
        @Override
        public Interval bounds(Form[] args) {
            Interval of = args[0].bounds;
            return Interval.of(of.low() >= 0 && of.high() <= Math.PI ? 0 : -1,
                of.high() <= 0 && of.low() >= -Math.PI ? 0 : 1);
        }

        @Override
        public Form slope(FormPool forms, Form[] args) {
            return forms.call(COS, args);
        }

        @Override
        public void apply(double[] in, double[] out) {
            out[0] = Math.sin(in[0]);
            out[1] = Math.cos(in[0]);
            out[2] = -out[0];
        }

        @Override
        public SignedLog emit(SignedLog[] args) {
            return super.emit(args).like(args[0], TINY);
        }

        @Override
        public Ball enclose(BallEvaluator balls, Form[] args) {
            return BallMath.sin(balls.of(args[0]));
        }

        @Override
        public Form increment(FormPool forms, Form start, Form move, UnaryOperator<Form> settled) {
            return byAddition(forms, this, start, move, settled);
        }
    },
    COS {
        @Override
        public Interval bounds(Form[] args) {
            return Interval.of(Math.max(-args[0].bounds.low(), args[0].bounds.high()) <= Math.PI / 2 ? 0 : -1, 1);
        }

        @Override
        public Form slope(FormPool forms, Form[] args) {
            return forms.times(-1, forms.call(SIN, args));
        }

        @Override
        public void apply(double[] in, double[] out) {
            out[0] = Math.cos(in[0]);
            out[1] = -Math.sin(in[0]);
            out[2] = -out[0];
        }

        @Override
        public Ball enclose(BallEvaluator balls, Form[] args) {
            return BallMath.cos(balls.of(args[0]));
        }

        @Override
        public Form increment(FormPool forms, Form start, Form move, UnaryOperator<Form> settled) {
            return byAddition(forms, this, start, move, settled);
        }
    },
    ATAN {
        @Override
        public Interval bounds(Form[] args) {
            return Interval.of(Math.atan(args[0].bounds.low()), Math.atan(args[0].bounds.high()));
        }

        @Override
        public Form slope(FormPool forms, Form[] args) {
            return forms.power(forms.plus(forms.constant(1), forms.power(args[0], 2)), -1);
        }

        @Override
        public void apply(double[] in, double[] out) {
            out[0] = Math.atan(in[0]);
            out[1] = 1 / (1 + in[0] * in[0]);
            out[2] = Double.isInfinite(in[0]) ? 0 : -2 * in[0] * out[1] * out[1];
        }

        @Override
        public SignedLog emit(SignedLog[] args) {
            return super.emit(args).like(args[0], TINY);
        }

        @Override
        public Ball enclose(BallEvaluator balls, Form[] args) {
            return BallMath.atan(balls.of(args[0]));
        }

        /** The arctangent of (b - a) / (1 + a b) is the difference wherever 1 + a b is positive. */
        @Override
        public Form increment(FormPool forms, Form start, Form move, UnaryOperator<Form> settled) {
            Form end = forms.plus(start, move);
            Form divisor = forms.plus(forms.constant(1), forms.times(start, end));
            return forms.branch(forms.plus(divisor, forms.constant(-0.5)),
                forms.minus(forms.call(this, end), forms.call(this, start)),
                forms.call(this, forms.over(move, divisor)));
        }

        @Override
        public Form[] asymptote(FormPool forms, Form argument, double sign) {
            Form limit = forms.constant(sign * Math.PI / 2);
            return new Form[] {limit, forms.branch(forms.times(sign, argument),
                forms.minus(forms.call(this, argument), limit),
                forms.times(-1, forms.call(this, forms.power(argument, -1))))};
        }
    },
    /** a log a - a - lgamma(a), around which large shapes do not cancel. */
    STIRLING {
        @Override
        public Form slope(FormPool forms, Form[] args) {
            return forms.minus(forms.log(args[0]), forms.call(new LogGammaDerivative(1), args));
        }

        @Override
        public void apply(double[] in, double[] out) {
            GammaConstant.DERIVATIVES.apply(in, out);
            out[2] = out[1];
            out[1] = out[0];
            out[0] = GammaConstant.value(in[0]);
        }

        @Override
        public Ball enclose(BallEvaluator balls, Form[] args) {
            Ball a = balls.of(args[0]);
            return BallMath.log(a).plus(-1).times(a).minus(BallGamma.logGamma(0, a));
        }
    },
    FLOOR {
        @Override
        public Form slope(FormPool forms, Form[] args) {
            return forms.constant(0);
        }

        @Override
        public void apply(double[] in, double[] out) {
            out[0] = Math.floor(in[0]);
        }

        @Override
        public SignedLog emit(SignedLog[] args) {
            return SignedLog.of(Expr.call(this, 1, args[0].value())[0].held());
        }

        @Override
        public Ball enclose(BallEvaluator balls, Form[] args) {
            return balls.of(args[0]).floor();
        }
    },
    /** 1 for NaN, and 0 for any number. */
    IS_NAN {
        @Override
        public Form slope(FormPool forms, Form[] args) {
            return forms.constant(0);
        }

        @Override
        public void apply(double[] in, double[] out) {
            out[0] = Double.isNaN(in[0]) ? 1 : 0;
        }

        @Override
        public SignedLog emit(SignedLog[] args) {
            Expr value = args[0].value();
            return SignedLog.of(value.square().negate().ifBelow(1, value.constant(0), value.constant(1)).held());
        }

        @Override
        public Ball enclose(BallEvaluator balls, Form[] args) {
            return balls.of(args[0]).constant(0);
        }
    };

    /** Below this a sine or an arctangent is its argument, whose log is known even if it has underflowed. */
    private static final double TINY = 1e-100;

    @Override
    public Interval bounds(Form[] args) {
        return Interval.ANY;
    }

    @Override
    public SignedLog emit(SignedLog[] args) {
        return SignedLog.ofCall(this, args[0]);
    }

    /** For a sine or a cosine f, f(a + h) - f(a) is f'(a) sin(h) - 2 f(a) sin(h / 2)^2. */
    private static Form byAddition(FormPool forms, Primitive function, Form start, Form move,
                                   UnaryOperator<Form> settled) {
        Form slope = settled.apply(function.slope(forms, new Form[] {start}));
        Form versine = forms.times(2, forms.power(forms.call(SIN, forms.times(0.5, move)), 2));
        return forms.minus(forms.times(slope, forms.call(SIN, move)),
            forms.times(settled.apply(forms.call(function, start)), versine));
    }
}
