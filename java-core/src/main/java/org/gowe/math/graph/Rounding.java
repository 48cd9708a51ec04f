package org.gowe.math.graph;

import java.util.BitSet;

/**
 * A running bound on the rounding error of expressions, as further expressions. Each operation adds its own rounding to
 * its arguments' errors times its slopes. The bound is of first order, so it is NaN where an error is too large for
 * that. A result that has overflowed counts as right.
 */
public final class Rounding {
    private static final double UNIT = 0x1p-53;
    /** The error of exp and log, and that of a routine, in those units. */
    private static final double ELEMENTARY = 2;
    private static final double ROUTINE = 16;
    /** An error up to this share of an argument leaves the slope there much as it is. */
    private static final double LINEAR = 0.05;

    private final Graph graph;
    private final Expr zero;
    /** What a result may have lost by being too small. */
    private final Expr underflow;
    private final Expr[] errors;
    /** The nodes that come from a routine's results, and not yet by way of a SMOOTH. */
    private final BitSet fromRoutine = new BitSet();

    /** Inputs and columns are exact, but for those that are said to have been {@code rounded}. */
    public static Expr[] of(Expr[] outputs, Expr... rounded) {
        Rounding rounding = new Rounding(outputs[0].graph);
        for (Expr leaf : rounded) {
            rounding.errors[leaf.id] = rounding.own(leaf, ELEMENTARY, rounding.zero);
        }
        BitSet needed = rounding.neededFor(outputs);
        for (int id = needed.nextSetBit(0); id >= 0; id = needed.nextSetBit(id + 1)) {
            rounding.errors[id] = rounding.errors[id] == null ? rounding.error(rounding.graph.get(id))
                : rounding.errors[id];
        }
        Expr[] errors = new Expr[outputs.length];
        for (int i = 0; i < errors.length; i++) {
            errors[i] = rounding.errors[outputs[i].id];
        }
        return errors;
    }

    private Rounding(Graph graph) {
        this.graph = graph;
        zero = graph.constant(0);
        underflow = graph.constant(Double.MIN_NORMAL);
        errors = new Expr[graph.size()];
        for (int id = 0; id < errors.length; id++) {
            Expr node = graph.get(id);
            boolean found = node.op == Op.PICK;
            for (int i = 0; node.op != Op.SMOOTH && i < node.args.length; i++) {
                found |= fromRoutine.get(node.args[i].id);
            }
            fromRoutine.set(id, found);
        }
    }

    private BitSet neededFor(Expr[] outputs) {
        BitSet needed = new BitSet();
        for (Expr output : outputs) {
            needed.set(output.id);
        }
        for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
            for (Expr source : sourcesOf(graph.get(id))) {
                needed.set(source.id);
            }
        }
        return needed;
    }

    /** The arguments whose errors reach a node. */
    private Expr[] sourcesOf(Expr node) {
        return switch (node.op) {
            case PICK -> new Expr[0];
            case SMOOTH -> isWhole(node) ? Partials.variablesOf(node) : new Expr[] {node.args[0]};
            case SELECT -> new Expr[] {node.args[2], node.args[3]};
            case GUARD -> new Expr[] {node.args[3], node.args[4]};
            default -> node.args;
        };
    }

    /** Whether a SMOOTH counts as one operation, and not as its steps. */
    private boolean isWhole(Expr node) {
        return fromRoutine.get(node.args[0].id) || graph.compensated.get(node.id);
    }

    private Expr error(Expr node) {
        Expr[] args = node.args;
        return switch (node.op) {
            case INPUT, COLUMN -> zero;
            case CONSTANT -> isExact(node.number) ? zero : graph.constant(Math.abs(node.number) * UNIT);
            case ADD, SUBTRACT -> own(node, 1, errorOf(args[0]).plus(errorOf(args[1])));
            case MULTIPLY -> product(node, args[0], args[1]);
            case DIVIDE -> carried(node, relative(args[1]).plus(UNIT),
                carried(args[1].reciprocal(), errorOf(args[0]), carried(args[0], underflow, underflow)));
            case SQRT -> carried(node, relative(args[0]).plus(UNIT), zero);
            case EXP -> carried(node, linear(args[0], LINEAR).plus(ELEMENTARY * UNIT), underflow);
            case EXPM1 -> own(node, ELEMENTARY, carried(node.plus(1), linear(args[0], LINEAR), zero));
            case LOG -> own(node, ELEMENTARY, relative(args[0]));
            case LOG1P -> own(node, ELEMENTARY, relative(args[0].plus(1), errorOf(args[0])));
            case SELECT -> chosen(node);
            case BRANCH -> branch(node);
            case GUARD -> graph.node(Op.GUARD, 0, null, args[0], args[1], args[2], errorOf(args[3]), errorOf(args[4]));
            case SMOOTH -> node.isHeld() && graph.compensated.get(node.id) ? zero : isWhole(node) ? whole(node)
                : errorOf(args[0]);
            case PICK -> own(node, ROUTINE, zero);
            default -> throw new IllegalStateException(node.op + " has no bound on its rounding");
        };
    }

    /** A factor that is common to all rows comes first. Its error and the product's own then take one pass. */
    private Expr product(Expr node, Expr first, Expr second) {
        if (isPowerOfTwo(first) || isPowerOfTwo(second)) {
            return carried(first, errorOf(second), carried(second, errorOf(first), zero));
        }
        return carried(first, errorOf(second), first.varying ? carried(second, errorOf(first), own(node, 1, underflow))
            : carried(second, own(first, 1, errorOf(first)), underflow));
    }

    /** A number of few bits is what was meant; any other was probably rounded. */
    private static boolean isExact(double number) {
        return !Double.isFinite(number) || Math.abs(number) == Double.MAX_VALUE || number == (float) number;
    }

    private static boolean isPowerOfTwo(Expr factor) {
        return factor.op == Op.CONSTANT && Math.abs(factor.number) == Math.scalb(1.0, Math.getExponent(factor.number));
    }

    private Expr errorOf(Expr node) {
        return errors[node.id];
    }

    private Expr own(Expr node, double units, Expr earlier) {
        return carried(node, graph.constant(units * UNIT), earlier);
    }

    private Expr carried(Expr slope, Expr error, Expr earlier) {
        if (error.is(0) || slope.is(1) || slope.is(-1)) {
            return earlier.plus(error);
        }
        if (!slope.varying && error.varying) {
            // A plain multiple, which the compiler fuses with the sum.
            return earlier.plus(carried(slope, graph.constant(1), zero).times(error));
        }
        return graph.node(Op.CARRY, 0, null, slope, error, earlier);
    }

    /** A node's error, or NaN if that is past a small share of its size plus {@code slack}. */
    private Expr linear(Expr node, double slack) {
        return within(node, errorOf(node), LINEAR, slack);
    }

    private Expr within(Expr value, Expr error, double share, double slack) {
        return error.is(0) ? error
            : graph.node(Op.WITHIN, 0, null, value, error, graph.constant(share), graph.constant(slack));
    }

    private Expr relative(Expr node) {
        return relative(node, errorOf(node));
    }

    private Expr relative(Expr value, Expr error) {
        return carried(value.reciprocal(), within(value, error, LINEAR, 0), zero);
    }

    private Expr chosen(Expr node) {
        Expr below = errorOf(node.args[2]);
        Expr otherwise = errorOf(node.args[3]);
        return below.id == otherwise.id ? below : node.args[0].ifBelow(node.args[1].number, below, otherwise);
    }

    /** Where rounding may have turned the test, the true value is that of either arm. */
    private Expr branch(Expr node) {
        Expr[] args = node.args;
        Expr doubt = within(args[0].minus(args[1].number), errorOf(args[0]), 1, 0);
        Expr gap = args[2].minus(args[3]);
        Expr either = carried(gap, graph.constant(1), errorOf(args[2]).plus(errorOf(args[3]))).plus(gap.times(0));
        return doubt.is(0) ? chosen(node) : doubt.guard(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY,
            chosen(node), either);
    }

    private Expr whole(Expr node) {
        Partials partials = Partials.of(node);
        Expr error = own(node, graph.compensated.get(node.id) ? 2 * ELEMENTARY : ROUTINE, zero);
        for (int i = 0; i < partials.variables().length; i++) {
            error = carried(partials.slopes()[i], linear(partials.variables()[i], LINEAR), error);
        }
        return error;
    }
}
