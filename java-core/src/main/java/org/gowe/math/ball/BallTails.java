package org.gowe.math.ball;

import java.util.function.UnaryOperator;
import org.gowe.math.ball.Undecided.Reason;

/** The tails of the normal, gamma and beta laws at balls. A small tail keeps its relative precision. */
public final class BallTails {
    private static final int MAX_ASYMPTOTIC_TERMS = 20_000;
    private static final int MAX_NEWTON_STEPS = 30;

    private BallTails() { }

    public static Ball normalDensity(Ball z) {
        return BallMath.exp(z.times(z).scaled(-1).negate()).over(BallMath.sqrt(BallMath.pi(z.bits()).scaled(1)));
    }

    public static Ball normalCdf(Ball z) {
        Ball half = z.constant(0.5);
        Ball halfSquare = z.times(z).scaled(-1);
        if (z.upper().value() < 1) {
            return half.plus(z.times(normalDensity(z)).times(lowerGammaSeries(halfSquare, half)));
        }
        Ball tail = gammaTail(halfSquare, half, true).scaled(-1);
        return z.isNegative() ? tail : complement(tail);
    }

    private static Ball complement(Ball probability) {
        return probability.negate().plus(1);
    }

    /** The density by log z: z^a e^-z / gamma(a). */
    public static Ball gammaKernel(Ball z, Ball a) {
        return z.isZero() ? z : BallMath.exp(logGammaKernel(z, a));
    }

    public static Ball logGammaKernel(Ball z, Ball a) {
        requirePositive(a);
        return BallMath.log(z).times(a).minus(z).minus(BallGamma.logGamma(0, a));
    }

    private static void requirePositive(Ball shape) {
        if (!shape.negate().isNegative()) {
            throw new Undecided(shape.isNegative() || shape.isZero() ? Reason.UNDEFINED : Reason.TOO_FEW_DIGITS);
        }
    }

    public static Ball gammaTail(Ball z, Ball a, boolean upper) {
        boolean beyondMean = z.value() > a.value() + 1;
        Ball far = beyondMean ? upperGammaSeries(z, a) : null;
        if (far != null) {
            Ball tail = gammaKernel(z, a).over(z).times(far);
            return upper ? tail : complement(tail);
        }
        // The upper tail is then above 2 to the minus bits, so twice the bits outlast the subtraction.
        int bits = upper && beyondMean ? 2 * z.bits() : z.bits();
        Ball lower = gammaKernel(z.withBits(bits), a.withBits(bits)).over(a)
            .times(lowerGammaSeries(z.withBits(bits), a.withBits(bits)));
        return (upper ? complement(lower) : lower).withBits(z.bits());
    }

    private static Ball lowerGammaSeries(Ball z, Ball a) {
        return Series.sum(z.constant(1), (term, n) -> term.times(z).over(a.plus(n)));
    }

    /** The upper tail over the density, by its asymptotic series; null if that diverges too soon. */
    public static Ball upperGammaSeries(Ball z, Ball a) {
        Ball sum = z.constant(1);
        Ball term = sum;
        for (int n = 1; n < MAX_ASYMPTOTIC_TERMS && n < a.value() + z.value(); n++) {
            term = term.times(a.plus(-n)).over(z);
            if (Series.isNegligible(term, sum)) {
                return sum.widened(term.over(1 - Math.max(0, a.value() - n) / z.value()));
            }
            sum = sum.plus(term);
        }
        return null;
    }

    /** The density by log(x / y), where y is 1 - x: x^a y^b / B(a, b). */
    public static Ball betaKernel(Ball x, Ball y, Ball a, Ball b) {
        requirePositive(a);
        requirePositive(b);
        return x.isZero() || y.isZero() ? x.constant(0)
            : BallMath.exp(BallMath.log(x).times(a).plus(BallMath.log(y).times(b)).minus(BallGamma.logBeta(a, b)));
    }

    public static Ball betaCdf(Ball x, Ball y, Ball a, Ball b) {
        boolean belowMean = x.value() * b.value() < y.value() * a.value();
        boolean direct = belowMean ? x.value() < Series.SLOWEST : y.value() > Series.SLOWEST;
        return direct ? betaSeries(x, y, a, b) : complement(betaSeries(y, x, b, a));
    }

    private static Ball betaSeries(Ball x, Ball y, Ball a, Ball b) {
        return betaKernel(x, y, a, b).over(a)
            .times(Series.sum(x.constant(1), (term, n) -> term.times(x).times(a.plus(b).plus(n - 1.0))
            .over(a.plus(n))));
    }

    /**
     * Where a tail takes a value, by Newton's steps on its log from a start that is good to several digits.
     *
     * @param slope the derivative of the tail
     */
    public static Ball invert(UnaryOperator<Ball> tail, UnaryOperator<Ball> slope, Ball target, double start) {
        Ball point = target.constant(start);
        for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
            Ball reached = tail.apply(point);
            Ball step = BallMath.log(target.over(reached)).times(reached).over(slope.apply(point));
            if (!(step.relativeRadius() < 0.1) || Series.isNegligible(step.scaled(-2), point)) {
                return point.widened(step.scaled(1));
            }
            point = point.plus(step).midpoint();
        }
        throw new Undecided(Reason.OUT_OF_REACH);
    }
}
