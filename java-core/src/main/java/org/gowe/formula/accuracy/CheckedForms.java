package org.gowe.formula.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.formula.tails.LawVariables;
import org.gowe.formula.tails.LawVariables.Place;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Rigour;

/** The one way from a law's forms into a graph. Unless the graph is unchecked, each comes out right or NaN. */
public final class CheckedForms {
    /** A parameter at which the formula is 0 / 0 moves by this share, or from 0 to this. */
    private static final double NUDGE = 0x1p-51;
    private static final double NEAR_ZERO = 1e-100;

    public final LawVariables variables;
    private final Map<Form, Form> originals;
    private final List<Form> divisors;
    private final Map<Form, CheckedForm> known = new ConcurrentHashMap<>();

    /**
     * {@code originals} has, for a form that was rewritten, the one that was typed. {@code formula} is the whole
     * law's.
     */
    public CheckedForms(LawVariables variables, Map<Form, Form> originals, Form formula) {
        this.variables = variables;
        this.originals = originals;
        divisors = new ArrayList<>();
        findDivisors(formula, new HashSet<>());
    }

    /** Those of the parameters alone that can pass through 0. One that the user has guarded with `if` is left. */
    private void findDivisors(Form form, Set<Form> seen) {
        boolean guarded = form.op == Form.Op.BRANCH && !form.args[0].varying;
        for (int i = 0; !guarded && i < form.args.length; i++) {
            Form arg = form.args[i];
            if (form.op == Form.Op.PRODUCT && form.weights[i] < 0 && !arg.varying && arg.sign() == 0) {
                divisors.add(arg);
            }
            if (seen.add(arg)) {
                findDivisors(arg, seen);
            }
        }
    }

    public SignedLog at(Form form, Expr[] parameters, Place place) {
        return at(form, parameters, place, Output.VALUE);
    }

    /** For minus the log of a probability, which must itself be right. */
    public Positive exponentAt(Form form, Expr[] parameters, Place place) {
        return at(form, parameters, place, Output.EXPONENT).positive();
    }

    private SignedLog at(Form form, Expr[] parameters, Place place, Output ofValue) {
        Expr[] p = offSingularities(Arrays.copyOf(parameters, variables.ranges().size()), place);
        if (place.position().rigour() == Rigour.UNCHECKED) {
            return variables.emitter(p, place).of(form);
        }
        return checked(form).at(p, place, ofValue);
    }

    /** Whether a form is sure to have no value at a position, and is not merely beyond computing. */
    public boolean isUndefined(Form form, double[] p, double position) {
        Graph graph = new Graph();
        Place place = variables.atPosition(graph.constant(position));
        return checked(form).isUndefined(
            offSingularities(Arrays.stream(p).mapToObj(graph::constant).toArray(Expr[]::new), place), place);
    }

    private CheckedForm checked(Form form) {
        CheckedForm checked = known.get(form);
        if (checked == null) {
            checked = new CheckedForm(variables, form,
                new ManyDigits(variables, form, originals.getOrDefault(form, form)));
            known.put(form, checked);
        }
        return checked;
    }

    /** The law at 0 / 0, as at a = 1 in (a^G - 1) / (a - 1), is its limit: the law a few doubles further on. */
    private Expr[] offSingularities(Expr[] p, Place place) {
        Expr[] moved = p.clone();
        for (int i = 0; !divisors.isEmpty() && i < p.length; i++) {
            int own = i;
            Expr nudge = p[i].times(NUDGE).plus(NEAR_ZERO).times(i + 1.0);
            Expr shift = p[i].constant(0);
            for (Form divisor : divisors) {
                if (divisor.contains(part -> part.op == Form.Op.PARAMETER && part.number == own)) {
                    shift = variables.emitter(p, place).of(divisor).value().square()
                        .ifBelow(Double.MIN_VALUE, nudge, shift);
                }
            }
            Expr sum = shift.is(0) ? p[i] : p[i].plus(shift.held());
            moved[i] = p[i].isHeld() ? sum.held() : sum;
        }
        return moved;
    }
}
