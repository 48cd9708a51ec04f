package org.gowe.formula.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.formula.tails.LawVariables;
import org.gowe.formula.tails.LawVariables.Place;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;
import org.gowe.math.graph.Rigour;
import org.gowe.math.graph.Rounding;

/** A form in doubles, with the bound on its rounding. Each variant is compiled on first use. */
final class BoundedPrograms {
    final LawVariables variables;
    final Form form;
    private final int size;
    private final Program[] programs = new Program[8 * Output.values().length];

    BoundedPrograms(LawVariables variables, Form form) {
        this.variables = variables;
        this.form = form;
        size = variables.ranges().size();
    }

    /**
     * The results and then, if {@code bounded}, their errors. {@code common} parameters are inputs, and others columns.
     * A {@code plain} time is one column, without its log.
     */
    synchronized Program of(Output output, boolean common, boolean plain, boolean bounded) {
        int which = 8 * output.ordinal() + (common ? 1 : 0) + (plain ? 2 : 0) + (bounded ? 4 : 0);
        if (programs[which] == null) {
            programs[which] = compile(output, common, plain, bounded);
        }
        return programs[which];
    }

    private Program compile(Output output, boolean common, boolean plain, boolean bounded) {
        Graph graph = new Graph(Rigour.UNCHECKED);
        Expr[] moving = new Expr[size + 1];
        for (int i = 0; i <= size; i++) {
            moving[i] = common || i == size ? graph.input(i) : graph.column(i);
        }
        int first = common ? 0 : size;
        Positive[] times = new Positive[variables.distinctTimes()];
        List<Expr> rounded = new ArrayList<>();
        for (int t = 0; t < times.length; t++) {
            times[t] = plain ? Positive.of(graph.column(first))
                : new Positive(graph.column(first + 2 * t), graph.column(first + 2 * t + 1));
            rounded.addAll(times.length == 1 ? List.of(times[t].log()) : List.of(times[t].value(), times[t].log()));
        }
        // The last input is a move of the position. It is always 0, and carries the derivatives by that.
        Place moved = variables.atPosition(variables.place(times).position().plus(moving[size]));
        for (int t = 0; t < times.length; t++) {
            times[t] = new Positive(times[t].value().standingFor(moved.times()[t].value()),
                times[t].log().standingFor(moved.times()[t].log()));
        }
        SignedLog found = variables.emitter(moving, variables.place(times)).of(form);
        Expr[] results = output == Output.JET ? Derivatives.ofRow(found.log(), moving)
            : output == Output.LOG ? new Expr[] {found.log(), found.sign()} : new Expr[] {found.value()};
        Expr[] errors = !bounded ? new Expr[0] : Rounding.of(output == Output.JET ? results : Arrays.copyOf(results, 1),
            rounded.toArray(new Expr[0]));
        Expr[] all = Arrays.copyOf(results, results.length + errors.length);
        System.arraycopy(errors, 0, all, results.length, errors.length);
        return Program.perRow(first + (plain ? 1 : 2 * times.length), all);
    }
}
