package org.gowe.formula.algebra;

import java.util.HashMap;
import java.util.Map;

/** Writes N / (N + B) as 1 / (1 + B / N), whose derivative has nothing to cancel however N is made up. */
public final class QuotientRewriter {
    private final FormPool forms;
    private final Map<Form, Form> known = new HashMap<>();

    public QuotientRewriter(FormPool forms) {
        this.forms = forms;
    }

    public Form reduced(Form form) {
        Form found = form.varying ? known.get(form) : form;
        if (found == null) {
            found = forms.mapped(form, this::reduced);
            found = found.op == Form.Op.PRODUCT ? divided(found) : found;
            known.put(form, found.within(form.bounds));
        }
        return found;
    }

    private Form divided(Form product) {
        for (int i = 0; i < product.args.length; i++) {
            Form sum = product.args[i];
            for (int t = 0; sum.op == Form.Op.SUM && product.weights[i] < 0 && t < sum.args.length; t++) {
                Form shared = sharedPart(sum.args[t], product, -product.weights[i]);
                if (shared != null) {
                    WeightedForms terms = WeightedForms.sum().plus(sum.number, forms.power(shared, -1));
                    for (int j = 0; j < sum.args.length; j++) {
                        terms.plus(sum.weights[j], forms.over(sum.args[j], shared));
                    }
                    return forms.product(WeightedForms.product().times(product, 1).times(sum, -product.weights[i])
                        .times(shared, product.weights[i]).times(forms.sum(terms), product.weights[i]));
                }
            }
        }
        return product;
    }

    /** The varying factors of a term, if the product has them to a power and they are never 0 for long. */
    private Form sharedPart(Form term, Form product, double power) {
        WeightedForms whole = WeightedForms.product().times(product, 1);
        WeightedForms factors = WeightedForms.product().times(term, 1);
        WeightedForms part = WeightedForms.product();
        for (Form factor : factors.forms()) {
            double weight = factors.weightOf(factor);
            boolean splits = factor.sign() > 0 || (weight == Math.rint(weight) && power == Math.rint(power));
            if (factor.varying && (!splits || whole.weightOf(factor) / weight < power || factor.op == Form.Op.BRANCH)) {
                return null;
            }
            part.put(factor, factor.varying ? weight : 0);
        }
        return term.varying && !(part.forms().length == 1 && part.forms()[0].op == Form.Op.VARIABLE)
            ? forms.product(part) : null;
    }
}
