package org.gowe.fit.problem;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gowe.data.Dataset;
import org.gowe.data.Group;
import org.gowe.data.KaplanMeier;
import org.gowe.data.Sample;
import org.gowe.family.Composite;
import org.gowe.family.Family;
import org.gowe.math.Range;
import org.gowe.math.Work;
import org.gowe.math.graph.Rigour;
import org.gowe.model.Estimator;
import org.gowe.model.Fitted;
import org.gowe.model.Frame;
import org.gowe.model.Layout;
import org.gowe.model.Likelihood;
import org.gowe.model.RoundingBound;
import org.gowe.model.RowLaws;
import org.gowe.model.Target;
import org.gowe.model.Total;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Objective;
import org.gowe.optimise.Search;

/** The criterion of a layout on a sample, set in working units. */
public final class Problem {
    /** Beyond this the variance of a parameter overflows, and it is better given at the covariates' means. */
    private static final double COMFORTABLE = 1e130;
    private static final double REPRESENTABLE = 1e300;
    /** The most by which two computations of one value may differ: a share of its size, and a search's last step. */
    private static final double SAME = 1e-9;
    private static final double LAST_STEP = 1e-8;
    private static final double LAST_DIGIT = 1e-15;
    /** The most that a bound on rounding may be, as a share of the size. It is far above the error itself. */
    private static final double ROUNDING = 1e-8;
    /** Within this link no term is large enough for that. */
    private static final double FAR = 8;
    /** A move from a maximum, as a share of a standard error, and the steps in which the other unknowns follow it. */
    private static final double PROBE = 0.2;
    private static final int PROBE_STEPS = 20;

    public final Layout layout;
    public final Sample sample;
    public final Total total;
    public final Frame frame;
    public final Work work;
    public final Rigour rigour;

    private Problem(Layout layout, Sample sample, Work work, Rigour rigour) {
        this.rigour = rigour;
        this.layout = layout;
        this.sample = sample;
        this.work = work;
        frame = Frame.of(layout, sample);
        total = new Total(layout.estimator.criterion(), layout.estimator.arranged(sample, work), frame, work, rigour);
    }

    public static Problem of(Layout layout, Dataset data) {
        return of(layout, data, Rigour.MODERATE);
    }

    public static Problem of(Layout layout, Dataset data, Rigour rigour) {
        layout.estimator.require(data.observations);
        return new Problem(layout, data.within(layout.family.support()).sample(Frame.plan(layout)), data.work, rigour);
    }

    public Problem with(Rigour other) {
        return other == rigour || !layout.family.isTyped() ? this : new Problem(layout, sample, work, other);
    }

    /** The same problem on fewer rows, or this one if it is small. */
    public Problem thinned() {
        // A threshold is set by the one row that fails soonest for its covariates, which a subset may lack.
        Sample thin = layout.family.hasThreshold() && layout.regression.covariates() > 0 ? sample
            : sample.thinned(work);
        return thin.equals(sample) ? this : new Problem(layout, thin, work, rigour);
    }

    public boolean isComposite() {
        return layout.family.root().baseline() instanceof Composite;
    }

    /** Whether the starts may miss a maximum. They are made for one built-in law, whose parameters all rows share. */
    public boolean isRugged() {
        return layout.freeCount() > 1 && (layout.family.isTyped() || isComposite() || sample.hasBackground()
            || IntStream.range(0, layout.family.size()).anyMatch(layout.regression::actsOn));
    }

    /** Another family, closed under scaling, on the same sample and with the same effects held. */
    public Problem withFamily(Family other) {
        return new Problem(layout.over(other), sample, work, rigour);
    }

    /** A working point whose held unknowns have their values. */
    public double[] workingHeld() {
        return frame.toWorking(layout.generic());
    }

    /** A search from a point in the user's units; held unknowns keep their own values. */
    public Search searchFromUser(double[] start) {
        return search(frame.toWorking(layout.filled(start)));
    }

    public Search search(double[] working) {
        return search(working, layout.free());
    }

    public Search search(double[] working, boolean[] free) {
        return new Search(total, free, working, null);
    }

    /** A search of another function, whose rounding is like the criterion's. */
    public Search search(Function<double[], Evaluation> function, double[] working, boolean[] free) {
        return new Search(new Objective() {
            @Override
            public Range range(int i) {
                return layout.range(i);
            }

            @Override
            public Evaluation evaluate(double[] point) {
                return function.apply(point);
            }

            @Override
            public double magnitude() {
                return total.magnitude();
            }
        }, free, working, null);
    }

    /** A search that keeps to points which can be written in the user's units. */
    public Search searchRepresentable(double[] working) {
        return new Search(total, layout.free(), working, (from, to) -> isRepresentable(to));
    }

    public double[] toUser(double[] working) {
        return layout.filled(frame.toUser(working));
    }

    /** From a value of the working likelihood, that in the user's units of time and weight. */
    public double logLikelihood(double value) {
        return (value + sample.failures() * Math.log(frame.timeFactor())) * sample.weightUnit();
    }

    /** The failures at the times at which the family's own law has their survival, or else only less their stretch. */
    public KaplanMeier table(double[] working, boolean byLaw) {
        double[] point = working.clone();
        for (int j = 0; !byLaw && j < layout.regression.covariates(); j++) {
            point[layout.effect(j)] = layout.regression.targetOf(j) == Target.TIME ? point[layout.effect(j)] : 0;
        }
        return KaplanMeier.of(sample.groups(), (group, times) -> toBaseline(point, group, times), work);
    }

    /**
     * Replaces times of a group's rows by those at which the family's own law, at a working point, has their survival.
     */
    public void toBaseline(double[] working, Group group, double[] times) {
        for (int row = 0; row < times.length; row++) {
            times[row] *= frame.timeFactor();
        }
        if (layout.regression.covariates() > 0) {
            RowLaws laws = RowLaws.of(layout.regression, working, group);
            double[] own = times.clone();
            laws.convert(times, laws.atZero(), work);
            // A cure law's survival may never fall as far as a row's has.
            Arrays.setAll(times, row -> Double.isFinite(times[row]) ? times[row] : own[row]);
        }
    }

    public boolean isRepresentable(double[] working) {
        return isWithin(frame.fromCentres().toUser(working), working, REPRESENTABLE);
    }

    private boolean isWithin(double[] user, double[] working, double largest) {
        for (int i = 0; i < layout.family.size(); i++) {
            Range range = layout.range(i);
            double room = range.slope(user[i]);
            if (range.inward(working[i]) == 0 && !(room < largest && room > 1 / largest)) {
                return false;
            }
        }
        return true;
    }

    /** The frame in which a point is reported: at the covariates' means, if it would overflow at the user's origin. */
    public Frame reportedAt(double[] working) {
        return !frame.isCentred() || isWithin(frame.toUser(working), working, COMFORTABLE) ? frame
            : frame.fromCentres();
    }

    /** Whether the end of a search can be reported. */
    public boolean stands(Search search) {
        return search.stop() != Search.Stop.NO_POINT && isRepresentable(search.point())
            && gives(search.point(), search.value())
            && (search.isRegular() ? !mayCancel(search.point()) || fallsAway(search) : keepsDigits(search.point()));
    }

    /** Far along a ridge even a built-in law's terms cancel. A typed law has bounded its own rounding. */
    private boolean mayCancel(double[] working) {
        boolean far = false;
        for (int i = 0; i < layout.family.size(); i++) {
            far |= layout.range(i).inward(working[i]) == 0 && Math.abs(layout.range(i).toLink(working[i])) > FAR;
        }
        return far && !layout.family.isTyped();
    }

    public boolean keepsDigits(double[] working) {
        return !mayCancel(working) || Math.abs(new Total(new RoundingBound(Likelihood.INSTANCE), sample, frame, work,
            rigour).value(working)) < ROUNDING * total.magnitude();
    }

    /** Derivatives lose their digits first, so values must bear out the curvature by the least determined unknown. */
    private boolean fallsAway(Search peak) {
        int loosest = peak.loosest(0);
        double variance = loosest < 0 ? 1 : peak.covariance(0)[loosest][loosest];
        double step = PROBE * Math.min(Math.sqrt(variance), 1);
        double fall = 0;
        for (int side = -1; side <= 1 && loosest >= 0; side += 2) {
            double[] point = peak.point().clone();
            point[loosest] = layout.range(loosest).moved(point[loosest], side * step);
            fall += peak.value() - peak.movedTo(point).holding(loosest).climb(PROBE_STEPS, 0).value();
        }
        return loosest < 0 || fall > step * step / variance / 2 - SAME * total.magnitude();
    }

    /**
     * Whether a point has a value once it is written in the user's units, to 15 digits, and read back. A typed law's
     * units were only proposed by samples, so its likelihood is taken in the user's own.
     */
    public boolean gives(double[] working, double value) {
        Frame reported = reportedAt(working);
        Frame read = !layout.family.isTyped() || layout.estimator != Estimator.ML ? reported
            : new Frame(reported.layout(), 1, frame.basis());
        double[] user = reported.toUser(working);
        for (int i = 0; i < layout.family.size(); i++) {
            double change = (i % 2 == 0 ? LAST_DIGIT : -LAST_DIGIT) * (1 + i / 3.0);
            user[i] *= layout.range(i).inward(user[i]) != 0 ? 1 : 1 + change;
        }
        double[] point = read.toWorking(reported.layout().filled(user));
        double again = read.timeFactor() == frame.timeFactor() ? total.value(point)
            : new Total(Likelihood.INSTANCE, sample, read, work, rigour).value(point)
                - sample.failures() * Math.log(frame.timeFactor());
        return Math.abs(again - value) <= SAME * (Math.abs(value) + total.magnitude()) + LAST_STEP;
    }

    /** The working form of a fit that is known only in the user's units. */
    public Fitted restored(double[] user, boolean regular) {
        return fitted(frame, searchFromUser(user), regular);
    }

    /** The same for a regular maximum whose parameters describe the centres. */
    public Fitted restored(double[] central) {
        return fitted(frame, search(frame.fromCentres().toWorking(central)), true);
    }

    public Fitted fitted(Frame reported, Search search, boolean withErrors) {
        double[] working = search.point();
        double[][] covariance = search.covariance(0);
        for (double[] row : covariance) {
            for (int j = 0; j < row.length; j++) {
                row[j] = withErrors ? row[j] / sample.weightUnit() : Double.NaN;
            }
        }
        return new Fitted(reported, working, covariance);
    }
}
