package org.gowe.math.graph;

/**
 * The rows in which each node bears on a term. A node under a branch that is not taken may be infinite, and 0 times its
 * derivatives would spoil the others, so they are set to 0 there. Nodes are visited from the term downwards.
 */
final class Relevance {
    /** 1 in the rows where the node counts, and 0 in the others. */
    private final Expr[] masks;

    Relevance(Expr term) {
        masks = new Expr[term.id + 1];
        masks[term.id] = term.constant(1);
    }

    Partials partialsOf(Expr node) {
        Partials partials = Partials.of(node);
        Expr mask = masks[node.id];
        for (int i = 0; i < partials.variables().length; i++) {
            int id = partials.variables()[i].id;
            Expr passed = node.op == Op.BRANCH ? mask.times(partials.slopes()[i]) : mask;
            masks[id] = masks[id] == null || masks[id].id == passed.id || passed.is(1) ? passed
                : masks[id].is(1) ? masks[id] : masks[id].ifBelow(0.5, passed, masks[id]);
        }
        return mask.is(1) || node.op == Op.BRANCH ? partials : partials.mapped(partial -> masked(node, partial, mask));
    }

    private static Expr masked(Expr node, Expr partial, Expr mask) {
        Expr zero = node.constant(0);
        if (partial.op == Op.CONSTANT && Double.isFinite(partial.number)) {
            return partial;
        }
        // What is common to all rows has no one mask. If it is not finite, no row that uses it has a finite value.
        return mask.varying && !node.varying ? partial.times(0).ifBelow(1, partial, zero)
            : mask.ifBelow(0.5, zero, partial);
    }
}
