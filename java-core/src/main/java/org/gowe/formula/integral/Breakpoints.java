package org.gowe.formula.integral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gowe.formula.accuracy.CheckedForms;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.formula.tails.LawVariables;
import org.gowe.math.Roots;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;

/**
 * The positions that no rule of integration may straddle: where a formula changes from one piece to another, and around
 * each narrow peak of one of its terms.
 */
public final class Breakpoints {
    private static final double[] GRID = LawVariables.grid();
    /** The root finder multiplies two values, which must not underflow. */
    private static final double LEAST_LOG = -300;
    /** A peak is marked at distances that shrink from the first by this factor, while the log falls that much there. */
    private static final double WIDEST = 0.7;
    private static final double SHRINKING = 3;
    private static final double FALL = 1;

    private final CheckedForms checked;
    private final List<Form> tests;
    private final List<Form> testSlopes;
    private final List<Term> terms;
    private final Map<List<Object>, Program> programs = new ConcurrentHashMap<>();
    private volatile Found last;

    /** A term of a sum, and its derivative by the time. */
    public record Term(Form value, Form slope) { }

    private record Found(double[] parameters, double[] changes, boolean moving, double[] all) { }

    /** The formula changes wherever one of the tests changes its sign. */
    public Breakpoints(CheckedForms checked, List<Form> tests, List<Form> testSlopes, List<Term> terms) {
        this.checked = checked;
        this.tests = tests;
        this.testSlopes = testSlopes;
        this.terms = terms;
    }

    /** Where the formula changes. */
    public double[] changesAt(double[] p) {
        return found(p).changes;
    }

    /** Whether any of those moves with the parameters. */
    public boolean moveAt(double[] p) {
        return found(p).moving;
    }

    double[] at(double[] p) {
        return found(p).all;
    }

    private Found found(double[] p) {
        Found known = last;
        if (known == null || !Arrays.equals(known.parameters, p)) {
            known = find(p);
            last = known;
        }
        return known;
    }

    private Found find(double[] p) {
        List<Double> marks = new ArrayList<>();
        boolean moving = false;
        for (int i = 0; i < tests.size(); i++) {
            // A test that turns between two points of the grid may cross 0 twice there.
            List<Double> roots = rootsOf(tests.get(i), p, joined(GRID, rootsOf(testSlopes.get(i), p, GRID)));
            moving |= tests.get(i).hasParameter && !roots.isEmpty();
            marks.addAll(roots);
        }
        double[] changes = joined(new double[0], marks);
        for (Term term : terms) {
            for (double peak : rootsOf(term.slope, p, GRID)) {
                for (double gap = WIDEST; gap > Math.ulp(peak); gap /= SHRINKING) {
                    double[] logs = program(term.value, Rigour.UNCHECKED)
                        .columns(p, new double[] {peak - gap, peak, peak + gap})[1];
                    if (!(logs[1] - Math.max(logs[0], logs[2]) > FALL && Double.isFinite(logs[1]))) {
                        break;
                    }
                    Collections.addAll(marks, peak - gap, peak + gap);
                }
            }
        }
        return new Found(p.clone(), changes, moving, joined(new double[0], marks));
    }

    private static double[] joined(double[] first, List<Double> more) {
        double[] all = Arrays.copyOf(first, first.length + more.size());
        for (int i = 0; i < more.size(); i++) {
            all[first.length + i] = more.get(i);
        }
        Arrays.sort(all);
        return all;
    }

    /** Those between two points of a grid. A change of sign may be rounding, so it is confirmed. */
    private List<Double> rootsOf(Form form, double[] p, double[] grid) {
        List<Double> roots = new ArrayList<>();
        if (!form.varying) {
            return roots;
        }
        Program quick = program(form, Rigour.UNCHECKED);
        double[] values = quick.columns(p, grid)[0];
        for (int i = 1; i < values.length; i++) {
            if (changesSign(values[i - 1], values[i])) {
                double[] sure = program(form, Rigour.MODERATE).columns(p, new double[] {grid[i - 1], grid[i]})[0];
                if (changesSign(sure[0], sure[1])) {
                    roots.add(Roots.betweenOrNearerEnd(u -> quick.columns(p, new double[] {u})[0][0], grid[i - 1],
                        grid[i], 1e-15));
                }
            }
        }
        return roots;
    }

    private static boolean changesSign(double before, double after) {
        return Double.isFinite(before + after) && (before < 0) != (after < 0);
    }

    /** A form, kept from underflowing to 0, and its log. */
    private Program program(Form form, Rigour rigour) {
        return programs.computeIfAbsent(List.of(form, rigour), key -> {
            Graph graph = new Graph(rigour);
            SignedLog value = checked.at(form, graph.inputs(checked.variables.ranges().size()),
                checked.variables.atPosition(graph.column(0)));
            Expr size = value.log().ifBelow(LEAST_LOG, value.log().ifBelow(-Double.MAX_VALUE, value.log(),
                graph.constant(LEAST_LOG)), value.log());
            return Program.perRow(1, size.exp().times(value.sign()), value.log());
        });
    }
}
