package org.gowe.formula.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Derivatives by the time, as forms. They are taken before the graph is built, which then has its own two orders to
 * spare. Factors that all terms share stay outside, where their logs add.
 */
public final class TimeDerivative {
    private final FormPool forms;
    private final Map<Form, Form> known = new HashMap<>();

    public TimeDerivative(FormPool forms) {
        this.forms = forms;
    }

    public Form of(Form form) {
        Form slope = form.varying ? known.get(form) : forms.constant(0);
        if (slope == null) {
            slope = derive(form);
            known.put(form, slope);
        }
        return slope;
    }

    private Form derive(Form form) {
        Form[] args = form.args;
        return switch (form.op) {
            case SUM, PRODUCT -> {
                List<Form> terms = new ArrayList<>();
                for (int i = 0; i < args.length; i++) {
                    Form rest = form.op == Form.Op.SUM ? forms.constant(1) : without(form, i);
                    terms.add(forms.product(scaled(form.weights[i]).times(rest, 1).times(of(args[i]), 1)));
                }
                yield forms.factored(terms);
            }
            case EXP -> forms.times(form, of(args[0]));
            case LOG -> args[0].primitive instanceof DistributionCall part
                && part.part() == InnerLaw.Part.SURVIVAL
                ? forms.times(forms.times(-1, forms.call(part.as(InnerLaw.Part.HAZARD), args[0].args)),
                moved(args[0]))
                : forms.over(of(args[0]), args[0]);
            case BRANCH -> forms.branch(args[0], of(args[1]), of(args[2]));
            case CALL -> forms.times(moved(form), form.primitive.slope(forms, args));
            case VARIABLE -> forms.constant(1);
            default -> throw new IllegalStateException(form.op + " is made only after differentiation");
        };
    }

    private static WeightedForms scaled(double factor) {
        WeightedForms product = WeightedForms.product();
        product.number = factor;
        return product;
    }

    /** A product with the power of one factor lowered by 1. */
    private Form without(Form product, int factor) {
        WeightedForms rest = WeightedForms.product();
        for (int i = 0; i < product.args.length; i++) {
            rest.put(product.args[i], product.weights[i] - (i == factor ? 1 : 0));
        }
        return forms.product(rest);
    }

    /** The derivative of a call's first argument. */
    private Form moved(Form call) {
        if (!call.primitive.hasSlope(call.args)) {
            throw new IllegalArgumentException("the shape of a distribution inside the formula depends on the time, or "
                + "the density or hazard of one of gowe's laws stands in it. Only the first argument and the scale of "
                + "a distribution function may vary; otherwise define the law by its `density` or `hazard`");
        }
        return of(call.args[0]);
    }
}
