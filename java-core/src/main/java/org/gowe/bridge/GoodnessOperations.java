package org.gowe.bridge;

import java.util.ArrayList;
import java.util.List;
import org.gowe.data.Empirical;
import org.gowe.data.KaplanMeier;
import org.gowe.data.Observations;
import org.gowe.data.Sample;
import org.gowe.family.Family;
import org.gowe.family.Registry;
import org.gowe.gof.Goodness;
import org.gowe.gof.Ranking;
import org.gowe.infer.LikelihoodRatio;

/** Judging fits, and looking at data without a law. */
final class GoodnessOperations {
    private GoodnessOperations() { }

    static Reply run(String name, Request request) {
        return switch (name) {
            case "gof" -> put(new Reply(),
                Goodness.of(request.estimate(), (int) request.number("free"), request.observations(), request.work));
            case "compare" -> compare(request);
            case "likelihood_ratio" -> new Reply().put("value",
                LikelihoodRatio.tail(request.number("statistic"), request.number("df"), request.flag("boundary")));
            case "describe" -> new Reply().put("value", Empirical.describe(sorted(request).groups().get(0)));
            case "kaplan_meier" -> kaplanMeier(request);
            case "exposure" -> {
                double[][] bins = Empirical.exposure(observations(request), request.numbers("breaks"));
                yield new Reply().put("failures", bins[0]).put("exposure", bins[1]);
            }
            default -> throw Operations.unknown(name);
        };
    }

    private static Observations observations(Request request) {
        return request.observations().onBaseline(request.has("effects") ? request.numbers("effects") : new double[0]);
    }

    private static Sample sorted(Request request) {
        return Sample.asRecorded(observations(request), request.work);
    }

    private static Reply put(Reply reply, Goodness g) {
        return reply.put("reason", g.reason()).put("statistics",
            g.logLikelihood(), g.aic(), g.aicc(), g.bic(), g.hqic(), g.distances().ks(), g.pValues().ks(),
            g.distances().ad(), g.pValues().ad(), g.distances().cvm(), g.pValues().cvm(),
            g.starred().ad(), g.starred().cvm());
    }

    private static Reply compare(Request request) {
        List<Family> families = new ArrayList<>();
        for (String id : request.texts("families")) {
            families.add(Registry.family(id));
        }
        Reply reply = new Reply();
        for (Ranking row : Ranking.of(families, request.observations(), request.work)) {
            put(FitOperations.put(reply, row.fit()), row.goodness()).put("family", row.fit().family().id())
                .put("delta_aic", row.aicGap()).put("weight", row.weight());
        }
        return reply;
    }

    private static Reply kaplanMeier(Request request) {
        KaplanMeier table = KaplanMeier.of(sorted(request), request.work);
        double[][] bands = Empirical.bands(table, request.z());
        return new Reply().put("time", table.times()).put("survival", table.survival()).put("lower", bands[0])
            .put("upper", bands[1]).put("ttt", Empirical.timeOnTest(table));
    }
}
