package org.gowe.fit;

import java.util.Arrays;
import org.gowe.data.Dataset;
import org.gowe.data.Group;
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
import org.gowe.model.RowLaws;
import org.gowe.model.Target;
import org.gowe.model.Total;
import org.gowe.optimise.Search;

/** The criterion of a layout on a sample, set in working units. */
public final class Problem {
    /** Beyond this the variance of a parameter overflows, and it is better given at the covariates' means. */
    private static final double COMFORTABLE = 1e130;
    private static final double REPRESENTABLE = 1e300;

    public final Layout layout;
    public final Sample sample;
    public final Total total;
    final Frame frame;
    final Work work;
    final boolean[] free;
    private final Rigour rigour;

    private Problem(Layout layout, Sample sample, Work work, Rigour rigour) {
        this.rigour = rigour;
        this.layout = layout;
        this.sample = sample;
        this.work = work;
        frame = Frame.of(layout, sample);
        total = new Total(layout.estimator.criterion(), layout.estimator.arranged(sample, work), frame, work, rigour);
        free = layout.free();
    }

    public static Problem of(Layout layout, Dataset data) {
        return of(layout, data, Rigour.MODERATE);
    }

    static Problem of(Layout layout, Dataset data, Rigour rigour) {
        layout.estimator.require(data.observations);
        return new Problem(layout, data.within(layout.family.support()).sample(Frame.plan(layout)), data.work, rigour);
    }

    Problem with(Rigour other) {
        return other == rigour || !layout.family.isTyped() ? this : new Problem(layout, sample, work, other);
    }

    /** The same problem on fewer rows, or this one if it is small. */
    Problem thinned() {
        // A threshold is set by the one row that fails soonest for its covariates, which a subset may lack.
        Sample thin = layout.family.hasThreshold() && layout.regression.covariates() > 0 ? sample
            : sample.thinned(work);
        return thin.equals(sample) ? this : new Problem(layout, thin, work, rigour);
    }

    boolean isComposite() {
        return layout.family.root().baseline() instanceof Composite;
    }

    /** Another family, closed under scaling, on the same sample and with the same effects held. */
    Problem withFamily(Family other) {
        Layout changed = Layout.of(layout.regression.over(other)).at(layout.origin()).by(layout.estimator);
        for (int j = 0; j < layout.regression.covariates(); j++) {
            int i = layout.effect(j);
            // The other family has no parameter for these effects to act on.
            boolean lost = layout.regression.targetOf(j) == Target.PARAMETER;
            changed = layout.isFree(i) && !lost ? changed : changed.holding(changed.effect(j), lost ? 0
                : layout.heldValue(i));
        }
        return new Problem(changed, sample, work, rigour);
    }

    /** A working point whose held unknowns have their values. */
    double[] workingHeld() {
        return frame.toWorking(layout.generic());
    }

    /** A search from a point in the user's units; held unknowns keep their own values. */
    public Search searchFromUser(double[] start) {
        return search(frame.toWorking(layout.filled(start)));
    }

    Search search(double[] working) {
        return new Search(total, free, working, null);
    }

    /** A search that keeps to points which can be written in the user's units. */
    Search searchRepresentable(double[] working) {
        return new Search(total, free, working, (from, to) -> isRepresentable(to));
    }

    public double[] toUser(double[] working) {
        return layout.filled(frame.toUser(working));
    }

    /** From a value of the working likelihood, that in the user's units of time and weight. */
    public double logLikelihood(double value) {
        return (value + sample.failures() * Math.log(frame.timeFactor())) * sample.weightUnit();
    }

    double fromLogLikelihood(double logLikelihood) {
        return logLikelihood / sample.weightUnit() - sample.failures() * Math.log(frame.timeFactor());
    }

    /**
     * Replaces times of a group's rows by those at which the family's own law, at a working point, has their survival.
     */
    void toBaseline(double[] working, Group group, double[] times) {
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

    boolean isRepresentable(double[] working) {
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

    Status statusOf(Search search) {
        double[] working = search.point();
        for (int i = 0; search.isRegular() && i < working.length; i++) {
            if (free[i] && layout.range(i).inward(working[i]) != 0) {
                return Status.BOUNDARY;
            }
        }
        return search.isRegular() ? Status.CONVERGED : Status.RIDGE;
    }

    /** The estimate where a search ended. With {@code mayMoveOrigin} it may be given at the covariates' means. */
    Estimate estimate(Search search, String note, boolean mayMoveOrigin) {
        double[] working = search.point();
        boolean moved = mayMoveOrigin && frame.isCentred() && !isWithin(frame.toUser(working), working, COMFORTABLE);
        // The curvature of any other criterion is not the inverse of a covariance.
        boolean likelihood = layout.estimator == Estimator.ML;
        double value = likelihood ? search.value() : new Total(Likelihood.INSTANCE, sample, frame, work, Rigour.FULL)
            .value(working);
        return Estimate.of(fitted(moved ? frame.fromCentres() : frame, search, likelihood && search.isRegular()),
            statusOf(search), note, logLikelihood(value), search.steps());
    }

    /** The working form of a fit that is known only in the user's units. */
    public Fitted restored(double[] user, boolean regular) {
        return fitted(frame, searchFromUser(user), regular);
    }

    private Fitted fitted(Frame reported, Search search, boolean regular) {
        double[] working = search.point();
        double[][] covariance = search.covariance(0);
        for (double[] row : covariance) {
            for (int j = 0; j < row.length; j++) {
                row[j] = regular ? row[j] / sample.weightUnit() : Double.NaN;
            }
        }
        return new Fitted(reported, working, covariance);
    }
}
