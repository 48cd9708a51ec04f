package org.gowe.math.graph;

import java.util.Arrays;

/** The values of a graph that has no columns, at one set of inputs, while the graph is still growing. */
public final class Evaluator {
    private final double[] inputs;
    private final double[] arguments = new double[Routine.MAX_VALUES];
    private final double[] results = new double[Routine.MAX_VALUES];
    private double[] values = new double[0];
    private int known;

    public Evaluator(double... inputs) {
        this.inputs = inputs;
    }

    public double valueOf(Expr wanted) {
        // To the end of the graph, so that the results of a routine are all read out before the next is called.
        int size = wanted.graph.size();
        values = values.length < size ? Arrays.copyOf(values, 2 * size) : values;
        for (; known < size; known++) {
            values[known] = value(wanted.graph.get(known));
        }
        return values[wanted.id];
    }

    private double value(Expr node) {
        double a = node.args.length > 0 ? values[node.args[0].id] : node.number;
        double b = node.args.length > 1 ? values[node.args[1].id] : 0;
        return switch (node.op) {
            case CONSTANT, SMOOTH -> a;
            case ADD -> a + b;
            case MULTIPLY -> a * b;
            case BRANCH -> values[node.args[a < b ? 2 : 3].id];
            case GUARD -> values[node.args[a >= b && a < values[node.args[2].id] ? 3 : 4].id];
            default -> ScalarTape.value(node, a, b, inputs, values, arguments, results);
        };
    }
}
