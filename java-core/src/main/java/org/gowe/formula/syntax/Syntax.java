package org.gowe.formula.syntax;

import java.util.Collections;
import java.util.List;

/**
 * A node of a formula as it was written. Operators are calls too.
 *
 * @param name null for a number; otherwise that of the variable or function
 * @param arguments null unless it is a call
 * @param labels the name that each argument was given, or ""
 */
public record Syntax(String name, double number, List<Syntax> arguments, List<String> labels) {
    static Syntax number(double value) {
        return new Syntax(null, value, null, null);
    }

    static Syntax variable(String name) {
        return new Syntax(name, 0, null, null);
    }

    static Syntax call(String name, Syntax... arguments) {
        return new Syntax(name, 0, List.of(arguments), Collections.nCopies(arguments.length, ""));
    }
}
