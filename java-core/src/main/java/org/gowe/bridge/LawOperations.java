package org.gowe.bridge;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.Pointwise;
import org.gowe.property.Extreme;
import org.gowe.property.Moments;
import org.gowe.property.Order;
import org.gowe.property.Shape;
import org.gowe.property.Summary;

/** The functions and properties of a law. */
final class LawOperations {
    private LawOperations() { }

    static Reply run(String name, Request request) {
        if (name.equals("pointwise")) {
            return pointwise(request);
        }
        if (name.equals("allows")) {
            return new Reply().put("value", request.family().allows(request.numbers("parameters")));
        }
        Distribution law = request.law();
        return switch (name) {
            case "check" -> new Reply().put("flaw", Objects.requireNonNullElse(law.flaw(1), ""));
            case "stats" -> stats(Summary.of(law));
            case "moment" -> {
                DoubleBuffer orders = request.buffer("at");
                DoubleBuffer ends = request.buffer("upper");
                yield each(request, orders.limit(), i -> Moments.raw(law, orders.get(i), ends.get(i)));
            }
            case "mgf" -> each(request, t -> Moments.generating(law, t));
            case "mrl" -> each(request, x -> Moments.residualLife(law, x));
            case "lorenz" -> each(request, p -> Moments.lorenz(law, p));
            case "bonferroni" -> each(request, p -> Moments.bonferroni(law, p));
            case "reversed_hazard" -> new Reply().put("value",
                Arrays.stream(Order.logReversedHazard(law, request.numbers("at"))).map(Math::exp).toArray());
            case "stress_strength" -> new Reply()
                .put("value", Moments.stressStrength(law, request.part("other").law()));
            case "shape" -> shapes(law);
            case "extremes" -> extremes(law, request.number("n"));
            case "ordering" -> ordering(law, request.part("other").law());
            default -> throw Operations.unknown(name);
        };
    }

    private static Reply pointwise(Request request) {
        Family family = request.family();
        DoubleBuffer[] arguments = new DoubleBuffer[family.size() + 1];
        Arrays.setAll(arguments, i -> request.buffer("argument" + (i + 1)));
        double[] out = new double[(int) request.number("n")];
        boolean madeNaN = Pointwise.fill(family, Curve.values()[(int) request.number("curve")], arguments,
            DoubleBuffer.wrap(out), request.work);
        return new Reply().put("value", out).put("made_nan", madeNaN);
    }

    private static Reply each(Request request, DoubleUnaryOperator property) {
        DoubleBuffer at = request.buffer("at");
        return each(request, at.limit(), i -> property.applyAsDouble(at.get(i)));
    }

    private static Reply each(Request request, int count, IntToDoubleFunction property) {
        double[] values = new double[count];
        request.work.forEach(values.length, i -> values[i] = property.applyAsDouble(i));
        return new Reply().put("value", values);
    }

    private static Reply stats(Summary s) {
        return new Reply().put("mean", s.mean()).put("variance", s.variance()).put("skewness", s.skewness())
            .put("kurtosis", s.kurtosis()).put("median", s.median()).put("mode", s.mode()).put("bowley", s.bowley())
            .put("moors", s.moors()).put("meandev_mean", s.deviationAboutMean())
            .put("meandev_median", s.deviationAboutMedian());
    }

    private static Reply shapes(Distribution law) {
        Reply reply = new Reply();
        Shape[] shapes = {Shape.ofDensity(law), Shape.ofHazard(law), Shape.ofResidualLife(law)};
        for (int i = 0; i < shapes.length; i++) {
            reply.put("shape", shapes[i].describe(i == 0 ? "unimodal" : "upside-down bathtub"))
                .put("proved", shapes[i].proved()).put("count", shapes[i].turns().length)
                .put("turns", shapes[i].turns());
        }
        return reply;
    }

    private static Reply extremes(Distribution law, double n) {
        Reply reply = new Reply();
        for (Extreme extreme : List.of(Extreme.ofMinimum(law, n), Extreme.ofMaximum(law, n))) {
            reply.put("location", extreme.location()).put("scale", extreme.scale()).put("limit", extreme.limit())
                .put("shape", extreme.shape());
        }
        return reply;
    }

    private static Reply ordering(Distribution first, Distribution second) {
        Reply reply = new Reply();
        for (Order order : Order.values()) {
            boolean below = order.isProved(first, second);
            boolean above = order.isProved(second, first);
            reply.put("order", order.name().toLowerCase(Locale.ROOT))
                .put("holds", below || (!above && order.holdsOnGrid(first, second)))
                .put("reverse", above || (!below && order.holdsOnGrid(second, first))).put("proved", below || above);
        }
        return reply;
    }
}
