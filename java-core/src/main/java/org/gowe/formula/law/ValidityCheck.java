package org.gowe.formula.law;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.family.Parameter;
import org.gowe.formula.tails.Samples;
import org.gowe.math.Range;
import org.gowe.math.graph.Rigour;

/** Whether a formula is that of a law at some parameters, and if not, a point where it fails. */
final class ValidityCheck {
    /** A probability this small is 0, and one this far outside its range is rounding. */
    private static final double NOTHING = 1e-9;
    private static final double VANISHED = NOTHING * NOTHING;
    /** A tail that has fallen by less than this factor between the ends of the grid and half-way there has stopped. */
    private static final double FALLING = 0.98;
    /** A tail below this has stopped only if it does not fall at all, as it may fall like a power of a log. */
    private static final double SMALL_TAIL = 0.01;
    /** The points of the grid between an end and half-way to it. */
    private static final int HALF_WAY = 6;
    private static final int BODY_POINTS = 81;
    private static final double JUMP = TypedLaw.TOTAL;
    /** Links at which a parameter is held, to see whether it is the one that needs a bound. */
    private static final double[] TRIALS = {-0.5, 0.5, 0, -3, 3};

    private final LawGrid grid;
    private final LawForms forms;
    private final double[] p;
    /** Whether the law could be computed at any point. */
    private boolean seen;

    private ValidityCheck(LawGrid grid, double[] p) {
        this.grid = grid;
        this.forms = grid.law.forms;
        this.p = p;
    }

    /** Throws {@link IllegalArgumentException} unless the formula is a law at each set of ordinary parameters. */
    static void require(TypedLaw law) {
        boolean seen = false;
        // Many digits are slow. Once they have cleared a formula, only a confirmed flaw calls for them again.
        boolean noisy = false;
        for (int s = 0; s < Samples.ORDINARY; s++) {
            double[] p = Samples.of(law.forms.variables.ranges(), s);
            // What doubles find may be their own rounding.
            ValidityCheck check = new ValidityCheck(law.grid(Rigour.UNCHECKED), p);
            boolean suspect = check.fault() != null && (!noisy || !Double.isNaN(FlawFinder.positionAt(law, p)));
            check = !suspect ? null : new ValidityCheck(law.grid(Rigour.MODERATE), p);
            String fault = check == null ? null : check.fault();
            seen |= check == null || check.seen;
            noisy |= check != null && check.seen;
            if (fault == null && !seen && s == Samples.ORDINARY - 1 && IntStream.range(Samples.ORDINARY, Samples.ALL)
                .noneMatch(far -> seemsValid(law, Samples.of(law.forms.variables.ranges(), far)))) {
                fault = (law.forms.cdf == null ? "its integral" : "it") + " cannot be computed at any time, with "
                    + check.parameters();
            }
            if (fault != null) {
                Definition.Statement statement = law.forms.definition.statement();
                throw new IllegalArgumentException("`" + statement.label() + "` must " + duty(statement)
                    + " over the support, but " + fault + ". " + remedy(law, p, s > 0 && seen));
            }
        }
    }

    private static String duty(Definition.Statement statement) {
        return switch (statement) {
            case CDF -> "rise from 0 to 1";
            case SURVIVAL -> "fall from 1 to 0";
            case CUMHAZ -> "rise from 0 to Inf";
            case HAZARD -> "be positive, with an integral that rises from 0 to Inf";
            case DENSITY -> "be positive and integrate to 1";
        };
    }

    private static String remedy(TypedLaw law, double[] p, boolean validElsewhere) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < law.forms.definition.parameters().size(); i++) {
            String cure = cure(law, p, i);
            if (cure != null) {
                names.add(cure);
            }
        }
        return !names.isEmpty() ? "It seems to be a law " + String.join(", or ", names)
            + ". Give the range of that parameter "
            + "with `lower` and `upper`"
            : validElsewhere ? "It is a law at other parameters, so give their ranges with `lower` and `upper`"
            : "Correct the formula, or give `support`, `lower` or `upper`";
    }

    /** Words for where one parameter must be for the formula to be a law, whatever the others are; or null. */
    private static String cure(TypedLaw law, double[] faulty, int i) {
        List<Range> ranges = law.forms.variables.ranges();
        for (double link : TRIALS) {
            double value = ranges.get(i).fromLink(link);
            // A formula that is a law at one value alone is a wrong formula.
            if (holdsWith(law, faulty, i, value) && holdsWith(law, faulty, i,
                ranges.get(i).fromLink(link * 1.1 + 0.01))) {
                return "with a " + (value < faulty[i] ? "smaller" : "larger") + " `" + law.parameters().get(i).name()
                    + "`, such as " + shown(Math.rint(value * 1000) / 1000);
            }
        }
        return null;
    }

    private static boolean holdsWith(TypedLaw law, double[] faulty, int i, double value) {
        for (int s = -1; s < Samples.ORDINARY; s++) {
            double[] p = s < 0 ? faulty.clone() : Samples.of(law.forms.variables.ranges(), s);
            p[i] = value;
            if (new ValidityCheck(law.grid(Rigour.UNCHECKED), p).fault() != null) {
                return false;
            }
        }
        return true;
    }

    /** A warning if the formula is no law at some parameters far from 1, where the user may never go; else "". */
    static String farFault(TypedLaw law) {
        for (int s = Samples.ORDINARY; s < Samples.ALL; s++) {
            double[] p = Samples.of(law.forms.variables.ranges(), s);
            // At the most extreme, a cusp passes for a jump.
            double position = s < Samples.WIDE ? FlawFinder.positionAt(law, p) : FlawFinder.negativeAt(law, p);
            if (!Double.isNaN(position)) {
                return "The formula is not a law at all parameters: " + (!Double.isNaN(FlawFinder.negativeAt(law, p))
                    ? "its density is negative at " : law.forms.cdf != null ? "it jumps at "
                    : "it does not integrate to 1, and is densest near ")
                    + new ValidityCheck(law.grid(Rigour.UNCHECKED), p).place(position) + ". " + remedy(law, p, true)
                    + ".";
            }
        }
        return "";
    }

    /** By doubles, and on the grid alone. */
    static boolean seemsValid(TypedLaw law, double[] p) {
        return new ValidityCheck(law.grid(Rigour.UNCHECKED), p).onGrid() == null;
    }

    private String fault() {
        String fault = onGrid();
        return fault == null ? inBody() : fault;
    }

    private String onGrid() {
        LawGrid.Reading all = grid.outToTheTails(p, VANISHED);
        // Beyond a point where a tail has vanished, only overflow and rounding are left to see.
        int first = LawGrid.GRID.length / 2;
        int last = first;
        while (first > 0 && !hasVanished(all.cdf(), first, 1)) {
            first--;
        }
        while (last < LawGrid.GRID.length - 1 && !hasVanished(all.survival(), last, -1)) {
            last++;
        }
        String fault = between(all, first, last);
        if (fault == null && stops(all.cdf()[first], all.cdf()[first + HALF_WAY])) {
            return describe(all, first) + ", where it should be near " + start();
        }
        if (fault == null && stops(all.survival()[last], all.survival()[last - HALF_WAY])) {
            return describe(all, last) + ", where it should be near " + finish();
        }
        return fault;
    }

    /** At a point and the one inside it, so that it is not merely crossing 0; or where it overflows beyond. */
    private static boolean hasVanished(double[] tail, int i, int inward) {
        return Math.abs(tail[i]) < VANISHED
            && (Math.abs(tail[i + inward]) < NOTHING || Double.isNaN(tail[i - inward]));
    }

    private static boolean stops(double outermost, double halfWay) {
        return outermost >= NOTHING && outermost >= (outermost < SMALL_TAIL ? 1 - JUMP : FALLING) * halfWay;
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
                return (forms.cdf == null ? "it is negative at " : "its density is negative at ")
                    + place(at.positions()[i]);
            }
            if (forms.hazard == null && Math.abs(cdf + at.survival()[i] - 1) > JUMP) {
                return "it integrates to " + shown(cdf + at.survival()[i]) + ", and not to 1, with " + parameters();
            }
            if (Double.isNaN(cdf) ? countsAgainst(at.positions()[i])
                : cdf < -NOTHING || cdf > 1 + JUMP || (i > first && cdf < at.cdf()[i - 1] - JUMP)) {
                return describe(at, i) + (cdf >= 0 && cdf <= 1 ? ", after " + shown(stated(at, i - 1))
                    + " at an earlier time" : "");
            }
            seen |= !Double.isNaN(cdf + (forms.hazard == null ? at.survival()[i] : 0));
        }
        return null;
    }

    /** A value that cannot be computed disproves nothing. Doubles cannot tell it from one that does not exist. */
    private boolean countsAgainst(double position) {
        return grid.rigour == Rigour.UNCHECKED
            || grid.law.checked.isUndefined(forms.cdf == null ? forms.integrand() : forms.cdf, p, position);
    }

    private String inBody() {
        int points = grid.rigour == Rigour.UNCHECKED ? BODY_POINTS : BODY_POINTS / 3;
        String fault = between(grid.at(p, grid.body(p, points)), 0, points - 1);
        double jump = fault == null ? FlawFinder.jumpAt(grid.law, p) : Double.NaN;
        return Double.isNaN(jump) ? fault : "it jumps at " + place(jump);
    }

    private double stated(LawGrid.Reading at, int i) {
        return switch (forms.definition.statement()) {
            case SURVIVAL -> at.survival()[i];
            case CUMHAZ, HAZARD -> -Math.log(at.survival()[i]);
            default -> at.cdf()[i];
        };
    }

    private String describe(LawGrid.Reading at, int i) {
        return (forms.cdf == null ? "its integral is " : "it is ") + shown(stated(at, i)) + " at "
            + place(at.positions()[i]);
    }

    private String start() {
        return forms.definition.statement() == Definition.Statement.SURVIVAL ? "1" : "0";
    }

    private String finish() {
        return switch (forms.definition.statement()) {
            case SURVIVAL -> "0";
            case CUMHAZ, HAZARD -> "Inf";
            default -> "1";
        };
    }

    private String place(double position) {
        return "x = " + shown(grid.law.support().fromLink(position)) + ", with " + parameters();
    }

    private String parameters() {
        return describe(forms.parameters, p);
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
