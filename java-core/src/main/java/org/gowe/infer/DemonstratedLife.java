package org.gowe.infer;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.gowe.fit.NoFailure;
import org.gowe.math.Work;

/** Limits from a test with no failure: the extremes of a quantity over the laws that the test does not reject. */
public final class DemonstratedLife {
    private static final int LAWS = 40;
    /** A value that has grown or shrunk by this factor at the far end is on its way to infinity or 0. */
    private static final double RUNS_OFF = 1e6;

    private DemonstratedLife() { }

    /** Each limit alone holds with the chance that z gives. */
    public static Prediction.Values of(Question question, NoFailure test, double z, Work work) {
        List<double[]> values = test.accepted(z, LAWS).stream().map(law -> question.estimates(law, work)).toList();
        Prediction.Values found = Prediction.Values.of(values.get(0).length);
        for (int i = 0; i < found.lower().length; i++) {
            int place = i;
            DoubleSummaryStatistics range = values.stream().mapToDouble(row -> row[place]).summaryStatistics();
            double bound = values.get(0)[i];
            double far = values.get(LAWS - 1)[i];
            boolean probability = far == 1;
            found.estimate()[i] = Double.NaN;
            found.error()[i] = Double.NaN;
            found.lower()[i] = far > 0 && far < bound / RUNS_OFF ? 0 : range.getMin();
            found.upper()[i] = !probability && far > bound * RUNS_OFF ? Double.POSITIVE_INFINITY
                : range.getMax();
        }
        return found;
    }
}
