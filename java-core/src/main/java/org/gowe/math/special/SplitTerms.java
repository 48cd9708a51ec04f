package org.gowe.math.special;

import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Routine;

/** The fields of a {@link Split}, as expressions with no derivatives of their own. */
public record SplitTerms(Expr logP, Expr logQ, Expr logHazard, Expr slope) {
    public static SplitTerms of(Routine tails, Expr... arguments) {
        Expr[] results = Expr.call(tails, 4, arguments);
        return new SplitTerms(results[0], results[1], results[2], results[3]);
    }

    /** Q - P. */
    public Expr skew() {
        return logQ.exp().minus(logP.exp());
    }
}
