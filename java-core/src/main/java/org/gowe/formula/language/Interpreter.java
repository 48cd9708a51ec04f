package org.gowe.formula.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gowe.formula.algebra.Barrier;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.algebra.FormPool;
import org.gowe.formula.syntax.Syntax;

/** Evaluates syntax to forms. Functions are expanded where they are called. */
public final class Interpreter {
    private static final int MAX_DEPTH = 600;
    private static final int MAX_STEPS = 2_000_000;
    private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "Inf", Double.POSITIVE_INFINITY,
        "NaN", Double.NaN, "NA", Double.NaN, "TRUE", 1.0, "FALSE", 0.0);
    private static final List<String> OVER_VECTORS = List.of("c", "sum", "prod", "max", "min", "pmax", "pmin", ".at");

    private final VectorOps rows;
    private final FormPool forms;
    private Barrier barrier;
    private int depth;
    private int steps;

    /** Names, each bound to a {@link FormVector} or a {@link Closure}. */
    private record Scope(Map<String, Object> own, Scope outer) {
        <T> T find(String name, Class<T> type) {
            Object found = own.get(name);
            return type.isInstance(found) ? type.cast(found) : outer == null ? null : outer.find(name, type);
        }
    }

    private record Closure(Syntax function, Scope scope) { }

    public Interpreter(VectorOps rows) {
        this(rows, null);
    }

    /** The barrier, unless it is null, is put around the user's own numbers or steps. */
    public Interpreter(VectorOps rows, Barrier barrier) {
        this.barrier = barrier;
        this.rows = rows;
        this.forms = rows.forms;
    }

    /** Every name that can be called. */
    public static List<String> functions() {
        List<String> names = new ArrayList<>(OVER_VECTORS);
        names.addAll(Builtins.names());
        names.addAll(Prelude.names());
        return names;
    }

    /** The one number that a formula gives. */
    public Form valueOf(Syntax formula, Map<String, FormVector> variables) {
        FormVector value = evaluate(formula, new Scope(new HashMap<>(variables), null));
        if (value.length() != 1) {
            throw new IllegalArgumentException("the formula gives " + value.length()
                + " values where it must give one");
        }
        return value.pieces()[0];
    }

    private FormVector evaluate(Syntax node, Scope scope) {
        if (node.arguments() == null) {
            return node.name() == null ? guarded(FormVector.of(forms.constant(node.number())))
                : variable(node.name(), scope);
        }
        if (++depth > MAX_DEPTH || ++steps > MAX_STEPS) {
            throw new IllegalArgumentException("the formula is too large or too deeply nested to translate; "
                + "simplify it");
        }
        FormVector value = null;
        List<Syntax> arguments = node.arguments();
        if (node.name().equals("{")) {
            for (Syntax statement : arguments) {
                value = evaluate(statement, scope);
            }
        } else if (node.name().equals("<-")) {
            boolean function = "function".equals(arguments.get(1).name()) && arguments.get(1).arguments() != null;
            value = function ? FormVector.of(forms.constant(Double.NaN)) : evaluate(arguments.get(1), scope);
            scope.own.put(arguments.get(0).name(), function ? new Closure(arguments.get(1), scope) : value);
        } else {
            Arguments given = new Arguments(node.name());
            for (int i = 0; i < arguments.size(); i++) {
                given.add(node.labels().get(i), evaluate(arguments.get(i), scope));
            }
            Closure own = scope.find(node.name(), Closure.class);
            value = own != null ? expand(own, given, null) : step(node.name(), given);
        }
        depth--;
        return value;
    }

    /** A call of the user's. The steps within it get no barrier. */
    private FormVector step(String name, Arguments given) {
        Barrier outer = barrier;
        barrier = null;
        FormVector value = call(name, given);
        barrier = outer;
        return guarded(value);
    }

    private FormVector guarded(FormVector value) {
        return barrier == null ? value : FormVector.map(new FormVector[] {value},
            each -> barrier.around(forms, each[0]));
    }

    private FormVector variable(String name, Scope scope) {
        FormVector value = scope.find(name, FormVector.class);
        if (value == null && !CONSTANTS.containsKey(name)) {
            throw new IllegalArgumentException("`" + name + "` is neither the time, a parameter nor a local variable");
        }
        return value == null ? FormVector.of(forms.constant(CONSTANTS.get(name))) : value;
    }

    private FormVector call(String name, FormVector... args) {
        Arguments given = new Arguments(name);
        for (FormVector arg : args) {
            given.add("", arg);
        }
        return call(name, given);
    }

    private FormVector call(String name, Arguments given) {
        if (Builtins.names().contains(name) && Prelude.function(name, rows.isStrict()) == null) {
            return FormVector.map(rows.recycled(given.exactly(Builtins.arity(name))), args -> {
                Form value = Builtins.apply(forms, name, args);
                return "+-*/".contains(name) ? rows.ofArithmetic(value, args) : value;
            });
        }
        if (OVER_VECTORS.contains(name)) {
            return overVectors(name, given.exactly(name.equals(".at") ? 2 : -1));
        }
        FamilyFunction named = FamilyFunction.of(name);
        boolean tail = named == null ? Prelude.isOfLaw(name, 'p') : name.charAt(0) == 'p';
        boolean density = !tail && (named != null || Prelude.isOfLaw(name, 'd'));
        if (Prelude.isOfLaw(name, 'q')) {
            lowerTailFirst(given);
        }
        given.dropIfZero("ncp");
        boolean log = (tail || density) && given.flag(tail ? "log.p" : "log", false);
        boolean upper = tail && !given.flag("lower.tail", true);
        Syntax ownUpper = upper ? Prelude.function(".upper." + name, false) : null;
        Syntax function = ownUpper == null ? Prelude.function(name, rows.isStrict()) : ownUpper;
        Syntax validity = tail || density || Prelude.isOfLaw(name, 'q')
            ? Prelude.function(".valid." + name.substring(1), rows.isStrict()) : null;
        FormVector value = named != null ? named(named, given)
            : function != null ? expand(new Closure(function, null), given, validity)
            : rows.call(name, given.exactly(-1));
        if (value == null) {
            throw new IllegalArgumentException("`" + name + "` cannot be translated. Write it with arithmetic, exp, "
                + "log, trigonometry, gamma, beta, the d and p functions of R and gowe, qnorm, qgamma, qbeta, "
                + "ifelse, pmin and pmax");
        }
        value = upper && ownUpper == null ? call("-", FormVector.of(forms.constant(1)), value) : value;
        return log ? call(".log", value) : value;
    }

    /** Makes a quantile function's argument a plain probability of the lower tail. */
    private void lowerTailFirst(Arguments given) {
        if (given.flag("log.p", false)) {
            given.change("p", p -> call("exp", p));
        }
        if (!given.flag("lower.tail", true)) {
            given.change("p", p -> call("-", FormVector.of(forms.constant(1)), p));
        }
    }

    private FormVector named(FamilyFunction law, Arguments given) {
        FormVector[] args = given.matched(law.arguments());
        for (int i = 0; i < args.length; i++) {
            given.require(args[i], law.arguments().get(i));
        }
        FormVector time = args[0];
        FormVector value = at(law, time, args);
        // In an objective the time may be 0, where the law is its limit.
        return !rows.isStrict() ? value : call(".edges", time, value,
            at(law, FormVector.of(forms.constant(1e-150)), args), at(law, FormVector.of(forms.constant(1e-300)), args));
    }

    private FormVector at(FamilyFunction law, FormVector time, FormVector[] args) {
        FormVector[] all = args.clone();
        all[0] = time;
        return FormVector.map(rows.recycled(all), each -> law.at(forms, each));
    }

    /** The body of {@code validity}, if there is one, sees the same arguments, and the first as x too. */
    private FormVector expand(Closure closure, Arguments given, Syntax validity) {
        Syntax formals = closure.function.arguments().get(0);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < formals.labels().size(); i++) {
            names.add(formals.labels().get(i).isEmpty() ? formals.arguments().get(i).name() : formals.labels().get(i));
        }
        FormVector[] args = given.matched(names);
        Scope scope = new Scope(new HashMap<>(), closure.scope);
        for (int i = 0; i < args.length; i++) {
            scope.own.put(names.get(i), args[i]);
        }
        for (int i = 0; i < args.length; i++) {
            boolean byDefault = args[i] == null && !formals.labels().get(i).isEmpty();
            scope.own.put(names.get(i), given.require(byDefault ? evaluate(formals.arguments().get(i), scope)
                : args[i], names.get(i)));
        }
        FormVector value = evaluate(closure.function.arguments().get(1), scope);
        if (validity == null) {
            return value;
        }
        scope.own.put("x", args[0]);
        return call("ifelse", evaluate(validity.arguments().get(1), scope), value,
            FormVector.of(forms.constant(Double.NaN)));
    }

    private FormVector overVectors(String name, FormVector[] args) {
        if (name.equals(".at") || name.equals("c")) {
            return name.equals("c") ? rows.joined(args) : rows.at(args[0], rows.index(args[1]));
        }
        FormVector found = null;
        for (FormVector arg : args) {
            if (name.startsWith("pm") || name.equals("sum")) {
                found = combined(name, found, name.equals("sum") ? FormVector.of(rows.sum(arg)) : arg);
                continue;
            }
            FormVector signed = name.equals("min") ? call("-", FormVector.of(forms.constant(0)), arg) : arg;
            for (int piece = 0; arg.length() > 0 && piece < signed.pieces().length; piece++) {
                found = combined(name, found, FormVector.of(name.equals("prod") ? rows.product(arg, piece)
                    : forms.times(name.equals("min") ? -1 : 1, rows.largest(signed, piece))));
            }
        }
        if (found == null && !name.equals("prod")) {
            throw new IllegalArgumentException("`" + name + "` is given no values");
        }
        return found == null ? FormVector.of(forms.constant(1)) : found;
    }

    private FormVector combined(String name, FormVector first, FormVector second) {
        return first == null ? second : call(name.equals("sum") ? "+" : name.equals("prod") ? "*"
            : name.endsWith("max") ? ".larger" : ".smaller", first, second);
    }
}
