import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.gowe.Comparison;
import org.gowe.Fit;
import org.gowe.Formula;
import org.gowe.Law;
import org.gowe.Lifetimes;
import org.gowe.Study;

/** The Java library from end to end: a law, a fit, a comparison and a study. */
public final class Reliability {
    private Reliability() { }

    public static void main(String[] arguments) {
        Law truth = Law.of("gowe", 4, 0.01);
        truth.reseedRandomGenerator(1);
        Lifetimes lifetimes = Lifetimes.exact(truth.sample(300));

        Fit fit = Fit.of("gowe", lifetimes);
        System.out.printf("%s: %s, B10 life %.1f%n", fit.status(), fit.law(),
            fit.law().inverseCumulativeProbability(0.1));

        for (Comparison row : Comparison.of(lifetimes, List.of("gowe", "weibull", "gmw", "lomax"))) {
            System.out.printf("%-8s %-9s AIC %.2f%n", row.fit().family(), row.fit().status(), row.fit().aic());
        }

        String dagum = Formula.of(Formula.Kind.CDF, "(1 + (x / s)^-a)^-b", "a", "b", "s").family();
        System.out.printf("AIC of a typed law: %.2f%n", Fit.of(dagum, lifetimes).aic());

        Study study = Study.run(truth, 100, 2000, 1, Map.of());
        System.out.printf("Coverage of lambda at n = 100: %.3f%n", study.coverage("lambda").value());

        Law skewed = Law.generated("gole", new NormalDistribution(), 1, 0.5, 2);
        System.out.printf("Mean of the GOLE-normal law: %.6f%n", skewed.getNumericalMean());
    }
}
