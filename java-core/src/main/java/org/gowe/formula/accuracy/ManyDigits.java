package org.gowe.formula.accuracy;

import java.util.List;
import java.util.function.IntFunction;
import org.gowe.formula.algebra.BallEvaluator;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.Literals;
import org.gowe.formula.tails.LawVariables;
import org.gowe.math.Range;
import org.gowe.math.Work;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.BallMath;
import org.gowe.math.ball.Undecided;
import org.gowe.optimise.Evaluation;

/** A form at one row in ball arithmetic, with more and more digits until the ball is small. */
final class ManyDigits {
    private static final int FEWEST_BITS = 128;
    /** More digits are taken until the error of a log is below this. */
    private static final double EXACT = 1e-15;
    /** Differences step by 2 to this power of a variable's unit. That is about their relative error too. */
    private static final int STEP = -64;
    /** A value below this stands for 0, and so has no unit of its own. */
    private static final double NEAR_ZERO = 1e-90;

    private final LawVariables variables;
    private final List<Form> equals;
    private final int size;

    /** A rewriting rounds the constants that it folds, so where it fails the formula is tried as it was typed. */
    ManyDigits(LawVariables variables, Form rewritten, Form typed) {
        this.variables = variables;
        equals = rewritten.equals(typed) ? List.of(typed) : List.of(rewritten, typed);
        size = variables.ranges().size();
    }

    /** Once it is {@code settled}, more digits would not change the result, which is null if it cannot be had. */
    private record Attempt(double[] result, boolean settled) { }

    /** From a routine's arguments; null if it cannot be had. {@code held} has a bit for each parameter that is. */
    double[] of(Output output, double[] arguments, long held, int mostBits) {
        for (int i = 0; i < arguments.length; i++) {
            Range range = i < size ? variables.ranges().get(i) : Range.REAL;
            if (!(arguments[i] >= range.lower() && arguments[i] <= range.upper())) {
                return null;
            }
        }
        for (Form form : equals) {
            double[] found = escalated(FEWEST_BITS, mostBits,
                bits -> valueOrLog(form, output == Output.JET ? Output.LOG : output, arguments, bits));
            if (found != null && output == Output.JET) {
                found = escalated(2 * FEWEST_BITS, mostBits, bits -> differences(form, arguments, held, bits));
            }
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Whether the form as it was typed is sure to have no value at a point. */
    boolean isUndefined(double[] arguments) {
        try {
            evaluator(arguments, 2 * FEWEST_BITS, false, new Ball[size + 1]).sign(equals.get(equals.size() - 1));
            return false;
        } catch (Undecided undecided) {
            return undecided.reason == Undecided.Reason.UNDEFINED;
        }
    }

    private Attempt valueOrLog(Form form, Output output, double[] arguments, int bits) {
        BallEvaluator balls = evaluator(arguments, bits, false, new Ball[size + 1]);
        int sign = balls.sign(form);
        if (sign == 0) {
            return new Attempt(new double[] {output == Output.LOG ? Double.NEGATIVE_INFINITY : 0, 1}, true);
        }
        Ball log = balls.log(form);
        if (!(log.radius() <= EXACT * Math.max(1, Math.abs(log.value())))) {
            return new Attempt(null, false);
        }
        if (balls.metInexact()) {
            log = log.widened(evaluator(arguments, bits, true, new Ball[size + 1]).log(form).minus(log));
        }
        double value = sign * Math.exp(log.value());
        double number = output == Output.LOG ? log.value() : value;
        boolean beyondDoubles = output != Output.LOG && (value == 0 || Double.isInfinite(value));
        boolean allowed = beyondDoubles ? log.relativeRadius() < Output.TOLERANCE
            : output.allows(number, log.radius() * (output == Output.LOG ? 1 : Math.abs(value)));
        return new Attempt(allowed ? new double[] {number, sign} : null, true);
    }

    private static double[] escalated(int fewest, int most, IntFunction<Attempt> way) {
        for (int bits = fewest; bits <= most; bits *= 2) {
            Work.current().checkpoint();
            try {
                Attempt attempt = way.apply(bits);
                if (attempt.settled) {
                    return attempt.result;
                }
            } catch (Undecided undecided) {
                if (undecided.reason != Undecided.Reason.TOO_FEW_DIGITS) {
                    break;
                }
            }
        }
        return null;
    }

    /** The change in a variable that a unit change in its link makes; the last variable is the position. */
    double unit(int i, double value) {
        double slope = i < size ? variables.ranges().get(i).slope(value) : 1;
        return slope > 0 ? slope : 1;
    }

    private Attempt differences(Form form, double[] arguments, long held, int bits) {
        int n = size + 1;
        Ball[] steps = new Ball[n];
        Ball[] stepped = new Ball[n];
        Ball centre = logAfter(form, arguments, bits, steps);
        Evaluation jet = Evaluation.of(n, centre.value());
        double worst = 0;
        for (int i = 0; i < n; i++) {
            if ((held >> i & 1) == 0) {
                steps[i] = Ball.of(reach(i, arguments[i]), bits).scaled(STEP);
                stepped[i] = logAfter(form, arguments, bits, steps, i);
                jet.setGradient(i, stepped[i].minus(centre).over(steps[i]).value());
            }
            for (int j = 0; steps[i] != null && j <= i; j++) {
                if (steps[j] != null) {
                    Ball bend = logAfter(form, arguments, bits, steps, i, j).minus(stepped[i]).minus(stepped[j])
                        .plus(centre).over(steps[i].times(steps[j]));
                    jet.setHessian(i, j, bend.value());
                    worst = Math.max(worst, bend.radius() * unit(i, arguments[i]) * unit(j, arguments[j]));
                }
            }
        }
        return new Attempt(jet.packed(), worst <= EXACT);
    }

    /** A distance over which a variable changes the law little, and towards the inside of its range. */
    private double reach(int i, double value) {
        Range range = i < size ? variables.ranges().get(i) : Range.REAL;
        boolean small = i < size && Math.abs(value) > NEAR_ZERO && Math.abs(value) < unit(i, value);
        return (small ? Math.abs(value) : unit(i, value)) * (value == range.upper() ? -1 : 1);
    }

    private Ball logAfter(Form form, double[] arguments, int bits, Ball[] steps, int... taken) {
        Ball[] moves = new Ball[steps.length];
        for (int i : taken) {
            moves[i] = moves[i] == null ? steps[i] : moves[i].plus(steps[i]);
        }
        return evaluator(arguments, bits, false, moves).log(form);
    }

    /** {@code moves} are added to the parameters and the position, where they are not null. */
    private BallEvaluator evaluator(double[] arguments, int bits, boolean shaken, Ball[] moves) {
        Ball[] times = times(arguments, bits, moves[size]);
        return new BallEvaluator(leaf -> {
            int i = (int) leaf.number;
            if (leaf.op == Form.Op.VARIABLE) {
                return times[i];
            }
            return moves[i] == null ? Ball.of(arguments[i], bits) : moves[i].plus(arguments[i]);
        }, bits, shaken);
    }

    /** The time and its distances from the ends, all made from whichever of them has kept its digits. */
    private Ball[] times(double[] arguments, int bits, Ball move) {
        Range support = variables.support();
        double time = arguments[size];
        int above = variables.distinctTimes() == 1 ? size : size + 2;
        boolean late = support.hasUpper() && arguments[size + 4] < arguments[above];
        int near = late ? size + 4 : above;
        double plain = late ? support.upper() - time : time - support.lower();
        Ball gap = !(arguments[near] >= Double.MIN_NORMAL && arguments[near] < Double.MAX_VALUE)
            ? BallMath.exp(Ball.of(arguments[near + 1], bits))
            : Math.abs(plain / arguments[near] - 1) > EXACT ? Ball.of(arguments[near], bits)
            : Ball.of(time, bits).plus(late ? -support.upper() : -support.lower()).abs();
        Ball growth = move == null ? null : BallMath.exp(late ? move.negate() : move);
        if (!support.hasUpper()) {
            gap = move == null ? gap : gap.times(growth);
            return new Ball[] {gap.plus(support.lower()), gap};
        }
        // The end must be the number that the formula means by it, or a normalising constant would miss.
        Ball width = Literals.meant(support.upper(), bits).orElse(Ball.of(support.upper(), bits))
            .plus(-support.lower());
        gap = move == null ? gap : width.times(gap).times(growth).over(width.minus(gap).plus(gap.times(growth)));
        Ball rest = width.minus(gap);
        return late ? new Ball[] {rest.plus(support.lower()), rest, gap}
            : new Ball[] {gap.plus(support.lower()), gap, rest};
    }
}
