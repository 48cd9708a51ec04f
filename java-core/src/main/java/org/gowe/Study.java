package org.gowe;

import java.util.List;
import java.util.Map;
import org.gowe.family.Family;
import org.gowe.family.baseline.Foreign;
import org.gowe.fit.problem.Requirements;
import org.gowe.fit.verdict.Status;
import org.gowe.math.Work;
import org.gowe.math.special.Normal;
import org.gowe.model.Layout;
import org.gowe.model.Regression;
import org.gowe.study.Simulation;
import org.gowe.study.Tally;

/**
 * A simulation study of the estimator at one sample size, with 95% Wald intervals on the natural scale.
 * Errors count the replicates that converged or ended on a boundary; intervals, those with a standard error.
 */
public final class Study {
    private final Tally tally;
    private final List<String> names;

    /**
     * A mean over the replicates.
     *
     * @param value the mean
     * @param standardError its Monte Carlo standard error
     */
    public record Figure(double value, double standardError) { }

    private Study(Tally tally, List<String> names) {
        this.tally = tally;
        this.names = names;
    }

    /**
     * {@return a finished study}
     *
     * @param truth the law to draw from; its family is fitted
     * @param size the size of each sample, from 2 to 10 million
     * @param replicates the number of samples, at least 1
     * @param seed the same seed gives the same numbers on any number of cores
     * @param fixed values, by name, of parameters not to estimate
     */
    public static Study run(Law truth, int size, int replicates, long seed, Map<String, Double> fixed) {
        if (size < 2 || size > 10_000_000 || replicates < 1
            || truth.distribution().family().root().baseline() instanceof Foreign) {
            throw new IllegalArgumentException(
                "a study needs a law from Law.of, a size from 2 to 10 million, and at least one replicate");
        }
        Family family = truth.distribution().family();
        Layout held = Fit.holding(Layout.of(Regression.accelerated(family, 0)), fixed);
        Requirements.checkHeld(held);
        Simulation simulation = new Simulation(truth.distribution(), held, null, Normal.twoSided(0.95), false,
            false,
            seed);
        return new Study(simulation.run(size, 0, replicates, Work.onAllCores()), family.names());
    }

    /**
     * {@return how many fits ended so}
     *
     * @param status the ending
     */
    public int count(Fit.Status status) {
        return (int) tally.count(Status.valueOf(status.name()));
    }

    /**
     * {@return the mean error of the estimates}
     *
     * @param parameter a parameter's name
     */
    public Figure bias(String parameter) {
        return figure(tally.bias(indexOf(parameter)));
    }

    /**
     * {@return the mean squared error}
     *
     * @param parameter a parameter's name
     */
    public Figure meanSquaredError(String parameter) {
        return figure(tally.meanSquaredError(indexOf(parameter)));
    }

    /**
     * {@return the share of intervals that hold the truth}
     *
     * @param parameter a parameter's name
     */
    public Figure coverage(String parameter) {
        return figure(tally.coverage(indexOf(parameter)));
    }

    /**
     * {@return the mean width of the intervals}
     *
     * @param parameter a parameter's name
     */
    public Figure width(String parameter) {
        return figure(tally.width(indexOf(parameter)));
    }

    private int indexOf(String parameter) {
        if (!names.contains(parameter)) {
            throw new IllegalArgumentException("there is no parameter " + parameter + "; use one of " + names);
        }
        return names.indexOf(parameter);
    }

    private static Figure figure(Tally.Figure figure) {
        return new Figure(figure.value(), figure.standardError());
    }
}
