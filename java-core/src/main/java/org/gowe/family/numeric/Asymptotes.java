package org.gowe.family.numeric;

import java.math.BigDecimal;
import java.math.MathContext;
import org.gowe.family.Growth;
import org.gowe.family.Onset;
import org.gowe.math.Range;

/** How a law begins and ends, read from its slopes at two positions far out in each tail. */
final class Asymptotes {
    /** Each is tried against its half, until one is found where the formula does not overflow. */
    private static final double[] DEPTHS = {680, 300, 120, 40, 16};
    private static final double CHORD = 4;
    /** A slope that changes by more than this factor between the two is on its way to 0 or infinity. */
    private static final double DRIFT = 1.3;
    /** Slopes that agree so closely have settled. */
    private static final double SETTLED = 1e-9;

    private Asymptotes() { }

    static Onset onset(Probe probe, double[] p) {
        Range support = probe.law.support();
        for (double depth : DEPTHS) {
            Probe.Reading reading = chords(probe, p, -depth);
            double far = reading.slopes()[0];
            if (Double.isFinite(far + reading.slopes()[1] + reading.levels()[0]) && far > 0) {
                double power = limit(far, reading.slopes()[1]);
                double logGap = (support.hasUpper() ? Math.log(support.upper() - support.lower()) : 0) - depth;
                return Double.isInfinite(power) ? new Onset(0, power)
                    : new Onset(Math.exp(reading.levels()[0] - power * logGap), power);
            }
        }
        return new Onset(0, Double.POSITIVE_INFINITY);
    }

    static Growth growth(Probe probe, double[] p) {
        for (double depth : DEPTHS) {
            Probe.Reading reading = chords(probe, p, depth);
            double far = reading.slopes()[0];
            double near = reading.slopes()[1];
            if (!Double.isFinite(far + near + reading.levels()[0])) {
                continue;
            }
            if (far * DRIFT > near) {
                double power = limit(far, near);
                return Double.isInfinite(power) ? Growth.EXPLOSIVE
                    : new Growth(Math.exp(reading.levels()[0] - power * depth), power);
            }
            // Slower than any power of time. The slope of the cumulative hazard itself is the index of the tail.
            return new Growth(limit(-Math.expm1(-far * CHORD) / CHORD * Math.exp(reading.levels()[0]),
                -Math.expm1(-near * CHORD) / CHORD * Math.exp(reading.levels()[1])), 0);
        }
        return Growth.EXPLOSIVE;
    }

    /**
     * The levels at a position and its half, with the slopes of chords inwards: a far hazard may have lost its digits.
     */
    private static Probe.Reading chords(Probe probe, double[] p, double position) {
        double inward = -Math.copySign(CHORD, position);
        double[] levels = probe.at(p, position, position / 2, position + inward, position / 2 + inward).levels();
        return new Probe.Reading(levels, new double[] {(levels[2] - levels[0]) / inward, (levels[3] - levels[1])
            / inward});
    }

    /**
     * Where a slope is heading, rounded so that one which is a whole number comes out as that. A logarithmic factor
     * adds a term in 1 / depth, which is taken out.
     */
    private static double limit(double far, double near) {
        if (far > DRIFT * near || near > DRIFT * far) {
            return far > near ? Double.POSITIVE_INFINITY : 0;
        }
        boolean settled = Math.abs(far - near) <= SETTLED * far;
        double tidy = BigDecimal.valueOf(settled ? far : 2 * far - near).round(new MathContext(settled ? 10 : 4))
            .doubleValue();
        return settled && Math.abs(tidy - far) > 1e-11 * far ? far : tidy;
    }
}
