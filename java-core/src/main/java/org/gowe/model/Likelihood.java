package org.gowe.model;

import org.gowe.data.Column;
import org.gowe.data.Kind;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The log of the chance of what was seen of a subject, given that it was seen at all. */
public enum Likelihood implements Criterion {
    INSTANCE;

    /** Late entry subtracts hazards from each other; past this ratio too few digits of the difference are left. */
    private static final double MAX_CANCELLATION = 1e7;

    @Override
    public Expr term(Subject subject) {
        Kind kind = subject.kind;
        Expr term;
        if (kind.event == Kind.Event.LEFT) {
            term = subject.at(Column.UPPER).tails().cdf().log();
        } else if (kind.event == Kind.Event.EXACT && kind.entry == Kind.Entry.NONE && !kind.hasBackground) {
            term = subject.at(Column.LOWER).density().log();
        } else if (kind.event == Kind.Event.EXACT && kind.entry == Kind.Entry.LATE && !kind.hasBackground) {
            term = lateFailure(subject);
        } else {
            term = ending(subject).minus(hazardMet(subject));
        }
        if (!kind.limited) {
            return term;
        }
        return term.minus(kind.entry == Kind.Entry.NONE ? subject.at(Column.LIMIT).tails().cdf().log()
            : logFailure(subject, Column.ENTRY, Column.LIMIT, false));
    }

    /** Through the density, which many laws have for far less than their tail; impossible once rounding swallows it. */
    private static Expr lateFailure(Subject subject) {
        Expr before = subject.cumulativeHazard(Column.ENTRY).value();
        Expr term = subject.at(Column.LOWER).density().log().plus(before);
        Expr lost = before.plus(term.ifBelow(0, term, term.constant(0)).times(MAX_CANCELLATION));
        return lost.guard(Double.NEGATIVE_INFINITY, MAX_CANCELLATION, term, term.constant(Double.NEGATIVE_INFINITY));
    }

    /** The log of the hazard, or of the chance, of what happened once the lower end was reached. */
    private static Expr ending(Subject subject) {
        Kind kind = subject.kind;
        Positive hazard = subject.at(Column.LOWER).hazard();
        if (kind.event == Kind.Event.EXACT) {
            return (kind.hasBackground ? hazard.plus(subject.background()) : hazard).log();
        }
        return kind.event == Kind.Event.RIGHT ? hazard.log().constant(0)
            : logFailure(subject, Column.LOWER, Column.UPPER, kind.event == Kind.Event.NARROW_INTERVAL);
    }

    /** The cumulative hazard from entry to the lower end; infinite where rounding has swallowed it. */
    private static Expr hazardMet(Subject subject) {
        Expr reached = subject.cumulativeHazard(Column.LOWER).value();
        if (subject.kind.entry == Kind.Entry.NONE) {
            return reached;
        }
        if (subject.kind.entry == Kind.Entry.JUST_BEFORE) {
            return reached.times(subject.logRise(Column.ENTRY, Column.LOWER, true).negate().expm1()).negate();
        }
        Expr met = reached.minus(subject.cumulativeHazard(Column.ENTRY).value());
        Expr lost = reached.minus(met.times(MAX_CANCELLATION));
        return lost.guard(Double.NEGATIVE_INFINITY, MAX_CANCELLATION, met, met.constant(Double.POSITIVE_INFINITY));
    }

    /**
     * The log chance of failing by one time, having survived another: in logs throughout, so it holds in both tails.
     */
    private static Expr logFailure(Subject subject, Column from, Column to, boolean close) {
        Expr logMet = subject.cumulativeHazard(to).log()
            .minus(Positive.of(subject.logRise(from, to, close)).minusLog1mExp().value());
        return Positive.exp(logMet).minusLog1mExp().value().negate();
    }
}
