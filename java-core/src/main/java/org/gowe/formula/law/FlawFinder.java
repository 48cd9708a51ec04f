package org.gowe.formula.law;

import java.util.Arrays;
import java.util.List;
import org.gowe.math.graph.Rigour;

/** Looks, at any parameters, for what would prove that a formula is no law there. Each find is confirmed. */
final class FlawFinder {
    /** A density by the position that is further below 0 than this is not rounding. */
    private static final double NOTHING = 1e-9;
    private static final int BODY_POINTS = 81;
    /** So many suspect points are looked at again with many digits. */
    private static final int CONFIRMATIONS = 3;
    /** A jump is as large across the first of these distances as across the second; a cusp is not. */
    private static final double NEAR = 1e-12;
    private static final double FAR = 1e-10;
    private static final double SAME_GAP = 1e-3;

    private FlawFinder() { }

    /** A position where the density is negative or the law jumps, or a densest one if the total is wrong; or NaN. */
    static double positionAt(TypedLaw law, double[] p) {
        double position = negativeAt(law, p);
        return !Double.isNaN(position) ? position : law.forms.hazard == null ? wrongTotalAt(law, p) : jumpAt(law, p);
    }

    static double negativeAt(TypedLaw law, double[] p) {
        LawGrid quick = law.grid(Rigour.UNCHECKED);
        double[] body = law.forms.cdf == null ? law.breakpoints.changesAt(p) : quick.body(p, BODY_POINTS);
        double[] positions = Arrays.copyOf(body, body.length + LawGrid.GRID.length);
        System.arraycopy(LawGrid.GRID, 0, positions, body.length, LawGrid.GRID.length);
        double[] masses = quick.massAt(p, positions);
        for (int i = 0, tried = 0; i < masses.length && tried < CONFIRMATIONS; i++) {
            if (masses[i] < -NOTHING) {
                tried++;
                if (law.grid(Rigour.MODERATE).massAt(p, positions[i])[0] < -NOTHING) {
                    return positions[i];
                }
            }
        }
        return Double.NaN;
    }

    /** The smaller tail is compared with itself, so that a jump shows however far out it lies at these parameters. */
    static double jumpAt(TypedLaw law, double[] p) {
        for (double change : law.forms.cdf == null ? new double[0] : law.breakpoints.changesAt(p)) {
            if (jumps(law.grid(Rigour.UNCHECKED), p, change) && jumps(law.grid(Rigour.MODERATE), p, change)) {
                return change;
            }
        }
        return Double.NaN;
    }

    private static boolean jumps(LawGrid grid, double[] p, double change) {
        LawGrid.Reading sides = grid.at(p, change - FAR, change - NEAR, change + NEAR, change + FAR);
        double[] tail = sides.cdf()[1] < 0.5 ? sides.cdf() : sides.survival();
        double gap = Math.abs(tail[2] - tail[1]);
        return gap > Math.max(TypedLaw.TOTAL * Math.max(tail[1], tail[2]), Double.MIN_NORMAL / SAME_GAP)
            && Math.abs(Math.abs(tail[3] - tail[0]) / gap - 1) < SAME_GAP;
    }

    private static double wrongTotalAt(TypedLaw law, double[] p) {
        double[] masses = law.grid(Rigour.UNCHECKED).massAt(p, LawGrid.GRID);
        int densest = masses.length / 2;
        for (int i = 0; i < masses.length; i++) {
            densest = masses[i] > masses[densest] ? i : densest;
        }
        for (Rigour rigour : List.of(Rigour.UNCHECKED, Rigour.MODERATE)) {
            LawGrid.Reading at = law.grid(rigour).at(p, LawGrid.GRID[densest]);
            if (!(masses[densest] > NOTHING && Math.abs(at.cdf()[0] + at.survival()[0] - 1) > TypedLaw.TOTAL)) {
                return Double.NaN;
            }
        }
        return LawGrid.GRID[densest];
    }
}
