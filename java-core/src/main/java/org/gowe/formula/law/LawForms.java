package org.gowe.formula.law;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.gowe.family.Family;
import org.gowe.family.Parameter;
import org.gowe.formula.algebra.Barrier;
import org.gowe.formula.algebra.DistributionCall;
import org.gowe.formula.algebra.FamilyLaw;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.IdentityRewriter;
import org.gowe.formula.algebra.InnerLaw;
import org.gowe.formula.algebra.QuotientRewriter;
import org.gowe.formula.algebra.SpecialFunction;
import org.gowe.formula.algebra.TimeDerivative;
import org.gowe.formula.integral.Breakpoints;
import org.gowe.formula.language.Interpreter;
import org.gowe.formula.language.VectorOps;
import org.gowe.formula.syntax.DeepStack;
import org.gowe.formula.tails.CancellationRewriter;
import org.gowe.formula.tails.LawVariables;
import org.gowe.math.Range;

/** The functions of a typed law as accurate forms. Those that have to be integrated are null. */
public final class LawForms {
    /** How much a rewriting may add to the pool: this, and so much for each part of the formula. */
    private static final long LEAST_BUDGET = 3000;
    private static final long BUDGET_PER_STEP = 20;

    final Definition definition;
    final LawVariables variables;
    /** The user's parameters, then the baseline's. */
    final List<Parameter> parameters = new ArrayList<>();
    final Form cdf;
    final Form survival;
    final Form density;
    final Form hazard;
    final Form cumulativeHazard;
    final Form minusLogCdf;
    /** The formula as it was read, and the tests at whose roots it changes. */
    final Form formula;
    final List<Form> tests = new ArrayList<>();
    final List<Form> testSlopes = new ArrayList<>();
    /** The terms of its sums that may have a peak. */
    final List<Breakpoints.Term> terms = new ArrayList<>();
    /** For each of those forms, the same before it was rewritten. */
    final Map<Form, Form> originals = new ConcurrentHashMap<>();
    /** Null if there is none. */
    final Family baseline;
    private final FormPool forms = new FormPool();
    private final long size;

    /** {@code baseline} is null if the definition has none. */
    public LawForms(Definition definition, Family baseline) {
        this.definition = definition;
        this.baseline = baseline;
        if (baseline != null && baseline.hasThreshold()) {
            throw new IllegalArgumentException("a `baseline` cannot have a threshold; define the law over the plain "
                + "family, and give generator = \"shift\"");
        }
        variables = new LawVariables(forms, declareParameters(), baseline == null ? definition.support()
            : baseline.support());
        formula = new QuotientRewriter(forms).reduced(read(definition.formula(), null));
        size = forms.size();
        if (formula.contains(form -> form.varying && form.primitive == SpecialFunction.FLOOR)) {
            throw new IllegalArgumentException("`floor` of the time cannot be translated; write each piece with "
                + "ifelse");
        }
        Functions plain = functionsOf(formula);
        Functions typed = functionsOf(read(definition.formula(), Barrier.LITERAL));
        CancellationRewriter rewriter = new CancellationRewriter(variables);
        boolean integrated = plain.upper == null;
        survival = integrated ? null : kept(typed.upper, () -> rewriter.tail(plain.upper, true));
        cdf = integrated ? null : kept(typed.lower, () -> rewriter.tail(plain.lower, false));
        cumulativeHazard = integrated ? null
            : kept(minusLog(typed.upper), () -> rewriter.minusLog(plain.upper, true));
        minusLogCdf = integrated ? null : kept(minusLog(typed.lower), () -> rewriter.minusLog(plain.lower,
            false));
        Form rate = kept(typed.rate, () -> rewriter.value(plain.rate));
        density = definition.statement() == Definition.Statement.HAZARD ? null : rate;
        hazard = !integrated ? kept(forms.over(typed.rate, typed.upper),
            () -> rewriter.tidied(forms.over(rate, survival)))
            : density == null ? rate : null;
        findFeatures(rewriter, integrated);
    }

    /** Only an integral needs the terms, of which it could miss a narrow one beside a broad one. */
    private void findFeatures(CancellationRewriter rewriter, boolean integrated) {
        TimeDerivative byTime = new TimeDerivative(forms);
        Set<Form> seen = new HashSet<>();
        formula.contains(form -> {
            if (form.op == Form.Op.BRANCH && form.args[0].varying) {
                tests.add(kept(form.args[0], () -> rewriter.value(form.args[0])));
                testSlopes.add(mayTurn(form.args[0], byTime) ? byTime.of(form.args[0]) : forms.constant(1));
            }
            for (int i = 0; integrated && form.op == Form.Op.SUM && i < form.args.length; i++) {
                if (seen.add(form.args[i]) && mayTurn(form.args[i], byTime)) {
                    terms.add(new Breakpoints.Term(form.args[i], byTime.of(form.args[i])));
                }
            }
            return false;
        });
    }

    /** A period turns too often to follow. */
    private static boolean mayTurn(Form form, TimeDerivative byTime) {
        return form.varying && !form.contains(part -> part.varying && part.op == Form.Op.CALL
            && (part.primitive == SpecialFunction.SIN || part.primitive == SpecialFunction.COS
                || !part.primitive.hasSlope(part.args))) && byTime.of(form).sign() == 0;
    }

    /** The density, or for a law given by its hazard that; and the tails, which are null if they must be integrated. */
    private record Functions(Form rate, Form lower, Form upper) { }

    private Functions functionsOf(Form given) {
        TimeDerivative byTime = new TimeDerivative(forms);
        Form upper = switch (definition.statement()) {
            case CDF -> forms.complement(given);
            case SURVIVAL -> given;
            case CUMHAZ -> forms.exp(forms.times(-1, given));
            case HAZARD, DENSITY -> null;
        };
        // Over a baseline, a density or a hazard is that of G, and is carried over to the time.
        return upper == null ? new Functions(forms.times(given, byTime.of(variable())), null, null)
            : new Functions(forms.times(-1, byTime.of(upper)), forms.complement(upper), upper);
    }

    private Form minusLog(Form form) {
        return forms.times(-1, forms.log(form));
    }

    /** A rewriting that passes its budget is dropped. The form then needs many digits more often. */
    private Form kept(Form typed, Supplier<Form> rewriting) {
        Form rewritten = forms.within(LEAST_BUDGET + BUDGET_PER_STEP * size, rewriting);
        Form form = rewritten == null ? new IdentityRewriter(forms).value(typed) : rewritten;
        originals.put(form, typed);
        return form;
    }

    /** A baseline's parameter whose name is taken gets the prefix "base_", as under any generator. */
    private List<Range> declareParameters() {
        for (Definition.Unknown own : definition.parameters()) {
            parameters.add(Parameter.of(own.name(), own.range()));
        }
        parameters.addAll(baseline == null ? List.of() : baseline.parametersBeside(parameters));
        if (parameters.isEmpty() || parameters.size() > Definition.MAX_PARAMETERS) {
            throw new IllegalArgumentException("a law needs from 1 to " + Definition.MAX_PARAMETERS
                + " parameters, not " + parameters.size());
        }
        List<Range> ranges = new ArrayList<>();
        for (Parameter parameter : parameters) {
            ranges.add(parameter.range());
        }
        return ranges;
    }

    private Form read(String text, Barrier barrier) {
        return definition.read(text, new Interpreter(new VectorOps(forms), barrier), variable(), variables::parameter);
    }

    /** The time, or the baseline's distribution function. */
    private Form variable() {
        if (baseline == null) {
            return variables.time();
        }
        Form[] args = new Form[1 + baseline.size()];
        for (int i = 0; i < args.length; i++) {
            args[i] = i == 0 ? variables.time() : variables.parameter(definition.parameters().size() + i - 1);
        }
        return forms.call(new DistributionCall(new FamilyLaw(baseline), InnerLaw.Part.CDF), args);
    }

    /** Another formula in the same variables, in its accurate form. */
    synchronized Form other(String text) {
        return DeepStack.run(() -> {
            Form typed = read(text, null);
            return kept(typed, () -> new CancellationRewriter(variables).value(typed));
        });
    }

    /** The density or, where only that is known, the hazard. */
    Form integrand() {
        return density == null ? hazard : density;
    }
}
