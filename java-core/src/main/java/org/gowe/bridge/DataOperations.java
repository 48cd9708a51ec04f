package org.gowe.bridge;

import org.gowe.data.Description;
import org.gowe.data.Empirical;
import org.gowe.data.KaplanMeier;

/** Looking at data without a law. */
final class DataOperations {
    private DataOperations() { }

    static Reply run(String name, Request request) {
        return switch (name) {
            case "describe" -> describe(Description.of(request.observations(), request.work));
            case "quantiles" -> new Reply().put("value",
                Description.quantiles(request.observations(), request.numbers("at"), request.work));
            case "kaplan_meier" -> put(KaplanMeier.of(request.observations(), request.work));
            case "band" -> {
                Empirical.Band band = Empirical.band(table(request), request.z());
                yield new Reply().put("lower", band.lower()).put("upper", band.upper());
            }
            case "time_on_test" -> {
                KaplanMeier table = table(request);
                yield new Reply().put("p", Empirical.shareFailed(table)).put("ttt", Empirical.timeOnTest(table));
            }
            case "histogram" -> new Reply()
                .put("value", Empirical.densities(table(request), request.numbers("breaks")));
            case "even_breaks" -> new Reply().put("value",
                Empirical.evenBreaks(table(request), (int) request.number("bins")));
            case "exposure" -> {
                Empirical.Bins bins = Empirical.exposure(request.observations(), request.numbers("breaks"));
                yield new Reply().put("failures", bins.failures()).put("exposure", bins.exposure());
            }
            default -> throw Operations.unknown(name);
        };
    }

    private static Reply describe(Description d) {
        return new Reply().put("n", d.n()).put("min", d.min()).put("q1", d.firstQuartile()).put("median", d.median())
            .put("mean", d.mean()).put("q3", d.thirdQuartile()).put("max", d.max()).put("sd", d.sd())
            .put("skewness", d.skewness()).put("kurtosis", d.kurtosis());
    }

    private static Reply put(KaplanMeier table) {
        return new Reply().put("start", table.start()).put("time", table.times()).put("at_risk", table.atRisk())
            .put("failures", table.failures()).put("survival", table.survival());
    }

    /** What "kaplan_meier" replied. */
    static KaplanMeier table(Request request) {
        return new KaplanMeier(request.number("start"), request.numbers("time"), request.numbers("at_risk"),
            request.numbers("failures"), request.numbers("survival"));
    }
}
