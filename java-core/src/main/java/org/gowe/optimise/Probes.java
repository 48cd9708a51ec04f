package org.gowe.optimise;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Points at which to set an objective beside the function that it stands for. They are the same every time. */
public final class Probes {
    /** Values agree to this share near the centre, where they bend by a thousand times as much. */
    private static final double NEAR_AGREEMENT = 1e-6;
    private static final double BEND = 1e-3;
    private static final double LONGEST_STEP = 0.05;
    private static final int DIRECTIONS = 2;
    /** Far away, the function as typed may have lost most of its digits. */
    private static final double FAR_AGREEMENT = 1e-2;
    private static final int CANDIDATES = 40;
    private static final int MAX_FAR = 8;
    private static final double[] FACTORS = {-1, 0.4, 2.5, 0.1, 10};

    /** {@code flat} is true where the objective has no slope. */
    public record Probe(double[] point, double value, double tolerance, boolean flat) { }

    private final Objective objective;
    private final double[] centre;
    private final double[] typical;
    private final Evaluation there;
    private final double size;
    private final SplittableRandom random = new SplittableRandom(1);

    public Probes(Objective objective, double[] centre, double[] typical) {
        this.objective = objective;
        this.centre = centre;
        this.typical = typical;
        there = objective.evaluate(centre);
        // Near a value of 0, the function's size shows in how it bends.
        double largest = Math.abs(there.value());
        for (int i = 0; i < centre.length; i++) {
            double bend = BEND * Math.abs(there.hessian(i, i)) * sizeOf(i) * sizeOf(i);
            largest = bend > largest && Double.isFinite(bend) ? bend : largest;
        }
        size = largest;
    }

    private double sizeOf(int i) {
        return centre[i] == 0 ? typical[i] : Math.abs(centre[i]);
    }

    /** Both ways along some directions. Values that agree there have the same slope and curvature at the centre. */
    public List<Probe> near() {
        List<Probe> probes = new ArrayList<>();
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            double[][] sides = {centre.clone(), centre.clone()};
            for (int i = 0; i < centre.length; i++) {
                double longest = LONGEST_STEP * sizeOf(i);
                double bending = Math.sqrt(BEND * size / Math.abs(there.hessian(i, i)));
                double step = (bending < longest ? bending : longest) * random.nextDouble(0.3, 1)
                    * (random.nextBoolean() ? 1 : -1);
                sides[0][i] += step;
                sides[1][i] -= step;
            }
            for (double[] side : sides) {
                probes.add(probe(confined(side), NEAR_AGREEMENT));
            }
        }
        return probes;
    }

    /** A point for each other way through the branches that can be found. {@code ways} has one value for each. */
    public List<Probe> far(Objective ways) {
        List<Probe> probes = new ArrayList<>();
        Set<Double> seen = new HashSet<>(List.of(ways.evaluate(centre).value()));
        for (int n = 0; n < CANDIDATES && probes.size() < MAX_FAR; n++) {
            double[] point = centre.clone();
            for (int i = 0; i < point.length; i++) {
                // The first candidates move one unknown, and the last most of them.
                if (i == n % point.length || random.nextInt(2 * CANDIDATES) < n) {
                    point[i] = point[i] == 0 || random.nextInt(4) == 0
                        ? point[i] + typical[i] * random.nextDouble(-3, 3)
                        : point[i] * FACTORS[(n / point.length + i) % FACTORS.length];
                }
            }
            if (seen.add(ways.evaluate(confined(point)).value())) {
                probes.add(probe(point, FAR_AGREEMENT));
            }
        }
        return probes;
    }

    private double[] confined(double[] point) {
        for (int i = 0; i < point.length; i++) {
            point[i] = Math.max(objective.range(i).lower(), Math.min(point[i], objective.range(i).upper()));
        }
        return point;
    }

    private Probe probe(double[] point, double agreement) {
        Evaluation found = objective.evaluate(point);
        boolean flat = true;
        for (int i = 0; i < point.length; i++) {
            flat &= found.gradient(i) == 0;
        }
        return new Probe(point, found.value(), agreement * Math.max(size, Math.abs(found.value())), flat);
    }
}
