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
        if (!curve.isInside(family, x)) {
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

    public Growth growth() {
        return family.growth(parameters);
    }

    /** The limit of the hazard at the end of the support. */
    public double finalHazard() {
        double limit = growth().finalHazard();
        return Double.isNaN(limit) ? at(Curve.HAZARD, at(Curve.UPPER_QUANTILE_OF_LOG, -1e20)) : limit;
    }
}
