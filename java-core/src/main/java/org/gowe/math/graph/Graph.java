package org.gowe.math.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The expressions of one computation. Equal expressions are one node, and a node comes after its arguments. */
public final class Graph {
    final Rigour rigour;
    final boolean strongZeros;
    /** The SMOOTH nodes that are as accurate as their slopes allow, whatever their steps suggest. */
    final BitSet compensated = new BitSet();
    private final int maxNodes;
    private final List<Expr> nodes = new ArrayList<>();
    private final Map<Key, Expr> known = new HashMap<>();

    public Graph() {
        this(Rigour.FULL);
    }

    public Graph(Rigour rigour) {
        this(rigour, false, Integer.MAX_VALUE);
    }

    /** With {@code strongZeros}, the chain rule takes 0 times anything for 0. Too many nodes are refused. */
    public Graph(Rigour rigour, boolean strongZeros, int maxNodes) {
        this.rigour = rigour;
        this.strongZeros = strongZeros;
        this.maxNodes = maxNodes;
    }

    public Expr constant(double value) {
        return node(Op.CONSTANT, value, null);
    }

    /** A number that is the same for every row. */
    public Expr input(int index) {
        return node(Op.INPUT, index, null);
    }

    /** A number that differs from row to row. */
    public Expr column(int index) {
        return node(Op.COLUMN, index, null);
    }

    public Expr[] inputs(int count) {
        Expr[] inputs = new Expr[count];
        for (int i = 0; i < count; i++) {
            inputs[i] = input(i);
        }
        return inputs;
    }

    Expr node(Op op, double number, Routine routine, Expr... args) {
        Key key = new Key(op, number, routine, args);
        Expr node = known.get(key);
        if (node == null) {
            if (nodes.size() >= maxNodes) {
                throw new IllegalArgumentException("its derivatives are too large to translate");
            }
            node = new Expr(this, nodes.size(), op, number, routine, args);
            nodes.add(node);
            known.put(key, node);
        }
        return node;
    }

    Expr get(int id) {
        return nodes.get(id);
    }

    public int size() {
        return nodes.size();
    }

    private record Key(Op op, double number, Routine routine, Expr[] args) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && op == key.op && Double.compare(number, key.number) == 0
                && Objects.equals(routine, key.routine) && Arrays.equals(args, key.args);
        }

        @Override
        public int hashCode() {
            int hash = op.hashCode() + Double.hashCode(number);
            for (Expr arg : args) {
                hash = hash * 1021 + arg.id;
            }
            return hash;
        }
    }
}
