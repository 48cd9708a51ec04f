package org.gowe.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gowe.data.Kind;
import org.gowe.family.Anchor;
import org.gowe.family.BaselineLevel;
import org.gowe.family.Family;
import org.gowe.family.Parameter;
import org.gowe.family.composite.Guess;
import org.gowe.family.composite.Shifted;
import org.gowe.family.registry.Registry;
import org.gowe.math.Range;
import org.gowe.model.Layout;
import org.gowe.model.Regression;
import org.gowe.model.Target;
import org.gowe.optimise.Stepper;

/**
 * Where searches begin. For each setting of the generators, the data's own quantiles are mapped back to the baseline,
 * which draws its candidates through them; the likelihood picks among those.
 */
final class Starts {
    /** The lognormal fit that gives the effects need only be rough. */
    private static final int LOGNORMAL_STEPS = 20;
    private static final double LOGNORMAL_FLAT_GAIN = 1e-3;
    /** Flatter lines: each has this share of the slope, and reaches the last failure's level so much later. */
    private static final double[] FLATTER = {0.3, 0.3 * 0.2, 0.3 * 0.2 * 0.2};

    /** A sweep of a built-in law has no more peaks than this. That of a typed law may have twenty. */
    private static final int FEW_PEAKS = 5;

    private final Problem problem;
    private final Layout layout;
    private final Family family;
    /** Working points whose effects and held unknowns the starts take over, each with the data as it sees them. */
    private final List<Outline> outlines = new ArrayList<>();
    private List<Start> all;
    private int mostPeaks = Integer.MAX_VALUE;

    /** A point, and the unknowns to hold there during a first climb, which fits a nested law. */
    record Start(double[] point, boolean[] held) { }

    private record Outline(double[] point, Sketch sketch) { }

    private Starts(Problem problem) {
        this.problem = problem;
        layout = problem.layout;
        family = layout.family;
    }

    static Starts of(Problem problem) {
        Starts starts = new Starts(problem);
        if (problem.layout.regression.covariates() > 0) {
            starts.addOutline(starts.withLognormalEffects());
        }
        // Uncentred effects also move the whole law, which the family may be unable to make up for.
        if (!problem.frame.isCentred()) {
            starts.addOutline(problem.workingHeld());
        }
        return starts;
    }

    /** For a sample that has been climbed from its true values already. */
    Starts fewer() {
        mostPeaks = FEW_PEAKS;
        return this;
    }

    private void addOutline(double[] point) {
        outlines.add(new Outline(point, Sketch.of(problem, point)));
    }

    /** Effects on time come from a lognormal fit, whose likelihood has one peak; the others start at 0. */
    private double[] withLognormalEffects() {
        double[] point = problem.workingHeld();
        Regression regression = layout.regression;
        if (regression.targetOf(0) != Target.TIME && problem.frame.isCentred()) {
            return point;
        }
        Problem lognormal = problem.withFamily(Registry.family("lnorm"));
        double[] start = lognormal.workingHeld();
        start[0] = 0;
        start[1] = 1;
        double[] found = lognormal.search(start).climb(LOGNORMAL_STEPS, LOGNORMAL_FLAT_GAIN).point();
        for (int j = 0; j < regression.covariates(); j++) {
            if (regression.targetOf(j) == Target.TIME) {
                point[layout.effect(j)] = found[lognormal.layout.effect(j)];
            }
        }
        return point;
    }

    List<Start> all() {
        if (all != null) {
            return all;
        }
        all = new ArrayList<>();
        double[][] settings = family.root().settings();
        if (problem.isComposite()) {
            addGuesses();
            return all;
        }
        for (Outline outline : outlines) {
            for (double[] setting : settings) {
                for (double[] point : best(outline, setting, setting.length == 0)) {
                    add(point, new boolean[point.length]);
                }
            }
        }
        if (!all.isEmpty() && family.size() > 2) {
            addNested(settings[0].length);
        }
        return all;
    }

    private void addGuesses() {
        for (Outline outline : outlines) {
            for (double[] guess : Guess.all(family, outline.sketch.track())) {
                add(assemble(outline, guess, new double[0]), new boolean[layout.size()]);
            }
        }
        if (!all.isEmpty() && family.root() instanceof Shifted) {
            addNested(0);
        }
    }

    /** A point in the user's units, with each unknown held in turn at an end that its range includes. */
    static List<Start> onBoundaries(Problem problem, double[] user) {
        List<Start> starts = new ArrayList<>();
        for (int i = 0; i < user.length; i++) {
            Range range = problem.layout.range(i);
            for (double end : new double[] {range.lower(), range.upper()}) {
                if (problem.free[i] && range.inward(end) != 0 && user[i] != end) {
                    double[] point = problem.frame.toWorking(problem.layout.filled(user));
                    boolean[] held = new boolean[user.length];
                    point[i] = end;
                    held[i] = true;
                    starts.add(new Start(point, held));
                }
            }
        }
        return starts;
    }

    /** The likeliest start, or null if the likelihood is finite at none. */
    double[] likeliest() {
        if (problem.isComposite()) {
            return all().stream().map(Start::point).max(Comparator.comparingDouble(problem.total::value)).orElse(null);
        }
        double[] found = null;
        for (Outline outline : outlines) {
            for (double[] setting : family.root().settings()) {
                for (double[] point : best(outline, setting, false)) {
                    found = found == null || problem.total.value(point) > problem.total.value(found) ? point : found;
                }
            }
        }
        return found;
    }

    /** Each nested law: one unknown held where it vanishes from the formula, and then all the generators' together. */
    private void addNested(int generatorUnknowns) {
        double[] plain = all.get(0).point;
        boolean[] together = new boolean[plain.length];
        for (int i = 0; i < family.size(); i++) {
            Parameter parameter = family.parameters().get(i);
            double value = parameter.range().includesLower() ? parameter.range().lower() : parameter.neutral();
            if (layout.isFree(i) && !Double.isNaN(value)) {
                boolean[] held = new boolean[plain.length];
                held[i] = true;
                together[i] = i < generatorUnknowns && plain[i] == value;
                double[] point = plain.clone();
                point[i] = value;
                add(point, held);
            }
        }
        add(plain, together);
    }

    private void add(double[] point, boolean[] held) {
        for (Start start : all) {
            if (Arrays.equals(start.point, point) && Arrays.equals(start.held, held)) {
                return;
            }
        }
        all.add(new Start(point, held));
    }

    /** The likeliest baseline under a setting of the generators; if asked, every other peak of the first sweep too. */
    private List<double[]> best(Outline outline, double[] setting, boolean withPeaks) {
        List<double[]> found = new ArrayList<>();
        double[] best = null;
        double bestValue = Double.NEGATIVE_INFINITY;
        boolean firstSweep = true;
        for (Anchor anchor : anchors(outline, setting)) {
            double[][] sweep = family.root().baseline().starts(anchor);
            double[] values = new double[sweep.length];
            for (int s = 0; s < sweep.length; s++) {
                sweep[s] = assemble(outline, setting, sweep[s]);
                values[s] = problem.total.value(sweep[s]);
                if (values[s] > bestValue) {
                    bestValue = values[s];
                    best = sweep[s];
                }
            }
            for (int s = 0; withPeaks && firstSweep && s < sweep.length && found.size() < mostPeaks; s++) {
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
    private List<Anchor> anchors(Outline outline, double[] setting) {
        Sketch sketch = outline.sketch;
        double early = baselineLevel(outline, setting, sketch.early());
        double late = baselineLevel(outline, setting, sketch.late());
        double last = baselineLevel(outline, setting, sketch.last());
        double slopeToLast = slope(last - early, sketch.early(), sketch.last());
        List<Anchor> anchors = new ArrayList<>();
        // More have failed than this setting lets fail.
        if (last == Double.POSITIVE_INFINITY) {
            return anchors;
        }
        anchors.add(new Anchor(Math.sqrt(sketch.early().time()) * Math.sqrt(sketch.late().time()),
            Math.exp((early + late) / 2), slope(late - early, sketch.early(), sketch.late())));
        anchors.add(new Anchor(sketch.last().time(), Math.exp(last), slopeToLast));
        // Censored times far beyond the last failure, or a held coefficient, may need a much flatter line.
        if (layout.freeCount() < layout.size() || problem.sample.has(Kind.Event.RIGHT)) {
            for (double share : FLATTER) {
                anchors.add(new Anchor(sketch.last().time() / share, Math.exp(last), share * slopeToLast));
            }
        }
        return anchors;
    }

    private double baselineLevel(Outline outline, double[] setting, Sketch.Point at) {
        return BaselineLevel.of(family, assemble(outline, setting, new double[0]), at.cumulative());
    }

    private static double slope(double rise, Sketch.Point from, Sketch.Point to) {
        double slope = rise / Math.log(to.time() / from.time());
        return slope > 0 && Double.isFinite(slope) ? slope : 1;
    }

    private double[] assemble(Outline outline, double[] setting, double[] baseline) {
        double[] point = outline.point.clone();
        System.arraycopy(setting, 0, point, 0, setting.length);
        System.arraycopy(baseline, 0, point, setting.length, baseline.length);
        for (int i = 0; i < point.length; i++) {
            point[i] = layout.isFree(i) ? Stepper.confined(layout.range(i), point[i]) : outline.point[i];
        }
        return point;
    }
}
