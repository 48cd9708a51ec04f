package org.gowe.bridge;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Status;
import org.gowe.gof.Distances;
import org.gowe.infer.Prediction;
import org.gowe.infer.Question;
import org.gowe.study.Bootstrap;
import org.gowe.study.Censoring;
import org.gowe.study.Simulation;
import org.gowe.study.Tally;

/** Batches of replicates, and their summaries. R deals out the batches and keeps the results. */
final class StudyOperations {
    private StudyOperations() { }

    static Reply run(String name, Request request) {
        return switch (name) {
            case "simulate" -> new Reply().put("value",
                simulation(request).run((int) request.number("n"), first(request), count(request), request.work)
                    .totals());
            case "replicate" -> replicate(request);
            case "summarise" -> summarise(request);
            case "boot_estimates" -> put(bootstrap(request).replicates(Estimate::point, first(request),
                count(request), request.work));
            case "boot_predictions" -> {
                Question question = InferenceOperations.question(request);
                yield put(bootstrap(request).replicates(fit -> question.estimates(fit, request.work), first(request),
                    count(request), request.work));
            }
            case "boot_distances" -> put(bootstrap(request).distances(first(request), count(request), request.work));
            case "p_value" -> new Reply().put("value",
                Bootstrap.pValue(request.numbers("replicates"), request.number("observed")));
            case "limits" -> {
                Prediction.Values found = Bootstrap.limits(request.numbers("point"), request.buffer("replicates"),
                    request.number("level"));
                yield new Reply().put("lower", found.lower()).put("upper", found.upper());
            }
            default -> throw Operations.unknown(name);
        };
    }

    private static Reply put(Bootstrap.Replicate[] replicates) {
        return new Reply()
            .putRows("estimates", Arrays.stream(replicates).map(Bootstrap.Replicate::values).toArray(double[][]::new))
            .put("irregular", (double) Arrays.stream(replicates).filter(one -> !one.status().isRegular()).count());
    }

    private static Reply put(Distances[] replicates) {
        return new Reply().put("ks", Arrays.stream(replicates).mapToDouble(Distances::ks).toArray())
            .put("ad", Arrays.stream(replicates).mapToDouble(Distances::ad).toArray())
            .put("cvm", Arrays.stream(replicates).mapToDouble(Distances::cvm).toArray());
    }

    private static long first(Request request) {
        return (long) request.number("first");
    }

    private static int count(Request request) {
        return (int) request.number("count");
    }

    /** R draws the seed as two 32-bit halves. */
    private static long seed(Request request) {
        return (long) request.buffer("seed").get(0) << 32 | (long) request.buffer("seed").get(1);
    }

    private static Simulation simulation(Request request) {
        return new Simulation(request.law(), Fits.layout(request), censoring(request), request.z(),
            request.flag("on_link"), request.flag("thorough"), seed(request));
    }

    private static Censoring censoring(Request request) {
        double share = request.number("censored_share");
        return request.has("other_family") ? Censoring.by(request.part("other").law())
            : request.has("removed") ? Censoring.progressive(request.numbers("removed"))
            : request.has("failures") ? Censoring.afterFailures((int) request.number("failures"))
            : request.has("time") ? Censoring.at(request.number("time"))
            : share == 0 ? null : Censoring.at(request.law().at(Curve.UPPER_QUANTILE, share));
    }

    private static Bootstrap bootstrap(Request request) {
        return new Bootstrap(Fits.read(request), request.observations(), request.clusters(), seed(request));
    }

    /** One replicate's times and fit, so that a study can be checked against another optimiser. */
    private static Reply replicate(Request request) {
        Simulation simulation = simulation(request);
        Observations data = simulation.sample((int) request.number("n"), first(request), request.work);
        return Fits.put(new Reply(), simulation.fit(data, request.work)).put("times", data.lower().array());
    }

    /** Adds up batches of totals, and gives the figures of every parameter. */
    private static Reply summarise(Request request) {
        int parameters = request.family().size();
        Tally tally = Tally.empty(parameters);
        double[] batch = new double[tally.totals().length];
        for (DoubleBuffer column : request.columns("totals", batch.length)) {
            column.get(0, batch);
            tally.add(new Tally(batch));
        }
        Reply reply = new Reply();
        for (int i = 0; i < parameters; i++) {
            put(reply, "bias", tally.bias(i));
            put(reply, "mse", tally.meanSquaredError(i));
            put(reply, "coverage", tally.coverage(i));
            put(reply, "width", tally.width(i));
            for (Status status : Status.values()) {
                reply.put(status.label(), tally.count(status));
            }
        }
        return reply;
    }

    private static void put(Reply reply, String name, Tally.Figure figure) {
        reply.put(name, figure.value()).put(name + "_se", figure.standardError());
    }
}
