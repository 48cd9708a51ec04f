package org.gowe.formula.tails;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.GraphEmitter;
import org.gowe.formula.algebra.Interval;
import org.gowe.formula.algebra.SmallMove;
import org.gowe.formula.algebra.WeightedForms;

/** How the parts of a formula approach one end of the support: the limit of each, and its gap from that limit. */
final class EndpointExpansion {
    private final CancellationRewriter sharp;
    private final FormPool forms;
    private final LawVariables variables;
    private final LimitProbe probe;
    private final boolean upper;
    private final LeadingTerms leading;
    private final Map<Form, Approach> known = new HashMap<>();

    /** The limit is null if it is infinite or not known. The gap is made only if it is asked for. */
    private static final class Approach {
        private static final Approach NONE = new Approach(null, null);

        private final Form limit;
        private final Supplier<Form> recipe;
        private Form gap;

        Approach(Form limit, Supplier<Form> recipe) {
            this.limit = limit;
            this.recipe = recipe;
        }
    }

    EndpointExpansion(CancellationRewriter sharp, LawVariables variables, LimitProbe probe, boolean upper) {
        this.sharp = sharp;
        this.forms = sharp.forms;
        this.variables = variables;
        this.probe = probe;
        this.upper = upper;
        leading = new LeadingTerms(this, forms);
    }

    /** Null if it is infinite or not known. */
    Form limit(Form form) {
        return approach(form).limit;
    }

    /** Whether this end is neither 0 nor infinite. */
    boolean isCut() {
        double end = upper ? variables.support().upper() : variables.support().lower();
        return end != 0 && Double.isFinite(end);
    }

    boolean tendsTo(Form form, double value) {
        return limit(form) != null && limit(form).is(value);
    }

    /** The form less its limit, which it must have. */
    Form gap(Form form) {
        Approach approach = approach(form);
        approach.gap = approach.gap == null ? approach.recipe.get() : approach.gap;
        return approach.gap;
    }

    /** The log of a form's size far out at this end. */
    double farLog(Form form) {
        return probe.farLog(sharp.value(form), upper);
    }

    private Approach approach(Form form) {
        Approach approach = known.get(form);
        if (approach == null) {
            approach = form.varying ? find(form) : new Approach(sharp.value(form), () -> forms.constant(0));
            known.put(form, approach);
        }
        return approach;
    }

    private Approach find(Form form) {
        if (form.op == Form.Op.VARIABLE) {
            double end = upper ? variables.support().upper() : variables.support().lower();
            return Double.isInfinite(end) ? Approach.NONE
                : new Approach(forms.constant(end), () -> variables.gap(upper));
        }
        if (form.op == Form.Op.BRANCH) {
            return branch(form);
        }
        Form limit = isRegular(form) ? probe.folded(limitOfArguments(form)) : null;
        return limit == null || !probe.isFinite(limit) ? singular(form)
            : new Approach(limit, () -> nearOrFar(form, limit));
    }

    /** A truncated law can end so far out that its limits are no help until the time is near them. */
    private Form nearOrFar(Form form, Form limit) {
        Form near = regularGap(form);
        boolean multiplies = form.op == Form.Op.EXP || (form.op == Form.Op.PRODUCT && form.depth > 2);
        return !(multiplies && upper && variables.support().hasUpper() && limit.hasParameter) ? near
            : sharp.whereCancelled(forms.minus(sharp.plain(form), limit), forms.abs(limit), near).within(near.bounds);
    }

    /** Whether its arguments have limits, at which it is smooth. */
    boolean isRegular(Form form) {
        boolean regular = true;
        for (int i = 0; i < form.args.length; i++) {
            boolean singularAtZero = form.op == Form.Op.PRODUCT || form.op == Form.Op.LOG
                || (form.op == Form.Op.CALL && form.primitive.isSingularAtZero() && i < form.primitive.moving());
            regular &= limit(form.args[i]) != null && !(singularAtZero && form.args[i].varying
                && tendsTo(form.args[i], 0));
        }
        return regular;
    }

    /** The same operation on the limits of its arguments. Constants that cancel to rounding give 0. */
    private Form limitOfArguments(Form form) {
        Form limit = sharp.tidied(forms.mapped(form, this::limit));
        return form.op == Form.Op.SUM && limit.isConstant()
            && Math.abs(limit.number) < LimitProbe.ROUNDING * Math.abs(form.number) ? forms.constant(0) : limit;
    }

    /** Some argument is infinite, or is 0 where that matters. */
    private Approach singular(Form form) {
        Form plain = sharp.plain(form);
        // Until its leading terms are found, the form must not be asked for its limit again.
        known.put(form, Approach.NONE);
        Form same = form.op == Form.Op.PRODUCT ? leading.cancelled(form) : null;
        Form limit = same == null ? null : limit(same);
        if (limit != null && !limit.is(0)) {
            return new Approach(limit,
                () -> sharp.whereCancelled(forms.minus(plain, limit), forms.abs(limit), gap(same)));
        }
        LimitProbe.Trend trend = probe.trend(plain, upper);
        if (trend == LimitProbe.Trend.VANISHES) {
            return new Approach(forms.constant(0), () -> plain);
        }
        return trend == LimitProbe.Trend.SETTLES && plain.op == Form.Op.CALL ? settling(plain) : Approach.NONE;
    }

    /** A probability that tends to 1, or a function that has an asymptote. */
    private Approach settling(Form call) {
        Form complement = call.primitive.complement(forms, call.args);
        if (complement != null) {
            return new Approach(forms.constant(1), () -> forms.times(-1, complement));
        }
        Form[] asymptote = probe.trend(call.args[0], upper) != LimitProbe.Trend.GROWS ? null
            : call.primitive.asymptote(forms, call.args[0], probe.farSign(call.args[0], upper));
        return asymptote == null ? Approach.NONE : new Approach(asymptote[0], () -> asymptote[1]);
    }

    private Approach branch(Form form) {
        Form test = sharp.value(form.args[0]);
        Form limit = limit(form.args[probe.farSign(test, upper) < 0 ? 1 : 2]);
        return limit == null ? Approach.NONE
            : new Approach(limit, () -> forms.branch(test, gapFrom(form.args[1], limit), gapFrom(form.args[2], limit)));
    }

    private Form gapFrom(Form form, Form limit) {
        Form offset = limit(form) == null ? null : probe.folded(forms.minus(limit(form), limit));
        return offset != null && offset.is(0) ? gap(form) : sharp.tidied(forms.minus(sharp.value(form), limit));
    }

    private Form regularGap(Form form) {
        Form a = form.args[0];
        return switch (form.op) {
            case SUM -> forms.factored(gapsOfTerms(form));
            case PRODUCT -> productGap(form);
            case EXP -> forms.times(limit(form), forms.expm1(gap(a)));
            case LOG -> logRatio(a);
            default -> callGap(form);
        };
    }

    /** The gaps of a sum's terms, with those that differ only in their coefficients collected; null if it has none. */
    List<Form> gapsOfTerms(Form sum) {
        Map<Form, Form> coefficients = new LinkedHashMap<>();
        for (int i = 0; i < sum.args.length; i++) {
            if (limit(sum.args[i]) == null || limit(sum) == null) {
                return null;
            }
            collect(gap(sum.args[i]), forms.constant(sum.weights[i]), coefficients);
        }
        List<Form> terms = new ArrayList<>();
        for (Map.Entry<Form, Form> term : coefficients.entrySet()) {
            terms.add(forms.times(probe.folded(term.getValue()), term.getKey()));
        }
        return terms;
    }

    private void collect(Form term, Form coefficient, Map<Form, Form> coefficients) {
        if (term.op == Form.Op.SUM && term.varying && term.number == 0) {
            for (int i = 0; i < term.args.length; i++) {
                collect(term.args[i], forms.times(term.weights[i], coefficient), coefficients);
            }
            return;
        }
        WeightedForms factors = WeightedForms.product().times(term, 1);
        WeightedForms common = WeightedForms.product().times(coefficient, 1).times(forms.constant(factors.number), 1);
        factors.number = 1;
        for (Form factor : factors.forms()) {
            if (!factor.varying) {
                common.put(factor, factors.weightOf(factor));
                factors.put(factor, -factors.weightOf(factor));
            }
        }
        Form rest = forms.product(factors);
        if (rest.op == Form.Op.SUM && rest.number == 0) {
            collect(rest, forms.product(common), coefficients);
        } else {
            coefficients.merge(rest, forms.product(common), forms::plus);
        }
    }

    private Form productGap(Form product) {
        int varying = 0;
        int last = 0;
        boolean signed = true;
        for (int i = 0; i < product.args.length; i++) {
            varying += product.args[i].varying ? 1 : 0;
            last = product.args[i].varying ? i : last;
            signed &= !product.args[i].varying || product.args[i].sign() != 0;
        }
        double power = product.weights[last];
        if (signed && !(varying == 1 && (power == 1 || power == 2))) {
            return forms.times(limit(product), forms.expm1(logRatio(product)));
        }
        // One factor at a time: those before it are at their limits, and those after it at their values.
        List<Form> terms = new ArrayList<>();
        for (int i = 0; i < product.args.length; i++) {
            WeightedForms term = WeightedForms.product().times(powerGap(product.args[i], product.weights[i]), 1);
            for (int j = 0; j < product.args.length; j++) {
                term = j == i ? term : term.times(j < i ? limit(product.args[j]) : sharp.value(product.args[j]),
                    product.weights[j]);
            }
            terms.add(forms.product(term));
        }
        return forms.factored(terms);
    }

    private Form powerGap(Form base, double power) {
        if (power == 1 || !base.varying) {
            return gap(base);
        }
        if (power < 0 && power == Math.rint(power)) {
            Form both = forms.power(forms.times(sharp.value(base), limit(base)), power);
            return forms.times(-1, forms.times(powerGap(base, -power), both));
        }
        return power == 2 ? forms.times(gap(base), forms.plus(sharp.value(base), limit(base)))
            : forms.times(forms.power(limit(base), power), forms.expm1(forms.times(power, logRatio(base))));
    }

    /** The log of a form over its limit, which must not be 0. It keeps its digits near that limit and far from it. */
    Form logRatio(Form form) {
        if (form.op == Form.Op.EXP && limit(form.args[0]) != null) {
            return gap(form.args[0]);
        }
        boolean splits = form.op == Form.Op.PRODUCT || form.isMultiple();
        for (int i = 0; splits && i < form.args.length; i++) {
            Form factor = form.args[i];
            splits = !factor.varying || (factor.sign() != 0 && limit(factor) != null && !tendsTo(factor, 0));
        }
        Form ratio = forms.over(sharp.value(form), limit(form));
        Interval bounds = Interval.of(Math.log(ratio.bounds.low()), Math.log(ratio.bounds.high()));
        if (splits) {
            WeightedForms logs = WeightedForms.sum();
            for (int i = 0; i < form.args.length; i++) {
                logs = form.args[i].varying
                    ? logs.plus(form.isMultiple() ? 1 : form.weights[i], logRatio(form.args[i])) : logs;
            }
            return forms.sum(logs).within(bounds);
        }
        if (GraphEmitter.hasExactLog(ratio)) {
            return forms.log(ratio);
        }
        Form excess = forms.over(gap(form), limit(form)).within(ratio.bounds.plus(Interval.of(-1, -1)));
        return forms.either(forms.plus(excess, forms.constant(0.5)), forms.log(ratio), forms.log1p(excess))
            .within(bounds);
    }

    private Form callGap(Form call) {
        Form start = limit(call.args[0]);
        Form move = gap(call.args[0]);
        if (start.is(0) && tendsTo(call, 0)) {
            return sharp.plain(call);
        }
        Form increment = call.primitive.increment(forms, start, move, probe::folded);
        if (increment != null) {
            return increment;
        }
        // The limit is not folded here, so that more digits can tell it from the value.
        Form reached = sharp.plain(call);
        Form origin = forms.mapped(call, this::limit);
        Form difference = forms.minus(reached, origin);
        if (call.primitive.complement(forms, call.args) != null) {
            difference = forms.either(forms.plus(origin, forms.constant(-0.5)), difference,
                forms.minus(forms.complement(origin), forms.complement(reached)));
        }
        if (!call.primitive.hasSlope(call.args)) {
            return difference;
        }
        Form[] slopes = new Form[3];
        for (int node = 0; node < slopes.length; node++) {
            Form[] args = new Form[call.args.length];
            for (int i = 0; i < args.length; i++) {
                args[i] = forms.plus(limit(call.args[i]), forms.times(node / 2.0, gap(call.args[i])));
            }
            slopes[node] = call.primitive.slope(forms, args);
        }
        return SmallMove.of(forms, move, slopes, difference);
    }
}
