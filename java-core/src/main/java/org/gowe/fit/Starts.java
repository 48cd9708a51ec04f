package org.gowe.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.data.KaplanMeier;
import org.gowe.data.Kind;
import org.gowe.family.Anchor;
import org.gowe.family.Baseline;
import org.gowe.family.Family;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;
import org.gowe.model.Likelihood;
import org.gowe.optimise.Stepper;

/**
 * Where searches begin. For each setting of the generators, the data's own quantiles are mapped back to the baseline,
 * which draws its candidates through them; the likelihood picks among those.
 */
public final class Starts {
    private final Likelihood likelihood;
    private final Family family;
    private final double[] fixed;
    private final double[] effects;
    /** Early, late and last: working times and their cumulative hazards. */
    private final double[] times = new double[3];
    private final double[] cumulative = new double[3];

    /** A point, and the unknowns to hold there during a first climb, which fits a nested law. */
    public record Start(double[] point, boolean[] held) { }

    private enum BaselineLevel implements Family.Recipe {
        INSTANCE;

        @Override
        public Program compile(Family family) {
            Expr[] in = new Graph().inputs(family.size() + 1);
            return Program.ofNumbers(0,
                family.root().baselineTails(Tails.ofCumulativeHazard(Positive.of(in[family.size()])), in)
                .cumulativeHazard()
                .log());
        }
    }

    /** {@code fixed} is a working point with NaN for free unknowns; {@code effects} are rough working effects. */
    Starts(Likelihood likelihood, double[] fixed, double[] effects) {
        this.likelihood = likelihood;
        this.family = likelihood.family;
        this.fixed = fixed;
        this.effects = new double[likelihood.size()];
        System.arraycopy(effects, 0, this.effects, family.size(), effects.length);
        readQuantiles();
    }

    private void readQuantiles() {
        KaplanMeier table = KaplanMeier.of(likelihood.sample,
            (group, row) -> likelihood.frame.timeFactor(effects, j -> group.covariate(j, row)), likelihood.work);
        int count = table.times().length;
        double[] levels = new double[count];
        double reached = 0;
        for (int i = 0; i < count; i++) {
            double rise = -Math.log1p(-table.failures()[i] / (table.atRisk()[i] + 0.5));
            levels[i] = reached + 0.5 * rise;
            reached += rise;
        }
        int first = likelihood.sample.hasZero() && count > 1 ? 1 : 0;
        for (int a = 0; a < 3; a++) {
            double level = -Math.log1p((a == 0 ? 0.15 : 0.85) * Math.expm1(-reached));
            int i = first;
            while (i < count - 1 && (a == 2 || levels[i] < level)) {
                i++;
            }
            times[a] = table.times()[i];
            cumulative[a] = levels[i];
        }
    }

    public List<Start> all() {
        List<Start> starts = new ArrayList<>();
        List<double[]> settings = List.of(family.root().settings());
        for (double[] setting : settings) {
            for (double[] point : best(setting, family.root() instanceof Baseline && starts.isEmpty())) {
                add(starts, point, null);
            }
        }
        if (!starts.isEmpty() && family.size() > 2) {
            addNested(starts, settings.get(0).length);
        }
        return starts;
    }

    /** A point in the user's units with each unknown that may be 0 held there in turn. */
    static List<Start> onBoundaries(Problem problem, double[] user) {
        List<Start> starts = new ArrayList<>();
        for (int i = 0; i < user.length; i++) {
            if (problem.free[i] && problem.likelihood.mayBeZero(i) && user[i] > 0) {
                double[] point = problem.frame.toWorking(problem.withFixed(user.clone()));
                boolean[] held = new boolean[user.length];
                point[i] = 0;
                held[i] = true;
                starts.add(new Start(point, held));
            }
        }
        return starts;
    }

    /** The likeliest start, or null if the likelihood is finite at none. */
    double[] likeliest() {
        double[] found = null;
        for (double[] setting : List.of(family.root().settings())) {
            for (double[] point : best(setting, false)) {
                found = found == null || likelihood.value(point) > likelihood.value(found) ? point : found;
            }
        }
        return found;
    }

    /** Each nested law: one unknown held where it vanishes from the formula, and then all the generators' together. */
    private void addNested(List<Start> starts, int generatorUnknowns) {
        double[] plain = starts.get(0).point;
        boolean[] together = new boolean[plain.length];
        for (int i = 0; i < family.size(); i++) {
            Parameter parameter = family.parameters().get(i);
            double value = parameter.range().includesLower() ? 0 : parameter.neutral();
            if (Double.isNaN(fixed[i]) && !Double.isNaN(value)) {
                boolean[] held = new boolean[plain.length];
                held[i] = true;
                together[i] = i < generatorUnknowns && plain[i] == value;
                double[] point = plain.clone();
                point[i] = value;
                add(starts, point, held);
            }
        }
        add(starts, plain, together);
    }

    private static void add(List<Start> starts, double[] point, boolean[] held) {
        boolean[] holding = held == null ? new boolean[point.length] : held;
        for (Start start : starts) {
            if (Arrays.equals(start.point, point) && Arrays.equals(start.held, holding)) {
                return;
            }
        }
        starts.add(new Start(point, holding));
    }

    /** The likeliest baseline under a setting of the generators; if asked, every other peak of the first sweep too. */
    private List<double[]> best(double[] setting, boolean withPeaks) {
        List<double[]> found = new ArrayList<>();
        double[] best = null;
        double bestValue = Double.NEGATIVE_INFINITY;
        boolean firstSweep = true;
        for (Anchor anchor : anchors(setting)) {
            double[][] sweep = family.root().baseline().starts(anchor);
            double[] values = new double[sweep.length];
            for (int s = 0; s < sweep.length; s++) {
                sweep[s] = assemble(setting, sweep[s]);
                values[s] = likelihood.value(sweep[s]);
                if (values[s] > bestValue) {
                    bestValue = values[s];
                    best = sweep[s];
                }
            }
            for (int s = 0; withPeaks && firstSweep && s < sweep.length; s++) {
                if (values[s] > (s == 0 ? -Double.MAX_VALUE : values[s - 1])
                    && (s == sweep.length - 1 || values[s] >= values[s + 1])) {
                    found.add(sweep[s]);
                }
            }
            firstSweep = false;
        }
        if (best != null) {
            found.add(0, best);
        }
        return found;
    }

    /** One line through the body of the data, and one through the last failure, where no hazard can overflow. */
    private List<Anchor> anchors(double[] setting) {
        double[] inputs = Arrays.copyOf(assemble(setting, new double[0]), family.size() + 1);
        double[] levels = new double[3];
        for (int a = 0; a < 3; a++) {
            inputs[family.size()] = cumulative[a];
            levels[a] = family.root() instanceof Baseline ? Math.log(cumulative[a])
                : family.program(BaselineLevel.INSTANCE).evaluate(inputs)[0];
        }
        List<Anchor> anchors = new ArrayList<>();
        anchors.add(new Anchor(Math.sqrt(times[0]) * Math.sqrt(times[1]), Math.exp((levels[0] + levels[1]) / 2),
            slope(levels, 1)));
        anchors.add(new Anchor(times[2], Math.exp(levels[2]), slope(levels, 2)));
        // Censored times far beyond the last failure, or a fixed coefficient, may need a much flatter line.
        boolean anyFixed = false;
        for (double value : fixed) {
            anyFixed |= !Double.isNaN(value);
        }
        for (double share = 0.3; share > 0.005 && (anyFixed || likelihood.sample.has(Kind.RIGHT)); share *= 0.2) {
            anchors.add(new Anchor(times[2] / share, Math.exp(levels[2]), share * slope(levels, 2)));
        }
        return anchors;
    }

    private double slope(double[] levels, int to) {
        double slope = (levels[to] - levels[0]) / Math.log(times[to] / times[0]);
        return slope > 0 && Double.isFinite(slope) ? slope : 1;
    }

    private double[] assemble(double[] setting, double[] baseline) {
        double[] point = effects.clone();
        System.arraycopy(setting, 0, point, 0, setting.length);
        System.arraycopy(baseline, 0, point, setting.length, baseline.length);
        for (int i = 0; i < point.length; i++) {
            point[i] = !Double.isNaN(fixed[i]) ? fixed[i] : Stepper.confined(likelihood.range(i), point[i]);
        }
        return point;
    }
}
