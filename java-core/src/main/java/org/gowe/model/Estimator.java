package org.gowe.model;

import java.util.Locale;
import org.gowe.data.KaplanMeier;
import org.gowe.data.Observations;
import org.gowe.data.Positions;
import org.gowe.data.Sample;
import org.gowe.math.Work;

/** A way to estimate: how it arranges a sample, and the criterion that it then maximises. */
public enum Estimator {
    ML("likelihood"),
    /** The spacings are the likelihood of one unit in each gap between failures. */
    MPS("product of spacings"),
    LS("fit by least squares"), WLS("fit by weighted least squares"), CVM("fit by Cramer-von Mises distance"),
    AD("fit by Anderson-Darling distance");

    /** Tied units are ranked one by one. */
    private static final double MAX_UNITS = 1e8;

    /** What messages call the thing that it raises. */
    public final String goal;

    Estimator(String goal) {
        this.goal = goal;
    }

    public Criterion criterion() {
        return this == ML || this == MPS ? Likelihood.INSTANCE : this == AD ? Discrepancy.LOGARITHMIC
            : Discrepancy.SQUARED;
    }

    public Sample arranged(Sample sample, Work work) {
        if (this == ML) {
            return sample;
        }
        KaplanMeier table = KaplanMeier.of(sample.groups(), null, work);
        return this == MPS ? sample.asSpacings(table, work) : sample.asPositions(this == LS || this == WLS
            ? Positions.meanRanks(table, this == WLS) : Positions.midSteps(table, sample.units()));
    }

    /** Throws {@link IllegalArgumentException} unless the failures have ranks that no parameter changes. */
    public void require(Observations data) {
        String lacking = this == ML ? null : data.covariates().length > 0 ? "no covariates"
            : !data.isRightCensoredAtMost() ? "exact or right-censored times, with no late entry, `rtrunc` or `bhazard`"
            : !data.hasWholeWeights() || data.totalWeight() > MAX_UNITS ? "weights that are counts, up to 1e8 in all"
            : null;
        if (lacking != null) {
            throw new IllegalArgumentException("method \"" + name().toLowerCase(Locale.ROOT) + "\" ranks the failures, "
                + "so it needs " + lacking + "; use method = \"ml\"");
        }
    }
}
