package org.gowe.gof;

import org.gowe.data.Group;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.fit.Estimate;
import org.gowe.fit.Status;
import org.gowe.math.Work;

/**
 * How well a fit agrees with its data. The p-values treat the parameters as known, so after fitting they are too large.
 *
 * @param reason why the distances are NaN, or ""
 */
public record Goodness(double logLikelihood, double aic, double aicc, double bic, double hqic, Distances distances,
                       Distances pValues, Distances starred, String reason) {
    public static Goodness of(Estimate fit, Observations data, Work work) {
        String reason = whyNoDistances(data);
        boolean hasDistances = reason.isEmpty() && fit.status() != Status.FAILED;
        return of(fit, data.totalWeight(), hasDistances ? Pooled.of(fit.fitted(), data, work) : null, reason, work);
    }

    static String whyNoDistances(Observations data) {
        if (!data.isComplete()) {
            return "The distance statistics need complete data, and these are censored or have late entry.";
        }
        return data.hasWholeWeights() ? "" : "The distance statistics need weights that are counts.";
    }

    static Goodness of(Estimate fit, double n, Pooled pooled, String reason, Work work) {
        int free = fit.layout().freeCount();
        double deviance = -2 * fit.logLikelihood();
        double aic = deviance + 2 * free;
        double aicc = n > free + 1 ? aic + 2 * free * (free + 1) / (n - free - 1) : Double.NaN;
        Distances distances = Distances.NONE;
        Distances pValues = Distances.NONE;
        Distances starred = Distances.NONE;
        if (pooled != null) {
            Group rows = pooled.rows();
            double[] times = rows.times();
            double[] logCdf = pooled.law().at(Curve.LOG_CDF, times, work);
            double[] logSurvival = pooled.law().at(Curve.LOG_SURVIVAL, times, work);
            distances = Distances.of(rows, logCdf, logSurvival);
            pValues = new Distances(NullLaws.kolmogorov(distances.ks(), n, rows.rows() < n),
                NullLaws.andersonDarling(distances.ad(), n), NullLaws.cramerVonMises(distances.cvm(), n));
            starred = Distances.starred(rows, logCdf, logSurvival, work);
        }
        return new Goodness(fit.logLikelihood(), aic, aicc, deviance + free * Math.log(n),
            deviance + 2 * free * Math.log(Math.log(n)), distances, pValues, starred, reason);
    }
}
