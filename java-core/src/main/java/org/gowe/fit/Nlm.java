package org.gowe.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.data.Sample;
import org.gowe.family.Family;
import org.gowe.math.Work;
import org.gowe.model.Likelihood;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Search;

/**
 * Minimises the negative log-likelihood under the stopping rules and codes of R's nlm.
 * The rules see the parameters as the user wrote them; the steps are those of {@link Search}.
 */
public final class Nlm {
    private static final int MAX_LONG_STEPS = 5;

    private final Problem problem;
    private final Likelihood plain;
    private final Settings settings;
    private final int[] unknowns;

    /** The arguments of nlm that steer the search. {@code typsize} has a value for each free unknown. */
    public record Settings(double[] typsize, double fscale, double gradtol, double stepmax, double steptol,
                           int iterlim, boolean trace) { }

    /** The free unknowns, with the negative log-likelihood and its derivatives there. The Hessian is row by row. */
    public record State(double[] point, double value, double[] gradient, double[] hessian) {
        /** Picks the free unknowns out of an evaluation. */
        public static State of(Likelihood likelihood, double[] all, int[] unknowns) {
            Evaluation evaluation = likelihood.evaluate(all);
            int m = unknowns.length;
            State state = new State(new double[m], -evaluation.value(), new double[m], new double[m * m]);
            for (int i = 0; i < m; i++) {
                state.point[i] = all[unknowns[i]];
                state.gradient[i] = -evaluation.gradient(unknowns[i]);
                for (int j = 0; j < m; j++) {
                    state.hessian[i * m + j] = -evaluation.hessian(unknowns[i], unknowns[j]);
                }
            }
            return state;
        }
    }

    /** The trace holds the start, every iterate if that was asked for, and the end. */
    public record Result(List<State> trace, int code, int iterations) { }

    public Nlm(Family family, Sample sample, double[] fixed, Settings settings, Work work) {
        problem = new Problem(family, sample, fixed, work);
        plain = Likelihood.plain(family, sample, work);
        this.settings = settings;
        unknowns = freeIndices(fixed);
    }

    public static int[] freeIndices(double[] fixed) {
        int[] indices = new int[fixed.length];
        int count = 0;
        for (int i = 0; i < fixed.length; i++) {
            if (Double.isNaN(fixed[i])) {
                indices[count++] = i;
            }
        }
        return Arrays.copyOf(indices, count);
    }

    /** {@code start} holds every unknown, fixed or free. */
    public Result minimise(double[] start) {
        problem.family.require(Arrays.copyOf(start, problem.family.size()));
        Search search = new Search(problem.likelihood, problem.free, problem.frame.toWorking(start),
            (from, to) -> problem.isRepresentable(to) && scaledDistance(from, to) <= settings.stepmax);
        if (search.stop() == Search.Stop.NO_POINT) {
            throw new IllegalArgumentException("the likelihood is not finite at `p`; omit it to start from the data");
        }
        List<State> trace = new ArrayList<>();
        State state = State.of(plain, start, unknowns);
        trace.add(state);
        int code = hasSmallGradient(state) ? 1 : 0;
        int iterations = 0;
        int longSteps = 0;
        while (code == 0) {
            State before = state;
            boolean moved = search.step(false);
            iterations++;
            state = moved ? State.of(plain, problem.withFixed(problem.frame.toUser(search.point())), unknowns) : state;
            longSteps = search.wasLeashed() ? longSteps + 1 : 0;
            code = !moved ? 3 : hasSmallGradient(state) ? 1 : isShortStep(before, state) ? 2
                : iterations >= settings.iterlim ? 4 : longSteps >= MAX_LONG_STEPS ? 5 : 0;
            if (settings.trace || code != 0) {
                trace.add(state);
            }
        }
        return new Result(trace, code, iterations);
    }

    private double scaledDistance(double[] from, double[] to) {
        double[] a = problem.frame.toUser(from);
        double[] b = problem.frame.toUser(to);
        double sum = 0;
        for (int i = 0; i < unknowns.length; i++) {
            double change = (b[unknowns[i]] - a[unknowns[i]]) / settings.typsize[i];
            sum += change * change;
        }
        return Math.sqrt(sum);
    }

    private boolean hasSmallGradient(State state) {
        for (int i = 0; i < unknowns.length; i++) {
            // At a bound, a gradient that points out of the parameter space is no reason to go on.
            boolean atBound = state.point[i] == 0 && plain.mayBeZero(unknowns[i]) && state.gradient[i] > 0;
            double relative = Math.abs(state.gradient[i]) * size(state, i)
                / Math.max(Math.abs(state.value), settings.fscale);
            if (!atBound && !(relative <= settings.gradtol)) {
                return false;
            }
        }
        return true;
    }

    private boolean isShortStep(State from, State to) {
        for (int i = 0; i < unknowns.length; i++) {
            if (Math.abs(to.point[i] - from.point[i]) > settings.steptol * size(to, i)) {
                return false;
            }
        }
        return true;
    }

    private double size(State state, int i) {
        return Math.max(Math.abs(state.point[i]), settings.typsize[i]);
    }
}
