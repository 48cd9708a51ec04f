package org.gowe.family;

import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/**
 * A probability and its complement, each held so that it is accurate when small and when near 1.
 *
 * @param cumulativeHazard minus the log of the survival function
 */
public record Tails(Positive cumulativeHazard, Positive minusLogCdf) {
    public static Tails ofCumulativeHazard(Positive cumulativeHazard) {
        return new Tails(cumulativeHazard, cumulativeHazard.minusLog1mExp());
    }

    public static Tails ofMinusLogCdf(Positive minusLogCdf) {
        return new Tails(minusLogCdf.minusLog1mExp(), minusLogCdf);
    }

    /** From the odds of failure, F / S. */
    public static Tails ofOdds(Positive odds) {
        return new Tails(odds.log1p(), odds.reciprocal().log1p());
    }

    /** From logs that a routine computed; derivatives are those of {@code logit}, which is their difference. */
    public static Tails ofLogs(Expr logCdf, Expr logSurvival, Expr logit) {
        Tails smooth = ofOdds(Positive.exp(logit));
        return new Tails(tail(logSurvival, logCdf, smooth.cumulativeHazard),
            tail(logCdf, logSurvival, smooth.minusLogCdf));
    }

    /** From the logs of two tails, each of which is accurate only where it is the smaller. */
    public static Tails ofEither(Expr logCdf, Expr logSurvival) {
        Tails early = ofMinusLogCdf(Positive.of(logCdf.negate()));
        Tails late = ofCumulativeHazard(Positive.of(logSurvival.negate()));
        return either(logCdf.minus(logSurvival), early, late);
    }

    static Tails either(Expr test, Tails below, Tails otherwise) {
        return new Tails(Positive.either(test, below.cumulativeHazard, otherwise.cumulativeHazard),
            Positive.either(test, below.minusLogCdf, otherwise.minusLogCdf));
    }

    private static Positive tail(Expr log, Expr otherLog, Positive smooth) {
        Expr value = log.negate();
        return new Positive(value.standingFor(smooth.value()),
            value.ifBelow(1e-290, otherLog, value.log()).standingFor(smooth.log()));
    }

    /** The complementary probability. */
    public Tails mirrored() {
        return new Tails(/* cumulativeHazard= */ minusLogCdf, /* minusLogCdf= */ cumulativeHazard);
    }

    public Positive cdf() {
        return new Positive(cumulativeHazard.value().negate().expm1().negate(), minusLogCdf.value().negate());
    }

    public Positive survival() {
        return Positive.exp(cumulativeHazard.value().negate());
    }

    public Positive odds() {
        return new Positive(cumulativeHazard.value().expm1(), cumulativeHazard.value().minus(minusLogCdf.value()))
            .throughLog();
    }
}
