package org.gowe.math.graph;

import java.util.Arrays;
import org.gowe.math.kernel.Kernels;
import org.gowe.math.kernel.ScalarKernel;

/** A kernel or a routine, with the registers it reads and writes and the slots of its numbers. */
final class Step {
    static final int NO_TOTAL = -1;

    final int[] results;
    private final ScalarKernel kernel;
    private final Routine routine;
    private final int[] operands;
    private final int out;
    private final int a;
    private final int b;
    private final int c;
    private final int p;
    private final int q;
    private final int total;

    Step(ScalarKernel kernel, Routine routine, int[] operands, int[] results, int p, int q, int total) {
        this.kernel = kernel;
        this.routine = routine;
        this.operands = operands;
        this.results = results;
        this.p = p;
        this.q = q;
        this.total = total;
        int[] padded = Arrays.copyOf(operands, 3);
        out = results[0];
        a = padded[0];
        b = padded[1];
        c = padded[2];
    }

    /** Returns false if this is a check and some row fails it. */
    boolean run(double[][] registers, double[] slots, int rows, int padded) {
        if (routine != null) {
            call(registers, rows, padded);
            return true;
        }
        double[] t = registers[out];
        Kernels.get(kernel).run(t, registers[a], registers[b], registers[c], slots[p], slots[q], padded);
        if (total != NO_TOTAL) {
            slots[total] += t[0] + t[1] + (t[2] + t[3]) + (t[4] + t[5] + (t[6] + t[7]));
        }
        return kernel != ScalarKernel.CHECK || t[0] == 0;
    }

    private void call(double[][] registers, int rows, int padded) {
        double[][] written = pick(registers, results);
        routine.applyToRows(pick(registers, operands), written, rows);
        for (double[] block : written) {
            Arrays.fill(block, rows, padded, block[rows - 1]);
        }
    }

    private static double[][] pick(double[][] registers, int[] numbers) {
        double[][] picked = new double[numbers.length][];
        for (int i = 0; i < numbers.length; i++) {
            picked[i] = registers[numbers[i]];
        }
        return picked;
    }

    int[] blocks() {
        int[] all = Arrays.copyOf(operands, operands.length + results.length);
        System.arraycopy(results, 0, all, operands.length, results.length);
        return all;
    }

    Step renumbered(int[] register) {
        return new Step(kernel, routine, lookUp(operands, register), lookUp(results, register), p, q, total);
    }

    private static int[] lookUp(int[] blocks, int[] register) {
        int[] found = new int[blocks.length];
        for (int i = 0; i < blocks.length; i++) {
            found[i] = register[blocks[i]];
        }
        return found;
    }
}
