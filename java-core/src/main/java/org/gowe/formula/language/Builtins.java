package org.gowe.formula.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gowe.formula.algebra.Barrier;
import org.gowe.formula.algebra.DistributionCall;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.InnerLaw;
import org.gowe.formula.algebra.Interval;
import org.gowe.formula.algebra.LogGammaDerivative;
import org.gowe.formula.algebra.Primitive;
import org.gowe.formula.algebra.QuantileCall;
import org.gowe.formula.algebra.SpecialFunction;
import org.gowe.formula.algebra.StandardLaw;
import org.gowe.math.graph.Routine;

/**
 * The functions from which those of the {@link Prelude} are written. A logical value is 1 or 0.
 * ".nonnegative" and ".ordinary" say what is sure of their argument: that it is at least 0, or positive and finite.
 */
final class Builtins {
    /** How many arguments each takes. */
    private static final Map<String, Integer> ARITY = new HashMap<>();
    private static final Map<String, Primitive> PRIMITIVES = new HashMap<>();

    static {
        List<String> byArity = List.of("exp .log abs .positive .nonnegative .ordinary",
            "+ - * / ^ < .less .apart", ".below");
        for (int arity = 1; arity <= byArity.size(); arity++) {
            for (String name : byArity.get(arity - 1).split(" ", -1)) {
                ARITY.put(name, arity);
            }
        }
        add("sin", 1, SpecialFunction.SIN);
        add("cos", 1, SpecialFunction.COS);
        add("atan", 1, SpecialFunction.ATAN);
        add("floor", 1, SpecialFunction.FLOOR);
        add(".stirling", 1, SpecialFunction.STIRLING);
        add("lgamma", 1, new LogGammaDerivative(0));
        add("digamma", 1, new LogGammaDerivative(1));
        add("trigamma", 1, new LogGammaDerivative(2));
        add(".normal", 1, new DistributionCall(StandardLaw.NORMAL, InnerLaw.Part.CDF));
        add(".pgamma", 2, new DistributionCall(StandardLaw.GAMMA, InnerLaw.Part.CDF));
        add(".dgamma", 2, new DistributionCall(StandardLaw.GAMMA, InnerLaw.Part.DENSITY));
        add(".pbeta", 3, new DistributionCall(StandardLaw.BETA, InnerLaw.Part.CDF));
        add(".dbeta", 3, new DistributionCall(StandardLaw.BETA, InnerLaw.Part.DENSITY));
        add(".qnorm", 1, new QuantileCall(StandardLaw.NORMAL));
        add(".qgamma", 2, new QuantileCall(StandardLaw.GAMMA));
        add(".qbeta", 3, new QuantileCall(StandardLaw.BETA));
    }

    private static void add(String name, int arity, Primitive primitive) {
        ARITY.put(name, arity);
        PRIMITIVES.put(name, primitive);
    }

    private Builtins() { }

    static Set<String> names() {
        return ARITY.keySet();
    }

    static int arity(String name) {
        return ARITY.get(name);
    }

    static Form apply(FormPool forms, String name, Form[] args) {
        Form a = args[0];
        Form b = args[args.length > 1 ? 1 : 0];
        return switch (name) {
            case "+" -> forms.plus(a, b);
            case "-" -> forms.minus(a, b);
            case "*" -> forms.times(a, b);
            case "/" -> forms.over(a, b);
            case "^" -> power(forms, a, b);
            case "<", ".less" -> below(forms, a, b, forms.constant(1), forms.constant(0));
            case ".below" -> choice(forms, a, b, args[2]);
            case ".positive" -> below(forms, forms.constant(0), a, a, forms.constant(Double.NaN))
                .within(Interval.POSITIVE);
            // Each side of a comparison is rounded by itself, as in R, or x == max(x) might hold nowhere.
            case ".apart" -> a.op == Form.Op.SUM && !a.isMultiple() && !b.isConstant() ? forms.call(Barrier.LITERAL, a)
                : a;
            case ".nonnegative" -> forms.constant(a.bounds.low() >= 0 ? 1 : 0);
            case ".ordinary" -> forms.constant(a.bounds.low() >= 0 && forms.staysInside(a) ? 1 : 0);
            case "exp" -> forms.exp(a);
            case ".log" -> forms.log(a);
            case "abs" -> forms.abs(a);
            default -> call(forms, PRIMITIVES.get(name), args);
        };
    }

    private static Form call(FormPool forms, Primitive primitive, Form[] args) {
        if (args[0].isConstant() && primitive instanceof Routine function) {
            double[] jet = new double[3];
            function.apply(new double[] {args[0].number}, jet);
            return forms.constant(jet[0]);
        }
        List<Form> all = new ArrayList<>(List.of(args));
        if (primitive.moving() == 2) {
            all.add(1, forms.complement(args[0]));
        }
        return forms.call(primitive, all.toArray(new Form[0]));
    }

    /**
     * A logical value is a branch between 1 and 0. A test of such a value, as in ifelse(x < 2, a, b), becomes a branch
     * on x - 2 itself.
     */
    private static Form choice(FormPool forms, Form test, Form below, Form otherwise) {
        Form flag = test.op == Form.Op.SUM && test.args.length == 1 ? test.args[0] : test;
        if (flag.op == Form.Op.BRANCH && flag.args[1].isConstant() && flag.args[2].isConstant() && flag.id != test.id) {
            return forms.branch(flag.args[0], forms.with(test, flag.args[1]).number < 0 ? below : otherwise,
                forms.with(test, flag.args[2]).number < 0 ? below : otherwise);
        }
        return below(forms, test, forms.constant(0), below, otherwise);
    }

    static Form below(FormPool forms, Form a, Form b, Form then, Form otherwise) {
        Form test = forms.minus(a, b);
        boolean always = test.isConstant() ? test.number < 0 : b.is(Double.POSITIVE_INFINITY) ? !forms.mayHoldZeros(a)
            : test.sign() < 0 && forms.staysInside(test);
        return always ? then : forms.branch(b.is(Double.POSITIVE_INFINITY)
            ? forms.plus(a, forms.constant(-Double.MAX_VALUE))
            : test, then, otherwise);
    }

    /** As in R, 0 to a positive power is 0, with a derivative of 0 by that power. */
    private static Form power(FormPool forms, Form base, Form exponent) {
        if (exponent.isConstant()) {
            return forms.power(base, exponent.number);
        }
        Form usual = forms.exp(forms.times(exponent, forms.log(base)));
        if (!forms.mayHoldZeros(base)) {
            return usual;
        }
        Form atZero = forms.branch(exponent, forms.constant(Double.POSITIVE_INFINITY),
            forms.branch(forms.times(-1, exponent), forms.constant(0), forms.constant(1)));
        return forms.branch(forms.plus(forms.abs(base), forms.constant(-Double.MIN_VALUE)), atZero, usual);
    }
}
