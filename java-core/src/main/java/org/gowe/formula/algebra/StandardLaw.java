package org.gowe.formula.algebra;

import org.gowe.family.Logs;
import org.gowe.family.Tails;
import org.gowe.family.baseline.Lognormal;
import org.gowe.family.generator.Beta;
import org.gowe.family.generator.Gamma;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.BallMath;
import org.gowe.math.ball.BallTails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;
import org.gowe.math.special.Normal;

/**
 * The standard normal, the gamma with rate 1, and the beta, each with all its rules. A point's position is its link
 * to the whole line: the point itself, its log and its logit.
 */
public enum StandardLaw implements InnerLaw {
    NORMAL {
        @Override
        public boolean isOfPositiveValues() {
            return false;
        }

        @Override
        public Logs logs(SignedLog[] args) {
            Expr z = args[0].value();
            return new Lognormal().at(Positive.exp(z), new Expr[] {z.constant(0), z.constant(1)}).paced(z);
        }

        /** Written out, so that it can cancel against the user's own. */
        @Override
        public Form density(FormPool forms, Form[] args) {
            return forms.times(1 / Math.sqrt(2 * Math.PI), forms.exp(forms.times(-0.5, forms.power(args[0], 2))));
        }

        @Override
        Form score(FormPool forms, Form[] args) {
            return forms.times(-1, args[0]);
        }

        @Override
        Ball tail(boolean upper, Ball[] args) {
            return BallTails.normalCdf(upper ? args[0].negate() : args[0]);
        }

        /** A far tail is half that of the gamma law of shape 1 / 2, at z^2 / 2. */
        @Override
        public Ball encloseLog(Part part, BallEvaluator balls, Ball[] args) {
            Ball z = part == Part.CDF ? args[0].negate() : args[0];
            Ball log = z.value() > 0 ? GAMMA.encloseLog(part == Part.CDF ? Part.SURVIVAL : part, balls,
                new Ball[] {z.times(z).scaled(-1), z.constant(0.5)}) : null;
            return log == null ? null : log.plus(BallMath.log(part == Part.HAZARD ? z
                : part == Part.DENSITY ? z.scaled(-1) : z.constant(0.5)));
        }

        @Override
        Ball kernel(Ball[] args) {
            return BallTails.normalDensity(args[0]);
        }

        @Override
        Expr position(Tails tails, Expr[] p) {
            return Expr.call(Normal.INVERSE, 1, tails.minusLogCdf().value(), tails.cumulativeHazard().value())[0];
        }

        @Override
        SignedLog[] pointAt(Expr position) {
            return new SignedLog[] {SignedLog.of(position)};
        }

        @Override
        Ball[] pointAt(Ball position) {
            return new Ball[] {position};
        }
    },
    GAMMA {
        @Override
        public Logs logs(SignedLog[] args) {
            return new Gamma().apply(Logs.byLogHazard(args[0].positive(), args[0].value().constant(0)),
                parametersOf(args));
        }

        @Override
        Form score(FormPool forms, Form[] args) {
            return forms.plus(powerScore(forms, args[0], args[1]), forms.constant(-1));
        }

        @Override
        Ball tail(boolean upper, Ball[] args) {
            return BallTails.gammaTail(args[0], args[1], upper);
        }

        @Override
        public Ball encloseLog(Part part, BallEvaluator balls, Ball[] args) {
            if (part == Part.CDF || !(args[0].value() > FAR * (1 + args[1].value()))) {
                return null;
            }
            Ball logHazard = BallMath.log(BallTails.upperGammaSeries(args[0], args[1])).negate();
            Ball logDensity = BallTails.logGammaKernel(args[0], args[1]).minus(BallMath.log(args[0]));
            return part == Part.HAZARD ? logHazard : part == Part.DENSITY ? logDensity : logDensity.minus(logHazard);
        }

        @Override
        Ball kernel(Ball[] args) {
            return BallTails.gammaKernel(args[0], args[1]);
        }

        @Override
        Expr position(Tails tails, Expr[] p) {
            return new Gamma().invert(tails, p).cumulativeHazard().log();
        }

        @Override
        SignedLog[] pointAt(Expr position) {
            return new SignedLog[] {SignedLog.of(Positive.exp(position))};
        }

        @Override
        Ball[] pointAt(Ball position) {
            return new Ball[] {BallMath.exp(position)};
        }
    },
    BETA {
        @Override
        public int points() {
            return 2;
        }

        @Override
        public Logs logs(SignedLog[] args) {
            Expr logComplement = args[1].checkedLog();
            Logs uniform = new Logs(Tails.ofOdds(Positive.exp(args[0].checkedLog().minus(logComplement))),
                Positive.exp(logComplement.constant(0)), Positive.exp(logComplement.negate()));
            return new Beta().apply(uniform, parametersOf(args));
        }

        @Override
        Form score(FormPool forms, Form[] args) {
            return forms.minus(powerScore(forms, args[0], args[2]), powerScore(forms, args[1], args[3]));
        }

        @Override
        Ball tail(boolean upper, Ball[] args) {
            return upper ? BallTails.betaCdf(args[1], args[0], args[3], args[2])
                : BallTails.betaCdf(args[0], args[1], args[2], args[3]);
        }

        @Override
        Ball kernel(Ball[] args) {
            return BallTails.betaKernel(args[0], args[1], args[2], args[3]);
        }

        @Override
        Expr position(Tails tails, Expr[] p) {
            return new Beta().invert(tails, p).odds().log();
        }

        @Override
        SignedLog[] pointAt(Expr position) {
            Tails tails = Tails.ofOdds(Positive.exp(position));
            return new SignedLog[] {SignedLog.of(tails.cdf()), SignedLog.of(tails.survival())};
        }

        @Override
        Ball[] pointAt(Ball position) {
            return new Ball[] {BallMath.exp(position.negate()).plus(1).reciprocal(),
                BallMath.exp(position).plus(1).reciprocal()};
        }

        @Override
        Form quantileFromAbove(FormPool forms, Form[] args) {
            return forms.call(new QuantileCall(this), args[1], args[0], args[3], args[2]);
        }
    };

    /** So many times beyond its mean, the gamma law is taken in logs. */
    private static final double FAR = 1e6;

    /** The derivative of the log density. */
    abstract Form score(FormPool forms, Form[] args);

    abstract Ball tail(boolean upper, Ball[] args);

    /** The density by the position: that by the point, times the point's arguments unless the law is the normal. */
    abstract Ball kernel(Ball[] args);

    /** The position at which the law has some tails. It has no derivatives. */
    abstract Expr position(Tails tails, Expr[] p);

    abstract SignedLog[] pointAt(Expr position);

    abstract Ball[] pointAt(Ball position);

    /** 1 less a quantile, with nothing subtracted; null if the support does not end at 1. */
    Form quantileFromAbove(FormPool forms, Form[] args) {
        return null;
    }

    @Override
    public Ball enclose(Part part, BallEvaluator balls, Ball[] args) {
        if (part == Part.CDF || part == Part.SURVIVAL) {
            return tail(part == Part.SURVIVAL, args);
        }
        Ball density = kernel(args);
        for (int i = 0; isOfPositiveValues() && i < points(); i++) {
            density = density.over(args[i]);
        }
        return part == Part.DENSITY ? density : density.over(tail(true, args));
    }

    /** The derivative of the log of base^(shape - 1). */
    private static Form powerScore(FormPool forms, Form base, Form shape) {
        return forms.over(forms.plus(shape, forms.constant(-1)), base);
    }
}
