package org.gowe.infer;

import java.util.Arrays;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.math.Quadrature;
import org.gowe.math.Work;
import org.gowe.model.RowLaws;

/** The log of the area under each row's survival curve up to a time, differentiated under the integral. */
final class RestrictedLife {
    private RestrictedLife() { }

    static Prediction.Linked of(RowLaws laws, double[] at, boolean withSlopes, Work work) {
        double[] logs = new double[at.length];
        RowLaws.Slopes slopes = withSlopes ? laws.slopes(Curve.LOG_HAZARD, logs) : null;
        double[][] columns = withSlopes ? ExpectedLife.joined(slopes) : new double[0][];
        for (int row = 0; row < at.length; row++) {
            work.checkpoint();
            double[] gradient = new double[columns.length];
            logs[row] = !laws.isKnown(row) || !(at[row] > 0) ? (laws.isKnown(row) ? Math.log(at[row]) : Double.NaN)
                : laws.logStretch(row) + logArea(laws, row, Math.log(at[row]) - laws.logStretch(row), gradient, work);
            for (int i = 0; i < columns.length; i++) {
                columns[i][row] = gradient[i];
            }
        }
        return new Prediction.Linked(logs, slopes);
    }

    private static double logArea(RowLaws laws, int row, double logTime, double[] gradient, Work work) {
        Distribution law = laws.unstretched(row, 1).lawOf(0);
        double end = Math.min(logTime, Math.log(law.family().support().upper()));
        if (logTime == Double.POSITIVE_INFINITY) {
            Prediction.Linked mean = ExpectedLife.of(laws.unstretched(row, 1), new double[1], gradient.length > 0,
                work);
            Arrays.setAll(gradient, i -> ExpectedLife.joined(mean.slopes())[i][0]);
            return mean.values()[0];
        }
        // Log time is measured from the end, or from the law's body if that comes first.
        double centre = Math.min(end, Math.log(law.at(Curve.QUANTILE, 0.5)));
        Quadrature.Integrand integrand = (points, negative) -> {
            double[] logs = law.at(Curve.LOG_SURVIVAL, Arrays.stream(points).map(u -> Math.exp(centre + u)).toArray());
            Arrays.setAll(logs, i -> logs[i] + points[i]);
            return logs;
        };
        Quadrature.Rule rule = Quadrature.rule(integrand, Double.NEGATIVE_INFINITY, end - centre);
        double[] terms = integrand.logAt(rule.points(), null);
        double[] logTimes = Arrays.stream(rule.points()).map(u -> centre + u).toArray();
        double[][] slopes = gradient.length == 0 ? null
            : ExpectedLife.joined(laws.unstretched(row, terms.length).slopes(Curve.CUMULATIVE_HAZARD, logTimes));
        double area = 0;
        for (int node = 0; node < terms.length; node++) {
            double share = Math.exp(terms[node]) * rule.weights()[node];
            area += share;
            for (int i = 0; share > 0 && terms[node] < rule.points()[node] && i < gradient.length; i++) {
                gradient[i] -= share * slopes[i][node];
            }
        }
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] /= area;
        }
        return centre + Math.log(area);
    }
}
