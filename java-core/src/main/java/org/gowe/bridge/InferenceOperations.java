package org.gowe.bridge;

import java.nio.DoubleBuffer;
import java.util.Locale;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.fit.NoFailure;
import org.gowe.fit.verdict.Estimate;
import org.gowe.infer.DemonstratedLife;
import org.gowe.infer.LikelihoodRatio;
import org.gowe.infer.Prediction;
import org.gowe.infer.Profile;
import org.gowe.infer.Question;
import org.gowe.infer.Relation;
import org.gowe.infer.Residual;
import org.gowe.infer.Sandwich;
import org.gowe.infer.Window;
import org.gowe.study.Bootstrap;

/** What follows from a fit. */
final class InferenceOperations {
    private static final int PROFILE_POINTS = 41;
    /** A profile is drawn so much wider than its interval. */
    private static final double PROFILE_REACH = 1.3;

    private InferenceOperations() { }

    static Reply run(String name, Request request) {
        return switch (name) {
            case "wald" -> wald(Fits.read(request), request.z(), request.flag("on_link"));
            case "profile" -> profile(request, false);
            case "profile_curve" -> profile(request, true);
            case "predict" -> predict(request);
            case "demonstrated" -> new Reply().put("limits", noFailure(request).limits(request.z()));
            case "robust" -> Fits.put(new Reply(), Sandwich.of(Fits.read(request), request.observations(),
                request.clusters(), request.work));
            case "scores" -> new Reply().putRows("value",
                Sandwich.scores(Fits.read(request), request.observations(), request.work));
            case "joint_wald" -> new Reply().put("value",
                Sandwich.wald(request.numbers("point"), request.square("vcov", request.buffer("point").limit())));
            case "residuals" -> new Reply().put("value", request.choice("type", Residual.class)
                .of(Fits.read(request).fitted(), request.observations(), request.work));
            case "draw" -> new Reply().put("value", Window.of(Fits.read(request).fitted(), request.observations(),
                request.work).quantiles(request.numbers("uniforms")));
            case "relation" -> relation(request);
            case "likelihood_ratio" -> new Reply().put("value",
                LikelihoodRatio.tail(request.number("statistic"), request.number("df"), request.flag("boundary")));
            default -> throw Operations.unknown(name);
        };
    }

    private static Reply wald(Estimate fit, double z, boolean onLink) {
        Reply reply = new Reply();
        for (int i = 0; i < fit.point().length; i++) {
            reply.put("lower", fit.waldLimit(i, -z, onLink)).put("upper", fit.waldLimit(i, z, onLink));
        }
        return reply;
    }

    private static Reply profile(Request request, boolean curve) {
        Estimate fit = Fits.read(request);
        double z = request.z();
        Dataset data = Dataset.sorted(request.observations(), request.work);
        int index = (int) request.number("index") - 1;
        Profile profile = new Profile(fit, data, z);
        Reply reply = new Reply().put("limits", profile.limit(index, -1), profile.limit(index, 1));
        if (curve) {
            double[][] points = new Profile(fit, data, PROFILE_REACH * z).curve(index, PROFILE_POINTS);
            reply.put("value", points[0]).put("loglik", points[1]).put("cutoff", fit.logLikelihood() - z * z / 2);
        }
        return reply;
    }

    /** The rows that are asked about are the part "new". Any data are those of the fit. */
    static Question question(Request request) {
        Request asked = request.part("new");
        DoubleBuffer at = request.buffer("at");
        return new Question(request.choice("type", Prediction.class), at, asked.has("lower") ? asked.observations()
            : Observations.between(at, null).withCovariates(asked.columns("covariates", at.limit())),
            asked.has("lower"));
    }

    private static Reply predict(Request request) {
        Question question = question(request);
        Estimate fit = Fits.read(request);
        Prediction.Values found = request.has("level") ? bounded(request, question, fit)
            : question.wald(fit, Double.NaN, request.work);
        Reply reply = new Reply().put("caution", question.withoutLawless(fit, found, request.work))
            .put("estimate", found.estimate());
        return !request.has("level") ? reply
            : reply.put("lower", found.lower()).put("upper", found.upper()).put("se", found.error());
    }

    private static Prediction.Values bounded(Request request, Question question, Estimate fit) {
        Question.Side side = request.choice("side", Question.Side.class);
        return question.on(side, switch (request.texts("interval")[0]) {
            case "wald" -> question.wald(fit, request.z(), request.work);
            case "profile" -> new Profile(fit, Dataset.sorted(request.observations(), request.work), request.z())
                .of(question, side);
            case "demonstrated" -> DemonstratedLife.of(question, noFailure(request), request.z(), request.work);
            default -> Bootstrap.limits(question.estimates(fit, request.work), request.buffer("replicates"),
                request.number("level"));
        });
    }

    private static NoFailure noFailure(Request request) {
        return NoFailure.of(Fits.layout(request), Dataset.sorted(request.observations(), request.work));
    }

    private static Reply relation(Request request) {
        Request small = request.part("small");
        Request large = request.part("large");
        return new Reply().put("value", Relation.of(Fits.read(small), small.observations(), Fits.read(large),
            large.observations(), request.work).name().toLowerCase(Locale.ROOT));
    }
}
