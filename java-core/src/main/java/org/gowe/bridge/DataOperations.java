package org.gowe.bridge;

import org.gowe.data.Description;
import org.gowe.data.Empirical;
import org.gowe.data.KaplanMeier;
import org.gowe.data.Observations;
import org.gowe.data.Plotted;
import org.gowe.data.Turnbull;

/** Looking at data without a law. */
final class DataOperations {
    private DataOperations() { }

    static Reply run(String name, Request request) {
        return switch (name) {
            case "describe" -> describe(Description.of(request.observations(), request.work));
            case "quantiles" -> new Reply().put("value",
                Description.quantiles(request.observations(), request.numbers("at"), request.work));
            case "kaplan_meier" -> put(KaplanMeier.of(request.observations(), request.work));
            case "turnbull" -> put(Turnbull.of(request.observations(), request.work), request.flag("spread"));
            case "plotted" -> {
                Plotted points = Plotted.of(request.observations(), request.flag("median_ranks"), request.work);
                yield new Reply().put("start", points.start()).put("time", points.times())
                    .put("position", points.probabilities());
            }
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

    private static Reply put(Turnbull curve, boolean spread) {
        Observations rows = curve.asFailures(spread);
        return new Reply().put("from", curve.from()).put("to", curve.to()).put("lower", rows.lower().array())
            .put("upper", rows.upper().array()).put("entry", rows.entry().array())
            .put("weights", rows.weight().array());
    }

    /** What "kaplan_meier" replied. */
    private static KaplanMeier table(Request request) {
        return new KaplanMeier(request.number("start"), request.numbers("time"), request.numbers("at_risk"),
            request.numbers("failures"), request.numbers("survival"));
    }
}
