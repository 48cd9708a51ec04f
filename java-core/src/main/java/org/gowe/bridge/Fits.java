package org.gowe.bridge;

import java.util.Arrays;
import java.util.List;
import org.gowe.data.Basis;
import org.gowe.family.Family;
import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Remarks;
import org.gowe.fit.verdict.Status;
import org.gowe.model.Estimator;
import org.gowe.model.Fitted;
import org.gowe.model.Frame;
import org.gowe.model.Layout;
import org.gowe.model.Regression;

/** Layouts and fits as the plain data that R keeps. */
final class Fits {
    private Fits() { }

    static Layout layout(Request request) {
        Family family = request.family();
        double[] fixed = request.numbers("fixed");
        return holding(unheld(request, family, fixed.length - family.size()), fixed);
    }

    static Layout unheld(Request request, Family family, int covariates) {
        Layout layout = Layout.of(request.has("targets") ? Regression.of(family, List.of(request.texts("targets")))
            : Regression.accelerated(family, covariates));
        layout = request.has("effects") ? layout.named(List.of(request.texts("effects"))) : layout;
        layout = request.has("method") ? layout.by(request.choice("method", Estimator.class)) : layout;
        return request.has("origin") ? layout.at(request.numbers("origin")) : layout;
    }

    /** R sends a value for every unknown, with NaN for those that are not given. */
    static Layout holding(Layout layout, double[] given) {
        Layout held = layout;
        for (int i = 0; i < given.length; i++) {
            held = Double.isNaN(given[i]) ? held : held.holding(i, given[i]);
        }
        return held;
    }

    static Reply put(Reply reply, Estimate fit) {
        reply.put("status", fit.status().label()).put("note", fit.remarks().note()).put("loglik", fit.logLikelihood())
            .put("point", fit.point()).put("se", fit.standardErrors()).put("origin", fit.layout().origin())
            .putRows("vcov", fit.covariance()).putRows("link_vcov", fit.linkCovariance())
            .put("iterations", fit.steps()).put("cautioned", fit.remarks().cautioned());
        return fit.fitted() == null ? reply : put(reply, fit.fitted());
    }

    static Reply put(Reply reply, Fitted fitted) {
        Basis basis = fitted.frame().basis();
        reply.put("working_point", fitted.point()).putRows("working_vcov", fitted.covariance())
            .put("working_time_factor", fitted.frame().timeFactor());
        return basis.size() == 0 ? reply : reply.put("working_centres", basis.centres())
            .putRows("working_mixing", basis.mixing())
            .put("working_order", Arrays.stream(basis.order()).asDoubleStream().toArray());
    }

    static Estimate read(Request request) {
        Layout layout = layout(request);
        Status status = request.choice("status", Status.class);
        return new Estimate(layout, status == Status.FAILED ? null : fitted(request.part("working"), layout), status,
            Remarks.NONE, request.number("loglik"), request.numbers("point"),
            request.square("link_vcov", layout.size()), 0);
    }

    private static Fitted fitted(Request working, Layout layout) {
        int covariates = layout.regression.covariates();
        Basis basis = covariates == 0 ? Basis.from(new double[0])
            : new Basis(working.numbers("centres"), working.square("mixing", covariates),
                Arrays.stream(working.numbers("order")).mapToInt(j -> (int) j).toArray(), new int[0]);
        return new Fitted(new Frame(layout, working.number("time_factor"), basis), working.numbers("point"),
            working.square("vcov", layout.size()));
    }
}
