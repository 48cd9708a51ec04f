package org.gowe.math.graph;

import java.util.LinkedHashMap;
import java.util.Map;

/** A sum of coefficient times factor. Coefficients are common to all rows, so scaling costs no pass over the data. */
final class Terms {
    private final Map<Expr, Expr> coefficients = new LinkedHashMap<>();

    static Terms of(Expr factor) {
        Terms terms = new Terms();
        terms.add(factor.constant(1), factor);
        return terms;
    }

    private void add(Expr coefficient, Expr factor) {
        Expr present = coefficients.get(factor);
        coefficients.put(factor, present == null ? coefficient : present.plus(coefficient));
    }

    void add(Terms other) {
        for (Map.Entry<Expr, Expr> term : other.coefficients.entrySet()) {
            add(term.getValue(), term.getKey());
        }
    }

    Terms times(Expr by) {
        if (by.varying && by.op == Op.MULTIPLY && !by.args[0].varying) {
            return times(by.args[1]).times(by.args[0]);
        }
        Terms product = new Terms();
        if (!by.is(0)) {
            for (Map.Entry<Expr, Expr> term : (by.varying ? merged() : this).coefficients.entrySet()) {
                if (by.varying) {
                    product.add(term.getValue(), chained(term.getKey(), by));
                } else {
                    product.add(chained(term.getValue(), by), term.getKey());
                }
            }
        }
        return product;
    }

    /** A product in the chain rule. */
    private static Expr chained(Expr a, Expr b) {
        return a.graph.strongZeros ? zeroWith(a, b, zeroWith(b, a, a.times(b))) : a.times(b);
    }

    /** The product, made 0 wherever one factor is, whatever the other. */
    private static Expr zeroWith(Expr factor, Expr other, Expr product) {
        boolean sure = (factor.op == Op.CONSTANT && factor.number != 0)
            || (other.op == Op.CONSTANT && Double.isFinite(other.number));
        return sure ? product : factor.times(1e300).square().ifBelow(1e-100, factor.constant(0), product);
    }

    /** Multiplies factor by factor, so that a curvature reuses the product already made for the slope. */
    Terms timesFactors(Expr by) {
        return by.op == Op.MULTIPLY ? timesFactors(by.args[0]).timesFactors(by.args[1]) : times(by);
    }

    /** The same sum as at most one term. */
    Terms merged() {
        return coefficients.size() < 2 ? this : of(value());
    }

    /** The total over all rows. */
    Terms summed() {
        Terms total = new Terms();
        for (Map.Entry<Expr, Expr> term : coefficients.entrySet()) {
            Expr factor = term.getKey();
            total.add(chained(term.getValue(), factor.varying ? factor.sum() : factor), factor.constant(1));
        }
        return total;
    }

    boolean isEmpty() {
        return coefficients.isEmpty();
    }

    Expr value() {
        Expr total = null;
        for (Map.Entry<Expr, Expr> term : coefficients.entrySet()) {
            Expr product = chained(term.getValue(), term.getKey());
            total = total == null ? product : total.plus(product);
        }
        return total;
    }
}
