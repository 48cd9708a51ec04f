package org.gowe.math.graph;

import org.gowe.math.kernel.ScalarKernel;

/** One kernel applied to a block: its operands, then its two numbers, as expressions. */
record Pass(ScalarKernel kernel, Expr[] operands, Expr p, Expr q) {
    private static Pass of(ScalarKernel kernel, Expr p, Expr q, Expr... operands) {
        return new Pass(kernel, operands, p, q);
    }

    /**
     * Picks the kernel for a node, taking in the multiplications below it where that saves a pass.
     * A fused kernel rounds exactly as the separate operations would.
     */
    static Pass computing(Expr node, int[] uses) {
        Expr[] args = node.args;
        Expr one = node.constant(1);
        return switch (node.op) {
            case ADD, SUBTRACT -> sum(args[0], args[1], node.op == Op.SUBTRACT, uses);
            case MULTIPLY -> args[0].varying
                ? of(ScalarKernel.MULTIPLY, one, one, args)
                : of(ScalarKernel.AFFINE, args[0], node.constant(-0.0), args[1]);
            case DIVIDE -> args[0].varying
                ? of(ScalarKernel.DIVIDE, one, one, args)
                : of(ScalarKernel.RECIPROCAL, args[0], one, args[1]);
            case REMAINDER -> of(ScalarKernel.REMAINDER, coefficient(args[0]), one, unscaled(args[0]));
            case EXP, EXPM1 -> of(node.op == Op.EXP ? ScalarKernel.EXP : ScalarKernel.EXPM1, coefficient(args[0]), one,
                unscaled(args[0]), node.graph.node(Op.REMAINDER, 0, null, args));
            case LOG -> of(ScalarKernel.LOG, one, one, args);
            case LOG1P -> of(ScalarKernel.CORRECT_LOG1P, one, one, args[0].plus(1).log(), args[0]);
            case SQRT -> of(ScalarKernel.SQRT, one, one, args);
            case SELECT -> of(ScalarKernel.SELECT, args[1], one, args[0], args[2], args[3]);
            case GUARD -> of(ScalarKernel.CHECK, args[1], args[2], args[0]);
            case CARRY -> of(ScalarKernel.CARRY, one, one, args);
            case WITHIN -> of(ScalarKernel.WITHIN, args[2], args[3], args[0], args[1]);
            case SUM -> total(args[0], uses);
            default -> throw new IllegalStateException("no kernel for " + node.op);
        };
    }

    private static Pass sum(Expr left, Expr right, boolean subtract, int[] uses) {
        Expr p = coefficient(left);
        Expr q = subtract ? coefficient(right).negate() : coefficient(right);
        Expr a = unscaled(left);
        Expr b = unscaled(right);
        if (!left.varying) {
            return of(ScalarKernel.AFFINE, q, left, b);
        }
        if (!right.varying) {
            return of(ScalarKernel.AFFINE, p, subtract ? right.negate() : right, a);
        }
        if (isLoneProduct(b, uses)) {
            return of(ScalarKernel.MULTIPLY_ADD, q, p, b.args[0], b.args[1], a);
        }
        if (isLoneProduct(a, uses)) {
            return of(ScalarKernel.MULTIPLY_ADD, p, q, a.args[0], a.args[1], b);
        }
        return of(ScalarKernel.COMBINE, p, q, a, b);
    }

    private static Pass total(Expr column, int[] uses) {
        Expr one = column.constant(1);
        if (!isLoneProduct(column, uses)) {
            return of(ScalarKernel.DOT, one, one, column, one);
        }
        for (int i = 0; i < 2; i++) {
            Expr factor = column.args[i];
            if (isLoneProduct(factor, uses)) {
                return of(ScalarKernel.DOT3, one, one, factor.args[0], factor.args[1], column.args[1 - i]);
            }
        }
        return of(ScalarKernel.DOT, one, one, column.args);
    }

    private static boolean isLoneProduct(Expr node, int[] uses) {
        return node.op == Op.MULTIPLY && node.args[0].varying && node.id < uses.length && uses[node.id] == 1;
    }

    private static boolean isScaled(Expr node) {
        return node.op == Op.MULTIPLY && node.varying && !node.args[0].varying;
    }

    private static Expr coefficient(Expr node) {
        return isScaled(node) ? node.args[0] : node.constant(1);
    }

    private static Expr unscaled(Expr node) {
        return isScaled(node) ? node.args[1] : node;
    }
}
