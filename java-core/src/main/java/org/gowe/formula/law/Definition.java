package org.gowe.formula.law;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.gowe.formula.algebra.Form;
import org.gowe.formula.language.FormVector;
import org.gowe.formula.language.Interpreter;
import org.gowe.formula.syntax.Parser;
import org.gowe.math.Range;

/**
 * A law as the user typed it. Its {@link #text} is the family's id, which saved objects hold.
 *
 * @param variable the name in the formula of the time or, with a baseline, of that one's distribution function
 * @param baseline the id of a family, or ""
 */
public record Definition(String name, Statement statement, String formula, String variable, List<Unknown> parameters,
                         Range support, String baseline) {
    /** Past this the search has too many starts to make, and integrals too many derivatives. */
    static final int MAX_PARAMETERS = 12;
    private static final int FIXED_FIELDS = 7;
    private static final int FIELDS_PER_PARAMETER = 4;

    /** Which of the law's functions the formula gives. */
    public enum Statement {
        CDF, SURVIVAL, CUMHAZ, HAZARD, DENSITY;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A parameter: what the formula calls it, what the user does, and its range. */
    public record Unknown(String symbol, String name, Range range) { }

    public Definition {
        if (!(support.lower() >= 0 && support.lower() < support.upper())) {
            throw new IllegalArgumentException("`support` must be two increasing numbers from 0 on, such as c(0, 1)");
        }
        if (!baseline.isEmpty() && (support.lower() != 0 || support.hasUpper())) {
            throw new IllegalArgumentException("a law over a `baseline` has that one's support; leave out `support`");
        }
        Set<String> symbols = new HashSet<>(List.of(variable));
        for (Unknown parameter : parameters) {
            if (!(parameter.range.lower() < parameter.range.upper()) || !symbols.add(parameter.symbol)) {
                throw new IllegalArgumentException("the parameter `" + parameter.name
                    + "` needs a name of its own, and a `lower` below its `upper`; `lower` is 0 unless it is given");
            }
        }
    }

    /** The fields between braces and parted by bars, in ASCII. */
    public String text() {
        List<Object> fields = new ArrayList<>(List.of(name, statement.label(), formula, variable, support.lower(),
            support.upper(), baseline));
        for (Unknown parameter : parameters) {
            Collections.addAll(fields, parameter.symbol, parameter.name, parameter.range.lower(),
                parameter.range.upper());
        }
        StringBuilder text = new StringBuilder("{");
        for (Object field : fields) {
            for (byte unit : field.toString().getBytes(StandardCharsets.UTF_8)) {
                boolean plain = unit >= ' ' && unit != '%' && unit != '|';
                text.append(plain ? String.valueOf((char) unit) : "%" + Integer.toHexString(0x100 | (unit & 0xff))
                    .substring(1));
            }
            text.append('|');
        }
        return text.replace(text.length() - 1, text.length(), "}").toString();
    }

    public static Definition parse(String text) {
        String[] fields = text.substring(1, Math.max(1, text.length() - 1)).split("\\|", -1);
        if (!text.endsWith("}") || fields.length < FIXED_FIELDS
            || (fields.length - FIXED_FIELDS) % FIELDS_PER_PARAMETER != 0) {
            throw new IllegalArgumentException("this is not the id of a typed law, or it has been altered; define the "
                + "law again");
        }
        for (int i = 0; i < fields.length; i++) {
            fields[i] = URLDecoder.decode(fields[i].replace("+", "%2b"), StandardCharsets.UTF_8);
        }
        Iterator<String> next = List.of(fields).iterator();
        String name = next.next();
        Statement statement = Statement.valueOf(next.next().toUpperCase(Locale.ROOT));
        String formula = next.next();
        String variable = next.next();
        Range support = rangeOf(next);
        String baseline = next.next();
        List<Unknown> parameters = new ArrayList<>();
        while (next.hasNext()) {
            parameters.add(new Unknown(next.next(), next.next(), rangeOf(next)));
        }
        return new Definition(name, statement, formula, variable, parameters, support, baseline);
    }

    /** A formula in this law's names. */
    Form read(String text, Interpreter interpreter, Form variableForm, IntFunction<Form> parameterForms) {
        Map<String, FormVector> names = new HashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            names.put(parameters.get(i).symbol, FormVector.of(parameterForms.apply(i)));
        }
        names.put(variable, FormVector.of(variableForm));
        return interpreter.valueOf(Parser.parse(text), names);
    }

    private static Range rangeOf(Iterator<String> fields) {
        return Range.open(Double.parseDouble(fields.next()), Double.parseDouble(fields.next()));
    }
}
