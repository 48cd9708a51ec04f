package org.gowe.formula.law;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gowe.family.Family;
import org.gowe.family.Parameter;
import org.gowe.formula.algebra.DistributionCall;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.algebra.QuotientRewriter;
import org.gowe.formula.algebra.SpecialFunction;
import org.gowe.formula.algebra.TimeDerivative;
import org.gowe.formula.integral.Breakpoints;
import org.gowe.formula.language.FormVector;
import org.gowe.formula.language.Interpreter;
import org.gowe.formula.language.VectorOps;
import org.gowe.formula.syntax.DeepStack;
import org.gowe.formula.syntax.Parser;
import org.gowe.formula.tails.CancellationRewriter;
import org.gowe.formula.tails.LawVariables;
import org.gowe.formula.tails.LimitProbe;
import org.gowe.math.Range;

/** The functions of a typed law as accurate forms. Those that have to be integrated are null. */
public final class LawForms {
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
    final Breakpoints seams;
    private final Family baseline;
    private final FormPool forms = new FormPool();
    private final TimeDerivative byTime = new TimeDerivative(forms);
    private final CancellationRewriter sharp;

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
        sharp = new CancellationRewriter(forms, variables, new LimitProbe(variables));
        Definition.Statement statement = definition.statement();
        Form typed = new QuotientRewriter(forms).reduced(read(definition.formula()));
        boolean integrated = statement == Definition.Statement.HAZARD || statement == Definition.Statement.DENSITY;
        // Over a baseline, a density or a hazard is that of G, and is carried over to the time.
        Form given = integrated ? forms.times(typed, byTime.of(variable())) : typed;
        Form tail = integrated ? null : statement == Definition.Statement.CDF ? forms.complement(given)
            : statement == Definition.Statement.SURVIVAL ? given : forms.exp(forms.times(-1, given));
        seams = new Breakpoints(variables, typed);
        if (typed.contains(form -> form.varying && form.primitive == SpecialFunction.FLOOR)) {
            throw new IllegalArgumentException("`floor` of the time cannot be translated; write each piece with "
                + "ifelse");
        }
        if (integrated && seams.moveWithParameters()) {
            throw new IllegalArgumentException("`" + statement.label()
                + "` changes its formula at a time that depends on a "
                + "parameter, so its integral has no exact derivatives here. Give `cdf` or `cumhaz` instead");
        }
        Form rawDensity = integrated ? given : forms.times(-1, byTime.of(tail));
        density = statement == Definition.Statement.HAZARD ? null : sharp.value(rawDensity);
        survival = integrated ? null : sharp.value(tail);
        cdf = integrated ? null : sharp.value(forms.complement(tail));
        hazard = !integrated ? sharp.tidied(forms.over(density, survival)) : density == null ? sharp.value(given)
            : null;
        cumulativeHazard = integrated ? null : forms.times(-1, sharp.value(forms.log(tail)));
        minusLogCdf = integrated ? null : forms.times(-1, sharp.value(forms.log(forms.complement(tail))));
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

    private Form read(String formula) {
        Map<String, FormVector> names = new HashMap<>();
        for (int i = 0; i < definition.parameters().size(); i++) {
            names.put(definition.parameters().get(i).symbol(), FormVector.of(variables.parameter(i)));
        }
        names.put(definition.variable(), FormVector.of(variable()));
        return new Interpreter(new VectorOps(forms)).valueOf(Parser.parse(formula), names);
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
        return forms.call(new DistributionCall(DistributionCall.Source.FAMILY, baseline, DistributionCall.Part.CDF),
            args);
    }

    /** Another formula in the same variables, in its accurate form. */
    synchronized Form other(String formula) {
        return DeepStack.run(() -> sharp.value(read(formula)));
    }

    /** Null if there is none. */
    Family baseline() {
        return baseline;
    }

    /** What is integrated where a tail has no accurate form. */
    Form integrand() {
        return density == null ? hazard : density;
    }
}
