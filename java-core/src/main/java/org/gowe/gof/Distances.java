package org.gowe.gof;

import org.gowe.data.Description;
import org.gowe.data.Group;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.math.Work;
import org.gowe.math.kernel.Elementary;
import org.gowe.math.special.Normal;
import org.gowe.model.Fitted;

/** The Kolmogorov-Smirnov, Anderson-Darling and Cramer-von Mises distances of a sample from a law. */
public record Distances(double ks, double ad, double cvm) {
    public static final Distances NONE = new Distances(Double.NaN, Double.NaN, Double.NaN);

    /** From sorted, weighted rows and the logs of both tails at each. A row of weight w counts as w tied values. */
    static Distances of(Group rows, double[] logCdf, double[] logSurvival) {
        double n = rows.totalWeight();
        double ks = 0;
        double ad = 0;
        double cvm = 0;
        double before = 0;
        for (int row = 0; row < logCdf.length; row++) {
            double weight = rows.weight(row);
            double u = Elementary.exp(logCdf[row]);
            double middle = (before + weight / 2) / n;
            ks = Math.max(ks, Math.abs(u - middle) + weight / (2 * n));
            ad -= weight * (1 + 2 * (middle * logCdf[row] + (1 - middle) * logSurvival[row]));
            cvm += weight * ((u - middle) * (u - middle) + weight * weight / (12 * n * n));
            before += weight;
        }
        return new Distances(ks, ad, cvm);
    }

    /** The rows must be sorted. */
    private static Distances of(Group rows, Distribution law, Work work) {
        double[] times = rows.times();
        return of(rows, law.at(Curve.LOG_CDF, times, work), law.at(Curve.LOG_SURVIVAL, times, work));
    }

    /**
     * Chen and Balakrishnan (1995): the distances after the normal scores are standardised, with their factors.
     * {@code scores} arrives as the log cdf. Both arrays are overwritten.
     */
    static Distances starred(Group rows, double[] scores, double[] logSurvival, Work work) {
        work.setAll(scores, row -> Normal.quantile(-scores[row], -logSurvival[row]));
        double n = rows.totalWeight();
        double mean = Description.moment(rows, row -> scores[row], 0, 1);
        double spread = Math.sqrt(Description.moment(rows, row -> scores[row], mean, 2) * n / (n - 1));
        work.setAll(logSurvival, row -> Normal.logCdf((mean - scores[row]) / spread));
        work.setAll(scores, row -> Elementary.log1mexp(logSurvival[row]));
        Distances plain = of(rows, scores, logSurvival);
        return new Distances(plain.ks, plain.ad * (1 + 0.75 / n + 2.25 / (n * n)), plain.cvm * (1 + 0.5 / n));
    }

    /** Of complete or right-censored data from a fit's law. */
    public static Distances of(Fitted fit, Observations data, Work work) {
        Pooled pooled = Pooled.of(fit, data, work);
        return pooled.rows() == null ? pooled.censored().from(pooled.law(), work)
            : of(pooled.rows(), pooled.law(), work);
    }
}
