package org.gowe.bridge;

import java.util.Arrays;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.fit.Fitter;
import org.gowe.fit.NlmFit;
import org.gowe.fit.problem.Problem;
import org.gowe.fit.problem.Requirements;
import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Status;
import org.gowe.infer.Profile;
import org.gowe.model.Layout;
import org.gowe.model.Total;
import org.gowe.optimise.Nlm;

/** Likelihoods, and finding their maxima. */
final class FitOperations {
    private static final double HUGE = 1e12;
    /** Log-likelihoods that differ by less are the same. */
    private static final double LEVEL = 5e-7;

    private FitOperations() { }

    static Reply run(String name, Request request) {
        Layout layout = Fits.layout(request);
        Observations data = request.observations();
        return switch (name) {
            case "fit" -> fit(request, layout, Dataset.sorted(data, request.work));
            case "check" -> {
                Dataset dataset = Dataset.unsorted(data, request.work);
                Requirements.checkDesign(layout, dataset);
                Requirements.checkLikelihood(Problem.of(layout, dataset));
                yield new Reply();
            }
            case "objective" -> {
                double[] point = request.numbers("point");
                yield put(new Reply(),
                    Nlm.State.of(Total.plain(layout, data, request.work).evaluate(point), point, layout.free()));
            }
            case "start" -> start(layout, Dataset.sorted(data, request.work));
            case "nlm" -> put(NlmFit.from(request.numbers("point"), layout, Dataset.sorted(data, request.work),
                settings(request)));
            case "restore" -> Fits.put(new Reply(), Problem.of(layout, Dataset.sorted(data, request.work))
                .restored(request.numbers("point"), request.choice("status", Status.class).isRegular()));
            default -> throw Operations.unknown(name);
        };
    }

    private static Reply fit(Request request, Layout layout, Dataset data) {
        Layout start = request.has("start") ? Fits.holding(layout, request.numbers("start")) : null;
        return Fits.put(new Reply(), Fitter.fit(layout, data, start));
    }

    /** The estimate, moved just off any boundary: other optimisers take logs of it, or differences around it. */
    private static Reply start(Layout layout, Dataset data) {
        Estimate fit = Fitter.fit(layout, data);
        if (!Arrays.equals(fit.layout().origin(), layout.origin())) {
            throw new IllegalArgumentException("at covariates of 0 the parameters do not fit in a double. Subtract a "
                + "typical value from each covariate, or use life_fit(), which does not need that");
        }
        double[] best = fit.status() == Status.RIDGE ? backAlongRidge(fit, data) : fit.point();
        double[] point = best.clone();
        for (int i = 0; i < point.length; i++) {
            if (layout.isFree(i) && layout.range(i).inward(point[i]) != 0) {
                point[i] = Profile.inside(Total.plain(layout, data.observations, data.work), best, i, 1);
            }
        }
        return fit.status() == Status.FAILED ? new Reply().put("error", fit.remarks().note())
            : new Reply().put("point", point);
    }

    /** Nelder and Mead's simplex takes its size from the largest parameter, and often collapses if that is huge. */
    private static double[] backAlongRidge(Estimate fit, Dataset data) {
        double[] point = fit.point();
        for (int i = 0; i < point.length; i++) {
            while (fit.layout().isFree(i) && fit.layout().freeCount() > 1 && point[i] > HUGE) {
                Estimate nearer = Fitter.refit(fit.layout().holding(i, Math.pow(point[i], 0.9)), data, point, false);
                if (!(nearer.logLikelihood() > fit.logLikelihood() - LEVEL)) {
                    break;
                }
                point = nearer.point();
            }
        }
        return point;
    }

    static Nlm.Settings settings(Request request) {
        return new Nlm.Settings(request.numbers("typsize"), request.number("fscale"), request.number("gradtol"),
            request.number("stepmax"), request.number("steptol"), (int) request.number("iterlim"),
            request.flag("trace"), unit(request));
    }

    /** An objective that starts far below 1 in size is taken to be on that scale. */
    private static double unit(Request request) {
        double size = request.has("first_value") ? Math.abs(request.number("first_value")) : 1;
        return size > 0 && size < 1 ? size : 1;
    }

    static Reply put(Nlm.Result result) {
        Reply reply = new Reply().put("code", result.code().ordinal() + 1).put("iterations", result.iterations());
        for (Nlm.State state : result.trace()) {
            put(reply, state);
        }
        return reply;
    }

    static Reply put(Reply reply, Nlm.State state) {
        return reply.put("point", state.point()).put("value", state.value()).put("gradient", state.gradient())
            .put("hessian", state.hessian());
    }
}
