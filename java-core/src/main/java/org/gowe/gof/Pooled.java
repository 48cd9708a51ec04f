package org.gowe.gof;

import org.gowe.data.Group;
import org.gowe.data.Observations;
import org.gowe.data.Sample;
import org.gowe.family.Distribution;
import org.gowe.math.Work;
import org.gowe.model.Fitted;

/**
 * Data as one sample from one law: that of a row with typical covariates.
 *
 * @param rows sorted, if the data are complete; otherwise null
 * @param censored null if they are complete
 */
record Pooled(Group rows, Censored censored, Distribution law) {
    static Pooled of(Fitted fit, Observations data, Work work) {
        double[] typical = fit.commonCovariates(data, work);
        return of(fit.asIfAt(typical, data, work), fit.lawAt(typical).lawOf(0), work);
    }

    static Pooled of(Observations data, Distribution law, Work work) {
        return data.isComplete() ? new Pooled(Sample.asRecorded(data, work).get(0), null, law)
            : new Pooled(null, Censored.of(data, work), law);
    }

    Pooled against(Distribution other) {
        return new Pooled(rows, censored, other);
    }
}
