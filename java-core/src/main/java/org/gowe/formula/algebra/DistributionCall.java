package org.gowe.formula.algebra;

import java.util.Objects;
import org.gowe.family.Family;
import org.gowe.family.Logs;
import org.gowe.family.Tails;
import org.gowe.family.baseline.Lognormal;
import org.gowe.family.generator.Beta;
import org.gowe.family.generator.Gamma;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/**
 * A tail, the density or the hazard of a law that is known in logs. The arguments are the point, for the beta its
 * complement, and then the parameters.
 *
 * @param family null unless it is the source
 */
public record DistributionCall(Source source, Family family, Part part) implements Primitive {
    /** The standard normal, the gamma with rate 1, the beta, or any family. */
    public enum Source { NORMAL, GAMMA, BETA, FAMILY }

    public enum Part { CDF, SURVIVAL, DENSITY, HAZARD }

    public boolean isTail() {
        return part == Part.CDF || part == Part.SURVIVAL;
    }

    public DistributionCall other() {
        return as(part == Part.CDF ? Part.SURVIVAL : Part.CDF);
    }

    DistributionCall as(Part other) {
        return new DistributionCall(source, family, other);
    }

    @Override
    public int moving() {
        return source == Source.BETA ? 2 : 1;
    }

    @Override
    public Interval bounds(Form[] args) {
        return isTail() ? Interval.UNIT : Interval.POSITIVE;
    }

    @Override
    public Form slope(FormPool forms, Form[] args) {
        // The normal density is written out, so that it can cancel against the user's own.
        Form density = source != Source.NORMAL ? forms.call(as(Part.DENSITY), args)
            : forms.times(1 / Math.sqrt(2 * Math.PI), forms.exp(forms.times(-0.5, forms.power(args[0], 2))));
        if (isTail()) {
            return forms.times(part == Part.CDF ? 1 : -1, density);
        }
        if (source == Source.FAMILY || part == Part.HAZARD) {
            throw new IllegalArgumentException("the density or hazard of " + family.label() + " cannot stand inside a "
                + "distribution function. Write it out, or define the law by its `density` or `hazard`");
        }
        Form rising = forms.over(forms.plus(args[moving()], forms.constant(-1)), args[0]);
        Form falling = source == Source.GAMMA ? forms.constant(1)
            : forms.over(forms.plus(args[3], forms.constant(-1)), args[1]);
        return forms.times(density, forms.minus(rising, falling));
    }

    @Override
    public SignedLog emit(SignedLog[] args) {
        Logs logs = logs(args);
        return SignedLog.of(switch (part) {
            case CDF -> logs.tails().cdf();
            case SURVIVAL -> logs.tails().survival();
            case DENSITY -> logs.density();
            case HAZARD -> logs.hazard();
        });
    }

    /** Minus the log of a tail, which keeps its own log where the tail is near 1. */
    Positive minusLog(SignedLog[] args) {
        return part == Part.CDF ? logs(args).tails().minusLogCdf() : logs(args).tails().cumulativeHazard();
    }

    private Logs logs(SignedLog[] args) {
        Expr[] p = new Expr[args.length - moving()];
        for (int i = 0; i < p.length; i++) {
            p[i] = args[moving() + i].value();
        }
        Expr zero = args[0].value().constant(0);
        Positive point = args[0].magnitude();
        return switch (source) {
            case NORMAL -> new Lognormal().at(Positive.exp(args[0].value()), new Expr[] {zero, zero.constant(1)});
            case GAMMA -> new Gamma().apply(Logs.byLogHazard(point, zero), p);
            case BETA -> new Beta().apply(uniform(point, args[1].magnitude()), p);
            case FAMILY -> family.at(point, p);
        };
    }

    private static Logs uniform(Positive point, Positive complement) {
        Expr zero = point.log().constant(0);
        return new Logs(Tails.ofOdds(Positive.exp(point.log().minus(complement.log()))), Positive.exp(zero),
            Positive.exp(complement.log().negate()));
    }

    /** By hand: a record's own takes tens of milliseconds to link on first use. */
    @Override
    public boolean equals(Object other) {
        return other instanceof DistributionCall that && source == that.source && Objects.equals(family, that.family)
            && part == that.part;
    }

    @Override
    public int hashCode() {
        return 4 * source.ordinal() + part.ordinal();
    }
}
