package org.gowe.gof;

import java.util.Arrays;
import org.gowe.data.Group;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Status;
import org.gowe.math.Work;
import org.gowe.math.special.Normal;
import org.gowe.model.Estimator;

/**
 * How well a fit agrees with its data. The p-values treat the parameters as known, so after fitting they are too large.
 *
 * @param reason why the distances, or their p-values, are NaN; or ""
 */
public record Goodness(double logLikelihood, double aic, double aicc, double bic, double hqic, Distances distances,
                       Distances pValues, Distances starred, String reason) {
    public static Goodness of(Estimate fit, Observations data, Work work) {
        boolean measured = hasDistances(data) && fit.status() != Status.FAILED;
        return of(fit, data.totalWeight(), measured ? Pooled.of(fit.fitted(), data, work) : null, reason(data), work);
    }

    static boolean hasDistances(Observations data) {
        return data.isRightCensoredAtMost() && data.hasWholeWeights();
    }

    static String reason(Observations data) {
        return !data.isRightCensoredAtMost() ? "The distance statistics need complete or right-censored data, and "
            + "these are otherwise censored, truncated or have late entry."
            : !data.hasWholeWeights() ? "The distance statistics need weights that are counts."
            : data.isComplete() ? "" : "The data are censored, so the distances are from the Kaplan-Meier curve, and "
            + "have p-values only by life_gof(fit, boot = 1000).";
    }

    static Goodness of(Estimate fit, double n, Pooled pooled, String reason, Work work) {
        Distances distances = Distances.NONE;
        Distances pValues = Distances.NONE;
        Distances starred = Distances.NONE;
        if (pooled != null && pooled.rows() == null) {
            distances = pooled.censored().from(pooled.law(), work);
        } else if (pooled != null) {
            Group rows = pooled.rows();
            double[] times = rows.times();
            double[] logCdf = pooled.law().at(Curve.LOG_CDF, times, work);
            double[] logSurvival = pooled.law().at(Curve.LOG_SURVIVAL, times, work);
            distances = Distances.of(rows, logCdf, logSurvival);
            pValues = new Distances(NullLaws.kolmogorov(distances.ks(), n, rows.rows() < n),
                NullLaws.andersonDarling(distances.ad(), n), NullLaws.cramerVonMises(distances.cvm(), n));
            starred = Distances.starred(rows, logCdf, logSurvival, work);
        }
        return of(fit.logLikelihood(), fit.layout().estimator == Estimator.ML, fit.layout().freeCount(), n, distances,
            pValues, starred, reason);
    }

    /**
     * The criteria and the starred distances of a law that is known only by its cdf at the sorted data. As in the R
     * package AdequacyModel, a cdf that has rounded to 1 gets a normal score of 10.
     */
    public static Goodness of(double[] cdf, double logLikelihood, int free, Work work) {
        double[] logCdf = Arrays.stream(cdf).map(u -> u == 1 ? Normal.logCdf(10) : Math.log(u)).toArray();
        double[] logSurvival = Arrays.stream(cdf).map(u -> u == 1 ? Normal.logCdf(-10) : Math.log1p(-u)).toArray();
        Group rows = Group.ofExact(cdf);
        return of(logLikelihood, true, free, cdf.length, Distances.NONE, Distances.NONE,
            Distances.starred(rows, logCdf, logSurvival, work), "");
    }

    /** The information criteria hold only at the maximum of the likelihood. */
    private static Goodness of(double logLikelihood, boolean maximised, int free, double n, Distances distances,
                               Distances pValues, Distances starred, String reason) {
        double deviance = maximised ? -2 * logLikelihood : Double.NaN;
        double aic = deviance + 2 * free;
        double aicc = n > free + 1 ? aic + 2 * free * (free + 1) / (n - free - 1) : Double.NaN;
        return new Goodness(logLikelihood, aic, aicc, deviance + free * Math.log(n),
            deviance + 2 * free * Math.log(Math.log(n)), distances, pValues, starred, reason);
    }
}
