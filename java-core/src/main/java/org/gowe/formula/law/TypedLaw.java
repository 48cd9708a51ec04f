package org.gowe.formula.law;

import java.util.ArrayList;
import java.util.List;
import org.gowe.family.Baseline;
import org.gowe.family.Logs;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.GraphEmitter;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.formula.integral.CumulativeIntegral;
import org.gowe.formula.tails.LawVariables;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** A law that the user typed. */
public final class TypedLaw extends NumericBaseline {
    /** A tail that cancels has lost at most three digits above this, and is integrated below it. */
    private static final double SMALL_TAIL = 1e-3;

    final LawForms translation;
    final LawGrid survey;
    private final Findings findings;
    private final LawVariables variables;
    private final CumulativeIntegral below;
    private final CumulativeIntegral above;

    /**
     * What was learnt by trying the formula.
     *
     * @param unidentified the names of the parameters that no data can tell apart
     */
    record Findings(List<Parameter> parameters, List<int[]> notBothZero, boolean scalable, boolean lowerTailCancels,
                    boolean upperTailCancels, List<String> unidentified) {
        static Findings none(List<Parameter> parameters) {
            return new Findings(parameters, List.of(), false, false, false, List.of());
        }
    }

    /** {@code survey} is null for the law on which one is yet to be made. */
    TypedLaw(LawForms translation, Findings findings, LawGrid survey) {
        this.survey = survey;
        this.translation = translation;
        this.findings = findings;
        List<Range> ranges = new ArrayList<>();
        for (Parameter parameter : findings.parameters) {
            ranges.add(parameter.range());
        }
        variables = new LawVariables(translation.variables.forms(), ranges, translation.variables.support());
        below = new CumulativeIntegral(variables, translation.integrand(), translation.seams, false);
        above = new CumulativeIntegral(variables, translation.integrand(), translation.seams, true);
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        GraphEmitter emitter = variables.emitter(p, x);
        Expr position = variables.position(x);
        if (translation.density == null) {
            return Logs.byHazard(Positive.exp(below.log(p, position, position)), emitter.positive(translation.hazard));
        }
        Positive density = emitter.positive(translation.density);
        if (translation.cdf != null && !findings.lowerTailCancels && !findings.upperTailCancels) {
            return new Logs(statedTails(emitter), density, emitter.positive(translation.hazard));
        }
        Tails tails = Tails.ofEither(logTail(false, emitter, p, position), logTail(true, emitter, p, position));
        return new Logs(tails, density, Positive.exp(density.log().plus(tails.cumulativeHazard().value())));
    }

    private Tails statedTails(GraphEmitter emitter) {
        if (translation.survival.op == Form.Op.EXP) {
            return Tails.ofCumulativeHazard(emitter.positive(translation.cumulativeHazard));
        }
        Positive minusLogCdf = emitter.positive(translation.minusLogCdf);
        return translation.cdf.op == Form.Op.EXP ? Tails.ofMinusLogCdf(minusLogCdf)
            : new Tails(emitter.positive(translation.cumulativeHazard), minusLogCdf);
    }

    /** Accurate wherever that tail is the smaller. */
    Expr logTail(boolean upper, GraphEmitter emitter, Expr[] p, Expr position) {
        CumulativeIntegral integral = upper ? above : below;
        if (translation.cdf == null) {
            return integral.log(p, position, position);
        }
        SignedLog stated = emitter.of(upper ? translation.survival : translation.cdf);
        if (!(upper ? findings.upperTailCancels : findings.lowerTailCancels)) {
            return stated.checkedLog();
        }
        Expr test = stated.value().negate();
        Expr wanted = test.ifBelow(-SMALL_TAIL, test.constant(Double.NaN), position);
        return test.branchBelow(-SMALL_TAIL, stated.log(), integral.log(p, position, wanted));
    }

    CumulativeIntegral integral(boolean upper) {
        return upper ? above : below;
    }

    @Override
    public List<Parameter> parameters() {
        return findings.parameters;
    }

    @Override
    public List<int[]> notBothZero() {
        return findings.notBothZero;
    }

    @Override
    public boolean closedUnderScaling() {
        return findings.scalable;
    }

    @Override
    public Range support() {
        return variables.support();
    }

    @Override
    public boolean isSameAs(Baseline other) {
        return other instanceof TypedLaw typed && typed.translation.definition.text()
            .equals(translation.definition.text());
    }

    @Override
    public String caveat() {
        List<String> names = findings.unidentified;
        if (names.isEmpty()) {
            return "";
        }
        return names.size() == 1 ? "The parameter `" + names.get(0) + "` does not change the law, so it cannot be "
            + "identified. Remove it."
            : "The parameters `" + String.join("`, `", names) + "` cannot all be identified: they can change together "
            + "and leave the law as it is, as when two enter only as a product. Merge them, or hold one with `fixed`.";
    }
}
