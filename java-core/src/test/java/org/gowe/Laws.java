package org.gowe;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.gowe.data.Observations;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.registry.Registry;
import org.gowe.math.Work;
import org.gowe.model.Layout;
import org.gowe.model.Regression;
import org.gowe.model.Total;
import org.gowe.optimise.Evaluation;

/** Helpers for property tests. */
public final class Laws {
    private Laws() { }

    /** Parameters whose logs are normal with the given spread. */
    public static Distribution random(String id, Random random, double spread) {
        Family family = Registry.family(id);
        double[] p = new double[family.size()];
        Arrays.setAll(p, i -> Math.exp(spread * random.nextGaussian()));
        return Distribution.of(family, p);
    }

    /** Holds the exact gradient to differences of the value, and the Hessian to differences of the gradient. */
    public static void assertDerivatives(Distribution law, Observations data, double... effects) {
        assertDerivatives(Regression.accelerated(law.family(), effects.length), law, data, effects);
    }

    public static void assertDerivatives(Regression regression, Distribution law, Observations data,
                                         double... effects) {
        Total likelihood = Total.plain(Layout.of(regression), data, Work.on(1));
        double[] point = DoubleStream.concat(Arrays.stream(law.parameters()), Arrays.stream(effects)).toArray();
        Evaluation exact = likelihood.evaluate(point);
        String what = law.family().id() + Arrays.toString(point);
        for (int i = 0; i < point.length; i++) {
            double width = Math.min(point[i], 1 / Math.sqrt(Math.abs(exact.hessian(i, i))));
            double[] slopes = differences(likelihood, point, i, 1e-3 * width);
            assertEquals(slopes[0], exact.gradient(i), 1e-7 * (1 / width + Math.abs(slopes[0])), what);
            for (int j = 0; j < point.length; j++) {
                double scale = (1 / point[j] + Math.sqrt(Math.abs(exact.hessian(j, j)))) / width;
                assertEquals(slopes[1 + j], exact.hessian(i, j), 1e-7 * (scale + Math.abs(slopes[1 + j])), what);
            }
        }
    }

    /** Five-point differences of every output. */
    private static double[] differences(Total likelihood, double[] point, int index, double step) {
        double[] slopes = new double[1 + point.length];
        for (int k : new int[] {-2, -1, 1, 2}) {
            double[] moved = point.clone();
            moved[index] += k * step;
            double[] there = likelihood.evaluate(moved).packed();
            Arrays.setAll(slopes, i -> slopes[i] + there[i] * (Math.abs(k) == 1 ? 8 * k : -k / 2) / (12 * step));
        }
        return slopes;
    }
}
