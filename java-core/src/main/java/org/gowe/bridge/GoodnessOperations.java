package org.gowe.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.gowe.data.Column;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.formula.Families;
import org.gowe.gof.Goodness;
import org.gowe.gof.Paper;
import org.gowe.gof.Ranking;
import org.gowe.gof.Survivors;
import org.gowe.infer.Prediction;
import org.gowe.math.Work;
import org.gowe.model.Fitted;
import org.gowe.model.Layout;

/** Judging fits, and the fitted side of plots. */
final class GoodnessOperations {
    private GoodnessOperations() { }

    static Reply run(String name, Request request) {
        Work work = request.work;
        return switch (name) {
            case "gof" -> put(new Reply(), Goodness.of(Fits.read(request), request.observations(), work));
            case "adequacy" -> put(new Reply(), Goodness.of(request.numbers("cdf"), request.number("loglik"),
                (int) request.number("free"), work));
            case "compare" -> compare(request);
            case "shown" -> shown(Fits.read(request).fitted(), request.observations(), work);
            case "curve" -> new Reply().put("value",
                survivors(request).at(request.choice("type", Prediction.class), request.numbers("at"), work));
            case "time_on_test" -> new Reply().put("value",
                survivors(request).timeOnTest(request.numbers("at"), request.number("last"), work));
            case "paper" -> new Reply().put("value",
                Arrays.stream(request.numbers("at")).map(request.choice("paper", Paper.class)::height).toArray());
            default -> throw Operations.unknown(name);
        };
    }

    private static Survivors survivors(Request request) {
        return new Survivors(request.law(), request.number("start"));
    }

    /** The covariates at which a fit is shown, and its data as if every row had them. */
    private static Reply shown(Fitted fit, Observations data, Work work) {
        double[] covariates = fit.shownCovariates(data, work);
        Observations moved = fit.asIfAt(covariates, data, work);
        Reply reply = new Reply().put("shown", covariates);
        for (Column column : Column.values()) {
            if (moved.column(column) != null && column != Column.BACKGROUND) {
                reply.put(column.name().toLowerCase(Locale.ROOT), moved.column(column).array());
            }
        }
        return reply;
    }

    private static Reply put(Reply reply, Goodness g) {
        return reply.put("reason", g.reason()).put("loglik", g.logLikelihood()).put("aic", g.aic())
            .put("aicc", g.aicc())
            .put("bic", g.bic()).put("hqic", g.hqic()).put("ks", g.distances().ks()).put("ks_p", g.pValues().ks())
            .put("ad", g.distances().ad()).put("ad_p", g.pValues().ad()).put("cvm", g.distances().cvm())
            .put("cvm_p", g.pValues().cvm()).put("a_star", g.starred().ad()).put("w_star", g.starred().cvm());
    }

    private static Layout withOffset(Request request, Layout layout) {
        return request.has("offset") ? layout.holding(layout.effect((int) request.number("offset") - 1), 1) : layout;
    }

    /** The columns of the table, and each fit as a part numbered by its row. */
    private static Reply compare(Request request) {
        Dataset data = Dataset.sorted(request.observations(), request.work);
        int covariates = data.observations.covariates().length;
        List<Layout> layouts = new ArrayList<>();
        List<String> ids = List.of(request.texts("families"));
        for (String id : ids) {
            layouts.add(withOffset(request, Fits.unheld(request, Families.of(id), covariates)));
        }
        Reply reply = new Reply();
        int number = 0;
        for (Ranking row : Ranking.of(layouts, data)) {
            Fits.put(reply.part(++number), row.fit());
            put(reply, row.goodness()).put("place", ids.indexOf(row.fit().layout().family.id()) + 1)
                .put("delta_aic", row.aicGap())
                .put("weight", row.weight());
        }
        return reply;
    }
}
