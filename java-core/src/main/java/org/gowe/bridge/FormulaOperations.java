package org.gowe.bridge;

import java.util.ArrayList;
import java.util.List;
import org.gowe.family.Family;
import org.gowe.formula.Families;
import org.gowe.formula.law.CrossCheck;
import org.gowe.formula.law.Definition;
import org.gowe.formula.law.TypedLaw;
import org.gowe.math.Range;

/** Laws that the user types. */
final class FormulaOperations {
    private FormulaOperations() { }

    static Reply run(String name, Request request) {
        return switch (name) {
            case "functions" -> new Reply().put("value", Families.functions().toArray(new String[0]));
            case "define" -> define(request);
            case "check" -> check(request);
            default -> throw Operations.unknown(name);
        };
    }

    /** The id, with the points at which R is to evaluate the user's own functions. */
    private static Reply define(Request request) {
        List<Definition.Unknown> parameters = new ArrayList<>();
        String[] names = request.texts("names");
        double[] lower = request.numbers("lower");
        double[] upper = request.numbers("upper");
        for (int i = 0; i < names.length; i++) {
            parameters.add(new Definition.Unknown("p" + (i + 1), names[i], Range.open(lower[i], upper[i])));
        }
        double[] support = request.numbers("support");
        Family family = Families.define(new Definition(request.texts("name")[0],
            request.choice("statement", Definition.Statement.class), request.texts("formula")[0], "x", parameters,
            Range.open(support[0], support[1]), request.has("base_family") ? request.part("base").family().id() : ""));
        CrossCheck points = CrossCheck.of(family);
        return new Reply().put("id", family.id()).put("caveat", ((TypedLaw) family.root()).warning())
            .putRows("parameters", points.parameters).put("variable", points.variable).put("level", points.levels);
    }

    private static Reply check(Request request) {
        CrossCheck points = CrossCheck.of(request.family());
        for (Definition.Statement statement : Definition.Statement.values()) {
            check(points, statement, statement.label(), request);
        }
        check(points, null, "quantile", request);
        return new Reply();
    }

    private static void check(CrossCheck points, Definition.Statement statement, String label, Request request) {
        if (request.has(label)) {
            Request formulas = request.part("formula");
            points.check(statement, formulas.has(label) ? formulas.texts(label)[0] : null, request.numbers(label));
        }
    }
}
