package org.gowe.formula.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Predicate;

/** A node of a formula, in the algebraic normal form that {@link FormPool} keeps. Equal forms are one object. */
public final class Form {
    /** What a form computes. */
    public enum Op {
        /** The number. */
        CONSTANT,
        /** Leaves, told apart by their number. A parameter is common to all rows, and a variable is not. */
        PARAMETER, VARIABLE,
        /** The number, plus each argument times its weight. */
        SUM,
        /** Each argument to the power of its weight. */
        PRODUCT,
        EXP, EXPM1, LOG, LOG1P,
        /** The second argument where the first is below 0, and otherwise the third. */
        BRANCH,
        /** A {@link Primitive} of the arguments. */
        CALL
    }

    public final int id;
    public final Op op;
    public final double number;
    public final Form[] args;
    public final double[] weights;
    public final Primitive primitive;
    /** Whether it differs from row to row. */
    public final boolean varying;
    public final boolean hasParameter;
    public final int depth;
    /** Narrowed as more is learnt. */
    public Interval bounds = Interval.ANY;
    private final int hash;

    public Form(int id, Op op, double number, Form[] args, double[] weights, Primitive primitive) {
        this.id = id;
        this.op = op;
        this.number = number;
        this.args = args;
        this.weights = weights;
        this.primitive = primitive;
        boolean anyVarying = op == Op.VARIABLE;
        boolean anyParameter = op == Op.PARAMETER;
        int deepest = 0;
        for (Form arg : args) {
            anyVarying |= arg.varying;
            anyParameter |= arg.hasParameter;
            deepest = Math.max(deepest, arg.depth);
        }
        varying = anyVarying;
        hasParameter = anyParameter;
        depth = deepest + 1;
        int mixed = op.ordinal() + 31 * Double.hashCode(number) + Arrays.hashCode(weights);
        for (Form arg : args) {
            mixed = mixed * 1021 + arg.id;
        }
        hash = mixed;
    }

    /** Whether it is a branch between two equal forms. */
    public boolean isEither() {
        return op == Op.BRANCH && number == 1;
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    public boolean is(double value) {
        return isConstant() && number == value;
    }

    /** Whether it is a constant times one other form. */
    public boolean isMultiple() {
        return op == Op.SUM && args.length == 1 && number == 0;
    }

    public int sign() {
        return bounds.sign();
    }

    /** Records what is known of its value. */
    public Form within(Interval known) {
        bounds = isConstant() ? bounds : bounds.and(known);
        return this;
    }

    /** Whether it or any form below it passes a test. */
    public boolean contains(Predicate<Form> test) {
        return contains(test, new BitSet());
    }

    private boolean contains(Predicate<Form> test, BitSet seen) {
        if (seen.get(id)) {
            return false;
        }
        seen.set(id);
        for (Form arg : args) {
            if (arg.contains(test, seen)) {
                return true;
            }
        }
        return test.test(this);
    }

    /** By content, with arguments by identity. */
    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Form form && op == form.op && Double.compare(number, form.number) == 0
            && Objects.equals(primitive, form.primitive) && Arrays.equals(weights, form.weights)
            && args.length == form.args.length)) {
            return false;
        }
        for (int i = 0; i < args.length; i++) {
            if (args[i].id != form.args[i].id) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
