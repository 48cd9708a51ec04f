package org.gowe.family;

import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** A law at one time: both tails, the density and the hazard, each with its own logarithm. */
public record Logs(Tails tails, Positive density, Positive hazard) {
    /** A law stated by its cumulative hazard and hazard. The two terms of the log density cannot cancel in a tail. */
    public static Logs byHazard(Positive cumulative, Positive hazard) {
        return new Logs(Tails.ofCumulativeHazard(cumulative), Positive.exp(hazard.log().minus(cumulative.value())),
            hazard);
    }

    /** The first where the test is below 0, and otherwise the second. */
    public static Logs either(Expr test, Logs below, Logs otherwise) {
        return new Logs(Tails.either(test, below.tails, otherwise.tails),
            Positive.either(test, below.density, otherwise.density),
            Positive.either(test, below.hazard, otherwise.hazard));
    }

    /** For another time, by which this law's time has a derivative with the given log. */
    public Logs paced(Expr logPace) {
        return new Logs(tails, Positive.exp(density.log().plus(logPace)), Positive.exp(hazard.log().plus(logPace)));
    }

    /** With the tails exchanged. */
    public Logs mirrored() {
        return new Logs(tails.mirrored(), density, Positive.exp(density.log().plus(tails.minusLogCdf().value())));
    }

    public static Logs byLogHazard(Positive cumulative, Expr logHazard) {
        return byHazard(cumulative, Positive.exp(logHazard));
    }

    /** A law whose tails come from a routine. The hazard takes its derivatives from the density and the tail. */
    public static Logs byDensity(Tails tails, Expr logDensity, Expr logHazard) {
        return new Logs(tails, Positive.exp(logDensity),
            Positive.exp(logHazard.standingFor(logDensity.plus(tails.cumulativeHazard().value()))));
    }
}
