package org.gowe.infer;

import java.util.Arrays;
import java.util.stream.Stream;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.math.Work;
import org.gowe.model.RowLaws;
import org.gowe.property.Moments;
import org.gowe.property.Remainder;

/** The log of the mean life left to each row at a time, differentiated under the integral. */
final class ExpectedLife {
    /** Beyond this cumulative hazard, differences of it have lost their digits, and the life left is 1 / hazard. */
    private static final double FAR = 1e7;

    private ExpectedLife() { }

    static Prediction.Linked of(RowLaws laws, double[] at, boolean withSlopes, Work work) {
        double[] logs = new double[at.length];
        RowLaws.Slopes slopes = withSlopes ? laws.slopes(Curve.LOG_HAZARD, logs) : null;
        double[][] columns = withSlopes ? joined(slopes) : new double[0][];
        int done = -1;
        double log = Double.NaN;
        double[] gradient = new double[columns.length];
        for (int row = 0; row < at.length; row++) {
            // A mean is stretched with its row, so one integral serves all rows of a shape.
            if (laws.isKnown(row) && (done < 0 || at[row] != 0 || at[done] != 0 || !laws.haveSameShape(done, row))) {
                work.checkpoint();
                Distribution law = laws.unstretched(row, 1).lawOf(0);
                double time = at[row] == 0 ? 0 : at[row] * Math.exp(-laws.logStretch(row));
                log = Math.log(Moments.residualLife(law, time));
                gradient = withSlopes && Double.isFinite(log) ? gradient(laws, row, law, time, log) : gradient;
                done = row;
            }
            logs[row] = laws.isKnown(row) ? log + laws.logStretch(row) : Double.NaN;
            for (int i = 0; i < columns.length; i++) {
                columns[i][row] = gradient[i];
            }
        }
        return new Prediction.Linked(logs, slopes);
    }

    /** The integrand is S(t) / S(time), so its derivative is itself times that of H(time) - H(t). */
    private static double[] gradient(RowLaws laws, int row, Distribution law, double time, double logLife) {
        double reached = law.at(Curve.CUMULATIVE_HAZARD, time);
        double[][] atStart = joined(laws.unstretched(row, 1)
            .slopes(reached > FAR ? Curve.LOG_HAZARD : Curve.CUMULATIVE_HAZARD, new double[] {Math.log(time)}));
        if (reached > FAR) {
            return Arrays.stream(atStart).mapToDouble(slope -> -slope[0]).toArray();
        }
        Remainder rest = Remainder.beyond(law, time);
        double[][] later = joined(laws.unstretched(row, rest.logTimes().length)
            .slopes(Curve.LOG_CUMULATIVE_HAZARD, rest.logTimes()));
        double[] gradient = new double[later.length];
        for (int node = 0; node < rest.logTimes().length; node++) {
            double share = Math.exp(rest.logWeights()[node] - logLife);
            double cumulative = rest.cumulativeHazards()[node];
            for (int i = 0; share > 0 && cumulative > 0 && i < gradient.length; i++) {
                gradient[i] += share * ((reached > 0 ? atStart[i][0] : 0) - cumulative * later[i][node]);
            }
        }
        return gradient;
    }

    static double[][] joined(RowLaws.Slopes slopes) {
        return Stream.concat(Arrays.stream(slopes.byParameter()), Arrays.stream(slopes.byPredictor()))
            .toArray(double[][]::new);
    }
}
