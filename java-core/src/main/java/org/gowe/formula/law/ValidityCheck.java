package org.gowe.formula.law;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.gowe.family.Parameter;
import org.gowe.math.Range;

/** Whether a formula is that of a law at some parameters, and if not, a point where it fails. */
final class ValidityCheck {
    /** A probability this small is 0, and one this far outside its range is rounding. */
    private static final double NOTHING = 1e-9;
    /** A tail that has fallen by less than this factor between the ends of the grid and half-way there has stopped. */
    private static final double FALLING = 0.98;
    /** The points of the grid between an end and half-way to it. */
    private static final int HALF_WAY = 6;
    /** So many points at each end of the grid, beyond 1e20, may overflow. */
    private static final int OVERFLOWING = 22;
    private static final int BODY_POINTS = 81;
    private static final double BESIDE = 1e-12;
    private static final double JUMP = 1e-7;

    private final LawGrid survey;
    private final LawForms translation;
    private final double[] p;

    private ValidityCheck(LawGrid survey, double[] p) {
        this.survey = survey;
        this.translation = survey.law.translation;
        this.p = p;
    }

    /** Null if it is a law. */
    static String fault(LawGrid survey, double[] p) {
        ValidityCheck validity = new ValidityCheck(survey, p);
        String fault = validity.onGrid();
        return fault == null ? validity.inBody() : fault;
    }

    /** The quicker half of {@link #fault}. */
    static boolean seemsValid(LawGrid survey, double[] p) {
        return new ValidityCheck(survey, p).onGrid() == null;
    }

    private String onGrid() {
        LawGrid.Reading grid = survey.at(p, LawGrid.GRID);
        // Beyond a point where a tail has vanished, only overflow and rounding are left to see.
        int first = LawGrid.GRID.length / 2;
        int last = first;
        while (first > 0 && !hasVanished(grid.cdf(), first, 1)
            && !(Double.isNaN(grid.cdf()[first - 1]) && first <= OVERFLOWING)) {
            first--;
        }
        int end = LawGrid.GRID.length - 1;
        while (last < end && !hasVanished(grid.survival(), last, -1)
            && !(Double.isNaN(grid.cdf()[last + 1]) && end - last <= OVERFLOWING)) {
            last++;
        }
        String fault = between(grid, first, last);
        if (fault == null && !vanishes(grid.cdf()[first], grid.cdf()[first + HALF_WAY])) {
            return describe(grid, first) + ", where it should be near " + start();
        }
        if (fault == null && !vanishes(grid.survival()[last], grid.survival()[last - HALF_WAY])) {
            return describe(grid, last) + ", where it should be near " + finish();
        }
        return fault;
    }

    /**
     * At a point and the one inside it, so that it is not merely crossing 0; or at a point beyond which it overflows.
     */
    private static boolean hasVanished(double[] tail, int i, int inward) {
        return Math.abs(tail[i]) < NOTHING * NOTHING
            && (Math.abs(tail[i + inward]) < NOTHING || Double.isNaN(tail[i - inward]));
    }

    private static boolean vanishes(double outermost, double halfWay) {
        return outermost < NOTHING || outermost < FALLING * halfWay;
    }

    /** Checked from the middle outwards, so that the point shown is an ordinary one. */
    private String between(LawGrid.Reading at, int first, int last) {
        for (int step = 0; step < 2 * at.cdf().length; step++) {
            int i = at.cdf().length / 2 + (step % 2 == 0 ? step / 2 : -(step + 1) / 2);
            if (i < first || i > last) {
                continue;
            }
            double cdf = at.cdf()[i];
            if (at.mass()[i] < -NOTHING && !(Math.min(Math.abs(cdf), Math.abs(at.survival()[i])) < NOTHING)) {
                return (translation.cdf == null ? "it is negative at " : "its density is negative at ")
                    + place(at.positions()[i]);
            }
            if (translation.hazard == null && !(Math.abs(cdf + at.survival()[i] - 1) < JUMP)) {
                return "it integrates to " + shown(cdf + at.survival()[i]) + ", and not to 1, with " + parameters();
            }
            boolean overflowed = Double.isNaN(cdf) && i > 0 && i + 1 < at.cdf().length
                && (at.cdf()[i + 1] < NOTHING || at.survival()[i - 1] < NOTHING);
            if ((!overflowed && !(cdf > -NOTHING && cdf < 1 + JUMP)) || (i > first && cdf < at.cdf()[i - 1] - JUMP)) {
                return describe(at, i) + (cdf >= 0 && cdf <= 1 ? ", after " + shown(stated(at, i - 1))
                    + " at an earlier time" : "");
            }
        }
        return null;
    }

    private String inBody() {
        LawGrid.Reading body = survey.at(p, survey.body(p, BODY_POINTS));
        String fault = between(body, 0, BODY_POINTS - 1);
        for (double seam : translation.seams.at(p)) {
            double[] sides = survey.at(p, seam - BESIDE, seam + BESIDE).cdf();
            fault = fault == null && Math.abs(sides[1] - sides[0]) > JUMP ? "it jumps at " + place(seam) : fault;
        }
        return fault;
    }

    private double stated(LawGrid.Reading at, int i) {
        return switch (translation.definition.statement()) {
            case SURVIVAL -> at.survival()[i];
            case CUMHAZ, HAZARD -> -Math.log(at.survival()[i]);
            default -> at.cdf()[i];
        };
    }

    private String describe(LawGrid.Reading at, int i) {
        return (translation.cdf == null ? "its integral is " : "it is ") + shown(stated(at, i)) + " at "
            + place(at.positions()[i]);
    }

    private String start() {
        return translation.definition.statement() == Definition.Statement.SURVIVAL ? "1" : "0";
    }

    private String finish() {
        return switch (translation.definition.statement()) {
            case SURVIVAL -> "0";
            case CUMHAZ, HAZARD -> "Inf";
            default -> "1";
        };
    }

    private String place(double position) {
        return "x = " + shown(survey.law.support().fromLink(position)) + ", with " + parameters();
    }

    private String parameters() {
        return describe(translation.parameters, p);
    }

    static String describe(List<Parameter> parameters, double[] p) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < p.length; i++) {
            values.add(parameters.get(i).name() + " = " + shown(p[i]));
        }
        return String.join(", ", values);
    }

    static String shown(double value) {
        return Range.plain(Double.isFinite(value) ? BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue()
            : value)
            .replace('E', 'e').replace("Infinity", "Inf");
    }
}
