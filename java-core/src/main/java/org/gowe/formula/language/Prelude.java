package org.gowe.formula.language;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gowe.formula.syntax.Parser;
import org.gowe.formula.syntax.Syntax;

/** The functions that a formula may call, written in its own language with R's arguments and defaults. */
final class Prelude {
    private static final String TEXT = """
        > (a, b) b < a
        <= (a, b) 1 - (b < a)
        >= (a, b) 1 - (a < b)
        != (a, b) .below(a - b, 1, b < a)
        == (a, b) .below(a - b, 0, 1 - (b < a))
        ! (a) a == 0
        & (a, b) ifelse(a, .truth(b), 0)
        && (a, b) a & b
        | (a, b) ifelse(a, 1, .truth(b))
        || (a, b) a | b
        .truth (a) ifelse(a, 1, 0)
        .true (a) ifelse(a, 1, 0)
        ifelse (test, yes, no) .below(1e-300 - abs(test), yes, no)
        is.finite (x) abs(x) - 1.7976931348623157e308 < 0
        is.infinite (x) 1.7976931348623157e308 - abs(x) < 0
        is.na (x) 1 - (is.finite(x) | is.infinite(x))
        is.nan (x) is.na(x)
        .larger (a, b) .below(a - b, b, .below(b - a, a, (a + b) / 2))
        .smaller (a, b) .below(a - b, a, .below(b - a, b, (a + b) / 2))
        sign (x) (x > 0) - (x < 0)
        ceiling (x) -floor(-x)
        sqrt (x) x^0.5
        log (x, base = exp(1)) .log(x) / .log(base)
        log2 (x) log(x, 2)
        log10 (x) log(x, 10)
        log1p (x) log(1 + x)
        expm1 (x) exp(x) - 1
        tan (x) sin(x) / cos(x)
        sinpi (x) sin(pi * x)
        cospi (x) cos(pi * x)
        tanpi (x) tan(pi * x)
        asin (x) 2 * atan(x / (1 + sqrt(1 - x) * sqrt(1 + x)))
        acos (x) 2 * atan(sqrt(1 - x) / sqrt(1 + x))
        sinh (x) (exp(2 * x) - 1) / exp(x) / 2
        cosh (x) (exp(2 * x) + 1) / exp(x) / 2
        tanh (x) (exp(2 * x) - 1) / (exp(2 * x) + 1)
        .asinh (x) log(1 + x * (1 + x / (1 + sqrt(1 + x^2))))
        asinh (x) .below(x, -.asinh(-x), .asinh(x))
        acosh (x) log(x + sqrt(x - 1) * sqrt(x + 1))
        atanh (x) log(1 + 2 * x / (1 - x)) / 2
        gamma (x) exp(lgamma(x)) * .below(x, 1 - 2 * (floor(x) - 2 * floor(x / 2)), 1)
        factorial (x) gamma(x + 1)
        lfactorial (x) lgamma(x + 1)
        lbeta (a, b) .stirling(a + b) - .stirling(a) - .stirling(b) - a * log(1 + b / a) - b * log(1 + a / b)
        beta (a, b) exp(lbeta(a, b))
        lchoose (n, k) lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)
        choose (n, k) gamma(n + 1) / gamma(k + 1) / gamma(n - k + 1)
        .inverse (p, value, low, high) \
            ifelse(p > 0, ifelse(p < 1, value, ifelse(p > 1, NaN, high)), ifelse(p < 0, NaN, low))
        qlogis (p, location = 0, scale = 1) location + scale * log(p / (1 - p))
        qnorm (p, mean = 0, sd = 1) .inverse(p, mean + .positive(sd) * .qnorm(p), -Inf, Inf)
        qlnorm (p, meanlog = 0, sdlog = 1) .inverse(p, exp(meanlog + .positive(sdlog) * .qnorm(p)), 0, Inf)
        qgamma (p, shape, rate = 1, scale = 1 / rate) .inverse(p, .positive(scale) * .qgamma(p, shape), 0, Inf)
        qchisq (p, df) qgamma(p, df / 2, 0.5)
        qbeta (p, shape1, shape2) .inverse(p, .qbeta(p, shape1, shape2), 0, 1)
        qexp (p, rate = 1) .inverse(p, -log(1 - p) / .positive(rate), 0, Inf)
        qweibull (p, shape, scale = 1) .inverse(p, .positive(scale) * (-log(1 - p))^(1 / .positive(shape)), 0, Inf)
        .rising (x, value) ifelse(x > 0, ifelse(x < Inf, value, 1), 0)
        .peaked (x, value, power, atZero) ifelse(x > 0, ifelse(x < Inf, value, 0), \
            ifelse(x < 0 | power > 1, 0, ifelse(power < 1, Inf, atZero)))
        pexp (q, rate = 1) .rising(q, 1 - exp(-.positive(rate) * .positive(q)))
        dexp (x, rate = 1) ifelse(x < 0, 0, .positive(rate) * exp(-rate * x))
        .weibull (x, shape, scale) exp(.positive(shape) * log(.positive(x) / .positive(scale)))
        pweibull (q, shape, scale = 1) .rising(q, 1 - exp(-.weibull(q, shape, scale)))
        dweibull (x, shape, scale = 1) { t = .weibull(x, shape, scale); \
            .peaked(x, .positive(shape) * t / .positive(x) * exp(-t), shape, 1 / scale) }
        pnorm (q, mean = 0, sd = 1) ifelse(q < Inf, ifelse(-q < Inf, .normal((q - mean) / .positive(sd)), 0), 1)
        dnorm (x, mean = 0, sd = 1) exp(-((x - mean) / .positive(sd))^2 / 2) / .positive(sd) / sqrt(2 * pi)
        plnorm (q, meanlog = 0, sdlog = 1) .rising(q, .normal((log(q) - meanlog) / .positive(sdlog)))
        dlnorm (x, meanlog = 0, sdlog = 1) .peaked(x, dnorm(log(x), meanlog, sdlog) / .positive(x), 2, 0)
        pgamma (q, shape, rate = 1, scale = 1 / rate) .rising(q, .pgamma(.positive(q) / .positive(scale), shape))
        dgamma (x, shape, rate = 1, scale = 1 / rate) \
            .peaked(x, .dgamma(.positive(x) / .positive(scale), shape) / .positive(scale), shape, 1 / scale)
        pchisq (q, df) pgamma(q, df / 2, 0.5)
        dchisq (x, df) dgamma(x, df / 2, 0.5)
        pbeta (q, shape1, shape2) ifelse(q > 0, ifelse(q < 1, .pbeta(q, shape1, shape2), 1), 0)
        dbeta (x, shape1, shape2) ifelse(x > 0 & x < 1, .dbeta(x, shape1, shape2), ifelse(x < 0 | x > 1, 0, NaN))
        pf (q, df1, df2) .rising(q, .pbeta(1 / (1 + df2 / df1 / q), df1 / 2, df2 / 2))
        df (x, df1, df2) .peaked(x, (x * df1 / df2)^(df1 / 2) / (1 + x * df1 / df2)^((df1 + df2) / 2) / x \
            / beta(df1 / 2, df2 / 2), df1 / 2, 1)
        pt (q, df) { half = .pbeta(1 / (1 + q^2 / df), df / 2, 0.5) / 2; .below(q, half, 1 - half) }
        dt (x, df) (1 + x^2 / .positive(df))^(-(df + 1) / 2) / sqrt(df) / beta(df / 2, 0.5)
        plogis (q, location = 0, scale = 1) 1 / (1 + exp((location - q) / .positive(scale)))
        .upper.plogis (q, location = 0, scale = 1) plogis(-q, -location, scale)
        dlogis (x, location = 0, scale = 1) plogis(x, location, scale) * plogis(-x, -location, scale) / .positive(scale)
        pcauchy (q, location = 0, scale = 1) 0.5 + atan((q - location) / .positive(scale)) / pi
        dcauchy (x, location = 0, scale = 1) 1 / (pi * .positive(scale) * (1 + ((x - location) / scale)^2))
        punif (q, min = 0, max = 1) ifelse(q > min, ifelse(q < max, (q - min) / (max - min), 1), 0)
        dunif (x, min = 0, max = 1) ifelse(x < min | x > max, 0, 1 / (max - min))
        dpois (x, lambda) lambda^x * exp(-.positive(lambda) - lgamma(x + 1))
        ppois (q, lambda) ifelse(q < 0, 0, 1 - .pgamma(.positive(lambda), floor(q) + 1))
        dbinom (x, size, prob) exp(lchoose(size, x)) * prob^x * (1 - prob)^(size - x)
        pbinom (q, size, prob) ifelse(q < 0, 0, ifelse(q < size, 1 - .pbeta(prob, floor(q) + 1, size - floor(q)), 1))
        dgeom (x, prob) .positive(prob) * (1 - prob)^x
        pgeom (q, prob) ifelse(q < 0, 0, 1 - (1 - prob)^(floor(q) + 1))
        dnbinom (x, size, prob = size / (size + mu), mu = NaN) \
            exp(lgamma(x + .positive(size)) - lgamma(size) - lgamma(x + 1)) * prob^size * (1 - prob)^x
        pnbinom (q, size, prob = size / (size + mu), mu = NaN) ifelse(q < 0, 0, .pbeta(prob, size, floor(q) + 1))
        """;
    /**
     * What an objective has in their place. A law is used only where it is defined, but an objective may test for NA,
     * drop it, and be called anywhere. ".valid" gives the parameters for which a law's functions are not NaN.
     */
    private static final String STRICT = """
        .known (x, value) .ifnan(x, NaN, value)
        is.na (x) .ifnan(x, 1, 0)
        is.finite (x) .ifnan(x, 0, .less(abs(x) - 1.7976931348623157e308, 0))
        is.infinite (x) .ifnan(x, 0, .less(1.7976931348623157e308 - abs(x), 0))
        .before (a, b) .less(.apart(a, b), .apart(b, a))
        < (a, b) .known(a, .known(b, .before(a, b)))
        != (a, b) .known(a, .known(b, ifelse(.before(a, b), 1, .before(b, a))))
        == (a, b) .known(a, .known(b, ifelse(.before(a, b), 0, 1 - .before(b, a))))
        & (a, b) ifelse(.ifnan(a, 1, a), ifelse(b, .known(a, 1), 0), 0)
        | (a, b) ifelse(.ifnan(a, 0, a), 1, ifelse(b, 1, .known(a, 0)))
        .true (a) ifelse(.ifnan(a, 0, a), 1, 0)
        ifelse (test, yes, no) .known(test, .below(1e-300 - abs(test), yes, no))
        .larger (a, b) .known(a, .known(b, .below(a - b, b, .below(b - a, a, (a + b) / 2))))
        .smaller (a, b) .known(a, .known(b, .below(a - b, a, .below(b - a, b, (a + b) / 2))))
        .parity (k) ifelse(k == floor(k), 1 - 2 * (k - 2 * floor(k / 2)), NaN)
        .zero.power (x, k) ifelse(k == 2, x^2, ifelse(k > 2, 0, ifelse(k > 0, x^1.5, Inf)))
        .power (x, k) ifelse(k == 0, 1, ifelse(k == 1, x, ifelse(.nonnegative(x), x^k, \
            ifelse(x == 0, .zero.power(x, k), abs(x)^k * .below(x, .parity(k), 1)))))
        lchoose (n, k) { k = floor(k + 0.5); ifelse(n >= k & k >= 0, -log(n + 1) - lbeta(n - k + 1, k + 1), \
            lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1)) }
        choose (n, k) { k = floor(k + 0.5); \
            ifelse(n >= k & k >= 0, exp(lchoose(n, k)), gamma(n + 1) / gamma(k + 1) / gamma(n - k + 1)) }
        .whole (x) abs(x - floor(x + 0.5)) <= 1e-7 * pmax(1, abs(x))
        .count (x, most, value) ifelse(x >= 0 & x <= most & x < Inf & .whole(x), value, 0)
        dpois (x, lambda) .count(x, Inf, lambda^x * exp(-lambda - lgamma(x + 1)))
        dbinom (x, size, prob) .count(x, size, \
            exp(lgamma(size + 1) - lgamma(x + 1) - lgamma(size - x + 1)) * prob^x * (1 - prob)^(size - x))
        dgeom (x, prob) .count(x, Inf, prob * (1 - prob)^x)
        dnbinom (x, size, prob = size / (size + mu), mu = NaN) \
            .count(x, Inf, exp(lgamma(x + size) - lgamma(size) - lgamma(x + 1)) * prob^size * (1 - prob)^x)
        .limit (near, nearer) ifelse(.less(abs(log(nearer / near)), 1e-9), near, ifelse(nearer > near, Inf, 0))
        .edges (x, value, near, nearer) \
            ifelse(.ordinary(x), value, .known(near, ifelse(x == 0, .limit(near, nearer), value)))
        .at.end (shape, other) ifelse(shape > 1, 0, ifelse(shape < 1, Inf, other))
        dbeta (x, shape1, shape2) ifelse(x > 0 & x < 1, .dbeta(x, shape1, shape2), \
            ifelse(x == 0, .at.end(shape1, shape2), ifelse(x == 1, .at.end(shape2, shape1), 0)))
        punif (q, min = 0, max = 1) ifelse(q >= max, 1, ifelse(q > min, (q - min) / (max - min), 0))
        dunif (x, min = 0, max = 1) ifelse(min < max, ifelse(x < min | x > max, 0, 1 / (max - min)), NaN)
        .valid.exp () .ordinary(x) | rate > 0
        .valid.weibull () .ordinary(x) | shape > 0 & scale > 0
        .valid.gamma () .ordinary(x) | shape > 0 & scale > 0
        .valid.lnorm () .ordinary(x) | sdlog > 0 & !is.na(meanlog)
        .valid.norm () .ordinary(x) | sd > 0 & !is.na(mean)
        .valid.logis () scale > 0
        .valid.f () df1 > 0 & df2 > 0
        .valid.beta () shape1 > 0 & shape2 > 0
        .valid.unif () min <= max
        .valid.pois () lambda >= 0
        .valid.geom () prob > 0 & prob <= 1
        .valid.binom () size >= 0 & .whole(size) & prob >= 0 & prob <= 1
        .valid.nbinom () size > 0 & prob > 0 & prob <= 1
        """;
    private static final String STRICT_PREFIX = ".strict ";
    private static final Map<String, String> SOURCES = new HashMap<>();
    private static final Map<String, Syntax> PARSED = new ConcurrentHashMap<>();

    static {
        read(TEXT, "");
        read(STRICT, STRICT_PREFIX);
    }

    private Prelude() { }

    private static void read(String text, String prefix) {
        for (String line : text.strip().split("\n", -1)) {
            int gap = line.indexOf(' ');
            SOURCES.put(prefix + line.substring(0, gap), "function" + line.substring(gap));
        }
    }

    static Set<String> names() {
        return SOURCES.keySet();
    }

    /** The definition of a function, or null. */
    static Syntax function(String called, boolean strict) {
        String name = strict && SOURCES.containsKey(STRICT_PREFIX + called) ? STRICT_PREFIX + called : called;
        Syntax function = PARSED.get(name);
        if (function == null && SOURCES.containsKey(name)) {
            function = Parser.parse(SOURCES.get(name)).arguments().get(0);
            PARSED.put(name, function);
        }
        return function;
    }

    /** Whether it is the d, p or q function of one of R's laws, as the prefix says. */
    static boolean isOfLaw(String name, char prefix) {
        return name.charAt(0) == prefix && SOURCES.containsKey("d" + name.substring(1))
            && SOURCES.containsKey("p" + name.substring(1));
    }
}
