package org.gowe.bridge;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.gowe.formula.objective.TypedObjective;
import org.gowe.model.Total;
import org.gowe.optimise.Bounded;
import org.gowe.optimise.Differences;
import org.gowe.optimise.Nlm;
import org.gowe.optimise.Objective;
import org.gowe.optimise.Probes;

/** Functions that the user types for an optimiser. */
final class ObjectiveOperations {
    /** A translation is the user's function if their values agree to this share. R's own rounding can come near it. */
    private static final double AGREEMENT = 1e-7;
    /** Near a minimum of 0, the terms that cancel are this small beside the value at the start. */
    private static final double ROUNDING = 1e-13;

    private ObjectiveOperations() { }

    static Reply run(String name, Request request) {
        double[] point = request.has("point") ? request.numbers("point") : null;
        return switch (name) {
            case "evaluate" -> withTolerance(put(translated(request, "formula", point), point))
                .put("nans", request.has("nans") ? -translated(request, "nans", point).evaluate(point).value() : 0);
            case "minimise" -> withTolerance(minimise(posing(request).apply(request.has("family")
                ? Total.plain(Fits.layout(request), request.observations(), request.work)
                : translated(request, "formula", point)), point, FitOperations.settings(request)));
            case "probe" -> probe(request, point);
            case "finish", "differentiate" -> byDifferences(name.equals("finish"), request, point);
            case "tell" -> Dialogue.tell((int) request.number("dialogue"), request.numbers("values"));
            case "abandon" -> {
                Dialogue.abandon((int) request.number("dialogue"));
                yield new Reply();
            }
            case "spread" -> spread(request.numbers("least"), request.numbers("most"), (int) request.number("count"));
            default -> throw Operations.unknown(name);
        };
    }

    private static Objective translated(Request request, String key, double[] point) {
        List<DoubleBuffer> data = new ArrayList<>();
        while (request.has("d" + (data.size() + 1))) {
            data.add(request.buffer("d" + (data.size() + 1)));
        }
        return new TypedObjective(request.texts(key)[0], point.length, data.toArray(new DoubleBuffer[0]), request.work);
    }

    /** Reads the request now, as a dialogue outlives it. */
    private static Function<Objective, Bounded> posing(Request request) {
        double[] lower = request.numbers("least");
        double[] upper = request.numbers("most");
        double sign = request.number("sign");
        double evaluations = request.number("evaluations");
        return objective -> new Bounded(objective, lower, upper, sign, evaluations);
    }

    private static Reply minimise(Bounded objective, double[] start, Nlm.Settings settings) {
        Nlm.Result result = Nlm.minimise(objective, start, settings);
        return result == null ? new Reply() : FitOperations.put(result).put("at_minimum", result.atMinimum())
            .put("convex", result.convex()).put("evaluations", objective.evaluations())
            .put("spent", objective.isSpent());
    }

    private static Reply byDifferences(boolean search, Request request, double[] point) {
        Function<Objective, Bounded> posed = posing(request);
        Nlm.Settings settings = FitOperations.settings(request);
        double[] lower = request.numbers("least");
        double[] upper = request.numbers("most");
        return Dialogue.begin(valuesAt -> {
            Differences differences = new Differences(valuesAt, settings.typsize(), settings.unit(), lower, upper);
            Bounded objective = posed.apply(differences);
            Reply reply = search ? minimise(objective, point, settings) : put(objective, point);
            double[] points = (double[]) reply.values().getOrDefault("point", point);
            return reply.put("in_doubt",
                differences.doubts(Arrays.copyOfRange(points, points.length - point.length, points.length)));
        });
    }

    private static Reply probe(Request request, double[] point) {
        Probes probes = new Probes(new Bounded(translated(request, "formula", point), request.numbers("least"),
            request.numbers("most"), -1, Double.POSITIVE_INFINITY), point, request.numbers("typsize"));
        List<Probes.Probe> all = new ArrayList<>(probes.near());
        if (request.has("ways")) {
            all.addAll(probes.far(translated(request, "ways", point)));
        }
        Reply reply = new Reply();
        for (Probes.Probe probe : all) {
            reply.put("point", probe.point()).put("value", probe.value()).put("tolerance", probe.tolerance())
                .put("flat", probe.flat());
        }
        return reply;
    }

    /** Points in a box, the same every time. Half of them crowd towards its lower ends, where rates lie. */
    private static Reply spread(double[] lower, double[] upper, int count) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] points = new double[count][lower.length];
        for (int n = 0; n < count; n++) {
            for (int i = 0; i < lower.length; i++) {
                double share = Math.pow(random.nextDouble(), n % 2 == 0 || random.nextBoolean() ? 1 : 5);
                points[n][i] = lower[i] + share * (upper[i] - lower[i]);
            }
        }
        return new Reply().putRows("points", points);
    }

    private static Reply put(Objective objective, double[] point) {
        boolean[] free = new boolean[point.length];
        Arrays.fill(free, true);
        return FitOperations.put(new Reply(), Nlm.State.of(objective.evaluate(point), point, free));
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
