package org.gowe.math.graph;

import java.util.Arrays;

/** A node of a {@link Graph}. Building one computes nothing; a {@link Program} evaluates what its outputs need. */
public final class Expr {
    final Graph graph;
    final int id;
    final Op op;
    final double number;
    final Routine routine;
    final Expr[] args;
    /** Whether it differs from row to row. */
    final boolean varying;
    /** Whether it is known only after every row has been seen. */
    final boolean summed;

    Expr(Graph graph, int id, Op op, double number, Routine routine, Expr[] args) {
        this.graph = graph;
        this.id = id;
        this.op = op;
        this.number = number;
        this.routine = routine;
        this.args = args;
        boolean anyVarying = op == Op.COLUMN;
        boolean anySummed = op == Op.SUM;
        for (Expr arg : args) {
            anyVarying |= arg.varying;
            anySummed |= arg.summed;
        }
        this.varying = anyVarying && op != Op.SUM;
        this.summed = anySummed;
    }

    public Expr constant(double value) {
        return graph.constant(value);
    }

    public Rigour rigour() {
        return graph.rigour;
    }

    public Expr plus(Expr other) {
        return is(0) ? other : other.is(0) ? this : commutative(Op.ADD, other);
    }

    public Expr plus(double other) {
        return plus(constant(other));
    }

    public Expr minus(Expr other) {
        return other.is(0) ? this : apply(Op.SUBTRACT, this, other);
    }

    public Expr minus(double other) {
        return plus(-other);
    }

    public Expr subtractedFrom(double other) {
        return negate().plus(other);
    }

    public Expr times(Expr other) {
        if (op == Op.CONSTANT && other.op == Op.CONSTANT) {
            return constant(number * other.number);
        }
        return is(1) ? other : other.is(1) ? this : commutative(Op.MULTIPLY, other);
    }

    public Expr times(double other) {
        return times(constant(other));
    }

    public Expr negate() {
        if (op == Op.MULTIPLY && !args[0].varying && args[1].varying) {
            return args[0].negate().times(args[1]);
        }
        return times(-1);
    }

    public Expr over(Expr other) {
        return apply(Op.DIVIDE, this, other);
    }

    public Expr reciprocal() {
        return constant(1).over(this);
    }

    public Expr square() {
        return times(this);
    }

    public Expr sqrt() {
        return apply(Op.SQRT, this);
    }

    public Expr exp() {
        return apply(Op.EXP, this);
    }

    public Expr expm1() {
        return apply(Op.EXPM1, this);
    }

    public Expr log() {
        return apply(Op.LOG, this);
    }

    public Expr log1p() {
        return apply(Op.LOG1P, this);
    }

    /** Computes both and keeps one. It has no derivative: wrap it in {@link #smooth} or {@link #standingFor}. */
    public Expr ifBelow(double threshold, Expr below, Expr otherwise) {
        return apply(Op.SELECT, this, constant(threshold), below, otherwise);
    }

    /** The same choice, with the derivatives of whichever is chosen. The other may be infinite or NaN. */
    public Expr branchBelow(double threshold, Expr below, Expr otherwise) {
        return below.id == otherwise.id ? below : apply(Op.BRANCH, this, constant(threshold), below, otherwise);
    }

    /**
     * {@code usual} where this lies in [low, high), and {@code rare} elsewhere. The two are the same function;
     * {@code rare} costs nothing until some row needs it. Derivatives are those of {@code usual}.
     */
    public Expr guard(double low, double high, Expr usual, Expr rare) {
        return apply(Op.GUARD, this, constant(low), constant(high), usual, rare);
    }

    /** This value, with the derivatives of an equal expression that is simpler but rounds worse. */
    public Expr standingFor(Expr equal) {
        return smooth(equal, constant(1), constant(0));
    }

    /** This value, as a constant to differentiate. */
    public Expr held() {
        return smooth(new Expr[0], new Expr[0]);
    }

    /** This value as the test of a choice between equal things, where its own error does no harm. */
    public Expr asHint() {
        return held().compensated();
    }

    /** This value, for {@link Rounding} alone, as one step whose slopes by some variables are at most these. */
    public Expr asOneStep(Expr[] variables, Expr... slopes) {
        Expr[] curvatures = new Expr[variables.length * (variables.length + 1) / 2];
        Arrays.fill(curvatures, constant(0));
        return smooth(variables, slopes, curvatures).compensated().standingFor(this);
    }

    public boolean isHeld() {
        return op == Op.SMOOTH && number == 0;
    }

    /** Marks a result of {@link #smooth} whose steps make up for each other's rounding; see {@link Rounding}. */
    Expr compensated() {
        graph.compensated.set(id);
        return this;
    }

    /** This value as a function of one variable, with its first and second derivative. */
    public Expr smooth(Expr variable, Expr slope, Expr curvature) {
        return smooth(new Expr[] {variable}, new Expr[] {slope}, curvature);
    }

    /** This value as a function of several variables. Curvatures are the lower triangle, row by row. */
    public Expr smooth(Expr[] variables, Expr[] slopes, Expr... curvatures) {
        int k = variables.length;
        Expr[] all = new Expr[1 + 2 * k + curvatures.length];
        all[0] = this;
        System.arraycopy(variables, 0, all, 1, k);
        System.arraycopy(slopes, 0, all, 1 + k, k);
        System.arraycopy(curvatures, 0, all, 1 + 2 * k, curvatures.length);
        return graph.node(Op.SMOOTH, k, null, all);
    }

    /** The first {@code results} results of a routine. They have no derivatives of their own. */
    public static Expr[] call(Routine routine, int results, Expr... arguments) {
        Graph graph = arguments[0].graph;
        Expr call = graph.node(Op.CALL, results, routine, arguments);
        Expr[] picks = new Expr[results];
        for (int i = 0; i < results; i++) {
            picks[i] = graph.node(Op.PICK, i, null, call);
        }
        return picks;
    }

    /** The total over all rows. */
    public Expr sum() {
        return apply(Op.SUM, this);
    }

    /** Whether it is this constant. */
    public boolean is(double value) {
        return op == Op.CONSTANT && number == value;
    }

    /** A number common to all rows goes first, where the compiler looks for it. */
    private Expr commutative(Op operation, Expr other) {
        boolean inOrder = varying == other.varying ? id <= other.id : other.varying;
        return inOrder ? apply(operation, this, other) : apply(operation, other, this);
    }

    private Expr apply(Op operation, Expr... arguments) {
        return graph.node(operation, 0, null, arguments);
    }
}
