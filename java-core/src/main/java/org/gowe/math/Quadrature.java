package org.gowe.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Adaptive Gauss-Legendre quadrature of a function given by its logarithm, over any part of the real line.
 * The nodes are Commons Math's; its integrators take neither logarithms, infinite ranges nor batches of points.
 */
public final class Quadrature {
    private static final GaussIntegrator COARSE = new GaussIntegratorFactory().legendre(16);
    private static final GaussIntegrator FINE = new GaussIntegratorFactory().legendre(32);
    private static final int DOUBLINGS = 60;
    private static final double LOG_NEGLIGIBLE = -50;
    /** This bounds the coarse rule's error; the fine rule, whose value is kept, does far better. */
    private static final double TOLERANCE = 1e-11;
    private static final int MAX_PANELS = 400;
    /** An integrand's own rounding can keep the error above the tolerance. Beyond this the result is refused. */
    private static final double WORST_ACCEPTED = 1e-7;

    private Quadrature() { }

    /** A function that is evaluated at many points at once. */
    public interface Integrand {
        /** Returns the log of the size at each point, and sets {@code negative} where the value is below 0. */
        double[] logAt(double[] points, boolean[] negative);
    }

    /** factor times e^logScale, which need not fit in a double. */
    public record Scaled(double factor, double logScale) {
        public double value() {
            return factor == 0 ? 0 : Math.copySign(Math.exp(log()), factor);
        }

        public double log() {
            return Math.log(Math.abs(factor)) + logScale;
        }
    }

    private record Panel(double from, double to, double logScale, double value, double size, double error) { }

    /** Points and weights that integrate a function, and others that are as smooth. */
    public record Rule(double[] points, double[] weights) { }

    private record Refined(List<Panel> panels, Scaled total) { }

    /**
     * The integrand should change over distances of about 1 near 0, and more slowly further out.
     * Throws {@link ArithmeticException} if the integral does not settle.
     */
    public static Scaled integrate(Integrand f, double from, double to) {
        return refine(f, from, to).total;
    }

    /** The rule by which {@link #integrate} finds its result. */
    public static Rule rule(Integrand f, double from, double to) {
        List<Panel> panels = refine(f, from, to).panels;
        int each = FINE.getNumberOfPoints();
        Rule rule = new Rule(new double[each * panels.size()], new double[each * panels.size()]);
        for (int i = 0; i < rule.points.length; i++) {
            Panel panel = panels.get(i / each);
            double half = 0.5 * (panel.to - panel.from);
            rule.points[i] = panel.from + half * (1 + FINE.getPoint(i % each));
            rule.weights[i] = half * FINE.getWeight(i % each);
        }
        return rule;
    }

    private static Refined refine(Integrand f, double from, double to) {
        double[] knots = knots(f, from, to);
        List<Panel> panels = new ArrayList<>();
        for (int i = 1; i < knots.length; i++) {
            if (knots[i] > knots[i - 1]) {
                panels.add(panel(f, knots[i - 1], knots[i]));
            }
        }
        while (true) {
            double logScale = -Double.MAX_VALUE;
            for (Panel panel : panels) {
                logScale = Math.max(logScale, panel.logScale);
            }
            double total = 0;
            double size = 0;
            double worstError = 0;
            int worst = 0;
            for (int i = 0; i < panels.size(); i++) {
                Panel panel = panels.get(i);
                double weight = Math.exp(panel.logScale - logScale);
                total += weight * panel.value;
                size += weight * panel.size;
                if (weight * panel.error > worstError) {
                    worstError = weight * panel.error;
                    worst = i;
                }
            }
            // A large log is itself rounded, and no rule can do better than that.
            double tolerance = Math.min(TOLERANCE + 0x1p-50 * Math.abs(logScale), WORST_ACCEPTED);
            if (!(worstError > (panels.size() < MAX_PANELS ? tolerance : WORST_ACCEPTED) * size)) {
                return new Refined(panels, new Scaled(total, logScale));
            }
            if (panels.size() >= MAX_PANELS) {
                throw new ArithmeticException("an integral over this law does not settle to 7 digits, as can happen "
                    + "far along a ridge; use less extreme parameters, or a simpler family");
            }
            Panel split = panels.get(worst);
            double middle = 0.5 * (split.from + split.to);
            panels.set(worst, panel(f, split.from, middle));
            panels.add(panel(f, middle, split.to));
        }
    }

    /** Doubling strides from the point nearest 0, as far as the integrand counts, even if it dips and rises again. */
    private static double[] knots(Integrand f, double from, double to) {
        double centre = Math.max(from, Math.min(0, to));
        double[] ladder = new double[2 * DOUBLINGS + 1];
        for (int i = 0; i < ladder.length; i++) {
            int rung = i - DOUBLINGS;
            ladder[i] = Math.max(from, Math.min(centre + Math.copySign(Math.scalb(1.0, Math.abs(rung)) - 1, rung), to));
        }
        double[] logs = f.logAt(ladder, new boolean[ladder.length]);
        double highest = -Double.MAX_VALUE;
        for (int i = 0; i < ladder.length; i++) {
            logs[i] += Math.log1p(Math.abs(ladder[i] - centre));
            highest = logs[i] > highest && Double.isFinite(logs[i]) ? logs[i] : highest;
        }
        int first = DOUBLINGS;
        int last = DOUBLINGS;
        for (int i = 1; i < ladder.length - 1; i++) {
            if (logs[i] >= highest + LOG_NEGLIGIBLE) {
                first = Math.min(first, i);
                last = Math.max(last, i);
            }
        }
        return Arrays.copyOfRange(ladder, first - 1, last + 2);
    }

    private static Panel panel(Integrand f, double from, double to) {
        int coarse = COARSE.getNumberOfPoints();
        double[] points = new double[coarse + FINE.getNumberOfPoints()];
        double half = 0.5 * (to - from);
        for (int i = 0; i < points.length; i++) {
            points[i] = from + half * (1 + (i < coarse ? COARSE.getPoint(i) : FINE.getPoint(i - coarse)));
        }
        boolean[] negative = new boolean[points.length];
        double[] logs = f.logAt(points, negative);
        double logScale = -Double.MAX_VALUE;
        for (double log : logs) {
            logScale = Math.max(logScale, Math.min(log, Double.MAX_VALUE));
        }
        double rough = 0;
        double value = 0;
        double size = 0;
        for (int i = 0; i < points.length; i++) {
            double term = Math.exp(logs[i] - logScale) * (negative[i] ? -half : half);
            if (i < coarse) {
                rough += term * COARSE.getWeight(i);
            } else {
                value += term * FINE.getWeight(i - coarse);
                size += Math.abs(term) * FINE.getWeight(i - coarse);
            }
        }
        return new Panel(from, to, logScale, value, size, Math.abs(value - rough));
    }
}
