package org.gowe.math.graph;

import java.util.Map;
import java.util.TreeMap;

/**
 * The exact gradient and Hessian of a weighted total, as further expressions.
 * One sweep from the result to the inputs carries each node's slope and the curvature between each pair of nodes
 * still to be visited (edge pushing; Gower and Mello, 2012).
 */
public final class Derivatives {
    private final Graph graph;
    private final boolean[] active;
    private final Terms[] slopes;
    /** Keyed by the later node, then the earlier one. */
    private final Map<Integer, Map<Integer, Terms>> curvatures = new TreeMap<>();

    private final Relevance relevance;
    /** Whether what reaches a node that is common to all rows is summed over them. */
    private final boolean summing;

    private Derivatives(Expr term, Expr[] inputs, boolean summing) {
        this.graph = term.graph;
        this.summing = summing;
        relevance = new Relevance(term);
        active = new boolean[graph.size()];
        slopes = new Terms[graph.size()];
        for (Expr input : inputs) {
            active[input.id] = true;
        }
        for (int id = 0; id < active.length; id++) {
            for (Expr variable : Partials.variablesOf(graph.get(id))) {
                active[id] |= active[variable.id];
            }
        }
    }

    public static Expr total(Expr term, Expr weight) {
        return Terms.of(weight.times(term)).summed().value();
    }

    /**
     * The total of weight times term, its gradient, then the lower triangle of its Hessian by rows.
     * The inputs must be the first nodes of their graph.
     */
    public static Expr[] ofTotal(Expr term, Expr weight, Expr... inputs) {
        return new Derivatives(term, inputs, true).sweep(term, weight, total(term, weight), inputs);
    }

    /** The same for each row by itself. */
    public static Expr[] ofRow(Expr term, Expr... inputs) {
        return new Derivatives(term, inputs, false).sweep(term, term.constant(1), term, inputs);
    }

    private Expr[] sweep(Expr term, Expr weight, Expr value, Expr[] inputs) {
        addSlope(term, Terms.of(weight));
        for (int id = term.id; id >= inputs.length; id--) {
            if (active[id] && (slopes[id] != null || curvatures.containsKey(id))) {
                push(graph.get(id));
            }
        }
        int k = inputs.length;
        Expr[] outputs = new Expr[1 + k + k * (k + 1) / 2];
        int next = 0;
        outputs[next++] = value;
        for (Expr input : inputs) {
            outputs[next++] = valueOf(slopes[input.id]);
        }
        for (int i = 0; i < k; i++) {
            Map<Integer, Terms> row = curvatures.getOrDefault(inputs[i].id, Map.of());
            for (int j = 0; j <= i; j++) {
                outputs[next++] = valueOf(row.isEmpty() ? null : row.get(inputs[j].id));
            }
        }
        return outputs;
    }

    /** The derivatives of a term by inputs or columns, row by row. */
    public static Expr[] gradient(Expr term, Expr... variables) {
        Derivatives sweep = new Derivatives(term, variables, false);
        boolean[] active = sweep.active;
        Expr[] slopes = new Expr[active.length];
        slopes[term.id] = term.constant(1);
        for (int id = term.id; id >= 0; id--) {
            Expr node = term.graph.get(id);
            Partials partials = active[id] && slopes[id] != null && node.args.length > 0
                ? sweep.relevance.partialsOf(node) : null;
            for (int i = 0; partials != null && i < partials.variables().length; i++) {
                int to = partials.variables()[i].id;
                Expr added = slopes[id].times(partials.slopes()[i]);
                slopes[to] = slopes[to] == null ? added : slopes[to].plus(added);
            }
        }
        Expr[] gradient = new Expr[variables.length];
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = slopes[variables[i].id] == null ? term.constant(0) : slopes[variables[i].id];
        }
        return gradient;
    }

    private Expr valueOf(Terms terms) {
        return terms == null ? graph.constant(0) : terms.value();
    }

    private void push(Expr node) {
        Partials partials = relevance.partialsOf(node);
        Expr[] variables = partials.variables();
        Map<Integer, Terms> edges = curvatures.remove(node.id);
        if (edges != null) {
            for (Map.Entry<Integer, Terms> edge : edges.entrySet()) {
                pushCurvature(node, graph.get(edge.getKey()), edge.getValue(), partials);
            }
        }
        Terms slope = slopes[node.id];
        for (int i = 0; slope != null && i < variables.length; i++) {
            if (active[variables[i].id]) {
                addSlope(variables[i], slope.times(partials.slopes()[i]));
                for (int j = 0; j <= i; j++) {
                    addCurvature(variables[i], variables[j], i != j, slope.timesFactors(partials.curvature(i, j)));
                }
            }
        }
    }

    private void pushCurvature(Expr node, Expr other, Terms curvature, Partials partials) {
        Expr[] variables = partials.variables();
        for (int i = 0; i < variables.length; i++) {
            if (!active[variables[i].id]) {
                continue;
            }
            Terms once = curvature.times(partials.slopes()[i]);
            if (other.id != node.id) {
                addCurvature(variables[i], other, true, once);
                continue;
            }
            for (int j = 0; j <= i; j++) {
                addCurvature(variables[i], variables[j], i != j, once.times(partials.slopes()[j]));
            }
        }
    }

    private void addSlope(Expr node, Terms terms) {
        if (!terms.isEmpty()) {
            if (slopes[node.id] == null) {
                slopes[node.id] = new Terms();
            }
            slopes[node.id].add(node.varying || !summing ? terms : terms.summed());
        }
    }

    /** A term off the diagonal stands for itself and its mirror image, which both count if it lands on it. */
    private void addCurvature(Expr first, Expr second, boolean offDiagonal, Terms terms) {
        if (terms.isEmpty() || !active[first.id] || !active[second.id]) {
            return;
        }
        Terms added = offDiagonal && first.id == second.id ? terms.times(graph.constant(2)) : terms;
        curvatures.computeIfAbsent(Math.max(first.id, second.id), id -> new TreeMap<>())
            .computeIfAbsent(Math.min(first.id, second.id), id -> new Terms())
            .add(first.varying || second.varying || !summing ? added : added.summed());
    }
}
