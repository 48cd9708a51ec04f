package org.gowe.formula.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/**
 * Turns forms into expressions of the graph. Each is given both its value and the log of its size, so that a factor may
 * underflow or overflow without harm. Only what is used is computed.
 */
public final class GraphEmitter {
    private static final double TINY = 1e-290;
    private static final double HUGE = 1e290;
    /** A product smaller than this may have had a factor that underflowed. */
    private static final double SMALL_PRODUCT = 1e-150;
    /** A difference of parameters that has cancelled to this share is noise, in which a search finds false peaks. */
    private static final double CANCELLED = 1e-9;
    /** Likewise for a constant factor whose log is larger than this, which the other factors must cancel. */
    private static final double LARGEST_LOG_FACTOR = 1e8;
    private static final int MAX_MULTIPLICATIONS = 16;

    /** Any expression of the graph that is being built. */
    private final Expr graph;
    private final Function<Form, SignedLog> leaves;
    private final boolean pastUnderflow;
    private final Map<Form, SignedLog> emitted = new HashMap<>();

    /** With {@code pastUnderflow}, a test or a product keeps what underflow would make 0 in R. */
    public GraphEmitter(Expr graph, Function<Form, SignedLog> leaves, boolean pastUnderflow) {
        this.pastUnderflow = pastUnderflow;
        this.graph = graph;
        this.leaves = leaves;
    }

    public SignedLog of(Form form) {
        SignedLog known = emitted.get(form);
        if (known == null) {
            known = emit(form);
            if (form.sign() != 0 && !known.sign().is(form.sign())) {
                known = new SignedLog(known.value(), known.log(), graph.constant(form.sign()), known.nonzero());
            }
            emitted.put(form, known);
        }
        return known;
    }

    private SignedLog emit(Form form) {
        SignedLog[] args = new SignedLog[form.args.length];
        for (int i = 0; i < args.length; i++) {
            args[i] = of(form.args[i]);
        }
        return switch (form.op) {
            case CONSTANT -> new SignedLog(graph.constant(form.number), graph.constant(Math.log(Math.abs(form.number))),
                graph.constant(form.number < 0 ? -1 : 1), form.number != 0);
            case PARAMETER, VARIABLE -> leaves.apply(form);
            case SUM -> form.isMultiple() ? args[0].times(form.weights[0]) : sum(form, args);
            case PRODUCT -> product(form, args);
            case EXP -> SignedLog.of(Positive.exp(args[0].value()));
            case EXPM1 -> expm1(form.args[0], args[0]);
            case LOG -> log(form, args[0]);
            case LOG1P -> form.args[0].sign() > 0 && args[0].nonzero() ? SignedLog.of(args[0].magnitude().log1p())
                : log1p(args[0]);
            case BRANCH -> SignedLog.branch(form.isEither() ? testOf(args[0]).asHint()
                : pastUnderflow ? testOf(args[0]) : args[0].value(), args[1], args[2]);
            case CALL -> form.primitive.emit(args);
        };
    }

    /** Where the test is tiny, a root of its size stands in for it: that is 0 only if the test truly is. */
    private static Expr testOf(SignedLog test) {
        Expr root = test.log().times(TINY).exp().times(test.sign());
        // The sign of a sum is in doubt once its log is, which the root must not hide.
        root = test.sign().is(1) || test.sign().is(-1) ? root : root.asOneStep(new Expr[] {test.log()}, root);
        return test.magnitude().value().guard(TINY, Double.POSITIVE_INFINITY, test.value(),
            test.log().ifBelow(Math.log(TINY), root, test.value()));
    }

    private SignedLog sum(Form form, SignedLog[] args) {
        List<SignedLog> terms = new ArrayList<>();
        // Those common to all rows first, so that they are added once.
        Expr value = graph.constant(form.number);
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < args.length; i++) {
                if (form.args[i].varying == (pass == 1)) {
                    terms.add(args[i].times(form.weights[i]));
                    value = value.plus(terms.get(terms.size() - 1).value());
                }
            }
        }
        if (form.number != 0) {
            terms.add(new SignedLog(graph.constant(1), graph.constant(0), graph.constant(1), true).times(form.number));
        }
        boolean alike = form.sign() != 0;
        boolean anyNonzero = false;
        Expr largest = graph.constant(-Double.MAX_VALUE);
        for (SignedLog term : terms) {
            alike &= term.sign().is(form.sign());
            anyNonzero |= term.nonzero();
            largest = term.log().minus(largest).ifBelow(0, largest, term.log());
        }
        largest = largest.ifBelow(Double.MAX_VALUE, largest, graph.constant(Double.MAX_VALUE));
        Expr scaled = graph.constant(0);
        for (SignedLog term : terms) {
            scaled = scaled.plus(term.log().minus(largest).exp().times(term.sign()));
        }
        Expr plainSign = form.sign() == 0 ? SignedLog.signOf(value) : graph.constant(form.sign());
        Expr size = value.times(plainSign);
        Expr sign = form.sign() != 0 ? plainSign : size.guard(TINY, HUGE, plainSign, SignedLog.signOf(scaled)).held();
        Expr log = size.guard(TINY, HUGE, size.log(), byShares(largest.plus(scaled.times(sign).log()), terms));
        log = alike || form.varying || form.depth <= 2 ? log : unlessCancelled(log, largest);
        return new SignedLog(value, withDerivatives(log, new SignedLog(value, log, sign, false), size, terms), sign,
            alike && anyNonzero);
    }

    /** The log of a sum is as accurate as those of its terms, however large they are; unless they cancel wholly. */
    private Expr byShares(Expr log, List<SignedLog> terms) {
        if (!pastUnderflow || terms.size() > MAX_MULTIPLICATIONS) {
            return log;
        }
        Expr[] logs = new Expr[terms.size()];
        Expr[] shares = new Expr[logs.length];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = terms.get(i).log();
            shares[i] = logs[i].minus(log).exp().plus(log.times(0));
        }
        return log.asOneStep(logs, shares);
    }

    private Expr unlessCancelled(Expr log, Expr largest) {
        return log.minus(largest).ifBelow(Math.log(CANCELLED),
            log.ifBelow(-Double.MAX_VALUE, log, graph.constant(Double.NaN)), log);
    }

    /** The log of a sum moves with the log of each term by that term's share, which no scale can overflow. */
    private Expr withDerivatives(Expr log, SignedLog sum, Expr size, List<SignedLog> terms) {
        if (terms.size() > MAX_MULTIPLICATIONS) {
            return log.standingFor(size.log());
        }
        int n = terms.size();
        Expr[] variables = new Expr[n];
        Expr[] slopes = new Expr[n];
        Expr[] curvatures = new Expr[n * (n + 1) / 2];
        Expr inverse = sum.value().reciprocal();
        for (int i = 0, next = 0; i < n; i++) {
            SignedLog term = terms.get(i);
            variables[i] = term.nonzero() ? term.log() : term.value();
            slopes[i] = !term.nonzero() ? inverse : size.guard(TINY, HUGE, term.value().times(inverse),
                term.log().minus(log).exp().times(term.sign().times(sum.sign())));
            for (int j = 0; j <= i; j++) {
                curvatures[next++] = slopes[i].times(i == j && term.nonzero() ? slopes[i].subtractedFrom(1)
                    : slopes[j].negate());
            }
        }
        return log.smooth(variables, slopes, curvatures);
    }

    /** Factors that are common to all rows, or may be 0, are multiplied apart, and keep their plain derivatives. */
    private SignedLog product(Form form, SignedLog[] args) {
        SignedLog common = commonFactors(form, args);
        SignedLog plain = multiplied(form, args, i -> form.args[i].varying && !args[i].nonzero());
        SignedLog scaled = multiplied(form, args, i -> form.args[i].varying && args[i].nonzero());
        int varying = 0;
        for (int i = 0; i < args.length; i++) {
            varying += !form.args[i].varying ? 0 : form.weights[i] == 1 ? 1 : 2;
        }
        Expr value = plain.value()
            .times(varying > 1 && !scaled.value().is(1)
            ? scaled.value().smooth(scaled.log(), scaled.value(), scaled.value())
                : scaled.value()).times(common.value());
        Expr log = common.log().plus(plain.log().plus(scaled.log()));
        if (varying > 0 && !common.value().is(1)) {
            // A huge constant factor leaves the log few digits. A derivative of NaN keeps an unchecked search away.
            Expr sound = common.log().square().ifBelow(LARGEST_LOG_FACTOR * LARGEST_LOG_FACTOR, graph.constant(1),
                graph.constant(Double.NaN));
            log = log.smooth(log, sound, graph.constant(0));
        }
        Expr sign = common.sign().times(plain.sign().times(scaled.sign()));
        Expr rare = log.exp().times(sign);
        boolean nonzero = common.nonzero() && plain.nonzero();
        boolean keepsSmall = nonzero || pastUnderflow;
        Expr test = keepsSmall ? value.times(sign) : value;
        boolean simple = varying <= 1
            && (pastUnderflow ? form.depth == 2 : !form.contains(part -> part.op == Form.Op.EXP));
        return new SignedLog(simple ? value : test.guard(keepsSmall ? SMALL_PRODUCT
            : -Double.MAX_VALUE, Double.MAX_VALUE,
            value, rare),
            log, sign, nonzero);
    }

    /** The square of a divisor such as gamma(120) overflows in the plain curvature. A law's derivatives are checked. */
    private SignedLog commonFactors(Form form, SignedLog[] args) {
        SignedLog all = multiplied(form, args, i -> !form.args[i].varying);
        boolean divides = false;
        for (int i = 0; i < args.length; i++) {
            divides |= !form.args[i].varying && args[i].nonzero() && form.weights[i] < 0 && form.args[i].depth > 1;
        }
        if (pastUnderflow || !divides) {
            return all;
        }
        SignedLog scaled = multiplied(form, args, i -> !form.args[i].varying && args[i].nonzero());
        Expr plain = multiplied(form, args, i -> !form.args[i].varying && !args[i].nonzero()).value();
        return new SignedLog(scaled.value().smooth(scaled.log(), scaled.value(), scaled.value()).times(plain),
            all.log(), all.sign(), all.nonzero());
    }

    private SignedLog multiplied(Form form, SignedLog[] args, IntPredicate chosen) {
        Expr[] value = {graph.constant(1), graph.constant(1)};
        Expr[] sums = value.clone();
        Expr log = graph.constant(0);
        Expr logOfSums = log;
        Expr sign = graph.constant(1);
        int sumCount = 0;
        boolean nonzero = true;
        for (int i = 0; i < args.length; i++) {
            if (!chosen.test(i)) {
                continue;
            }
            double exponent = form.weights[i];
            boolean whole = exponent == Math.rint(exponent);
            int side = exponent > 0 ? 0 : 1;
            Expr raised = raised(args[i], Math.abs(exponent));
            value[side] = value[side].times(raised);
            Expr term = (whole ? args[i].log() : args[i].checkedLog()).times(exponent);
            if (form.args[i].op == Form.Op.SUM && form.args[i].varying && form.args[i].sign() > 0) {
                sums[side] = sums[side].times(raised);
                logOfSums = logOfSums.plus(term);
                sumCount++;
            } else {
                log = log.plus(term);
            }
            sign = Math.abs(exponent % 2) == 1 ? sign.times(args[i].sign()) : sign;
            nonzero &= args[i].nonzero();
        }
        // One logarithm of several sums costs less than one of each.
        Expr ratio = quotient(sums);
        logOfSums = sumCount < 2 ? logOfSums
            : ratio.guard(SMALL_PRODUCT, 1 / SMALL_PRODUCT, ratio.log(), logOfSums).standingFor(logOfSums);
        return new SignedLog(quotient(value), log.plus(logOfSums), sign, nonzero);
    }

    private static Expr quotient(Expr[] parts) {
        return parts[1].is(1) ? parts[0] : parts[0].over(parts[1]);
    }

    private Expr raised(SignedLog base, double exponent) {
        if (exponent > MAX_MULTIPLICATIONS || 2 * exponent != Math.rint(2 * exponent)) {
            return exponent == Math.rint(exponent)
                ? base.log().times(exponent).exp().times(exponent % 2 == 1 ? base.sign() : graph.constant(1))
                : base.checkedLog().times(exponent).exp();
        }
        if (exponent < 2) {
            return exponent == 1 ? base.value() : base.value().sqrt().times(exponent < 1 ? graph.constant(1)
                : base.value());
        }
        double half = Math.floor(exponent / 2);
        return exponent == 2 * half ? raised(base, half).square()
            : raised(base, half).square().times(raised(base, exponent - 2 * half));
    }

    private SignedLog expm1(Form form, SignedLog a) {
        Expr value = a.value().expm1();
        if (form.sign() != 0 && a.nonzero()) {
            Positive t = a.magnitude();
            Expr log = form.sign() > 0 ? t.expm1().log() : t.minusLog1mExp().value().negate();
            return new SignedLog(value, log, a.sign(), true);
        }
        Expr size = value.times(a.sign());
        Expr slope = a.value().negate().expm1().reciprocal().negate();
        Expr log = size.guard(TINY, HUGE, size.log(), size.ifBelow(1, a.log(), a.value()));
        return new SignedLog(value, log.smooth(a.value(), slope, slope.times(slope.subtractedFrom(1))), a.sign(),
            a.nonzero());
    }

    /** A probability whose log is exact near 1 gives that log's own log too. */
    private SignedLog log(Form form, SignedLog a) {
        Form of = form.args[0];
        if (of.primitive instanceof DistributionCall part && part.isTail()) {
            return SignedLog.of(part.minusLog(Arrays.stream(of.args).map(this::of).toArray(SignedLog[]::new)))
                .times(-1);
        }
        if (isOneLessExp(of)) {
            return SignedLog.of(of(of.args[0].args[0]).magnitude().minusLog1mExp()).times(-1);
        }
        return SignedLog.of(a.checkedLog(), form.sign(), false);
    }

    /** Whether the log of a form is exact near 1 as it stands. */
    public static boolean hasExactLog(Form form) {
        return form.op == Form.Op.EXP || isOneLessExp(form)
            || (form.primitive instanceof DistributionCall part && part.isTail());
    }

    static boolean isOneLessExp(Form form) {
        return form.isMultiple() && form.weights[0] == -1 && form.args[0].op == Form.Op.EXPM1
            && form.args[0].args[0].sign() < 0;
    }

    private SignedLog log1p(SignedLog a) {
        // The value may be NaN from terms that overflowed, and yet be small.
        Expr rare = a.log().ifBelow(Math.log(HUGE), a.log().exp().times(a.sign()).log1p(), a.checkedLog());
        Expr value = a.value().guard(Double.NEGATIVE_INFINITY, HUGE, a.value().log1p(), rare);
        SignedLog plain = new SignedLog(value, value.times(a.sign()).log(), a.sign(), a.nonzero());
        return plain.like(a, TINY);
    }
}
