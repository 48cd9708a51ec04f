package org.gowe.math.graph;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Copies what the outputs need into a graph of plain operations.
 * A careful copy turns each guard into a choice. A fast copy keeps the usual branch and lists the guard as a check.
 */
final class Lowering {
    final Graph graph = new Graph();
    final List<Expr> outputs = new ArrayList<>();
    /** Guards whose test, low and high are their only arguments. */
    final Set<Expr> checks = new LinkedHashSet<>();
    private final Expr[] copies;
    private final boolean careful;

    Lowering(Expr[] sources, boolean careful) {
        this.careful = careful;
        Graph source = sources[0].graph;
        copies = new Expr[source.size()];
        boolean[] needed = new boolean[copies.length];
        for (Expr output : sources) {
            needed[output.id] = true;
        }
        for (int id = needed.length - 1; id >= 0; id--) {
            Expr node = source.get(id);
            for (int i = 0; needed[id] && i < argumentsRead(node); i++) {
                needed[node.args[i].id] = true;
            }
        }
        for (int id = 0; id < needed.length; id++) {
            if (needed[id]) {
                copies[id] = copy(source.get(id));
            }
        }
        for (Expr output : sources) {
            outputs.add(copies[output.id]);
        }
    }

    private int argumentsRead(Expr node) {
        return node.op == Op.SMOOTH ? 1 : node.op == Op.GUARD && !careful ? 4 : node.args.length;
    }

    private Expr copy(Expr node) {
        Expr[] args = new Expr[argumentsRead(node)];
        for (int i = 0; i < args.length; i++) {
            args[i] = copies[node.args[i].id];
        }
        return switch (node.op) {
            case SMOOTH -> args[0];
            case BRANCH -> args[0].ifBelow(args[1].number, args[2], args[3]);
            case ADD -> args[0].plus(args[1]);
            case MULTIPLY -> args[0].times(args[1]);
            case GUARD -> careful ? choice(args) : check(args);
            default -> graph.node(node.op, node.number, node.routine, args);
        };
    }

    private static Expr choice(Expr[] guard) {
        Expr test = guard[0];
        double low = guard[1].number;
        Expr aboveLow = low == Double.NEGATIVE_INFINITY ? guard[3] : test.ifBelow(low, guard[4], guard[3]);
        return test.ifBelow(guard[2].number, aboveLow, guard[4]);
    }

    /** Guards on one test share one check, of the range they have in common. */
    private Expr check(Expr[] guard) {
        double low = guard[1].number;
        double high = guard[2].number;
        for (Expr earlier : checks) {
            if (earlier.args[0].id == guard[0].id) {
                low = Math.max(low, earlier.args[1].number);
                high = Math.min(high, earlier.args[2].number);
                checks.remove(earlier);
                break;
            }
        }
        checks.add(graph.node(Op.GUARD, 0, null, guard[0], graph.constant(low), graph.constant(high)));
        return guard[3];
    }
}
