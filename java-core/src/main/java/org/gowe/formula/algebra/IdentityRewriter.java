package org.gowe.formula.algebra;

import java.util.HashMap;
import java.util.Map;

/** Rewrites what cancels on sight: exp(a) - 1, exp(a) - exp(b), log(1 + a), and a density over its own survival. */
public class IdentityRewriter {
    public final FormPool forms;
    private final Map<Form, Form> known = new HashMap<>();

    public IdentityRewriter(FormPool forms) {
        this.forms = forms;
    }

    /** The same function, in its most accurate form. */
    public final Form value(Form form) {
        Form found = known.get(form);
        if (found == null) {
            found = best(form).within(form.bounds);
            known.put(form, found);
        }
        return found;
    }

    public Form best(Form form) {
        return plain(form);
    }

    /** The same operation on the best forms of its arguments. */
    public final Form plain(Form form) {
        return tidied(forms.mapped(form, this::value));
    }

    public final Form tidied(Form form) {
        if (form.op == Form.Op.LOG && form.args[0].op == Form.Op.SUM && form.args[0].number == 1) {
            return forms.log1p(forms.plus(form.args[0], forms.constant(-1)));
        }
        return form.op == Form.Op.SUM ? withExpm1(form) : form.op == Form.Op.PRODUCT ? withHazards(form) : form;
    }

    private Form withExpm1(Form sum) {
        double total = 0;
        for (int i = 0; i < sum.args.length; i++) {
            total += sum.args[i].op == Form.Op.EXP ? sum.weights[i] : 0;
        }
        WeightedForms terms = WeightedForms.sum().plus(1, sum);
        for (int i = 0; i < sum.args.length; i++) {
            Form term = sum.args[i];
            if (term.op == Form.Op.EXP && sum.number != 0
                && (total == -sum.number || terms.number == -sum.weights[i])) {
                terms.put(term, -sum.weights[i]);
                terms.plus(sum.weights[i], forms.expm1(term.args[0])).number += sum.weights[i];
            }
        }
        if (!sum.varying && sum.number == 0 && sum.args.length == 2 && total == 0 && sum.args[0].op == Form.Op.EXP
            && !forms.mayHoldZeros(sum)) {
            Form gap = forms.expm1(forms.minus(sum.args[0].args[0], sum.args[1].args[0]));
            return forms.times(sum.weights[0], forms.times(sum.args[1], gap));
        }
        return forms.sum(terms);
    }

    private Form withHazards(Form product) {
        WeightedForms factors = WeightedForms.product().times(product, 1);
        for (Form factor : product.args) {
            if (factor.primitive instanceof DistributionCall part && part.part() == InnerLaw.Part.DENSITY) {
                Form survival = forms.call(part.as(InnerLaw.Part.SURVIVAL), factor.args);
                double power = factors.weightOf(factor);
                if (factors.weightOf(survival) == -power) {
                    factors.put(factor, -power);
                    factors.put(survival, power);
                    factors.put(forms.call(part.as(InnerLaw.Part.HAZARD), factor.args), power);
                }
            }
        }
        return forms.product(factors);
    }
}
