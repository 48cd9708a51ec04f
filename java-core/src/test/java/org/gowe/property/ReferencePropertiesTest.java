package org.gowe.property;

import java.util.HashMap;
import java.util.Map;
import org.gowe.Reference;
import org.gowe.family.Distribution;
import org.junit.jupiter.api.Test;

/** Against quadrature at 45 digits. */
class ReferencePropertiesTest {
    private static final double TOLERANCE = 1e-8;

    @Test
    void properties() {
        Map<String, Summary> summaries = new HashMap<>();
        for (Map<String, String> row : Reference.rows("properties.csv")) {
            Distribution law = Reference.law(row.get("family"), row.get("params"));
            Summary summary = summaries.computeIfAbsent(row.get("family") + row.get("params"),
                key -> Summary.of(law));
            double arg = row.get("arg").isEmpty() ? 0 : Reference.number(row.get("arg"));
            Reference.assertClose(Reference.number(row.get("value")), value(row.get("quantity"), law, summary, arg),
                TOLERANCE, row.toString());
        }
    }

    private static double value(String quantity, Distribution law, Summary summary, double arg) {
        return switch (quantity) {
            case "mean" -> summary.mean();
            case "variance" -> summary.variance();
            case "skewness" -> summary.skewness();
            case "kurtosis" -> summary.kurtosis();
            case "mode" -> summary.mode();
            case "bowley" -> summary.bowley();
            case "moors" -> summary.moors();
            case "meandev_mean" -> summary.deviationAboutMean();
            case "meandev_median" -> summary.deviationAboutMedian();
            case "raw_moment" -> Moments.raw(law, arg, Double.POSITIVE_INFINITY);
            case "incomplete_moment1" -> Moments.raw(law, 1, arg);
            case "mrl" -> Moments.residualLife(law, arg);
            case "mgf" -> Moments.generating(law, arg);
            case "lorenz" -> Moments.lorenz(law, arg);
            case "bonferroni" -> Moments.bonferroni(law, arg);
            default -> throw new AssertionError(quantity);
        };
    }

    @Test
    void stressStrength() {
        for (Map<String, String> row : Reference.rows("stress_strength.csv")) {
            Reference.assertClose(Reference.number(row.get("value")),
                Moments.stressStrength(Reference.law(row.get("family_x"), row.get("params_x")),
                    Reference.law(row.get("family_y"), row.get("params_y"))), TOLERANCE, row.toString());
        }
    }

    @Test
    void goleTable1() {
        for (Map<String, String> row : Reference.rows("gole_table1.csv")) {
            Summary summary = Summary.of(
                Reference.law("golee",
                    "a=" + row.get("a") + ";b=" + row.get("b") + ";c=" + row.get("c") + ";lambda=1"));
            Map.of("mean", summary.mean(), "var", summary.variance(), "skewness", summary.skewness(),
                "kurtosis", summary.kurtosis()).forEach((name, value) ->
                Reference.assertClose(Reference.number(row.get(name)), value, TOLERANCE, name + " of " + row));
        }
    }
}
