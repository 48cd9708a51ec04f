package org.gowe.optimise;

import java.util.Arrays;

/** A value with its gradient and Hessian, packed as the programs write them. */
public record Evaluation(int size, double[] packed) {
    /** How many numbers are packed for so many unknowns. */
    public static int length(int size) {
        return 1 + size + size * (size + 1) / 2;
    }

    /** Where a second derivative is among them. */
    public static int place(int size, int i, int j) {
        return 1 + size + (i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i);
    }

    /** A value whose derivatives are 0 until they are set. */
    public static Evaluation of(int size, double value) {
        double[] packed = new double[length(size)];
        packed[0] = value;
        return new Evaluation(size, packed);
    }

    public double value() {
        return packed[0];
    }

    /** Whether the value and every derivative are. */
    public boolean isFinite() {
        for (double number : packed) {
            if (!Double.isFinite(number)) {
                return false;
            }
        }
        return true;
    }

    public double gradient(int i) {
        return packed[1 + i];
    }

    public double hessian(int i, int j) {
        return packed[place(size, i, j)];
    }

    /** The sum with a multiple of another. */
    public Evaluation plus(double factor, Evaluation other) {
        double[] sum = new double[packed.length];
        Arrays.setAll(sum, i -> packed[i] + factor * other.packed[i]);
        return new Evaluation(size, sum);
    }

    /** The log of the excess over a level. */
    public Evaluation logAbove(double level) {
        double gap = value() - level;
        Evaluation log = of(size, Math.log(gap));
        for (int i = 0; i < size; i++) {
            log.setGradient(i, gradient(i) / gap);
            for (int j = 0; j <= i; j++) {
                log.setHessian(i, j, hessian(i, j) / gap - log.gradient(i) * log.gradient(j));
            }
        }
        return log;
    }

    public void setGradient(int i, double slope) {
        packed[1 + i] = slope;
    }

    public void setHessian(int i, int j, double bend) {
        packed[place(size, i, j)] = bend;
    }
}
