package org.gowe.math.graph;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** The first and second derivatives of one node by its own variables. Curvatures are a lower triangle by rows. */
record Partials(Expr[] variables, Expr[] slopes, Expr... curvatures) {
    /** The arguments through which derivatives flow. */
    static Expr[] variablesOf(Expr node) {
        return switch (node.op) {
            case SMOOTH -> Arrays.copyOfRange(node.args, 1, 1 + (int) node.number);
            case GUARD -> new Expr[] {node.args[3]};
            case BRANCH -> new Expr[] {node.args[2], node.args[3]};
            default -> node.args;
        };
    }

    static Partials of(Expr node) {
        Expr[] u = variablesOf(node);
        Expr zero = node.constant(0);
        Expr one = node.constant(1);
        return switch (node.op) {
            case ADD -> new Partials(u, new Expr[] {one, one}, zero, zero, zero);
            case SUBTRACT -> new Partials(u, new Expr[] {one, one.negate()}, zero, zero, zero);
            case MULTIPLY -> new Partials(u, new Expr[] {u[1], u[0]}, zero, one, zero);
            case DIVIDE -> {
                Expr r = u[1].reciprocal();
                yield new Partials(u, new Expr[] {r, node.times(r).negate()},
                    zero, r.square().negate(), node.times(r).times(r).times(2));
            }
            case EXP -> unary(u, node, node);
            case EXPM1 -> unary(u, u[0].exp(), u[0].exp());
            case LOG, LOG1P -> {
                Expr r = (node.op == Op.LOG ? u[0] : u[0].plus(1)).reciprocal();
                yield unary(u, r, r.square().negate());
            }
            case SQRT -> unary(u, node.reciprocal().times(0.5), node.times(u[0]).reciprocal().times(-0.25));
            case GUARD -> unary(u, one, zero);
            case BRANCH -> new Partials(u, new Expr[] {node.args[0].ifBelow(node.args[1].number, one, zero),
                node.args[0].ifBelow(node.args[1].number, zero, one)}, zero, zero, zero);
            case SMOOTH -> new Partials(u, Arrays.copyOfRange(node.args, 1 + u.length, 1 + 2 * u.length),
                Arrays.copyOfRange(node.args, 1 + 2 * u.length, node.args.length));
            default -> throw new IllegalStateException(node.op + " has no derivative; state one with Expr.smooth");
        };
    }

    private static Partials unary(Expr[] variable, Expr slope, Expr curvature) {
        return new Partials(variable, new Expr[] {slope}, curvature);
    }

    Partials mapped(UnaryOperator<Expr> change) {
        return new Partials(variables, Arrays.stream(slopes).map(change).toArray(Expr[]::new),
            Arrays.stream(curvatures).map(change).toArray(Expr[]::new));
    }

    Expr curvature(int row, int column) {
        return curvatures[row * (row + 1) / 2 + column];
    }
}
