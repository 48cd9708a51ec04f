package org.gowe.model;

import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Rounding;

/** A bound on the rounding error of another criterion. */
public record RoundingBound(Criterion of) implements Criterion {
    @Override
    public Expr term(Subject subject) {
        return Rounding.of(new Expr[] {of.term(subject)})[0];
    }
}
