package org.gowe.formula.algebra;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.BallMath;
import org.gowe.math.ball.Undecided;
import org.gowe.math.ball.Undecided.Reason;

/**
 * Forms in ball arithmetic, at one point and one precision. It throws {@link Undecided} as balls do.
 * What is known only to a double counts as exact, as a radius would not cancel where the number does. To learn what
 * its error does, evaluate again with such numbers shaken.
 */
public final class BallEvaluator {
    private static final int ROUGH_BITS = 128;
    private static final double NEAR_ONE = 1e-9;

    private final Function<Form, Ball> leaves;
    private final int bits;
    private final boolean shaken;
    private final Map<Form, Ball> known = new HashMap<>();
    private final Map<Form, Ball> logs = new HashMap<>();
    private final Map<Form, Undecided> failed = new HashMap<>();
    private boolean metInexact;
    private BallEvaluator rough;

    public BallEvaluator(Function<Form, Ball> leaves, int bits, boolean shaken) {
        this.leaves = leaves;
        this.bits = bits;
        this.shaken = shaken;
    }

    public Ball of(Form form) {
        Ball ball = known.get(form);
        if (ball == null) {
            if (failed.containsKey(form)) {
                throw failed.get(form);
            }
            try {
                ball = enclose(form);
            } catch (Undecided undecided) {
                failed.put(form, undecided);
                throw undecided;
            }
            known.put(form, ball);
        }
        return ball;
    }

    Ball[] of(Form[] forms) {
        Ball[] balls = new Ball[forms.length];
        for (int i = 0; i < balls.length; i++) {
            balls[i] = of(forms[i]);
        }
        return balls;
    }

    /** A number that is known only to within an error. Those that differ by a power of 2 are shaken in proportion. */
    Ball inexact(Ball value, Ball error) {
        metInexact = true;
        long digits = Double.doubleToLongBits(value.value()) << 12;
        return shaken ? value.plus(error.times(0.5 + ((digits * 0x9e3779b97f4a7c15L) >>> 40) * 0x1p-23)) : value;
    }

    public boolean metInexact() {
        return metInexact;
    }

    /** The sign of a form: 0 only if it is exactly 0. Like {@link #log}, it never forms an exponential. */
    public int sign(Form form) {
        if (form.op == Form.Op.EXP && isPowerOfZero(form)) {
            return 0;
        }
        if (ownLog(form) != null) {
            return 1;
        }
        if (form.op != Form.Op.PRODUCT && !form.isMultiple()) {
            Ball value = of(form);
            if (!value.isNegative() && !value.isNotNegative()) {
                throw value.undecided();
            }
            return value.isZero() ? 0 : value.isNegative() ? -1 : 1;
        }
        int sign = form.isMultiple() ? (int) Math.signum(form.weights[0]) : 1;
        for (int i = 0; i < form.args.length; i++) {
            double power = Math.pow(sign(form.args[i]), form.isMultiple() ? 1 : form.weights[i]);
            if (!Double.isFinite(power)) {
                throw new Undecided(Reason.UNDEFINED);
            }
            sign *= (int) power;
        }
        return sign;
    }

    /** The log of the size of a form that is not 0. */
    public Ball log(Form form) {
        // The rewriting leaves these logs alone, as doubles too take them from the complement near 1.
        if (GraphEmitter.isOneLessExp(form) && of(form).value() > 0.5) {
            return BallMath.log1p(BallMath.exp(of(form.args[0].args[0])).negate());
        }
        if (form.primitive instanceof DistributionCall tail && tail.isTail() && ownLog(form) == null
            && of(form).value() > 1 - NEAR_ONE) {
            return BallMath.log1p(tail.encloseComplement(this, form.args).negate());
        }
        if (form.isMultiple()) {
            return log(form.args[0]).plus(BallMath.log(constant(Math.abs(form.weights[0]))));
        }
        if (form.op != Form.Op.PRODUCT) {
            Ball own = ownLog(form);
            return own != null ? own : BallMath.log(of(form).abs());
        }
        Ball exponents = Ball.of(0, bits);
        Ball others = Ball.of(1, bits);
        for (int i = 0; i < form.args.length; i++) {
            Form factor = form.args[i];
            Ball own = ownLog(factor);
            if (own != null) {
                exponents = exponents.plus(own.times(constant(form.weights[i])));
            } else {
                others = others.times(power(of(factor), form.weights[i]));
            }
        }
        return exponents.plus(BallMath.log(others.abs()));
    }

    /** The log of a positive form that has one to hand; otherwise null. */
    private Ball ownLog(Form form) {
        if (form.op == Form.Op.CALL && !logs.containsKey(form)) {
            logs.put(form, form.primitive.encloseLog(this, form.args));
        }
        return form.op == Form.Op.EXP ? of(form.args[0]) : logs.get(form);
    }

    private Ball enclose(Form form) {
        Form[] args = form.args;
        return switch (form.op) {
            case CONSTANT -> constant(form.number);
            case PARAMETER, VARIABLE -> leaves.apply(form);
            case SUM, PRODUCT -> {
                boolean sum = form.op == Form.Op.SUM;
                Ball all = constant(sum ? form.number : 1);
                for (int i = 0; i < args.length; i++) {
                    all = sum ? all.plus(of(args[i]).times(constant(form.weights[i])))
                        : all.times(power(of(args[i]), form.weights[i]));
                }
                yield all;
            }
            case EXP -> isPowerOfZero(form) ? constant(0) : BallMath.exp(of(args[0]));
            case EXPM1 -> isPowerOfZero(form) ? constant(-1) : BallMath.expm1(of(args[0]));
            case LOG -> sign(args[0]) > 0 ? log(args[0]) : BallMath.log(of(args[0]));
            case LOG1P -> BallMath.log1p(of(args[0]));
            case BRANCH -> form.isEither() ? of(args[isBelow(args[0]) ? 1 : 2]) : branch(args[0], args[1], args[2]);
            case CALL -> ownLog(form) != null ? BallMath.exp(ownLog(form)) : form.primitive.enclose(this, args);
        };
    }

    private Ball constant(double value) {
        return Literals.meant(value, bits)
            .orElseGet(() -> inexact(Ball.of(value, bits), Ball.of(value * Literals.ROUNDING, bits)));
    }

    private Ball power(Ball base, double exponent) {
        return exponent == (int) exponent ? base.power((int) exponent) : BallMath.pow(base, constant(exponent));
    }

    /** Whether an exponential is a positive power of 0, as pmax(x - 2, 0)^a can be. No ball holds the log of 0. */
    private boolean isPowerOfZero(Form exponential) {
        WeightedForms factors = WeightedForms.product().times(exponential.args[0], 1);
        int zeros = 0;
        double sign = factors.number;
        for (Form factor : factors.forms()) {
            zeros += isLogOfZero(factor) && factors.weightOf(factor) == 1 ? 1 : 0;
        }
        for (Form factor : zeros == 1 ? factors.forms() : new Form[0]) {
            sign *= isLogOfZero(factor) ? 1 : Math.pow(sign(factor), factors.weightOf(factor));
        }
        return zeros == 1 && sign > 0;
    }

    private boolean isLogOfZero(Form form) {
        return form.op == Form.Op.LOG && sign(form.args[0]) == 0;
    }

    /** For a choice between equal forms, where a rough answer will do. */
    private boolean isBelow(Form test) {
        if (rough == null) {
            rough = bits <= ROUGH_BITS ? this
                : new BallEvaluator(leaf -> leaves.apply(leaf).withBits(ROUGH_BITS), ROUGH_BITS, false);
        }
        try {
            return rough.of(test).isNegative();
        } catch (Undecided unknown) {
            return false;
        }
    }

    private Ball branch(Form test, Form below, Form otherwise) {
        // At x = 0.3, R finds x < 0.3 false, though the double is less than three tenths.
        boolean plain = test.op == Form.Op.SUM && test.args.length == 1 && test.depth == 2;
        Ball margin = plain ? of(test.args[0]).times(test.weights[0]).plus(test.number) : of(test);
        if (margin.isNegative() || margin.isNotNegative()) {
            return of(margin.isNegative() ? below : otherwise);
        }
        // At a change point itself no precision decides the test, and the arms are then the same.
        try {
            return of(below).widened(of(otherwise).minus(of(below)));
        } catch (Undecided undefinedArm) {
            throw margin.undecided();
        }
    }
}
