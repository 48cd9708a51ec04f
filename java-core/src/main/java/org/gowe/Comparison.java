package org.gowe;

import java.util.List;
import org.gowe.data.Dataset;
import org.gowe.formula.Families;
import org.gowe.gof.Ranking;
import org.gowe.math.Work;
import org.gowe.model.Layout;

/**
 * One family's place among several fitted to the same data. The distances are NaN unless the data are complete.
 *
 * @param fit the fit; one that admits no estimate has failed, and does not stop the others
 * @param aicDifference its AIC less that of the first in the list
 * @param weight its Akaike weight among the regular fits; NaN for a ridge or a failure
 * @param kolmogorovSmirnov the Kolmogorov-Smirnov distance
 * @param andersonDarling the Anderson-Darling statistic
 * @param cramerVonMises the Cramer-von Mises statistic
 */
public record Comparison(Fit fit, double aicDifference, double weight, double kolmogorovSmirnov,
                         double andersonDarling, double cramerVonMises) {
    /**
     * {@return the families, ranked: regular fits by AIC, then ridges, then failures}
     *
     * @param lifetimes the data
     * @param families at least one id; {@link Law#families} gives them all
     */
    public static List<Comparison> of(Lifetimes lifetimes, List<String> families) {
        if (families.isEmpty()) {
            throw new IllegalArgumentException("there are no families to compare; give at least one");
        }
        List<Layout> layouts = families.stream().map(id -> lifetimes.layout(Families.of(id))).toList();
        return Ranking.of(layouts, Dataset.sorted(lifetimes.data(), Work.onAllCores()))
            .stream().map(row -> new Comparison(new Fit(lifetimes.withErrors(row.fit())), row.aicGap(),
                row.weight(), row.goodness().distances().ks(), row.goodness().distances().ad(),
                row.goodness().distances().cvm())).toList();
    }
}
