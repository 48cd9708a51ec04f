package org.gowe.formula.law;

import java.util.ArrayList;
import java.util.List;
import org.gowe.family.Parameter;
import org.gowe.formula.tails.LimitProbe;
import org.gowe.math.Range;

/** Tries a formula at ordinary parameters, to learn what a built-in law states about itself. */
public final class LawAnalysis {
    static final int SAMPLES = 5;
    /** Tails are compared with the integral of the density where that density has fallen to these levels. */
    private static final double[] DEPTHS = {1e-9, 1e-35};
    private static final double SAME_LOG = 2e-11;

    private final LawGrid survey;
    private final List<Range> declared;
    private final List<Parameter> parameters;

    private LawAnalysis(LawForms translation) {
        survey = new LawGrid(new TypedLaw(translation, TypedLaw.Findings.none(translation.parameters), null));
        declared = translation.variables.ranges();
        parameters = new ArrayList<>(translation.parameters);
    }

    /** If {@code checked}, throws {@link IllegalArgumentException} unless the formula is that of a law. */
    public static TypedLaw lawOf(LawForms translation, boolean checked) {
        LawAnalysis audit = new LawAnalysis(translation);
        for (int s = 0; checked && s < SAMPLES; s++) {
            String fault = ValidityCheck.fault(audit.survey, LimitProbe.sample(audit.declared, s));
            if (fault != null) {
                throw new IllegalArgumentException(refusal(translation.definition.statement(), fault, s > 0));
            }
        }
        List<double[]> tried = audit.includeEnds();
        Identifiability symmetries = new Identifiability(audit.survey, audit.parameters);
        List<Parameter> scaled = symmetries.withUnits();
        return new TypedLaw(translation, new TypedLaw.Findings(scaled == null ? audit.parameters : scaled,
            audit.notBothZero(), scaled != null, audit.cancels(false, tried), audit.cancels(true, tried),
            symmetries.unidentified()), audit.survey);
    }

    private static String refusal(Definition.Statement statement, String fault, boolean validElsewhere) {
        String must = switch (statement) {
            case CDF -> "rise from 0 to 1";
            case SURVIVAL -> "fall from 1 to 0";
            case CUMHAZ -> "rise from 0 to Inf";
            case HAZARD -> "be positive, with an integral that rises from 0 to Inf";
            case DENSITY -> "be positive and integrate to 1";
        };
        return "`" + statement.label() + "` must " + must + " over the support, but " + fault + ". "
            + (validElsewhere ? "It is a law at other parameters, so give their ranges with `lower` and `upper`"
                : "Correct the formula, or give `support`, `lower` or `upper`");
    }

    /** An end of a parameter's range is included if the formula is still a law there. Returns the points tried. */
    private List<double[]> includeEnds() {
        List<double[]> valid = new ArrayList<>(List.of(LimitProbe.sample(declared, 0), LimitProbe.sample(declared, 1)));
        for (int i = 0; i < survey.law.translation.definition.parameters().size(); i++) {
            Range range = declared.get(i);
            boolean[] included = new boolean[2];
            for (int side = 0; side < 2; side++) {
                double[] p = LimitProbe.sample(declared, 0);
                p[i] = side == 0 ? range.lower() : range.upper();
                included[side] = Double.isFinite(p[i]) && ValidityCheck.seemsValid(survey, p) && hasDensity(p);
                if (included[side]) {
                    valid.add(p);
                }
            }
            parameters.set(i, parameters.get(i)
                .within(new Range(range.lower(), range.upper(), included[0], included[1])));
        }
        return valid;
    }

    /** A step from 0 to 1 passes for a distribution function. */
    private boolean hasDensity(double[] p) {
        return survey.at(p, survey.body(p, 3)).mass()[1] > 0;
    }

    private List<int[]> notBothZero() {
        List<int[]> pairs = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            for (int j = 0; j < i && parameters.get(i).range().inward(0) != 0; j++) {
                double[] p = LimitProbe.sample(declared, 0);
                p[i] = 0;
                p[j] = 0;
                if (parameters.get(j).range().inward(0) != 0 && !ValidityCheck.seemsValid(survey, p)) {
                    pairs.add(new int[] {j, i});
                }
            }
        }
        return pairs;
    }

    /** Whether a tail, as it was rewritten, still loses digits that the integral of the density keeps. */
    private boolean cancels(boolean upper, List<double[]> tried) {
        for (double[] p : survey.law.translation.cdf == null ? List.<double[]>of() : tried) {
            LawGrid.Reading grid = survey.at(p, LawGrid.GRID);
            double[] positions = new double[DEPTHS.length];
            for (int i = 0; i < positions.length; i++) {
                positions[i] = survey.outermost(p, grid, LawGrid.Reading::mass, DEPTHS[i], upper);
            }
            LawGrid.Reading stated = survey.at(p, positions);
            double[] logs = survey.law.integral(upper).logsAt(p, positions);
            for (int i = 0; i < logs.length; i++) {
                double tail = Math.exp(logs[i]);
                double logOfLog = (upper ? stated.logMinusLogCdf() : stated.logHazardMet())[i];
                double miss = Math.max(Math.abs(Math.log((upper ? stated.survival() : stated.cdf())[i] / tail)),
                    Math.abs(logOfLog - Math.log(-Math.log1p(-tail))));
                if (tail > 0 && tail < 1e-3 && !(miss < SAME_LOG)) {
                    return true;
                }
            }
        }
        return false;
    }
}
