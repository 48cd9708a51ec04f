package org.gowe.family;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gowe.Reference;
import org.gowe.family.registry.Registry;
import org.junit.jupiter.api.Test;

/** Against 70-digit values, from cdf 1e-300 to log survival -1e4. */
class ReferenceValuesTest {
    private static final double ALLOWED = 32 * 0x1p-52;
    private static final List<Map<String, String>> ROWS = Reference.rows(System.getProperty("values", "values.csv"));
    private static final Map<String, Curve> OUTPUTS = Map.of("logpdf", Curve.LOG_DENSITY, "logcdf", Curve.LOG_CDF,
        "logsf", Curve.LOG_SURVIVAL, "loghaz", Curve.LOG_HAZARD);

    @Test
    void everyFamilyHasReferenceRows() {
        assertEquals(Registry.entries().stream().map(entry -> entry.family().id()).collect(Collectors.toSet()),
            ROWS.stream().map(row -> row.get("family")).filter(id -> id.matches("\\w+")).collect(Collectors.toSet()));
    }

    @Test
    void logsAreWithin32UnitsOfTheirConditioning() {
        List<String> misses = new ArrayList<>();
        for (Map<String, String> row : ROWS) {
            Distribution law = Reference.law(row.get("family"), row.get("params"));
            double x = Reference.number(row.get("x"));
            OUTPUTS.forEach((name, curve) -> {
                double expected = Reference.number(row.get(name));
                double actual = law.at(curve, x);
                double allowed = ALLOWED * Reference.number(row.get("cond_" + name)) * Math.abs(expected);
                if (!(Math.abs(actual - expected) <= allowed + Double.MIN_NORMAL)) {
                    misses.add("\n" + row.get("family") + " " + row.get("params") + " x=" + x + " " + name + " "
                        + actual + " k=" + 32 * Math.abs(actual - expected) / allowed);
                }
                assertEquals(actual, law.at(curve, new double[] {x})[0], "one point and a vector of " + row);
            });
        }
        assertEquals(List.of(), misses);
    }

    @Test
    void quantilesInvertTheReferenceInAllFourForms() {
        List<String> misses = new ArrayList<>();
        for (Map<String, String> row : ROWS) {
            Distribution law = Reference.law(row.get("family"), row.get("params"));
            // On a cure law's plateau, the probability is that of an infinite time to within rounding.
            if (law.at(Curve.SURVIVAL, Double.POSITIVE_INFINITY) > Math.exp(Reference.number(row.get("logsf")))
                * (1 - 1e-13)) {
                continue;
            }
            checkTail(law, row, "logcdf", Curve.QUANTILE_OF_LOG, Curve.QUANTILE, misses);
            checkTail(law, row, "logsf", Curve.UPPER_QUANTILE_OF_LOG, Curve.UPPER_QUANTILE, misses);
        }
        assertEquals(List.of(), misses);
    }

    /** The error allowed in x is the error allowed in the probability, divided by the slope between the two. */
    private static void checkTail(Distribution law, Map<String, String> row, String tail, Curve ofLog, Curve plain,
                                  List<String> misses) {
        double x = Reference.number(row.get("x"));
        double log = Reference.number(row.get(tail));
        double logStretch = log - Reference.number(row.get("logpdf")) - Math.log(x);
        double fromLog = Math.exp(Math.log(-log) + logStretch) * Reference.number(row.get("cond_" + tail));
        for (Curve curve : List.of(ofLog, plain)) {
            double p = curve == plain ? Math.exp(log) : log;
            if (Math.abs(p) >= Double.MIN_NORMAL && (curve != plain || p < 1 - 1e-9)) {
                double allowed = 8 * ALLOWED * (1 + fromLog + (curve == plain ? Math.exp(logStretch) : 0));
                double error = Math.abs(law.at(curve, new double[] {p})[0] / x - 1);
                if (!(error <= allowed)) {
                    misses.add("\n" + row.get("family") + " " + row.get("params") + " x=" + x + " " + curve
                        + " k=" + 256 * error / allowed);
                }
            }
        }
    }
}
