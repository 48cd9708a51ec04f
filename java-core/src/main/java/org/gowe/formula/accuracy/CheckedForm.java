package org.gowe.formula.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.SignedLog;
import org.gowe.formula.tails.LawVariables;
import org.gowe.formula.tails.LawVariables.Place;
import org.gowe.math.graph.Evaluator;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Routine;

/** One form in a graph, as calls of the routines that check it. */
final class CheckedForm {
    private final LawVariables variables;
    private final Form form;
    private final ManyDigits digits;
    private final int size;
    private final BoundedPrograms programs;
    private final Map<List<Object>, Routine> routines = new ConcurrentHashMap<>();

    CheckedForm(LawVariables variables, Form form, ManyDigits digits) {
        this.variables = variables;
        this.form = form;
        this.digits = digits;
        programs = new BoundedPrograms(variables, form);
        size = variables.ranges().size();
    }

    SignedLog at(Expr[] p, Place place, Output ofValue) {
        // The log of a time that is given exactly is left to the program, which may not need it.
        boolean plain = variables.distinctTimes() == 1 && place.times()[0].exact();
        Expr[] arguments = plain ? Arrays.copyOf(argumentsAt(p, place), size + 1) : argumentsAt(p, place);
        long held = 0;
        for (int i = 0; i < size; i++) {
            held |= p[i].isHeld() ? 1L << i : 0;
        }
        Expr[] moving = Arrays.copyOf(p, size + 1);
        moving[size] = place.position();
        Expr[] jet = call(Output.JET, held, arguments);
        Expr[] logAndSign = call(Output.LOG, 0, arguments);
        Expr log = logAndSign[0].smooth(moving, Arrays.copyOfRange(jet, 1, size + 2),
            Arrays.copyOfRange(jet, size + 2, jet.length));
        Expr value = call(ofValue, 0, arguments)[0];
        return new SignedLog(value.smooth(log, value, value), log,
            form.sign() == 0 ? logAndSign[1].held() : log.constant(form.sign()), true);
    }

    /** For expressions that are made of constants. */
    boolean isUndefined(Expr[] p, Place place) {
        return digits.isUndefined(Arrays.stream(argumentsAt(p, place)).mapToDouble(new Evaluator()::valueOf).toArray());
    }

    private Expr[] argumentsAt(Expr[] p, Place place) {
        Expr[] arguments = Arrays.copyOf(p, size + 2 * variables.distinctTimes());
        for (int t = 0; t < variables.distinctTimes(); t++) {
            arguments[size + 2 * t] = place.times()[t].value();
            arguments[size + 2 * t + 1] = place.times()[t].log();
        }
        return arguments;
    }

    private Expr[] call(Output output, long held, Expr[] arguments) {
        List<Object> key = List.of(output, held, arguments[0].rigour(), arguments.length);
        if (!routines.containsKey(key)) {
            routines.put(key, new CheckedRows(programs, digits, output, held, arguments[0].rigour(), arguments.length));
        }
        return Expr.call(routines.get(key), output.width(size), arguments);
    }
}
