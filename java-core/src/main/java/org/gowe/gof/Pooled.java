package org.gowe.gof;

import org.gowe.data.Group;
import org.gowe.data.Observations;
import org.gowe.data.Sample;
import org.gowe.family.Distribution;
import org.gowe.math.Work;
import org.gowe.model.Fitted;

/** Complete data, sorted, as one sample from one law: that of a row with typical covariates. */
record Pooled(Group rows, Distribution law) {
    static Pooled of(Fitted fit, Observations data, Work work) {
        double[] typical = Fitted.typicalCovariates(data);
        return new Pooled(Sample.asRecorded(fit.asIfAt(typical, data, work), work).get(0), fit.lawAt(typical).lawOf(0));
    }
}
