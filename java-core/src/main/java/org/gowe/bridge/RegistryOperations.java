package org.gowe.bridge;

import java.util.Arrays;
import org.gowe.data.Knots;
import org.gowe.family.Family;
import org.gowe.family.Parameter;
import org.gowe.family.baseline.Spline;
import org.gowe.family.composite.Blends;
import org.gowe.family.registry.Registry;
import org.gowe.formula.Families;
import org.gowe.math.Range;
import org.gowe.math.kernel.Kernels;

/** What families there are, and what is running them. */
final class RegistryOperations {
    private RegistryOperations() { }

    static Reply run(String name, Request request) {
        return switch (name) {
            case "families" -> families();
            case "family" -> family(request.family());
            case "spline" -> new Reply().put("id", Spline.id(request.choice("scale", Spline.Scale.class),
                request.numbers("knots")));
            case "blend" -> new Reply().put("id", request.choice("kind", Blends.class)
                .of(Arrays.stream(request.texts("parts")).map(Families::of).toList()).id());
            case "knots" -> new Reply().put("value", Knots.of(request.observations(), (int) request.number("inner")));
            case "engine" -> new Reply().put("java", System.getProperty("java.version"))
                .put("vendor", System.getProperty("java.vendor")).put("vector", Kernels.vectorState())
                .put("threads", Request.threads((int) request.number("threads")))
                .put("heap_mb", (double) (Runtime.getRuntime().maxMemory() >> 20));
            default -> throw Operations.unknown(name);
        };
    }

    private static Reply families() {
        Reply reply = new Reply();
        for (Registry.Entry entry : Registry.entries()) {
            reply.put("id", entry.family().id()).put("name", entry.name())
                .put("parameters", String.join(", ", entry.family().names())).put("formula", entry.formula())
                .put("paper", entry.paper()).put("exported", entry.exported());
        }
        return reply;
    }

    private static Reply family(Family family) {
        Reply reply = new Reply().put("support", family.support().lower(), family.support().upper());
        for (Parameter parameter : family.parameters()) {
            Range range = parameter.range();
            reply.put("names", parameter.name()).put("lower", range.lower()).put("upper", range.upper())
                .put("closed", range.includesLower() || range.includesUpper()).put("unit_power", parameter.unitPower());
        }
        return reply;
    }
}
