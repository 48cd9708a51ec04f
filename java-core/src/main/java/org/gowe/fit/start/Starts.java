package org.gowe.fit.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.data.KaplanMeier;
import org.gowe.data.Kind;
import org.gowe.family.Family;
import org.gowe.family.Parameter;
import org.gowe.family.Track;
import org.gowe.family.composite.Guess;
import org.gowe.family.registry.Registry;
import org.gowe.fit.problem.Problem;
import org.gowe.math.Range;
import org.gowe.model.Layout;
import org.gowe.model.Regression;
import org.gowe.model.Target;
import org.gowe.optimise.Search;
import org.gowe.optimise.Stepper;

/**
 * Where searches begin. For each setting of the generators the family guesses through the data's own curve, and the
 * likelihood picks among the guesses.
 */
public final class Starts {
    /** The lognormal fit that gives the effects need only be rough. */
    private static final int LOGNORMAL_STEPS = 20;
    private static final double LOGNORMAL_FLAT_GAIN = 1e-3;
    /** A nested law is only a start, so it too is fitted roughly. */
    private static final int NESTED_STEPS = 25;
    private static final double NESTED_FLAT_GAIN = 1e-3;
    /** A sweep of a built-in law has no more peaks than this. That of a typed law may have twenty. */
    private static final int FEW_PEAKS = 5;

    private final Problem problem;
    private final Layout layout;
    private final Family family;
    private final int mostPeaks;
    private final List<Start> all = new ArrayList<>();

    /** A point, and the unknowns to hold there during a first climb, which fits a nested law. */
    public record Start(double[] point, boolean[] held) {
        public Search begin(Problem problem) {
            boolean[] free = problem.layout.free();
            for (int i = 0; i < free.length; i++) {
                free[i] &= !held[i];
            }
            return problem.search(Arrays.equals(free, problem.layout.free()) ? point
                : problem.search(point, free).climb(NESTED_STEPS, NESTED_FLAT_GAIN).point());
        }
    }

    private Starts(Problem problem, int mostPeaks) {
        this.problem = problem;
        this.mostPeaks = mostPeaks;
        layout = problem.layout;
        family = layout.family;
    }

    /** Fewer will do for a sample that has been climbed from its true values already. */
    public static List<Start> of(Problem problem, boolean fewer) {
        Starts starts = new Starts(problem, fewer ? FEW_PEAKS : Integer.MAX_VALUE);
        if (problem.layout.regression.covariates() > 0) {
            starts.addGuesses(starts.withLognormalEffects());
        }
        // Uncentred effects also move the whole law, which the family may be unable to make up for.
        if (!problem.frame.isCentred()) {
            starts.addGuesses(problem.workingHeld());
        }
        if (!starts.all.isEmpty() && problem.layout.size() > 2) {
            starts.addNested(starts.all.get(0).point);
        }
        return starts.all;
    }

    /** The likeliest of some starts, or null if there is none. */
    public static double[] likeliest(Problem problem, List<Start> starts) {
        double[] found = null;
        double highest = Double.NEGATIVE_INFINITY;
        for (Start start : starts) {
            double value = problem.total.value(start.point);
            found = value > highest || found == null ? start.point : found;
            highest = Math.max(highest, value);
        }
        return found;
    }

    /** A point in the user's units, with each unknown held in turn at an end that its range includes. */
    public static List<Start> onBoundaries(Problem problem, double[] user) {
        Starts starts = new Starts(problem, 0);
        for (int i = 0; i < user.length; i++) {
            Range range = problem.layout.range(i);
            for (double end : new double[] {range.lower(), range.upper()}) {
                if (range.inward(end) != 0 && user[i] != end) {
                    starts.addHolding(problem.frame.toWorking(problem.layout.filled(user)), i, end);
                }
            }
        }
        return starts.all;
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

    /** The starts take over the effects and the held unknowns of an outline, and see the data as it does. */
    private void addGuesses(double[] outline) {
        KaplanMeier table = problem.table(outline, false);
        Track track = Track.of(table.times(), table.failures(), table.atRisk(),
            problem.sample.hasZero() && table.times().length > 1 ? 1 : 0);
        boolean flatter = layout.freeCount() < layout.size() || problem.sample.has(Kind.Event.RIGHT);
        for (double[] setting : family.root().settings()) {
            List<List<double[]>> sweeps = Guess.sweeps(family, Arrays.copyOf(within(outline, setting), setting.length),
                track, flatter);
            for (List<double[]> sweep : sweeps) {
                sweep.replaceAll(guess -> within(outline, guess));
            }
            for (double[] point : problem.isComposite() && !sweeps.isEmpty() ? sweeps.get(0)
                : likeliest(sweeps, setting.length == 0)) {
                add(point, new boolean[point.length]);
            }
        }
    }

    /** The likeliest guess of all and, if asked, every other peak of the first sweep. */
    private List<double[]> likeliest(List<List<double[]>> sweeps, boolean withPeaks) {
        List<double[]> found = new ArrayList<>();
        double[] best = null;
        double highest = Double.NEGATIVE_INFINITY;
        for (int line = 0; line < sweeps.size(); line++) {
            List<double[]> sweep = sweeps.get(line);
            double[] values = new double[sweep.size()];
            for (int s = 0; s < values.length; s++) {
                values[s] = problem.total.value(sweep.get(s));
                best = values[s] > highest ? sweep.get(s) : best;
                highest = Math.max(highest, values[s]);
            }
            for (int s = 0; withPeaks && line == 0 && s < values.length && found.size() < mostPeaks; s++) {
                if (values[s] > (s == 0 ? -Double.MAX_VALUE : values[s - 1])
                    && (s == values.length - 1 || values[s] >= values[s + 1])) {
                    found.add(sweep.get(s));
                }
            }
        }
        if (best != null) {
            found.add(0, best);
        }
        return found;
    }

    /** Each nested law: one unknown held where it vanishes from the formula, and then all the generators' together. */
    private void addNested(double[] plain) {
        boolean[] together = new boolean[plain.length];
        for (int i = 0; i < family.size(); i++) {
            Parameter parameter = family.parameters().get(i);
            double value = parameter.range().includesLower() ? parameter.range().lower() : parameter.neutral();
            addHolding(plain, i, value);
            together[i] = i < family.root().settings()[0].length && plain[i] == value;
        }
        add(plain, together);
    }

    private void addHolding(double[] from, int unknown, double value) {
        if (layout.isFree(unknown) && !Double.isNaN(value)) {
            boolean[] held = new boolean[from.length];
            double[] point = from.clone();
            held[unknown] = true;
            point[unknown] = value;
            add(point, held);
        }
    }

    private void add(double[] point, boolean[] held) {
        for (Start start : all) {
            if (Arrays.equals(start.point, point) && Arrays.equals(start.held, held)) {
                return;
            }
        }
        all.add(new Start(point, held));
    }

    /** An outline, with some first values where they are free. */
    private double[] within(double[] outline, double[] first) {
        double[] point = outline.clone();
        for (int i = 0; i < first.length; i++) {
            point[i] = layout.isFree(i) ? Stepper.confined(layout.range(i), first[i]) : outline[i];
        }
        return point;
    }
}
