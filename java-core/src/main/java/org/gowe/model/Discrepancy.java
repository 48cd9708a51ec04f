package org.gowe.model;

import org.gowe.data.Column;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;

/** How near a law's probability at a failure is to that failure's plotting position. */
enum Discrepancy implements Criterion {
    SQUARED,
    /** Its total is the Anderson-Darling statistic, but for a constant and a factor. */
    LOGARITHMIC;

    @Override
    public Expr term(Subject subject) {
        Tails tails = subject.at(Column.LOWER).tails();
        Expr position = subject.position();
        return this == SQUARED ? tails.cdf().value().minus(position).square().negate()
            : position.times(tails.cdf().log()).plus(position.subtractedFrom(1).times(tails.survival().log()));
    }
}
