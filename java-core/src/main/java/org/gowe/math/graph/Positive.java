package org.gowe.math.graph;

/**
 * A positive quantity held both as a value and as its logarithm, each accurate wherever a double can hold it.
 * The value may underflow or overflow while the logarithm stays ordinary. Only what is used gets computed.
 *
 * @param exact whether the value is an input, which cannot have lost digits to underflow
 */
public record Positive(Expr value, Expr log, boolean exact) {
    private static final double TINY = 1e-290;
    private static final double HUGE = 1e290;
    private static final double UNBOUNDED = Double.NEGATIVE_INFINITY;
    /** Beyond this e^-t is near underflow. */
    private static final double FAR = 660;

    public Positive(Expr value, Expr log) {
        this(value, log, false);
    }

    /** An input, or a simple expression that cannot overflow. It may be 0. */
    public static Positive of(Expr value) {
        return new Positive(value, value.log(), true);
    }

    public static Positive exp(Expr log) {
        return new Positive(log.exp(), log);
    }

    /** The first where the test is below 0, and otherwise the second. */
    public static Positive either(Expr test, Positive below, Positive otherwise) {
        return new Positive(test.branchBelow(0, below.value, otherwise.value),
            test.branchBelow(0, below.log, otherwise.log));
    }

    public Positive times(Expr factor) {
        return times(of(factor));
    }

    public Positive times(Positive other) {
        Expr sum = log.plus(other.log);
        return new Positive(ifOrdinary(other.ifOrdinary(value.times(other.value), sum.exp()), sum.exp()), sum);
    }

    public Positive over(Expr divisor) {
        return over(of(divisor));
    }

    public Positive over(Positive other) {
        Expr difference = log.minus(other.log);
        Expr rare = difference.exp();
        return new Positive(ifOrdinary(other.ifOrdinary(value.over(other.value), rare), rare), difference);
    }

    public Positive reciprocal() {
        return new Positive(ifOrdinary(value.reciprocal(), log.negate().exp()), log.negate());
    }

    public Positive plus(Positive other) {
        Expr sum = value.plus(other.value);
        Expr gap = log.minus(other.log);
        Expr rare = gap.ifBelow(0, other.log.plus(gap.exp().log1p()), log.plus(gap.negate().exp().log1p()));
        return new Positive(sum, sum.guard(TINY, HUGE, sum.log(), rare));
    }

    public Positive pow(Expr exponent) {
        return exp(log.times(exponent));
    }

    public Positive sqrt() {
        Expr half = log.times(0.5);
        return new Positive(ifOrdinary(value.sqrt(), half.exp()), half);
    }

    /** The logarithm taken from the value, for a product near 1 that is about to be raised to a high power. */
    public Positive withSharpLog() {
        return new Positive(value, ifOrdinary(value.log(), log).standingFor(log));
    }

    /** Derivatives taken through the logarithm alone, which is cheaper when that is a plain sum. */
    public Positive throughLog() {
        return new Positive(value.smooth(log, value, value), log);
    }

    /** e^t - 1. */
    public Positive expm1() {
        return new Positive(value.expm1(), value.minus(minusLog1mExp().value)).throughLog();
    }

    /** log(1 + t). */
    public Positive log1p() {
        Expr result = value.guard(UNBOUNDED, HUGE, value.log1p(), log);
        Expr rest = value.plus(1).reciprocal();
        Expr share = value.guard(UNBOUNDED, HUGE, value.times(rest), value.constant(1));
        Expr slope = value.guard(TINY, HUGE, share.over(result),
            value.ifBelow(1, value.constant(1), result.reciprocal()));
        Expr resultLog = value.guard(TINY, HUGE, result.log(), value.ifBelow(1, log, result.log()));
        return new Positive(result.smooth(log, share, share.times(rest)),
            resultLog.smooth(log, slope, slope.times(rest.minus(slope))));
    }

    /** -log(1 - e^-t): minus the log of one tail's probability, from that of the other. */
    public Positive minusLog1mExp() {
        Expr near = value.negate().exp();
        Expr far = negatedComplement();
        Expr zero = value.constant(0);
        // Near 1 the complement has lost the digits of the other tail; they are added back, as log1p would.
        Expr logComplement = far.negate().log()
            .plus(value.ifBelow(Math.log(2), zero, near.minus(far.plus(1)).over(far)));
        Expr logResult = value.guard(TINY, FAR, logComplement, value.ifBelow(TINY, log, near.negate()));
        Expr result = logResult.negate();
        Expr slope = value.guard(TINY, FAR, value.times(near).over(far), value.ifBelow(1, zero.minus(1), zero));
        Expr bend = slope.minus(value).plus(1);
        Expr logSlope = value.guard(TINY, FAR, slope.over(result), value.ifBelow(1, log.reciprocal(), value.negate()));
        Expr resultLog = value.guard(TINY, FAR, result.log(), value.ifBelow(1, result.log(), value.negate()));
        return new Positive(result.smooth(log, slope, slope.times(bend)).compensated(),
            resultLog.smooth(log, logSlope, logSlope.times(slope.plus(1).minus(value.plus(logSlope)))).compensated());
    }

    /** log((1 - e^-t) / t), which vanishes with t. */
    public Expr shortfall() {
        Expr rare = value.ifBelow(1, value.constant(0), log.negate());
        return value.guard(TINY, HUGE, negatedComplement().over(value).negate().log(), rare)
            .standingFor(minusLog1mExp().value.plus(log).negate());
    }

    private Expr negatedComplement() {
        return value.negate().expm1();
    }

    private Expr ifOrdinary(Expr usual, Expr rare) {
        return exact ? usual : value.guard(Double.MIN_NORMAL, Double.POSITIVE_INFINITY, usual, rare);
    }
}
