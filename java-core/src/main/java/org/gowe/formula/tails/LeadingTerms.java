package org.gowe.formula.tails;

import java.util.HashMap;
import java.util.Map;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.WeightedForms;

/**
 * Resolves a quotient whose parts both grow or both vanish, as in x^a / (1 + x)^a, by dividing out their leading terms.
 */
final class LeadingTerms {
    private final EndpointExpansion end;
    private final FormPool forms;
    private final Map<Form, Split> splits = new HashMap<>();
    private final Map<Form, Split> exponents = new HashMap<>();

    /** A form as a term that grows or vanishes, times one with an ordinary limit. */
    private record Split(Form lead, Form rest) { }

    LeadingTerms(EndpointExpansion end, FormPool forms) {
        this.end = end;
        this.forms = forms;
    }

    /** The same product with its leading terms cancelled, or null if they do not cancel. */
    Form cancelled(Form product) {
        Split split = split(product);
        Form lead = merged(split.lead);
        return lead.varying ? null : forms.times(lead, split.rest);
    }

    private Split split(Form form) {
        Split split = splits.get(form);
        if (split == null) {
            split = findSplit(form);
            splits.put(form, split);
        }
        return split;
    }

    private Split findSplit(Form form) {
        if (end.limit(form) != null && !end.tendsTo(form, 0)) {
            return new Split(forms.constant(1), form);
        }
        return switch (form.op) {
            case PRODUCT -> new Split(forms.mapped(form, factor -> split(factor).lead),
                forms.mapped(form, factor -> split(factor).rest));
            case SUM -> sum(form);
            case EXP -> {
                Split inner = exponent(form.args[0]);
                yield new Split(forms.exp(inner.lead), forms.exp(inner.rest));
            }
            default -> new Split(form, forms.constant(1));
        };
    }

    private Split sum(Form sum) {
        Form largest = sum.args[0];
        for (Form term : sum.args) {
            largest = end.farLog(term) > end.farLog(largest) ? term : largest;
        }
        Form lead = split(largest).lead;
        if (!lead.varying) {
            return new Split(sum, forms.constant(1));
        }
        WeightedForms rest = WeightedForms.sum().plus(sum.number, forms.power(lead, -1));
        for (int i = 0; i < sum.args.length; i++) {
            Split term = split(sum.args[i]);
            rest.plus(sum.weights[i], forms.times(merged(forms.over(term.lead, lead)), term.rest));
        }
        return new Split(lead, forms.sum(rest));
    }

    /** Here the two parts add: one that is infinite at the end, and one that is finite. */
    private Split exponent(Form form) {
        Split split = exponents.get(form);
        if (split == null) {
            split = findExponent(form);
            exponents.put(form, split);
        }
        return split;
    }

    private Split findExponent(Form form) {
        if (end.limit(form) != null) {
            return new Split(forms.constant(0), form);
        }
        if (form.op == Form.Op.LOG && form.args[0].sign() > 0) {
            Split inner = split(form.args[0]);
            return new Split(expandedLog(inner.lead), forms.log(inner.rest));
        }
        boolean linear = form.op == Form.Op.SUM;
        for (int i = 0, varying = 0; form.op == Form.Op.PRODUCT && i < form.args.length; i++) {
            varying += !form.args[i].varying ? 0 : form.weights[i] == 1 ? 1 : 2;
            linear = varying == 1;
        }
        if (!linear) {
            return new Split(form, forms.constant(0));
        }
        Form lead = forms.mapped(form, part -> part.varying || form.op == Form.Op.SUM ? exponent(part).lead : part);
        return new Split(forms.minus(lead, forms.constant(form.number)),
            forms.mapped(form, part -> part.varying ? exponent(part).rest : part));
    }

    private Form expandedLog(Form form) {
        WeightedForms factors = WeightedForms.product().times(form, 1);
        WeightedForms logs = WeightedForms.sum().plus(1, forms.log(forms.constant(factors.number)));
        for (Form factor : factors.forms()) {
            logs.plus(factors.weightOf(factor), forms.log(factor));
        }
        return forms.sum(logs);
    }

    /** A product with its exponentials made one. */
    private Form merged(Form form) {
        WeightedForms factors = WeightedForms.product().times(form, 1);
        WeightedForms exponent = WeightedForms.sum();
        for (Form factor : factors.forms()) {
            if (factor.op == Form.Op.EXP) {
                exponent.plus(factors.weightOf(factor), factor.args[0]);
                factors.put(factor, -factors.weightOf(factor));
            }
        }
        return forms.product(factors.times(forms.exp(forms.sum(exponent)), 1));
    }
}
