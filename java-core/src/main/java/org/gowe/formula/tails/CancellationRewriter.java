package org.gowe.formula.tails;

import java.util.ArrayList;
import java.util.List;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.IdentityRewriter;
import org.gowe.formula.algebra.WeightedForms;

/**
 * Rewrites a law's formula so that it keeps its digits in both tails. A sum that cancels towards an end of the support
 * becomes its limit there plus the gaps of its terms from theirs, each of which is computed without subtraction.
 * Every rewriting is an identity, so a limit that is misjudged costs digits and nothing else.
 */
public final class CancellationRewriter extends IdentityRewriter {
    private static final double CANCELLED = 0.1;

    private final LimitProbe probe;
    private final List<EndpointExpansion> ends;

    /** One way to compute a sum, and the size of the terms that it adds. */
    private record Way(Form value, Form size, boolean cancels) { }

    public CancellationRewriter(LawVariables variables) {
        super(variables.forms());
        probe = new LimitProbe(variables);
        ends = List.of(new EndpointExpansion(this, variables, probe, false),
            new EndpointExpansion(this, variables, probe, true));
    }

    /**
     * A tail of the law, which must vanish at its own end. Where the algebra does not show that it does, a limit that
     * is only rounding at the parameters in use is left out. A true one can be as small, as where a law is cut off far
     * in its tail, so it stays at an end like that, or if it is more than rounding at any sample.
     */
    public Form tail(Form form, boolean upper) {
        EndpointExpansion end = ends.get(upper ? 1 : 0);
        Form limit = end.limit(form);
        if (limit == null || limit.isConstant() || end.isCut() || !probe.mayVanish(limit)) {
            return value(form);
        }
        Form vanishes = forms.plus(forms.abs(limit), forms.constant(-LimitProbe.ROUNDING));
        return forms.branch(vanishes, whereCancelled(value(form), forms.constant(CANCELLED), end.gap(form)),
            value(form)).within(form.bounds);
    }

    /** Minus the log of a tail. Unless the algebra shows that it tends to 1, that comes from the other tail there. */
    public Form minusLog(Form tail, boolean upper) {
        if (ends.get(upper ? 0 : 1).tendsTo(tail, 1) && ends.get(upper ? 1 : 0).tendsTo(tail, 0)) {
            return forms.times(-1, value(forms.log(tail)));
        }
        Form other = tail(forms.complement(tail), !upper);
        return forms.times(-1, forms.either(forms.plus(other, forms.constant(-0.5)),
            forms.log1p(forms.times(-1, other)), forms.log(tail(tail, upper))));
    }

    @Override
    public Form best(Form form) {
        Form plain = plain(form);
        if (!form.varying) {
            return plain;
        }
        if (form.op == Form.Op.SUM) {
            return sum(form, plain);
        }
        Form best = plain;
        for (EndpointExpansion end : ends) {
            if (form.op == Form.Op.LOG && end.tendsTo(form.args[0], 1)) {
                return end.logRatio(form.args[0]);
            }
            // A function may cross 0 at the end, as the cosine of pi / 2 * G does.
            if (form.op == Form.Op.CALL && end.tendsTo(form, 0) && end.isRegular(form)
                && !end.tendsTo(form.args[0], 0)) {
                best = forms.either(forms.plus(forms.abs(end.gap(form.args[0])), forms.constant(-0.5)), end.gap(form),
                    best);
            }
        }
        return best;
    }

    private Form sum(Form form, Form plain) {
        Way direct = way(termsOf(plain));
        if (!direct.cancels) {
            return plain;
        }
        List<Way> ways = new ArrayList<>();
        Way vanishing = null;
        boolean othersAreSafe = true;
        for (EndpointExpansion end : ends) {
            List<Form> terms = end.gapsOfTerms(form);
            if (terms == null) {
                continue;
            }
            Form limit = end.limit(form);
            terms.add(limit);
            Way way = way(terms);
            if (!way.cancels) {
                return way.value;
            }
            ways.add(way);
            othersAreSafe &= limit.isConstant() && !(limit.is(0) && vanishing != null);
            vanishing = limit.is(0) ? way : vanishing;
        }
        if (vanishing != null && othersAreSafe) {
            return whereCancelled(plain, direct.size, vanishing.value);
        }
        if (ways.isEmpty() || othersAreSafe) {
            return plain;
        }
        Way other = ways.size() == 2 ? ways.get(1) : direct;
        return forms.either(forms.minus(other.size, ways.get(0).size), other.value, ways.get(0).value);
    }

    /** A form that is made for one end may be poor far from it, so it serves only where the plain one has cancelled. */
    Form whereCancelled(Form plain, Form size, Form accurate) {
        return forms.either(forms.minus(forms.times(CANCELLED, size), forms.abs(plain)), plain, accurate);
    }

    private Way way(List<Form> terms) {
        WeightedForms size = WeightedForms.sum();
        int count = 0;
        int signs = 0;
        for (Form term : terms) {
            if (!term.is(0)) {
                size.plus(1, forms.abs(term));
                signs += term.sign();
                count++;
            }
        }
        return new Way(forms.factored(terms), forms.sum(size), count > 1 && Math.abs(signs) < count);
    }

    /** The terms that vary, and the sum of the others. */
    private List<Form> termsOf(Form sum) {
        if (sum.op != Form.Op.SUM) {
            return List.of(sum);
        }
        List<Form> terms = new ArrayList<>();
        WeightedForms common = WeightedForms.sum().plus(sum.number, forms.constant(1));
        for (int i = 0; i < sum.args.length; i++) {
            if (sum.args[i].varying) {
                terms.add(forms.times(sum.weights[i], sum.args[i]));
            } else {
                common.plus(sum.weights[i], sum.args[i]);
            }
        }
        terms.add(forms.sum(common));
        return terms;
    }
}
