package org.gowe.fit;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.model.Fitted;
import org.gowe.model.Frame;
import org.gowe.model.Layout;

/**
 * Effects that run off because they act only on censored rows, as for a group with no failure. The rest of such a fit
 * is an ordinary one, and keeps its standard errors.
 */
final class Separation {
    /** A row whose term is smaller than this has left the likelihood. */
    private static final double VANISHED = 1e-6;
    /** An unknown that moves by less than this share of a runaway's pace is not moving. */
    private static final double STILL = 1e-7;

    private final Estimate ridge;
    private final Observations data;
    /** The columns that the remaining rows do not settle. */
    private final int[] unsettled;
    /** The frame of the remaining rows, in which each such column is a direction that changes none of them. */
    private final Frame remaining;

    private Separation(Estimate ridge, Observations data, int[] unsettled, Frame remaining) {
        this.ridge = ridge;
        this.data = data;
        this.unsettled = unsettled;
        this.remaining = remaining;
    }

    /** Null if the rows that still count at the end of a ridge settle every effect. */
    static Separation of(Estimate ridge, Dataset data) {
        Layout layout = ridge.layout();
        if (layout.regression.covariates() == 0) {
            return null;
        }
        Observations counting = data.observations.weighted(DoubleBuffer.wrap(weightsThatCount(ridge, data)));
        if (!(counting.totalWeight() > 0 && counting.totalWeight() < data.observations.totalWeight())) {
            return null;
        }
        Frame remaining = Problem.of(layout, Dataset.unsorted(counting, data.work)).frame;
        int[] unsettled = Arrays.stream(remaining.basis().dependent()).filter(j -> layout.isFree(layout.effect(j)))
            .toArray();
        return unsettled.length == 0 ? null : new Separation(ridge, data.observations, unsettled, remaining);
    }

    private static double[] weightsThatCount(Estimate ridge, Dataset data) {
        Observations rows = data.observations;
        double[] weights = new double[rows.rows()];
        Arrays.setAll(weights, row -> rows.lower().get(row) > 0 ? rows.lower().get(row) : rows.upperAt(row));
        double[] reached = ridge.fitted().lawsOf(rows).at(Curve.CUMULATIVE_HAZARD, weights, data.work);
        Arrays.setAll(weights, row -> {
            boolean vanished = rows.upperAt(row) == Double.POSITIVE_INFINITY ? reached[row] < VANISHED
                : rows.lower().get(row) == 0 && reached[row] > -Math.log(VANISHED);
            return vanished ? 0 : rows.weightAt(row);
        });
        return weights;
    }

    /** The layout with the runaway directions held where the ridge ended. */
    Layout held() {
        Layout held = ridge.layout();
        for (int j : unsettled) {
            held = held.holding(held.effect(j), ridge.point()[held.effect(j)]);
        }
        return held;
    }

    Layout start() {
        Layout start = ridge.layout();
        for (int i = 0; i < start.size(); i++) {
            start = start.holding(i, ridge.point()[i]);
        }
        return start;
    }

    /** From the fit of {@link #held}: a ridge, without errors for the unknowns that move along it. */
    Estimate applied(Estimate rest) {
        if (rest.status() == Status.FAILED) {
            return ridge;
        }
        Layout layout = ridge.layout().at(rest.layout().origin());
        double[][] covariance = rest.linkCovariance();
        List<String> effects = new ArrayList<>();
        List<String> parameters = new ArrayList<>();
        double[][] jacobian = new Frame(layout, remaining.timeFactor(), remaining.basis()).jacobian(rest.point());
        for (int i = 0; i < layout.size(); i++) {
            if (layout.isFree(i) && runsOff(i, jacobian)) {
                String name = "`" + layout.name(i) + "`";
                (layout.isEffect(i) ? effects : parameters)
                    .add(layout.isEffect(i) ? name + (rest.point()[i] > 0 ? " grows" : " falls") : name);
                for (int j = 0; j < layout.size(); j++) {
                    covariance[i][j] = layout.isFree(j) ? Double.NaN : 0;
                    covariance[j][i] = covariance[i][j];
                }
            }
        }
        String note = "No regular maximum: the likelihood keeps rising as the effect " + String.join(", ", effects)
            + " without limit, because some rows that it sets apart are all censored on one side, as in a group with "
            + "no failure. Merge or drop that group, or fix its effect."
            + (parameters.isEmpty() ? "" : " It takes " + String.join(", ", parameters) + " with it.")
            + (rest.status().isRegular() ? " The other estimates and their usual standard errors stand." : "");
        Frame frame = rest.fitted().frame();
        Fitted fitted = new Fitted(new Frame(layout, frame.timeFactor(), frame.basis()), rest.fitted().point(),
            ridge.fitted().covariance());
        return new Estimate(layout, fitted, Status.RIDGE, (note + " " + rest.note()).strip(), rest.logLikelihood(),
            rest.point(), covariance, ridge.steps() + rest.steps(), rest.cautioned());
    }

    private boolean runsOff(int i, double[][] jacobian) {
        Layout layout = ridge.layout();
        double size = layout.isEffect(i) ? spread(layout.column(i)) : 1;
        return Arrays.stream(unsettled).anyMatch(j -> Math.abs(jacobian[i][layout.effect(j)]) * size > STILL
            * spread(j));
    }

    private double spread(int column) {
        double centre = remaining.basis().centres()[column];
        return IntStream.range(0, data.rows()).mapToDouble(row -> Math.abs(data.covariates()[column].get(row) - centre))
            .max().orElseThrow();
    }
}
