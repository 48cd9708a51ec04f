package org.gowe.formula.law;

import java.util.ArrayList;
import java.util.List;
import org.gowe.family.Parameter;
import org.gowe.formula.tails.Samples;
import org.gowe.math.Range;
import org.gowe.math.graph.Rigour;

/** Tries a formula, to learn what a built-in law states about itself. */
public final class LawAnalysis {
    private final TypedLaw law;
    private final List<Range> declared;
    private final List<Parameter> parameters;

    private LawAnalysis(LawForms forms) {
        law = new TypedLaw(forms, TypedLaw.Findings.none(forms.parameters));
        declared = forms.variables.ranges();
        parameters = new ArrayList<>(forms.parameters);
    }

    /** If {@code checked}, throws {@link IllegalArgumentException} unless the formula is that of a law. */
    public static TypedLaw lawOf(LawForms forms, boolean checked) {
        LawAnalysis analysis = new LawAnalysis(forms);
        if (checked) {
            analysis.requireFixedBreakpoints();
            ValidityCheck.require(analysis.law);
        }
        analysis.includeEnds();
        Identifiability symmetries = new Identifiability(analysis.law, analysis.parameters);
        List<Parameter> scaled = symmetries.withUnits();
        return new TypedLaw(forms, new TypedLaw.Findings(scaled == null ? analysis.parameters : scaled,
            analysis.notBothZero(), scaled != null, symmetries.unidentified()));
    }

    private void requireFixedBreakpoints() {
        for (int s = 0; law.forms.cdf == null && s < Samples.ALL; s++) {
            if (law.breakpoints.moveAt(Samples.of(declared, s))) {
                throw new IllegalArgumentException("`" + law.forms.definition.statement().label() + "` changes its "
                    + "formula at a time that depends on a parameter, so its integral has no exact derivatives here. "
                    + "Give `cdf` or `cumhaz` instead");
            }
        }
    }

    /** An end of a parameter's range is included if the formula is still a law there. */
    private void includeEnds() {
        for (int i = 0; i < law.forms.definition.parameters().size(); i++) {
            Range range = declared.get(i);
            boolean[] included = new boolean[2];
            for (int side = 0; side < 2; side++) {
                double[] p = Samples.of(declared, 0);
                p[i] = side == 0 ? range.lower() : range.upper();
                included[side] = Double.isFinite(p[i]) && ValidityCheck.seemsValid(law, p) && hasDensity(p);
            }
            parameters.set(i, parameters.get(i)
                .within(new Range(range.lower(), range.upper(), included[0], included[1])));
        }
    }

    /** A step from 0 to 1 passes for a distribution function. */
    private boolean hasDensity(double[] p) {
        LawGrid grid = law.grid(Rigour.UNCHECKED);
        return grid.massAt(p, grid.body(p, 3))[1] > 0;
    }

    private List<int[]> notBothZero() {
        List<int[]> pairs = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            for (int j = 0; j < i && parameters.get(i).range().inward(0) != 0; j++) {
                double[] p = Samples.of(declared, 0);
                p[i] = 0;
                p[j] = 0;
                if (parameters.get(j).range().inward(0) != 0 && !ValidityCheck.seemsValid(law, p)) {
                    pairs.add(new int[] {j, i});
                }
            }
        }
        return pairs;
    }
}
