package org.gowe.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.gowe.Law;
import org.gowe.Laws;
import org.gowe.Reference;
import org.gowe.data.Column;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.registry.Registry;
import org.gowe.fit.problem.Problem;
import org.gowe.fit.start.Starts;
import org.gowe.fit.verdict.Estimate;
import org.gowe.fit.verdict.Status;
import org.gowe.math.Work;
import org.gowe.model.Layout;
import org.gowe.model.Regression;
import org.gowe.optimise.Search;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitterTest {
    private static Estimate fit(String id, Observations data, int threads) {
        return Fitter.fitOrFail(Layout.of(Regression.accelerated(Registry.family(id), data.covariates().length)),
            Dataset.sorted(data, Work.on(threads)));
    }

    /** Random families, sizes from 2 to 10,000, units from 1e-9 to 1e9, ties and censoring. */
    @Property(tries = 250, seed = "4", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void neverEndsBelowTheTruth(@ForAll long seed) {
        assertEquals("", shortfall(seed));
    }

    static String shortfall(long seed) {
        Random random = new Random(seed);
        String id = Law.families().get(random.nextInt(Law.families().size()));
        id = random.nextInt(8) > 0 ? id : List.of("gole", "gamma", "beta", "kum", "power", "mo").get(random.nextInt(6))
            + List.of(":gowe", ":lomax", ":lnorm", ":weibull").get(random.nextInt(4));
        Distribution truth = Laws.random(id, random, 0.6);
        int n = (int) Math.round(2 * Math.pow(5000, Math.pow(random.nextDouble(), 1.5)));
        double unit = truth.family().root().closedUnderScaling() ? Math.pow(10, random.nextInt(19) - 9) : 1;
        double[] lower = truth.at(Curve.QUANTILE, random.doubles(n).toArray());
        if (random.nextInt(3) == 0) {
            Arrays.setAll(lower, i -> new BigDecimal(lower[i]).round(new MathContext(2)).doubleValue());
        }
        double[] upper = lower.clone();
        int censoring = random.nextInt(4);
        double[] inspections = truth.at(Curve.QUANTILE, random.doubles(n, 0.3, 1).toArray());
        for (int i = 1; censoring > 1 && i < n; i++) {
            if (lower[i] > inspections[i]) {
                lower[i] = inspections[i];
                upper[i] = Double.POSITIVE_INFINITY;
            } else if (censoring == 3 && i % 2 == 0) {
                lower[i] = i % 4 == 0 ? 0 : lower[i] / 2;
                upper[i] = inspections[i];
            }
        }
        double atTruth = 0;
        for (int i = 0; i < n; i++) {
            atTruth += lower[i] == upper[i] ? truth.at(Curve.LOG_DENSITY, lower[i]) - Math.log(unit)
                : Math.log(truth.at(Curve.SURVIVAL, lower[i]) - truth.at(Curve.SURVIVAL, upper[i]));
            lower[i] *= unit;
            upper[i] *= unit;
        }
        Estimate fit = fit(id, Observations.between(DoubleBuffer.wrap(lower), DoubleBuffer.wrap(upper)), 2);
        return fit.logLikelihood() >= atTruth - 1e-6 || fit.remarks().setAside() >= atTruth - 1e-6
            || (fit.status() == Status.FAILED && Arrays.stream(lower).distinct().count() == 1) ? ""
            : id + Arrays.toString(truth.parameters()) + " n=" + n + " unit=" + unit + " censoring=" + censoring + ": "
                + fit.status() + " " + fit.logLikelihood() + " < " + atTruth + " " + fit.remarks().note();
    }

    /** On rows that are thinned, with late entry and a rare covariate value. */
    @ParameterizedTest
    @ValueSource(strings = {"weibull", "gompertz", "lomax", "gowe", "expexp", "modweibull", "chen"})
    void aRidgeIsNeverBelowAPlainClimbOrAStart(String id) {
        Random random = new Random(id.hashCode());
        double[] rare = IntStream.range(0, 21_000).mapToDouble(i -> i < 12 ? 1 : 0).toArray();
        double[] entry = random.doubles(rare.length, 0, 2).toArray();
        double[] lower = new double[rare.length];
        Arrays.setAll(lower, i -> entry[i] + Math.min(0.3, -Math.log(random.nextDouble()) / (1 + 5 * rare[i])));
        double[] upper = new double[rare.length];
        Arrays.setAll(upper, i -> lower[i] < entry[i] + 0.3 ? lower[i] : Double.POSITIVE_INFINITY);
        Dataset data = Dataset.sorted(Observations.between(DoubleBuffer.wrap(lower), DoubleBuffer.wrap(upper))
            .with(Column.ENTRY, DoubleBuffer.wrap(entry)).withCovariates(DoubleBuffer.wrap(rare)), Work.on(2));
        Layout layout = Layout.of(Regression.accelerated(Registry.family(id), 1));
        Estimate fit = Fitter.fit(layout, data);
        Problem whole = Problem.of(layout, data);
        for (Starts.Start start : Starts.of(whole, false)) {
            assertTrue(fit.logLikelihood() >= whole.logLikelihood(whole.total.value(start.point())), id);
            Search plain = Exploration.explore(whole.search(start.point()));
            assertTrue(!plain.isRegular() || fit.logLikelihood() > whole.logLikelihood(plain.value()) - 1e-6,
                fit.remarks().note());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gowe", "golee", "golew", "gmw", "betamodweibull", "kumweibull", "lnorm", "lfr"})
    void unitAndOrderDoNotMatter(String id) {
        double[] x = Reference.data("windshield");
        Estimate plain = fit(id, Observations.exact(x), 1);
        double[] reversed = IntStream.range(0, x.length).mapToDouble(i -> x[x.length - 1 - i]).toArray();
        assertArrayEquals(plain.point(), fit(id, Observations.exact(reversed), 2).point());
        for (double unit : new double[] {1e-9, 1e9}) {
            Estimate moved = fit(id, Observations.exact(Arrays.stream(x).map(t -> t * unit).toArray()), 2);
            assertEquals(plain.status(), moved.status());
            assertEquals(plain.logLikelihood() - x.length * Math.log(unit), moved.logLikelihood(), 1e-8);
            Reference.assertClose(unit * plain.law().at(Curve.QUANTILE, 0.1), moved.law().at(Curve.QUANTILE, 0.1),
                1e-7, id);
        }
    }

    @Test
    void largeSamplesGiveTheSameBitsOnAnyThreadsAndTheClosedForm() {
        double[] x = new Random(5).doubles(150_000).map(u -> Math.exp(3 * u * u)).toArray();
        Estimate one = fit("lnorm", Observations.exact(x), 1);
        assertArrayEquals(one.point(), fit("lnorm", Observations.exact(x), 3).point());
        double mean = Arrays.stream(x).map(Math::log).average().orElseThrow();
        double variance = Arrays.stream(x).map(t -> Math.pow(Math.log(t) - mean, 2)).average().orElseThrow();
        assertArrayEquals(new double[] {mean, Math.sqrt(variance)}, one.point(), 1e-12);
        assertEquals(Math.sqrt(variance / x.length), one.standardErrors()[0], 1e-12);
    }
}
