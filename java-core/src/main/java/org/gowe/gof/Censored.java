package org.gowe.gof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gowe.data.KaplanMeier;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.math.Work;

/**
 * Right-censored data as their product-limit curve, up to the last time at which any unit was seen.
 *
 * @param units how many there are
 */
record Censored(KaplanMeier table, double last, double units) {
    static Censored of(Observations data, Work work) {
        double last = IntStream.range(0, data.rows()).filter(row -> data.weightAt(row) > 0)
            .mapToDouble(data.lower()::get).max().orElse(0);
        return new Censored(KaplanMeier.of(data, work), last, data.totalWeight());
    }

    /**
     * The usual integrals with that curve for the empirical one, as far as it goes. For a test that stopped at a time
     * or at a failure these are the statistics of Pettitt and Stephens (1976).
     */
    Distances from(Distribution law, Work work) {
        int steps = table.times().length;
        double[] times = Arrays.copyOf(table.times(), steps + 1);
        times[steps] = last;
        double[] logCdf = law.at(Curve.LOG_CDF, times, work);
        double[] logSurvival = law.at(Curve.LOG_SURVIVAL, times, work);
        double ks = 0;
        double ad = 0;
        double cvm = 0;
        double before = 0;
        for (int i = 0; i < steps; i++) {
            double u = Math.exp(logCdf[i]);
            double rise = 1 - table.survival()[i] - before;
            double middle = before + rise / 2;
            ks = Math.max(ks, Math.abs(u - middle) + rise / 2);
            ad -= 2 * rise * (middle * logCdf[i] + (1 - middle) * logSurvival[i]);
            cvm += rise * ((u - middle) * (u - middle) + rise * rise / 12);
            before += rise;
        }
        // A curve that has reached 1 is known for all time.
        if (steps > 0 && table.survival()[steps - 1] == 0) {
            return new Distances(ks, units * (ad - 1), units * cvm);
        }
        double end = Math.exp(logCdf[steps]);
        ad += before * before * logCdf[steps] - (1 - before) * (1 - before) * logSurvival[steps] - end;
        return new Distances(Math.max(ks, Math.abs(end - before)), units * ad,
            units * (cvm + Math.pow(end - before, 3) / 3));
    }
}
