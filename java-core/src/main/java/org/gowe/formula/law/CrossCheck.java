package org.gowe.formula.law;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.tails.LimitProbe;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;

/**
 * A typed law's functions at a few ordinary points, against which another statement of it is checked.
 *
 * @param parameters those of each point, the baseline's included
 * @param variable the time or, over a baseline, that one's distribution function; densities and hazards are by it
 */
public record CrossCheck(TypedLaw law, double[][] parameters, double[] times, double[] variable,
                          Map<Definition.Statement, double[]> values) {
    /** Of so many points across the body of the law, these are taken: the middle one first. */
    private static final int BODY_POINTS = 9;
    private static final int[] TAKEN = {5, 6, 4, 7, 2};
    /** R's own arithmetic can lose a few digits on the user's formula. */
    private static final double SAME = 1e-6;

    public static CrossCheck of(Family family) {
        TypedLaw law = (TypedLaw) family.root();
        Family baseline = law.translation.baseline();
        int count = LawAnalysis.SAMPLES * TAKEN.length;
        CrossCheck points = new CrossCheck(law, new double[count][], new double[count], new double[count],
            new EnumMap<>(Definition.Statement.class));
        for (Definition.Statement statement : Definition.Statement.values()) {
            points.values.put(statement, new double[count]);
        }
        for (int s = 0; s < LawAnalysis.SAMPLES; s++) {
            double[] p = LimitProbe.sample(law.translation.variables.ranges(), s);
            LawGrid.Reading body = law.survey.at(p, law.survey.body(p, BODY_POINTS));
            Distribution base = baseline == null ? null
                : new Distribution(baseline, Arrays.copyOfRange(p, p.length - baseline.size(), p.length));
            for (int t = 0, i = s * TAKEN.length; t < TAKEN.length; t++, i++) {
                double time = law.support().fromLink(body.positions()[TAKEN[t]]);
                double survival = body.survival()[TAKEN[t]];
                double rate = body.mass()[TAKEN[t]] / law.support().slope(time) / (base == null ? 1
                    : base.at(Curve.DENSITY, time));
                double hazard = law.translation.density == null ? rate : rate / survival;
                points.parameters[i] = p;
                points.times[i] = time;
                points.variable[i] = base == null ? time : base.at(Curve.CDF, time);
                points.values.get(Definition.Statement.CDF)[i] = body.cdf()[TAKEN[t]];
                points.values.get(Definition.Statement.SURVIVAL)[i] = survival;
                points.values.get(Definition.Statement.CUMHAZ)[i] = -Math.log(survival);
                points.values.get(Definition.Statement.DENSITY)[i] = hazard * survival;
                points.values.get(Definition.Statement.HAZARD)[i] = hazard;
            }
        }
        return points;
    }

    /** Throws {@link IllegalArgumentException} unless a further formula agrees with the first. */
    public void check(Definition.Statement statement, String formula) {
        LawForms translation = law.translation;
        Form form = translation.other(formula);
        Graph graph = new Graph();
        Expr[] in = graph.inputs(law.parameters().size() + 1);
        Program program = Program.ofNumbers(0, translation.variables.emitter(in, Positive.of(in[in.length - 1]))
            .of(form).value());
        double[] found = new double[times.length];
        for (int i = 0; i < found.length; i++) {
            double[] inputs = Arrays.copyOf(parameters[i], in.length);
            inputs[in.length - 1] = times[i];
            found[i] = program.evaluate(inputs)[0];
        }
        check(statement, found);
    }

    /** The same for values that were computed elsewhere, at {@link #variable}. */
    public void check(Definition.Statement statement, double[] found) {
        compare(statement.label(), values.get(statement), found, false);
    }

    /** For quantiles at the values of the cdf. */
    public void checkQuantiles(double[] found) {
        compare("quantile", variable, found, true);
    }

    /** A formula evaluated as it stands may overflow, or be handed a variable that has been rounded to an end. */
    private void compare(String label, double[] expected, double[] found, boolean atLevels) {
        String first = law.translation.definition.statement().label();
        Range range = law.translation.baseline() == null ? law.support() : Range.open(0, 1);
        boolean anyFinite = false;
        for (double value : found) {
            anyFinite |= Double.isFinite(value);
        }
        for (int i = 0; i < found.length; i++) {
            boolean rounded = range.hasUpper() && range.upper() - variable[i] < 1e-7 * range.upper();
            if (rounded || !(variable[i] > 1e-7 && variable[i] < 1e100) || (anyFinite && !Double.isFinite(found[i]))
                || Math.abs(found[i] / expected[i] - 1) < SAME) {
                continue;
            }
            String at = atLevels ? "p = " + ValidityCheck.shown(values.get(Definition.Statement.CDF)[i])
                : (law.translation.baseline() == null ? "x = " : "G = ") + ValidityCheck.shown(variable[i]);
            String point = " at " + at + ", with " + ValidityCheck.describe(law.parameters(), parameters[i]);
            throw new IllegalArgumentException(label.equals(first)
                ? "`" + label + "` gives " + ValidityCheck.shown(found[i]) + point + ", but its translation gives "
                    + ValidityCheck.shown(expected[i]) + ". Write it as a plain function of its arguments"
                : "`" + label + "` is " + ValidityCheck.shown(found[i]) + point + ", but `" + first + "` implies "
                    + ValidityCheck.shown(expected[i]) + ". Correct one of them, or give `" + first + "` alone");
        }
    }
}
