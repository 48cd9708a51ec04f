package org.gowe.family;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.gowe.math.Work;

/** A family with values for its parameters. */
public record Distribution(Family family, double[] parameters) {
    /** Checks the parameters and keeps a copy. */
    public static Distribution of(Family family, double... parameters) {
        family.require(parameters);
        return new Distribution(family, parameters.clone());
    }

    public double at(Curve curve, double x) {
        if (!curve.isInside(family, parameters, x)) {
            return Double.isNaN(x) ? x : curve.atEdge(family, parameters, x);
        }
        double[] inputs = Arrays.copyOf(parameters, parameters.length + 1);
        inputs[parameters.length] = x;
        return family.program(curve.atOnePoint()).evaluate(inputs)[0];
    }

    public double[] at(Curve curve, double[] x) {
        return at(curve, x, Work.on(1));
    }

    public double[] at(Curve curve, double[] x, Work work) {
        double[] out = new double[x.length];
        if (x.length > 0) {
            DoubleBuffer[] arguments = new DoubleBuffer[parameters.length + 1];
            for (int i = 0; i < parameters.length; i++) {
                arguments[i] = DoubleBuffer.wrap(new double[] {parameters[i]});
            }
            arguments[parameters.length] = DoubleBuffer.wrap(x);
            Pointwise.fill(family, curve, arguments, DoubleBuffer.wrap(out), work);
        }
        return out;
    }

    /** Why these parameters give no law, or null. Times are told as multiplied by a stretch. */
    public String flaw(double stretch) {
        double time = family.root().negativeHazardAt(parameters) * stretch;
        return Double.isNaN(time) ? null : (family.isTyped() ? "the formula's density does not integrate to 1, or it "
            + "jumps or is negative" : "the hazard is negative") + " near time " + (float) time;
    }

    /** The time before which nothing fails. */
    public double lowerEnd() {
        return family.root().lowerEnd(parameters);
    }

    public Growth growth() {
        return family.growth(parameters);
    }

    /** A time by which all units that ever fail have failed, if some never do. */
    public double lateTime() {
        double end = Math.min(1e300, Math.nextDown(family.support().upper()));
        double last = at(Curve.CUMULATIVE_HAZARD, end);
        double time = Math.min(end, at(Curve.UPPER_QUANTILE_OF_LOG, -last / 2));
        for (double factor = 2; time < end && at(Curve.CUMULATIVE_HAZARD, time) < last; factor *= 1.5) {
            time = Math.min(end, Math.max(time, Double.MIN_NORMAL) * factor);
        }
        return time;
    }

    /**
     * The survival function near a finite upper end, as an onset seen from there. It is read from three near points.
     */
    public Onset ending() {
        double end = family.support().upper();
        double[] times = {end * (1 - 0x1p-24), end * (1 - 0x1p-30), end * (1 - 0x1p-36)};
        double[] logs = at(Curve.LOG_SURVIVAL, times);
        double near = (logs[1] - logs[2]) / Math.log((end - times[1]) / (end - times[2]));
        double far = (logs[0] - logs[1]) / Math.log((end - times[0]) / (end - times[1]));
        double power = near < 1.05 * far ? Math.rint(near * 1e5) / 1e5 : Double.POSITIVE_INFINITY;
        return new Onset(Math.exp(logs[2] - power * Math.log(end - times[2])), power);
    }

    /** The limit of the hazard at the end of the support. */
    public double finalHazard() {
        double limit = growth().finalHazard();
        return Double.isNaN(limit) ? at(Curve.HAZARD, at(Curve.UPPER_QUANTILE_OF_LOG, -1e20)) : limit;
    }
}
