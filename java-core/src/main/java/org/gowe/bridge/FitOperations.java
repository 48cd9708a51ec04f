package org.gowe.bridge;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.gowe.data.Sample;
import org.gowe.fit.Estimate;
import org.gowe.fit.Fitter;
import org.gowe.fit.Nlm;
import org.gowe.fit.Requirements;
import org.gowe.fit.Status;
import org.gowe.infer.Prediction;
import org.gowe.infer.Profile;
import org.gowe.infer.Residual;
import org.gowe.model.Likelihood;

/** Likelihoods, fits and what follows from a fit. */
final class FitOperations {
    private static final int PROFILE_POINTS = 41;

    private FitOperations() { }

    static Reply run(String name, Request request) {
        return switch (name) {
            case "fit" -> put(new Reply(), Fitter.fit(request.family(), sorted(request), request.numbers("fixed"),
                request.has("start") ? request.numbers("start") : null, request.work));
            case "check" -> {
                Requirements.checkLikelihood(request.family(), unsorted(request), request.numbers("fixed"));
                yield new Reply();
            }
            case "objective" -> put(new Reply(), Nlm.State.of(
                Likelihood.plain(request.family(), unsorted(request), request.work), request.numbers("point"),
                Nlm.freeIndices(request.numbers("fixed"))));
            case "start" -> start(request);
            case "nlm" -> nlm(request);
            case "wald" -> wald(request);
            case "profile" -> profile(request, false);
            case "profile_curve" -> profile(request, true);
            case "predict" -> predict(request);
            case "residuals" -> new Reply().put("value",
                request.choice("type", Residual.class).of(request.estimate(), request.observations(), request.work));
            default -> throw Operations.unknown(name);
        };
    }

    private static Sample sorted(Request request) {
        return Sample.sorted(request.observations(), request.work);
    }

    private static Sample unsorted(Request request) {
        return Sample.unsorted(request.observations(), request.work);
    }

    static Reply put(Reply reply, Estimate fit) {
        return reply.put("status", fit.status().label()).put("note", fit.note()).put("loglik", fit.logLikelihood())
            .put("point", fit.point()).put("se", fit.standardErrors()).put("origin", fit.origin())
            .putRows("vcov", fit.covariance()).putRows("link_vcov", fit.linkCovariance())
            .put("iterations", fit.steps());
    }

    private static Reply put(Reply reply, Nlm.State state) {
        return reply.put("point", state.point()).put("value", state.value()).put("gradient", state.gradient())
            .put("hessian", state.hessian());
    }

    /** The estimate, moved just off any boundary: other optimisers take logs of it, or differences around it. */
    private static Reply start(Request request) {
        Sample sample = sorted(request);
        double[] fixed = request.numbers("fixed");
        Estimate fit = Fitter.fit(request.family(), sample, fixed, null, request.work);
        double[] point = fit.point().clone();
        for (int i : Nlm.freeIndices(fixed)) {
            if (point[i] == 0 && i < fit.family().size() && fit.family().parameters().get(i).range().includesLower()) {
                point[i] = new Profile(fit, sample, fixed, i, request.work).firstValueOffZero();
            }
        }
        return fit.status() == Status.FAILED ? new Reply().put("error", fit.note()) : new Reply().put("point", point);
    }

    private static Reply nlm(Request request) {
        Nlm.Settings settings = new Nlm.Settings(request.numbers("typsize"), request.number("fscale"),
            request.number("gradtol"), request.number("stepmax"), request.number("steptol"),
            (int) request.number("iterlim"), request.flag("trace"));
        Nlm.Result result = new Nlm(request.family(), sorted(request), request.numbers("fixed"), settings, request.work)
            .minimise(request.numbers("point"));
        Reply reply = new Reply().put("code", result.code()).put("iterations", result.iterations());
        for (Nlm.State state : result.trace()) {
            put(reply, state);
        }
        return reply;
    }

    private static Reply wald(Request request) {
        Estimate fit = request.estimate();
        Reply reply = new Reply();
        for (int i = 0; i < fit.point().length; i++) {
            reply.put("lower", fit.waldLimit(i, -request.z(), request.flag("on_link")))
                .put("upper", fit.waldLimit(i, request.z(), request.flag("on_link")));
        }
        return reply;
    }

    private static Reply profile(Request request, boolean curve) {
        Profile profile = new Profile(request.estimate(), sorted(request), request.numbers("fixed"),
            (int) request.number("index") - 1, request.work);
        Reply reply = new Reply().put("limits", profile.limit(-request.z()), profile.limit(request.z()));
        if (curve) {
            double[] values = profile.grid(1.3 * request.z(), PROFILE_POINTS);
            reply.put("value", values).put("loglik", Arrays.stream(values).map(profile::at).toArray())
                .put("cutoff", request.number("loglik") - request.z() * request.z() / 2);
        }
        return reply;
    }

    private static Reply predict(Request request) {
        DoubleBuffer at = request.buffer("at");
        double[][] found = request.choice("type", Prediction.class)
            .of(request.estimate(), at, request.columns("covariates", at.limit()), request.z(), request.work);
        Reply reply = new Reply().put("estimate", found[0]);
        return request.has("level") ? reply.put("lower", found[1]).put("upper", found[2]) : reply;
    }
}
