package org.gowe.formula.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.gowe.family.Baseline;
import org.gowe.family.ChangePoint;
import org.gowe.family.Logs;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.formula.accuracy.CheckedForms;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.integral.Breakpoints;
import org.gowe.formula.integral.CumulativeIntegral;
import org.gowe.formula.tails.LawVariables;
import org.gowe.formula.tails.LawVariables.Place;
import org.gowe.formula.tails.Samples;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Rigour;

/** A law that the user typed. */
public final class TypedLaw extends NumericBaseline {
    /** A density's two tails must add up to 1 to within this. */
    static final double TOTAL = 1e-7;
    /** Past this cumulative hazard, a density over its integral has fewer than nine digits. */
    private static final double LARGEST_INTEGRATED = 2e5;
    /** An upper tail whose log is nearer 0 than this says too little of the lower one. */
    private static final double LEAST_COMPLEMENT = 0.1;

    final LawForms forms;
    final CheckedForms checked;
    final Breakpoints breakpoints;
    private final Findings findings;
    /** From each end, unchecked and checked. */
    private final CumulativeIntegral[] integrals = new CumulativeIntegral[4];
    private final LawGrid[] grids = new LawGrid[Rigour.values().length];
    private CrossCheck crossCheck;

    /**
     * What was learnt by trying the formula.
     *
     * @param unidentified the names of the parameters that no data can tell apart
     */
    record Findings(List<Parameter> parameters, List<int[]> notBothZero, boolean scalable, List<String> unidentified) {
        static Findings none(List<Parameter> parameters) {
            return new Findings(parameters, List.of(), false, List.of());
        }
    }

    TypedLaw(LawForms forms, Findings findings) {
        this.forms = forms;
        this.findings = findings;
        List<Range> ranges = new ArrayList<>();
        for (Parameter parameter : findings.parameters) {
            ranges.add(parameter.range());
        }
        checked = new CheckedForms(new LawVariables(forms.variables.forms(), ranges, forms.variables.support()),
            forms.originals, forms.formula);
        breakpoints = new Breakpoints(checked, forms.tests, forms.testSlopes, forms.terms);
        for (int i = 0; forms.cdf == null && i < integrals.length; i++) {
            integrals[i] = new CumulativeIntegral(checked, forms.integrand(), breakpoints, i % 2 == 1,
                i < 2 ? Rigour.UNCHECKED : Rigour.MODERATE);
        }
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        return at(checked.variables.at(x), p);
    }

    @Override
    public Logs atPosition(Expr position, Expr[] p) {
        return at(checked.variables.atPosition(position), p);
    }

    private Logs at(Place place, Expr[] p) {
        Positive rate = checked.at(forms.integrand(), p, place).positive();
        if (forms.cdf != null) {
            return new Logs(statedTails(p, place), rate, checked.at(forms.hazard, p, place).positive());
        }
        Expr below = logIntegral(false, p, place.position());
        if (forms.density == null) {
            return Logs.byHazard(Positive.exp(below), rate);
        }
        Expr above = logIntegral(true, p, place.position());
        Expr excess = below.exp().plus(above.exp()).minus(1).square();
        Expr alone = below.ifBelow(Double.POSITIVE_INFINITY, below.constant(-1), above);
        Tails tails = Tails.ofEither(unless(excess, TOTAL * TOTAL, below),
            unless(alone, -LEAST_COMPLEMENT, unless(excess, TOTAL * TOTAL, above)));
        Expr cumulative = tails.cumulativeHazard().value();
        return new Logs(tails, rate, Positive.exp(unless(cumulative, LARGEST_INTEGRATED, rate.log().plus(cumulative))));
    }

    /** In a checked graph, NaN where a test is known to have passed its limit. */
    private static Expr unless(Expr test, double limit, Expr value) {
        return value.rigour() == Rigour.UNCHECKED ? value
            : value.plus(test.negate().ifBelow(-limit, value.constant(Double.NaN), value.constant(0)).held());
    }

    private Tails statedTails(Expr[] p, Place place) {
        Positive cumulativeHazard = checked.exponentAt(forms.cumulativeHazard, p, place);
        if (forms.survival.op == Form.Op.EXP) {
            return Tails.ofCumulativeHazard(cumulativeHazard);
        }
        Positive minusLogCdf = checked.exponentAt(forms.minusLogCdf, p, place);
        return forms.cdf.op == Form.Op.EXP ? Tails.ofMinusLogCdf(minusLogCdf)
            : new Tails(cumulativeHazard, minusLogCdf);
    }

    /** Of a law that is given by its density or hazard, from one end up to a position. */
    Expr logIntegral(boolean upper, Expr[] p, Expr position) {
        return integrals[(position.rigour() == Rigour.UNCHECKED ? 0 : 2) + (upper ? 1 : 0)].log(p, position);
    }

    synchronized LawGrid grid(Rigour rigour) {
        if (grids[rigour.ordinal()] == null) {
            grids[rigour.ordinal()] = new LawGrid(this, rigour);
        }
        return grids[rigour.ordinal()];
    }

    synchronized CrossCheck crossCheck() {
        crossCheck = crossCheck == null ? new CrossCheck(this) : crossCheck;
        return crossCheck;
    }

    /** What the user should hear once, on defining it; "" if there is nothing. */
    public String warning() {
        return (caveat() + " " + ValidityCheck.farFault(this)).strip();
    }

    /** They are only places to search, so one sample at which a change lies there is enough. */
    @Override
    public List<ChangePoint> changePoints() {
        Map<Integer, ChangePoint> found = new TreeMap<>();
        for (int s = 0; !forms.tests.isEmpty() && s < Samples.ORDINARY; s++) {
            double[] p = Samples.of(forms.variables.ranges(), s);
            for (double position : breakpoints.changesAt(p)) {
                for (DoubleUnaryOperator valueAt : List.<DoubleUnaryOperator>of(t -> t, t -> 1 / t, Math::log)) {
                    double value = valueAt.applyAsDouble(support().fromLink(position));
                    IntStream.range(0, p.length).filter(i -> Math.abs(value / p[i] - 1) < 1e-9)
                        .forEach(i -> found.put(i, new ChangePoint(i, valueAt)));
                }
            }
        }
        return List.copyOf(found.values());
    }

    @Override
    public boolean isTyped() {
        return true;
    }

    @Override
    public boolean mayHaveNegativeHazard() {
        return true;
    }

    @Override
    public double negativeHazardAt(double[] p) {
        return support().fromLink(FlawFinder.positionAt(this, Arrays.copyOf(p, findings.parameters.size())));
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
        return forms.variables.support();
    }

    @Override
    public boolean isSameAs(Baseline other) {
        return other instanceof TypedLaw typed && typed.forms.definition.text()
            .equals(forms.definition.text());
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
