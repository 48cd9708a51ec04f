package org.gowe.formula.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Reads formulas in a small part of R's syntax: arithmetic, comparisons, calls, assignments, if and function. */
public final class Parser {
    private static final int MAX_LENGTH = 500_000;
    private static final int MAX_NESTING = 200;
    /** From the loosest binding to the tightest. Signs and powers bind tighter still. */
    private static final List<List<String>> LEVELS = List.of(List.of("||", "|"), List.of("&&", "&"),
        List.of("<=", ">=", "==", "!=", "<", ">"), List.of("+", "-"), List.of("*", "/"));
    private static final int COMPARISONS = 2;

    private final String text;
    private int at;
    private int nesting;
    /** Inside round brackets a new line does not end a statement. */
    private boolean bracketed;

    private Parser(String text) {
        this.text = text;
    }

    /** Statements, parted by semicolons or lines, whose value is that of the last. */
    public static Syntax parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("the formula is too large to translate; simplify it");
        }
        Parser parser = new Parser(text);
        Syntax block = parser.statements();
        if (parser.at < text.length()) {
            throw parser.fault("an operator");
        }
        return block;
    }

    private Syntax statements() {
        List<Syntax> statements = new ArrayList<>();
        while (true) {
            skip(true);
            if (take(";")) {
                continue;
            }
            if (!statements.isEmpty() && (at == text.length() || sees("}"))) {
                break;
            }
            statements.add(expression());
            if (!sees(";") && !sees("\n")) {
                break;
            }
        }
        return Syntax.call("{", statements.toArray(new Syntax[0]));
    }

    private Syntax expression() {
        Syntax left = binary(0);
        if (left.name() != null && left.arguments() == null && (take("<-") || (!bracketed && take("=")))) {
            return Syntax.call("<-", left, nested(this::expression));
        }
        return left;
    }

    private Syntax nested(Supplier<Syntax> part) {
        if (++nesting > MAX_NESTING) {
            throw new IllegalArgumentException("the formula is too deeply nested to translate; simplify it");
        }
        Syntax found = part.get();
        nesting--;
        return found;
    }

    private Syntax binary(int level) {
        if (level == LEVELS.size()) {
            return unary();
        }
        Syntax left = binary(level + 1);
        for (String operator = operator(level); operator != null; operator = operator(level)) {
            left = Syntax.call(operator, left, binary(level + 1));
        }
        return left;
    }

    private String operator(int level) {
        for (String operator : sees("<-") ? List.<String>of() : LEVELS.get(level)) {
            if (take(operator)) {
                return operator;
            }
        }
        return null;
    }

    private Syntax unary() {
        skip(true);
        if (take("!")) {
            return Syntax.call("!", nested(() -> binary(COMPARISONS)));
        }
        if (sees("-") || sees("+")) {
            return Syntax.call(text.substring(at, ++at), Syntax.number(0), nested(this::unary));
        }
        Syntax base = nested(this::primary);
        return take("^") || take("**") ? Syntax.call("^", base, nested(this::unary)) : base;
    }

    private Syntax primary() {
        if (sees("(") || sees("{")) {
            boolean round = text.charAt(at++) == '(';
            boolean outer = bracketed;
            bracketed = round;
            Syntax inner = round ? expression() : statements();
            expect(round ? ")" : "}");
            bracketed = outer;
            return inner;
        }
        if (isDigit(at) || (sees(".") && isDigit(at + 1))) {
            return number();
        }
        String name = name();
        if (!take("(")) {
            return Syntax.variable(name);
        }
        Syntax call = arguments(name);
        if (name.equals("function")) {
            return Syntax.call("function", call, expression());
        }
        if (!name.equals("if")) {
            return call;
        }
        Syntax then = expression();
        skip(true);
        if (call.arguments().size() != 1 || !take("else")) {
            throw fault("`if (condition) value else value`");
        }
        return Syntax.call("ifelse", call.arguments().get(0), then, expression());
    }

    private Syntax arguments(String function) {
        boolean outer = bracketed;
        bracketed = true;
        List<Syntax> arguments = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        while (!take(")")) {
            if (!arguments.isEmpty() && !take(",")) {
                throw fault("`,` or `)`");
            }
            Syntax first = expression();
            boolean labelled = first.name() != null && first.arguments() == null && take("=");
            labels.add(labelled ? first.name() : "");
            arguments.add(labelled ? expression() : first);
        }
        bracketed = outer;
        return new Syntax(function, 0, arguments, labels);
    }

    private Syntax number() {
        int from = at;
        while (isDigit(at) || text.startsWith(".", at) || text.regionMatches(true, at, "e", 0, 1)
            || (at < text.length() && "+-".indexOf(text.charAt(at)) >= 0
            && text.regionMatches(true, at - 1, "e", 0, 1))) {
            at++;
        }
        try {
            return Syntax.number(Double.parseDouble(text.substring(from, at)));
        } catch (NumberFormatException e) {
            at = from;
            throw fault("a number");
        }
    }

    private String name() {
        int from = at;
        while (at < text.length() && (Character.isLetterOrDigit(text.charAt(at))
            || "._".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        if (at == from) {
            throw fault("a number, a name or `(`");
        }
        return text.substring(from, at);
    }

    private boolean isDigit(int place) {
        return place < text.length() && text.charAt(place) >= '0' && text.charAt(place) <= '9';
    }

    private void skip(boolean lines) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at)) && (lines || text.charAt(at) != '\n')) {
            at++;
        }
    }

    private boolean sees(String token) {
        skip(bracketed);
        return text.startsWith(token, at);
    }

    private boolean take(String token) {
        boolean seen = sees(token);
        at += seen ? token.length() : 0;
        return seen;
    }

    private void expect(String token) {
        if (!take(token)) {
            throw fault("`" + token + "`");
        }
    }

    private IllegalArgumentException fault(String wanted) {
        return new IllegalArgumentException("the formula needs " + wanted + " at character " + (at + 1)
            + (at < text.length() ? ", where it has \"" + text.substring(at, Math.min(text.length(), at + 12)) + "\""
                : ", where it ends"));
    }
}
