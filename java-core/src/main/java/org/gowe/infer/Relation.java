package org.gowe.infer;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.data.Whitening;
import org.gowe.family.Curve;
import org.gowe.family.Nesting;
import org.gowe.fit.Fitter;
import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Status;
import org.gowe.math.Range;
import org.gowe.math.Work;
import org.gowe.model.Frame;
import org.gowe.model.Layout;
import org.gowe.model.Predictor;
import org.gowe.model.Regression;
import org.gowe.model.Target;

/** Whether one fit is a special case of another, so that their likelihoods can be tested against each other. */
public enum Relation {
    UNKNOWN, NESTED,
    /** Nested, at an end of the larger one's parameters. */
    BOUNDARY;

    /** One law is compared with a family through the probabilities of so many intervals. */
    private static final int BINS = 40;
    private static final double SAME_LAW = 1e-9;

    /** The two sets of data differ only in their covariates. */
    public static Relation of(Estimate small, Observations smallData, Estimate large, Observations largeData,
                              Work work) {
        Nesting nesting = Nesting.of(small.layout().family, large.layout().family);
        if (nesting == Nesting.UNKNOWN || !holdsLaw(large.layout(), small, work)
            || !holdsEffects(large.layout(), largeData, small.layout(), smallData, work)) {
            return UNKNOWN;
        }
        return nesting == Nesting.LIMIT || offEnds(small.layout()) < offEnds(large.layout()) ? BOUNDARY : NESTED;
    }

    /** How many parameters could sit at an end of their range, and are not held there. */
    private static long offEnds(Layout layout) {
        return IntStream.range(0, layout.family.size()).filter(i -> {
            Range range = layout.range(i);
            return (range.includesLower() || range.includesUpper())
                && (layout.isFree(i) || range.inward(layout.heldValue(i)) == 0);
        }).count();
    }

    /** Whether the parameters that the larger holds leave it able to be the smaller's law. */
    private static boolean holdsLaw(Layout large, Estimate small, Work work) {
        Layout parameters = Layout.of(Regression.accelerated(large.family, 0));
        boolean alike = true;
        for (int i = 0; i < large.family.size(); i++) {
            if (!large.isFree(i)) {
                parameters = parameters.holding(i, large.heldValue(i));
                alike &= large.family.id().equals(small.layout().family.id()) && !small.layout().isFree(i)
                    && small.layout().heldValue(i) == large.heldValue(i);
            }
        }
        if (alike || large.family.id().equals(small.layout().family.id()) || small.status() == Status.FAILED) {
            return alike;
        }
        // Across families no table says which parameter is which, so the larger is fitted to the smaller's own law.
        double[] ends = small.fitted().lawAt(large.origin()).lawOf(0)
            .at(Curve.QUANTILE, IntStream.rangeClosed(0, BINS).mapToDouble(i -> (double) i / BINS).toArray());
        Observations bins = Observations.between(DoubleBuffer.wrap(ends).slice(0, BINS),
            DoubleBuffer.wrap(ends).slice(1, BINS));
        double perBin = Fitter.fitOrFail(parameters, Dataset.sorted(bins, work)).logLikelihood() / BINS;
        return perBin > -Math.log(BINS) - SAME_LAW;
    }

    /** Whether every predictor of the smaller, held effects included, is one that the larger can make. */
    private static boolean holdsEffects(Layout large, Observations largeData, Layout small, Observations smallData,
                                        Work work) {
        List<Predictor> all = new ArrayList<>(large.regression.predictors());
        all.addAll(small.regression.predictors());
        return (large.family.id().equals(small.family.id())
            || small.regression.predictors().stream().noneMatch(own -> own.target() == Target.PARAMETER))
            && all.stream().allMatch(on -> holdsEffectsOn(on, large, largeData, small, smallData, work));
    }

    private static boolean holdsEffectsOn(Predictor on, Layout large, Observations largeData, Layout small,
                                          Observations smallData, Work work) {
        List<DoubleBuffer> columns = new ArrayList<>();
        double[] offset = new double[largeData.rows()];
        split(on, large, largeData, -1, columns, offset);
        int spanning = columns.size();
        split(on, small, smallData, 1, columns, offset);
        columns.add(DoubleBuffer.wrap(offset));
        double[] centres = new double[columns.size()];
        Arrays.fill(centres, Frame.hasIntercept(large, on) ? Double.NaN : 0);
        Whitening.Plan plan = new Whitening.Plan(centres, new int[centres.length], IntStream.range(0, centres.length)
            .toArray());
        int[] dependent = Dataset.unsorted(largeData.withCovariates(columns.toArray(new DoubleBuffer[0])), work)
            .sample(plan).basis().dependent();
        return Arrays.stream(dependent).filter(j -> j >= spanning).count() == centres.length - spanning;
    }

    /** Adds the columns of the free effects to a list, and a multiple of the held ones' sum to an offset. */
    private static void split(Predictor on, Layout layout, Observations data, int sign, List<DoubleBuffer> free,
                              double[] offset) {
        for (int j = 0; j < data.covariates().length; j++) {
            Predictor own = layout.regression.predictors().get(layout.regression.predictorOf(j));
            if (own.target() != on.target() || own.parameter() != on.parameter()) {
                continue;
            }
            DoubleBuffer column = data.covariates()[j];
            double effect = layout.heldValue(layout.effect(j));
            if (layout.isFree(layout.effect(j))) {
                free.add(column);
            } else {
                Arrays.setAll(offset, row -> offset[row] + sign * effect * column.get(row));
            }
        }
    }
}
