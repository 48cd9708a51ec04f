package org.gowe.gof;

import java.util.Arrays;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.infer.Prediction;
import org.gowe.math.Work;
import org.gowe.property.Moments;
import org.gowe.property.Remainder;

/** A law given survival to some time, which is all that data with late entry can show of it. */
public record Survivors(Distribution law, double start) {

    /** A curve at times, or the quantiles at probabilities. */
    public double[] at(Prediction curve, double[] x, Work work) {
        double reached = law.at(Curve.CUMULATIVE_HAZARD, start);
        double[] y = new double[x.length];
        if (curve == Prediction.QUANTILE) {
            Arrays.setAll(y, i -> Math.log1p(-x[i]) - reached);
            return law.at(Curve.UPPER_QUANTILE_OF_LOG, y, work);
        }
        if (curve == Prediction.MRL) {
            work.forEach(x.length, i -> y[i] = Moments.residualLife(law, x[i]));
            return y;
        }
        double[] values = law.at(curve == Prediction.DENSITY ? Curve.LOG_DENSITY
            : curve == Prediction.HAZARD ? Curve.HAZARD : Curve.CUMULATIVE_HAZARD, x, work);
        Arrays.setAll(y, i -> x[i] < start ? Double.NaN : switch (curve) {
            case DENSITY -> Math.exp(values[i] + reached);
            case SURVIVAL -> Math.exp(reached - values[i]);
            case CDF -> -Math.expm1(reached - values[i]);
            case CUMHAZ -> values[i] - reached;
            default -> values[i];
        });
        return y;
    }

    /** The total time on test at shares of the failures up to a last time, scaled as the data's is to end at 1. */
    public double[] timeOnTest(double[] shares, double last, Work work) {
        double failed = at(Prediction.CDF, new double[] {last}, work)[0];
        double[] times = at(Prediction.QUANTILE, Arrays.stream(shares).map(share -> share * failed).toArray(), work);
        double whole = area(last);
        double[] areas = new double[shares.length];
        work.forEach(areas.length, i -> areas[i] = shares[i] == 0 || shares[i] == 1 ? shares[i]
            : area(times[i]) / whole);
        return areas;
    }

    private double area(double time) {
        return Remainder.upTo(law, start, time);
    }
}
