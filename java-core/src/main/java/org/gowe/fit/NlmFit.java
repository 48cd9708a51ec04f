package org.gowe.fit;

import org.gowe.data.Dataset;
import org.gowe.fit.problem.Problem;
import org.gowe.model.Layout;
import org.gowe.model.Total;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Nlm;

/** One climb of a likelihood in its working frame, reported as {@link Nlm} would in the user's units. */
public final class NlmFit implements Nlm.Units {
    private final Problem problem;
    private final Total plain;

    private NlmFit(Layout layout, Dataset data) {
        problem = Problem.of(layout, data);
        plain = Total.plain(layout, data.observations, data.work);
    }

    /** {@code start} holds every unknown, free or not. */
    public static Nlm.Result from(double[] start, Layout layout, Dataset data, Nlm.Settings settings) {
        layout.family.require(layout.lawAt(start).parameters());
        NlmFit units = new NlmFit(layout, data);
        Nlm.Result result = new Nlm(units.problem.total, layout.free(), units, settings)
            .minimise(units.problem.frame.toWorking(start), start);
        if (result == null) {
            throw new IllegalArgumentException("the likelihood is not finite at `p`; omit it to start from the data");
        }
        return result;
    }

    @Override
    public double[] toUser(double[] point) {
        return problem.toUser(point);
    }

    @Override
    public Evaluation evaluate(double[] user) {
        return plain.evaluate(user);
    }

    @Override
    public boolean allows(double[] point) {
        return problem.isRepresentable(point);
    }
}
