package org.gowe.math.graph;

import java.util.List;
import org.gowe.math.kernel.Elementary;

/** The operations on single numbers. Each node writes the slot of its own id. */
final class ScalarTape {
    private final Expr[] nodes;
    private final Op[] ops;
    /** Three slots per node: its own, then its first two arguments. */
    private final int[] slotsOf;

    ScalarTape(List<Expr> ordered) {
        nodes = ordered.toArray(new Expr[0]);
        ops = new Op[nodes.length];
        slotsOf = new int[3 * nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            ops[i] = nodes[i].op;
            slotsOf[3 * i] = nodes[i].id;
            for (int j = 0; j < Math.min(2, nodes[i].args.length); j++) {
                slotsOf[3 * i + 1 + j] = nodes[i].args[j].id;
            }
        }
    }

    /** Returns false if a check fails. */
    boolean run(double[] inputs, double[] slots, double[] arguments, double[] results) {
        for (int i = 0; i < ops.length; i++) {
            double a = slots[slotsOf[3 * i + 1]];
            double b = slots[slotsOf[3 * i + 2]];
            Op op = ops[i];
            if (op == Op.GUARD && !(a >= b && a < slots[nodes[i].args[2].id])) {
                return false;
            }
            slots[slotsOf[3 * i]] = op == Op.MULTIPLY ? a * b : op == Op.ADD ? a + b
                : value(nodes[i], a, b, inputs, slots, arguments, results);
        }
        return true;
    }

    static double value(Expr node, double a, double b, double[] inputs, double[] slots, double[] arguments,
                                double[] results) {
        return switch (node.op) {
            case INPUT -> inputs[(int) node.number];
            case SUBTRACT -> a - b;
            case DIVIDE -> a / b;
            case SQRT -> Math.sqrt(a);
            case EXP -> Elementary.exp(a);
            case EXPM1 -> Elementary.expm1(a);
            case LOG -> Elementary.log(a);
            case LOG1P -> Elementary.log1p(a);
            case SELECT -> slots[node.args[a < b ? 2 : 3].id];
            case CARRY -> Elementary.carry(a, b, slots[node.args[2].id]);
            case WITHIN -> Elementary.within(a, b, node.args[2].number, node.args[3].number);
            case PICK -> results[(int) node.number];
            case CALL -> {
                for (int j = 0; j < node.args.length; j++) {
                    arguments[j] = slots[node.args[j].id];
                }
                node.routine.apply(arguments, results);
                yield 0;
            }
            default -> 0;
        };
    }
}
