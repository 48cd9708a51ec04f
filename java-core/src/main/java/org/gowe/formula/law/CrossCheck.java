package org.gowe.formula.law;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.formula.algebra.BallEvaluator;
import org.gowe.formula.algebra.Barrier;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.language.Interpreter;
import org.gowe.formula.language.VectorOps;
import org.gowe.formula.law.Definition.Statement;
import org.gowe.formula.syntax.DeepStack;
import org.gowe.formula.tails.LawVariables;
import org.gowe.formula.tails.Samples;
import org.gowe.math.Range;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.Undecided;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;

/** Points in the body of a typed law, at which other statements of it are checked against it. */
public final class CrossCheck {
    /** Of so many points across the body of the law, these are taken: the middle one first. */
    private static final int BODY_POINTS = 9;
    private static final int[] TAKEN = {5, 6, 4, 7, 2};
    private static final double SAME = 1e-6;
    private static final int BITS = 128;

    /** Those of each point, the baseline's included. */
    public final double[][] parameters = new double[Samples.WIDE * TAKEN.length][];
    /** The time or, over a baseline, that one's distribution function; densities and hazards are by it. */
    public final double[] variable = new double[parameters.length];
    /** The law's own distribution function. */
    public final double[] levels = new double[parameters.length];
    private final double[] positions = new double[parameters.length];
    private final LawGrid.Reading[] bodies = new LawGrid.Reading[Samples.WIDE];
    private final TypedLaw law;

    /** Those of a family that is a typed law. */
    public static CrossCheck of(Family family) {
        return ((TypedLaw) family.root()).crossCheck();
    }

    CrossCheck(TypedLaw law) {
        this.law = law;
        LawGrid grid = law.grid(Rigour.UNCHECKED);
        for (int s = 0; s < Samples.WIDE; s++) {
            double[] p = Samples.of(law.forms.variables.ranges(), s);
            LawGrid.Reading body = grid.at(p, grid.body(p, BODY_POINTS));
            bodies[s] = body;
            for (int t = 0, i = s * TAKEN.length; t < TAKEN.length; t++, i++) {
                parameters[i] = p;
                positions[i] = body.positions()[TAKEN[t]];
                levels[i] = body.cdf()[TAKEN[t]];
                variable[i] = law.forms.baseline == null ? time(i) : baselineAt(Curve.CDF, i);
            }
        }
    }

    private double time(int i) {
        return law.support().fromLink(positions[i]);
    }

    private double baselineAt(Curve curve, int i) {
        Family baseline = law.forms.baseline;
        double[] p = parameters[i];
        return new Distribution(baseline, Arrays.copyOfRange(p, p.length - baseline.size(), p.length)).at(curve,
            time(i));
    }

    private double expected(Statement statement, int i, Rigour rigour) {
        boolean quick = rigour == Rigour.UNCHECKED;
        LawGrid.Reading at = quick ? bodies[i / TAKEN.length] : law.grid(rigour).at(parameters[i], positions[i]);
        int row = quick ? TAKEN[i % TAKEN.length] : 0;
        double survival = at.survival()[row];
        double rate = at.mass()[row] / law.support().slope(time(i))
            / (law.forms.baseline == null ? 1 : baselineAt(Curve.DENSITY, i));
        return switch (statement) {
            case CDF -> at.cdf()[row];
            case SURVIVAL -> survival;
            case CUMHAZ -> survival < 0.5 ? -Math.log(survival) : -Math.log1p(-at.cdf()[row]);
            case DENSITY -> law.forms.density == null ? rate * survival : rate;
            case HAZARD -> law.forms.density == null ? rate : rate / survival;
        };
    }

    /** Throws {@link IllegalArgumentException} unless a further formula agrees with the first. */
    public void check(Statement statement, String formula) {
        Graph graph = new Graph();
        Program program = Program.perRow(1, law.checked.at(law.forms.other(formula),
            graph.inputs(law.parameters().size()), law.checked.variables.atPosition(graph.column(0))).value());
        double[] found = new double[positions.length];
        Arrays.setAll(found, i -> program.columns(parameters[i], new double[] {positions[i]})[0][0]);
        compare(statement, found, i -> true);
    }

    /**
     * The same for values that R computed at {@link #variable}, or with a null statement for quantiles at
     * {@link #levels}. {@code formula} is the function that gave them, or null if that cannot be translated.
     */
    public void check(Statement statement, String formula, double[] found) {
        boolean atLevels = statement == null;
        compare(statement, found, i -> formula != null ? isSound(formula, atLevels, i)
            : i < Samples.ORDINARY * TAKEN.length && isSound(law.forms.definition.formula(), false, i));
    }

    /** Whether a formula keeps the digits that are compared when each step is rounded, in the order typed. */
    private boolean isSound(String formula, boolean atLevels, int i) {
        FormPool pool = new FormPool();
        LawVariables leaves = new LawVariables(pool, law.forms.variables.ranges(),
            atLevels || law.forms.baseline != null ? Range.open(0, 1) : law.support());
        return DeepStack.run(() -> {
            try {
                Form form = law.forms.definition.read(formula, new Interpreter(new VectorOps(pool),
                    Barrier.ROUNDED_STEP),
                    Barrier.ROUNDED_STEP.around(pool, leaves.time()), leaves::parameter);
                return new BallEvaluator(leaf -> Ball.of(leaf.op == Form.Op.PARAMETER ? parameters[i][(int) leaf.number]
                    : atLevels ? levels[i] : variable[i], BITS), BITS, false).of(form).relativeRadius() < SAME
                    / 10;
            } catch (Undecided | IllegalArgumentException unknown) {
                return false;
            }
        });
    }

    private void compare(Statement statement, double[] found, IntPredicate isSound) {
        boolean anyFinite = false;
        for (double value : found) {
            anyFinite |= Double.isFinite(value);
        }
        for (int i = 0; i < found.length; i++) {
            double quick = statement == null ? variable[i] : expected(statement, i, Rigour.UNCHECKED);
            boolean inBody = levels[i] > 0 && levels[i] < 1 && variable[i] > Double.MIN_NORMAL && Double.isFinite(quick)
                && quick > Double.MIN_NORMAL;
            if (!inBody || (anyFinite && !Double.isFinite(found[i])) || agree(found[i], quick) || !isSound.test(i)) {
                continue;
            }
            double sure = expected(statement == null ? Statement.CDF : statement, i, Rigour.FULL);
            boolean differs = statement == null ? Math.abs(sure / levels[i] - 1) < 1e-12 : !agree(found[i], sure);
            if (differs && !Double.isNaN(sure)) {
                throw disagreement(statement, i, found[i], statement == null ? quick : sure);
            }
        }
    }

    private static boolean agree(double found, double expected) {
        return Math.abs(found / expected - 1) < SAME;
    }

    private IllegalArgumentException disagreement(Statement statement, int i, double found, double expected) {
        String first = law.forms.definition.statement().label();
        String label = statement == null ? "quantile" : statement.label();
        String at = statement == null ? "p = " + ValidityCheck.shown(levels[i])
            : (law.forms.baseline == null ? "x = " : "G = ") + ValidityCheck.shown(variable[i]);
        String point = ValidityCheck.shown(found) + " at " + at + ", with "
            + ValidityCheck.describe(law.parameters(), parameters[i]);
        return new IllegalArgumentException(label.equals(first)
            ? "`" + label + "` gives " + point + ", but its translation gives " + ValidityCheck.shown(expected)
                + ". Write it as a plain function of its arguments"
            : "`" + label + "` is " + point + ", but `" + first + "` implies " + ValidityCheck.shown(expected)
                + ". Correct one of them, or give `" + first + "` alone");
    }
}
