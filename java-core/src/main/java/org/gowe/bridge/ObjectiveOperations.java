package org.gowe.bridge;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.formula.objective.TypedObjective;
import org.gowe.optimise.Differences;
import org.gowe.optimise.Nlm;
import org.gowe.optimise.Objective;

/** Functions that the user types for nlm. */
final class ObjectiveOperations {
    /** A translation is the user's function if their values agree to this share. R's own rounding can come near it. */
    private static final double AGREEMENT = 1e-7;
    /** Near a minimum of 0, the terms that cancel are this small beside the value at the start. */
    private static final double ROUNDING = 1e-13;

    private ObjectiveOperations() { }

    static Reply run(String name, Request request) {
        double[] point = request.has("point") ? request.numbers("point") : null;
        return switch (name) {
            case "evaluate" -> withTolerance(put(translated(request, point), point));
            case "minimise" -> withTolerance(put(Nlm.minimise(translated(request, point), point,
                FitOperations.settings(request))));
            case "finish", "differentiate" -> byDifferences(name.equals("finish"), point,
                FitOperations.settings(request));
            case "tell" -> Dialogue.tell((int) request.number("dialogue"), request.numbers("values"));
            case "abandon" -> {
                Dialogue.abandon((int) request.number("dialogue"));
                yield new Reply();
            }
            default -> throw Operations.unknown(name);
        };
    }

    private static Objective translated(Request request, double[] point) {
        List<DoubleBuffer> data = new ArrayList<>();
        while (request.has("d" + (data.size() + 1))) {
            data.add(request.buffer("d" + (data.size() + 1)));
        }
        return new TypedObjective(request.texts("formula")[0], point.length, data.toArray(new DoubleBuffer[0]),
            request.work);
    }

    private static Reply byDifferences(boolean search, double[] point, Nlm.Settings settings) {
        return Dialogue.begin(valuesAt -> {
            Objective objective = new Differences(valuesAt, settings.typsize());
            return search ? put(Nlm.minimise(objective, point, settings)) : put(objective, point);
        });
    }

    private static Reply put(Objective objective, double[] point) {
        boolean[] free = new boolean[point.length];
        Arrays.fill(free, true);
        return FitOperations.put(new Reply(), Nlm.State.of(objective.evaluate(point), point, free));
    }

    private static Reply put(Nlm.Result result) {
        return result == null ? new Reply() : FitOperations.put(result).put("at_minimum", result.atMinimum());
    }

    /** How far R's own function may be from each value. */
    private static Reply withTolerance(Reply reply) {
        double[] values = (double[]) reply.values().getOrDefault("value", new double[0]);
        double[] tolerances = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            tolerances[i] = AGREEMENT * Math.abs(values[i]) + ROUNDING * Math.min(1e3, 1 + Math.abs(values[0]));
        }
        return reply.put("tolerance", tolerances);
    }
}
