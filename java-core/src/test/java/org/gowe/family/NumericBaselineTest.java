package org.gowe.family;

import static org.gowe.Reference.assertClose;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.gowe.Law;
import org.gowe.Laws;
import org.gowe.Reference;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.family.registry.Registry;
import org.gowe.fit.Fitter;
import org.gowe.fit.verdict.Estimate;
import org.gowe.math.Work;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;
import org.gowe.model.Layout;
import org.gowe.model.Regression;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each named law, stripped to its logs, must find by itself what it otherwise states. */
class NumericBaselineTest {
    static List<String> families() {
        return Law.families();
    }

    private static Family stripped(Family family) {
        return Family.of(family.id(), new NumericBaseline() {
            @Override
            public List<Parameter> parameters() {
                return family.parameters();
            }

            @Override
            public List<int[]> notBothZero() {
                return family.root().notBothZero();
            }

            @Override
            public Logs at(Positive x, Expr[] p) {
                return family.at(x, p);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("families")
    void findsQuantilesAndAsymptotes(String id) {
        Random random = new Random(id.hashCode());
        Family family = stripped(Registry.family(id));
        for (int trial = 0; trial < 5; trial++) {
            Distribution stated = Laws.random(id, random, 0.5);
            Distribution found = Distribution.of(family, stated.parameters());
            double[] logs = random.doubles(100).map(u -> -Math.exp(30 * u - 24)).toArray();
            for (Curve curve : List.of(Curve.QUANTILE_OF_LOG, Curve.UPPER_QUANTILE_OF_LOG)) {
                double[] times = found.at(curve, logs);
                for (int i = 0; i < logs.length; i++) {
                    if (stated.at(curve, logs[i]) > 1e-300 && stated.at(curve, logs[i]) < 1e300) {
                        assertClose(stated.at(curve, logs[i]), times[i], 1e-11, id + " at " + logs[i]);
                        assertClose(times[i], found.at(curve, logs[i]), 1e-11, id + " alone at " + logs[i]);
                    }
                }
            }
            assertClose(stated.family().onset(stated.parameters()).power(), family.onset(stated.parameters()).power(),
                1e-9, id);
            assertClose(stated.at(Curve.DENSITY, 0), found.at(Curve.DENSITY, 0), 1e-9, id);
            assertClose(stated.growth().tailIndex(), found.growth().tailIndex(), 1e-9, id);
            assertClose(stated.finalHazard(), found.finalHazard(), 1e-9, id);
        }
    }

    @ParameterizedTest
    @MethodSource("families")
    void findsTheMaximum(String id) {
        for (String name : List.of("aircond", "windshield", "carbonfibre")) {
            Dataset data = Dataset.sorted(Observations.exact(Reference.data(name)), Work.on(1));
            Estimate stated = Fitter.fit(Layout.of(Regression.accelerated(Registry.family(id), 0)), data);
            Estimate found = Fitter.fit(Layout.of(Regression.accelerated(stripped(Registry.family(id)), 0)), data);
            if (stated.status().isRegular()) {
                assertTrue(found.logLikelihood() > stated.logLikelihood() - 1e-6, name + ": " + found.status());
            }
        }
    }
}
