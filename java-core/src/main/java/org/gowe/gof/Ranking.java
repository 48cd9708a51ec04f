package org.gowe.gof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.family.registry.Registry;
import org.gowe.fit.Fitter;
import org.gowe.fit.problem.Requirements;
import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Status;
import org.gowe.math.Work;
import org.gowe.model.Frame;
import org.gowe.model.Layout;
import org.gowe.model.Target;

/**
 * One family's place in a comparison.
 *
 * @param aicGap AIC less the lowest AIC of a regular fit
 * @param weight the Akaike weight among the regular fits; NaN for the others, whose AIC has no such meaning
 */
public record Ranking(Estimate fit, Goodness goodness, double aicGap, double weight) {
    /** Fits every layout. Regular fits come first, by AIC, then ridges, then failures. */
    public static List<Ranking> of(List<Layout> layouts, Dataset dataset) {
        Observations data = dataset.observations;
        Work work = dataset.work;
        String reason = Goodness.reason(data);
        boolean measured = Goodness.hasDistances(data);
        double n = data.totalWeight();
        // The samples are made first, by all threads, so that none waits for another where it cannot be interrupted.
        for (Layout layout : layouts) {
            dataset.sample(Frame.plan(layout));
        }
        // A design is at fault if even a family that takes up every shift of it has no estimate.
        Layout first = layouts.get(0);
        Requirements.checkDesign(first.regression.actsOnlyOn(Target.TIME) ? first.over(Registry.family("exp")) : first,
            dataset);
        Pooled shared = measured && data.covariates().length == 0 ? Pooled.of(data, null, work) : null;
        // The largest families go first, so that no thread is left with one at the end.
        List<Layout> queue = new ArrayList<>(layouts);
        queue.sort(Comparator.comparingInt(layout -> -layout.size()));
        Ranking[] rows = new Ranking[queue.size()];
        work.forEach(rows.length, i -> {
            Estimate fit = Fitter.fitOrFail(queue.get(i), dataset);
            Pooled pooled = !measured || fit.status() == Status.FAILED ? null
                : shared == null ? Pooled.of(fit.fitted(), data, work)
                : shared.against(fit.fitted().lawAt(new double[0]).lawOf(0));
            rows[i] = new Ranking(fit, Goodness.of(fit, n, pooled, reason, work), 0, 0);
        });
        Arrays.sort(rows, Comparator.comparingInt(Ranking::tier).thenComparingDouble(row -> row.goodness.aic()));
        double best = rows[0].goodness.aic();
        double total = 0;
        for (Ranking row : rows) {
            total += row.tier() == 0 ? Math.exp((best - row.goodness.aic()) / 2) : 0;
        }
        List<Ranking> ranked = new ArrayList<>();
        for (Ranking row : rows) {
            double gap = row.goodness.aic() - best;
            double weight = row.tier() == 0 ? Math.exp(-gap / 2) / total : Double.NaN;
            ranked.add(new Ranking(row.fit, row.goodness, gap, weight));
        }
        return ranked;
    }

    private int tier() {
        return fit.status().isRegular() ? 0 : fit.status().ordinal();
    }
}
