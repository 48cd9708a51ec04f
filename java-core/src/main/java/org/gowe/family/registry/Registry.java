package org.gowe.family.registry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.gowe.family.Baseline;
import org.gowe.family.Family;
import org.gowe.family.Generator;
import org.gowe.family.baseline.Chen;
import org.gowe.family.baseline.Exponential;
import org.gowe.family.baseline.ExponentialPower;
import org.gowe.family.baseline.Gompertz;
import org.gowe.family.baseline.Gowe;
import org.gowe.family.baseline.Lindley;
import org.gowe.family.baseline.LinearFailureRate;
import org.gowe.family.baseline.LogLogistic;
import org.gowe.family.baseline.Lognormal;
import org.gowe.family.baseline.Lomax;
import org.gowe.family.baseline.ModifiedWeibull;
import org.gowe.family.baseline.MomentExponential;
import org.gowe.family.baseline.Rayleigh;
import org.gowe.family.baseline.SignedGompertz;
import org.gowe.family.baseline.Spline;
import org.gowe.family.baseline.Weibull;
import org.gowe.family.baseline.WeibullByRate;
import org.gowe.family.composite.Shifted;
import org.gowe.family.generator.Beta;
import org.gowe.family.generator.Cure;
import org.gowe.family.generator.Gamma;
import org.gowe.family.generator.Gole;
import org.gowe.family.generator.Kumaraswamy;
import org.gowe.family.generator.MarshallOlkin;
import org.gowe.family.generator.Power;
import org.gowe.family.prentice.GeneralizedF;
import org.gowe.family.prentice.GeneralizedGamma;

/** Every named law and generator. R's functions, help pages and tests are made from this list. */
public final class Registry {
    /** Enough for any real session; it stops a stream of made-up compositions from filling the heap. */
    private static final int MAX_COMPOSITIONS_KEPT = 500;
    private static final String GOWE_PAPER = "gowe";
    private static final String GOLE_PAPER = "gole";
    private static final String GMW_PAPER = "gmw";

    private static final Map<String, Generator> GENERATORS = new LinkedHashMap<>();
    private static final List<Entry> ENTRIES = new ArrayList<>();
    private static final Map<String, Family> NAMED = new HashMap<>();
    private static final Map<String, Family> COMPOSED = new ConcurrentHashMap<>();

    /**
     * A named law.
     *
     * @param paper the paper that proposes or compares it, or "" for none
     * @param exported whether R has a d/p/q/r/h/H set for it; not where that would mask another package's
     */
    public record Entry(Family family, String name, String formula, String paper, boolean exported) { }

    static {
        GENERATORS.put("gole", new Gole());
        GENERATORS.put("gamma", new Gamma());
        GENERATORS.put("beta", new Beta());
        GENERATORS.put("kum", new Kumaraswamy());
        GENERATORS.put("power", new Power());
        GENERATORS.put("mo", new MarshallOlkin());

        GENERATORS.put("cure", new Cure(false));
        GENERATORS.put("promotion", new Cure(true));
        Baseline exp = new Exponential();
        Baseline weibull = new WeibullByRate();
        Baseline modified = new ModifiedWeibull();
        add(Family.of("gowe", new Gowe()), "Gompertz-weighted exponential", GOWE_PAPER, true,
            "S = 2 alpha^2 / ((u + alpha) (u + 2 alpha)), u = exp(lambda x) - 1");
        add(over("gole", exp).named("golee"), "GOLE exponential", GOLE_PAPER, true,
            "S = exp(-a w - b w^2 / 2), w = G^c / (1 - G^c), G = 1 - exp(-lambda x)");
        add(over("gole", weibull).named("golew"), "GOLE Weibull", GOLE_PAPER, true,
            "S = exp(-a w - b w^2 / 2), w = G^c / (1 - G^c), G = 1 - exp(-lambda x^beta)");
        add(over("gamma", modified).named("gmw"), "Gamma modified Weibull", GMW_PAPER, true,
            "F = P(a, alpha x^beta exp(lambda x))");
        add(Family.of("modweibull", modified), "Modified Weibull", GMW_PAPER, true,
            "S = exp(-alpha x^beta exp(lambda x))");
        add(over("gamma", weibull).named("gammaweibull", "a", "alpha"), "Gamma Weibull", GMW_PAPER, true,
            "F = P(a, alpha x^beta)");
        add(over("beta", modified).named("betamodweibull"), "Beta modified Weibull", GMW_PAPER, true,
            "F = I(G; a, b), G = 1 - exp(-alpha x^beta exp(lambda x))");
        add(over("power", exp).named("expexp", "alpha"), "Exponentiated exponential", GOWE_PAPER, true,
            "F = (1 - exp(-lambda x))^alpha");
        add(Family.of("lomax", new Lomax()), "Lomax", GOWE_PAPER, false, "S = (1 + lambda x)^-alpha");
        add(Family.of("lfr", new LinearFailureRate()), "Linear failure rate", GOWE_PAPER, true,
            "S = exp(-alpha x - lambda x^2 / 2)");
        add(over("power", new Rayleigh()).named("burrx", "alpha"), "Burr X", GOWE_PAPER, true,
            "F = (1 - exp(-(lambda x)^2))^alpha");
        add(Family.of("exppower", new ExponentialPower(1)), "Exponential power", GOWE_PAPER, true,
            "S = exp(1 - exp((lambda x)^alpha))");
        add(Family.of("dblexppower", new ExponentialPower(2)), "Double exponential power", GOWE_PAPER, true,
            "S = exp(1 - exp(exp((lambda x)^alpha) - 1))");
        add(Family.of("chen", new Chen()), "Chen", GOWE_PAPER, true, "S = exp(lambda (1 - exp(x^alpha)))");
        add(over("power", new Lindley()).named("genlindley", "alpha"), "Generalized Lindley", GOWE_PAPER, true,
            "F = (1 - (1 + lambda x / (1 + lambda)) exp(-lambda x))^alpha");
        add(Family.of("gompertz", new Gompertz()), "Gompertz", GOWE_PAPER, false,
            "S = exp(theta (1 - exp(lambda x)))");
        add(over("mo", exp).named("moexp"), "Marshall-Olkin exponential", GOWE_PAPER, true,
            "S = alpha / (exp(lambda x) - 1 + alpha)");
        add(Family.of("momexp", new MomentExponential()), "Moment exponential", GOLE_PAPER, true,
            "S = (1 + x / b) exp(-x / b)");
        add(over("power", new MomentExponential()).named("expmomexp"), "Exponentiated moment exponential",
            GOLE_PAPER, true, "F = (1 - (1 + x / b) exp(-x / b))^a");
        add(over("beta", exp).named("betaexp"), "Beta exponential", GOLE_PAPER, true,
            "F = I(G; a, b), G = 1 - exp(-lambda x)");
        add(over("kum", exp).named("kumexp"), "Kumaraswamy exponential", GOLE_PAPER, true,
            "S = (1 - G^a)^b, G = 1 - exp(-lambda x)");
        add(over("power", weibull).named("expweibull"), "Exponentiated Weibull", GOLE_PAPER, true,
            "F = (1 - exp(-lambda x^beta))^a");
        add(over("beta", weibull).named("betaweibull"), "Beta Weibull", GOLE_PAPER, true,
            "F = I(G; a, b), G = 1 - exp(-lambda x^beta)");
        add(over("kum", weibull).named("kumweibull"), "Kumaraswamy Weibull", GOLE_PAPER, true,
            "S = (1 - G^a)^b, G = 1 - exp(-lambda x^beta)");
        add(Family.of("exp", exp).named("exp", "rate"), "Exponential", GOLE_PAPER, false, "S = exp(-rate x)");
        add(over("gamma", exp).named("gamma", "shape", "rate"), "Gamma", GOWE_PAPER, false, "F = P(shape, rate x)");
        add(Family.of("weibull", new Weibull()), "Weibull", GOWE_PAPER, false, "S = exp(-(x / scale)^shape)");
        add(Family.of("lnorm", new Lognormal()), "Lognormal", "", false, "F = Phi((log(x) - meanlog) / sdlog)");
        add(Family.of("llogis", new LogLogistic()), "Log-logistic", "", false, "S = 1 / (1 + (x / scale)^shape)");
        add(Family.of("gengamma", new GeneralizedGamma()), "Generalized gamma", "", false,
            "F = P(1 / Q^2, exp(Q w) / Q^2) for Q > 0, and S for Q < 0, w = (log(x) - mu) / sigma");
        add(Family.of("genf", new GeneralizedF()), "Generalized F", "", false,
            "F = I(s / (s + t exp(-d (log(x) - mu) / sigma)); s, t), d^2 = Q^2 + 2 P, s, t = 2 / (d^2 +- d Q)");
        add(Family.of("gompertzph", new SignedGompertz()), "Gompertz of either sign", "", false,
            "S = exp(rate (1 - exp(shape x)) / shape)");
    }

    private Registry() { }

    private static Family over(String generator, Baseline baseline) {
        return Family.of("", baseline).under(generator, GENERATORS.get(generator));
    }

    private static void add(Family family, String name, String paper, boolean exported, String formula) {
        ENTRIES.add(new Entry(family, name, formula, paper, exported));
        NAMED.put(family.id(), family);
    }

    public static List<Entry> entries() {
        return List.copyOf(ENTRIES);
    }

    public static Generator generator(String id) {
        Generator generator = GENERATORS.get(id);
        if (generator == null) {
            throw new IllegalArgumentException(
                "there is no generator \"" + id + "\"; use one of " + String.join(", ", GENERATORS.keySet())
                    + (id.equals(Shifted.ID) ? "" : ", " + Shifted.ID));
        }
        return generator;
    }

    /** A family under a generator or a shift. */
    public static Family under(String id, Family family) {
        return id.equals(Shifted.ID) ? Shifted.over(family) : family.under(id, generator(id));
    }

    /** A named family, or "generator:family". */
    public static Family family(String id) {
        Family family = NAMED.get(id);
        if (family == null) {
            family = COMPOSED.get(id);
        }
        return family == null ? compose(id) : family;
    }

    private static Family compose(String id) {
        String[] parts = id.split(":", -1);
        String leaf = parts[parts.length - 1];
        Family family = NAMED.containsKey(leaf) ? NAMED.get(leaf) : Spline.parse(leaf);
        if (family == null) {
            throw new IllegalArgumentException("there is no family \"" + leaf + "\"; use one of "
                + String.join(", ", new TreeSet<>(NAMED.keySet())) + ", or \"generator:family\"");
        }
        for (int i = parts.length - 2; i >= 0; i--) {
            family = under(parts[i], family);
        }
        if (COMPOSED.size() >= MAX_COMPOSITIONS_KEPT) {
            COMPOSED.clear();
        }
        COMPOSED.put(id, family);
        return family;
    }
}
