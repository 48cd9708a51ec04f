package org.gowe.math.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gowe.math.kernel.ScalarKernel;

/** Orders a lowered graph into scalar steps before the rows, passes over each block, and scalar steps after. */
final class Compiler {
    private final Lowering source;
    private final int[] uses;
    private final List<Expr> before = new ArrayList<>();
    private final List<Expr> after = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final Set<Expr> scalars = new HashSet<>();
    /** Blocks are numbered as if each had its own register until {@link #shareRegisters} runs. */
    private final Map<Expr, Integer> blocks = new HashMap<>();
    private final int columns;
    private int blockCount;

    private Compiler(Lowering source, int columns) {
        this.source = source;
        this.columns = columns;
        blockCount = columns;
        uses = new int[source.graph.size()];
        for (int id = 0; id < uses.length; id++) {
            for (Expr arg : source.graph.get(id).args) {
                uses[arg.id]++;
            }
        }
    }

    /** With {@code perRow} each output is a block of values, otherwise one number. */
    static Tape compile(Expr[] outputs, int columns, boolean perRow, boolean careful) {
        return new Compiler(new Lowering(outputs, careful), columns).tape(perRow);
    }

    private Tape tape(boolean perRow) {
        for (Expr check : source.checks) {
            if (check.varying) {
                prepare(check);
                emit(check);
            } else {
                scalar(check);
            }
        }
        // Totals are taken in the order they were derived, which frees each block soon after it is made.
        for (int id = 0; id < uses.length; id++) {
            if (source.graph.get(id).op == Op.SUM) {
                prepare(source.graph.get(id));
                scalar(source.graph.get(id));
            }
        }
        int[] outputs = new int[source.outputs.size()];
        for (int i = 0; i < outputs.length; i++) {
            prepare(source.outputs.get(i));
            outputs[i] = perRow ? block(source.outputs.get(i)) : scalar(source.outputs.get(i));
        }
        int registers = shareRegisters(perRow ? outputs : new int[0]);
        double[] constants = new double[source.graph.size()];
        for (Expr node : scalars) {
            constants[node.id] = node.op == Op.CONSTANT ? node.number : 0;
        }
        return new Tape(new ScalarTape(before), steps.toArray(new Step[0]), new ScalarTape(after), constants,
            registers, outputs);
    }

    /** Schedules all that a node reads, deepest first and with a stack of its own, as a chain can be very long. */
    private void prepare(Expr root) {
        Deque<Expr> waiting = new ArrayDeque<>();
        waiting.push(root);
        while (true) {
            Expr node = waiting.peek();
            Expr unmet = isScheduled(node) ? null : firstUnscheduled(node);
            if (unmet != null) {
                waiting.push(unmet);
            } else if (waiting.size() == 1) {
                return;
            } else if (waiting.pop().varying) {
                block(node);
            } else {
                scalar(node);
            }
        }
    }

    private Expr firstUnscheduled(Expr node) {
        boolean fused = (node.varying || node.op == Op.SUM) && node.op != Op.CALL && node.op != Op.PICK;
        for (Expr read : fused ? Pass.computing(node, uses).operands() : node.args) {
            if (!isScheduled(read)) {
                return read;
            }
        }
        for (int i = 0; fused && i < 2; i++) {
            Pass pass = Pass.computing(node, uses);
            if (!isScheduled(i == 0 ? pass.p() : pass.q())) {
                return i == 0 ? pass.p() : pass.q();
            }
        }
        return null;
    }

    private boolean isScheduled(Expr node) {
        return node.op == Op.COLUMN || (node.varying ? blocks.containsKey(node) : scalars.contains(node));
    }

    /** Schedules a number and returns its slot. */
    private int scalar(Expr node) {
        if (scalars.add(node) && node.op != Op.CONSTANT) {
            if (node.op == Op.SUM) {
                emit(node);
            } else {
                for (Expr arg : node.args) {
                    scalar(arg);
                }
                (node.summed ? after : before).add(node);
                if (node.op == Op.CALL) {
                    // The results share one buffer, so they are read out at once.
                    for (Expr pick : Expr.call(node.routine, (int) node.number, node.args)) {
                        scalar(pick);
                    }
                }
            }
        }
        return node.id;
    }

    /** Schedules a block of values and returns its number. */
    private int block(Expr node) {
        if (node.op == Op.COLUMN) {
            return (int) node.number;
        }
        if (!blocks.containsKey(node)) {
            blocks.put(node, !node.varying ? fill(node)
                : node.op == Op.PICK ? block(node.args[0]) + (int) node.number
                : node.op == Op.CALL ? call(node) : emit(node));
        }
        return blocks.get(node);
    }

    private int fill(Expr node) {
        int slot = scalar(node);
        steps.add(new Step(ScalarKernel.FILL, null, new int[0], new int[] {blockCount}, slot, slot, Step.NO_TOTAL));
        return blockCount++;
    }

    private int call(Expr node) {
        int[] operands = blocks(node.args);
        int[] results = new int[(int) node.number];
        for (int i = 0; i < results.length; i++) {
            results[i] = blockCount++;
        }
        int first = results[0];
        steps.add(new Step(null, node.routine, operands, results, 0, 0, Step.NO_TOTAL));
        return first;
    }

    private int emit(Expr node) {
        Pass pass = Pass.computing(node, uses);
        int[] operands = blocks(pass.operands());
        steps.add(new Step(pass.kernel(), null, operands, new int[] {blockCount}, scalar(pass.p()), scalar(pass.q()),
            node.op == Op.SUM ? node.id : Step.NO_TOTAL));
        return blockCount++;
    }

    private int[] blocks(Expr[] nodes) {
        int[] numbers = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            numbers[i] = block(nodes[i]);
        }
        return numbers;
    }

    /** Renumbers blocks so that a register is reused after its last reader, which keeps the work in cache. */
    private int shareRegisters(int[] outputs) {
        int[] lastStep = new int[blockCount];
        for (int s = 0; s < steps.size(); s++) {
            for (int block : steps.get(s).blocks()) {
                lastStep[block] = s;
            }
        }
        for (int block : outputs) {
            lastStep[block] = -1;
        }
        Arrays.fill(lastStep, 0, columns, -1);
        int[] register = new int[blockCount];
        for (int column = 0; column < columns; column++) {
            register[column] = column;
        }
        int registers = columns;
        Deque<Integer> free = new ArrayDeque<>();
        for (int s = 0; s < steps.size(); s++) {
            Step step = steps.get(s);
            for (int block : step.results) {
                register[block] = free.isEmpty() ? registers++ : free.pop();
            }
            for (int block : step.blocks()) {
                if (lastStep[block] == s) {
                    free.push(register[block]);
                    lastStep[block] = -1;
                }
            }
            steps.set(s, step.renumbered(register));
        }
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = register[outputs[i]];
        }
        return registers;
    }
}
