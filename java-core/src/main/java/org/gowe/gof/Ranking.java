package org.gowe.gof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gowe.data.Group;
import org.gowe.data.Observations;
import org.gowe.data.Sample;
import org.gowe.family.Family;
import org.gowe.fit.Estimate;
import org.gowe.fit.Fitter;
import org.gowe.fit.Status;
import org.gowe.math.Work;

/**
 * One family's place in a comparison.
 *
 * @param aicGap AIC less the lowest AIC of a regular fit
 * @param weight the Akaike weight among the regular fits; NaN for the others, whose AIC has no such meaning
 */
public record Ranking(Estimate fit, Goodness goodness, double aicGap, double weight) {
    /** Fits every family. Regular fits come first, by AIC, then ridges, then failures. */
    public static List<Ranking> of(List<Family> families, Observations data, Work work) {
        Sample sample = Sample.sorted(data, work);
        String reason = Goodness.whyNoDistances(data);
        double n = data.totalWeight();
        // The largest families go first, so that no thread is left with one at the end.
        List<Family> queue = new ArrayList<>(families);
        queue.sort(Comparator.comparingInt(family -> -family.size()));
        Ranking[] rows = new Ranking[queue.size()];
        work.forEach(rows.length, i -> {
            Estimate fit = Fitter.fitOrFail(queue.get(i), sample, work);
            Group times = !reason.isEmpty() || fit.status() == Status.FAILED ? null
                : sample.covariates() == 0 && !sample.hasZero() ? sample.groups().get(0)
                : Distances.onBaseline(data, fit.effects(), work);
            rows[i] = new Ranking(fit, Goodness.of(fit, fit.point().length, n, times, reason, work), 0, 0);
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
