package org.gowe.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gowe.data.Observations;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.registry.Registry;
import org.gowe.fit.verdict.Status;
import org.gowe.math.Work;
import org.gowe.model.Layout;
import org.gowe.model.Regression;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final Work WORK = Work.on(1);
    private static final Family EXPONENTIAL = Registry.family("exp");

    private static Simulation of(Censoring censoring) {
        return new Simulation(Distribution.of(EXPONENTIAL, 2), Layout.of(Regression.accelerated(EXPONENTIAL, 0)),
            censoring, 1.96, true, false, 7);
    }

    /** However the survivors are withdrawn, the time on test until the r-th failure has a gamma law of shape r. */
    @Test
    void aTestThatEndsAtAFailureHasTheExactBias() {
        for (Censoring plan : List.of(Censoring.afterFailures(8),
            Censoring.progressive(new double[] {5, 0, 0, 3, 0, 0, 0, 4}))) {
            Tally tally = of(plan).run(20, 0, 20_000, WORK);
            assertEquals(20_000, tally.count(Status.CONVERGED));
            assertEquals(2.0 / 7, tally.bias(0).value(), 4 * tally.bias(0).standardError());
            assertEquals(4.0 * 10 / (7 * 6), tally.meanSquaredError(0).value(),
                4 * tally.meanSquaredError(0).standardError());
        }
    }

    @Test
    void eachPlanSuspendsItsShare() {
        Map<Censoring, Double> shares = Map.of(Censoring.NONE, 0.0, Censoring.at(0.5), Math.exp(-1),
            Censoring.by(Distribution.of(EXPONENTIAL, 6)), 0.75, Censoring.afterFailures(4000), 0.9);
        shares.forEach((plan, share) -> {
            Observations drawn = of(plan).sample(40_000, 0, WORK);
            assertEquals(share, IntStream.range(0, 40_000).filter(row -> Double.isInfinite(drawn.upperAt(row))).count()
                / 4e4, 4 * Math.sqrt(share * (1 - share) / 4e4));
        });
    }

    @Test
    void aSampleWithNoFailureIsCountedAsFailed() {
        double none = Math.exp(-2 * 0.1 * 5);
        assertEquals(none, of(Censoring.at(0.1)).run(5, 0, 10_000, WORK).count(Status.FAILED) / 1e4,
            4 * Math.sqrt(none * (1 - none) / 1e4));
    }

    @Test
    void threadsChangeNoDigit() {
        Simulation simulation = of(Censoring.at(1));
        assertArrayEquals(simulation.run(50, 0, 5000, WORK).totals(), simulation.run(50, 0, 5000, Work.on(3)).totals());
    }

    @Test
    void aBootstrapPValueCountsTheObservedValue() {
        assertEquals(3.0 / 5, Bootstrap.pValue(new double[] {1, 2, Double.NaN, 3, 4}, 3));
    }
}
