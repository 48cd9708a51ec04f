package org.gowe.fit.start;

import java.util.List;
import org.gowe.family.ChangePoint;
import org.gowe.family.Family;
import org.gowe.fit.problem.Problem;
import org.gowe.math.graph.Expr;
import org.gowe.model.Criterion;
import org.gowe.model.Subject;
import org.gowe.model.Total;
import org.gowe.optimise.Search;

/** Maxima at which the gradient is not 0, as they lie on a corner or an edge of the likelihood. */
public final class Corners {
    /** Among more failures, so many are tried, and then those around the best. */
    private static final int MOST_TRIED = 150;
    /** Beyond the rounding of a change of unit. */
    private static final double BESIDE = 1e-12;
    private static final int STEPS = 30;

    private Corners() { }

    /**
     * The likelihood of a change point has a corner or a jump at each failure, so it is held on either side of each,
     * with the other unknowns at their best. Null if there is no such maximum.
     */
    public static Search best(Problem problem, double[] from) {
        Family family = problem.layout.family;
        int offset = family.size() - family.root().baseline().parameters().size();
        List<ChangePoint> changes = family.root().baseline().changePoints().stream()
            .filter(change -> problem.layout.isFree(offset + change.parameter())).toList();
        boolean[] free = problem.layout.free();
        changes.forEach(change -> free[offset + change.parameter()] = false);
        double[] times = changes.isEmpty() ? new double[0] : problem.table(from, false).times();
        Search best = null;
        for (int turn = 0; turn < changes.size() * changes.size(); turn++) {
            ChangePoint change = changes.get(turn % changes.size());
            // A piece that holds one failure alone is a spike.
            int low = 1;
            int high = times.length - 2;
            for (int stride = times.length; stride > 1;) {
                stride = 1 + (high - low) / MOST_TRIED;
                int chosen = (low + high) / 2;
                double[] last = best == null ? from : best.point();
                for (int at = low; at <= high; at += stride) {
                    for (int side = at == 1 ? 1 : -1; side <= (at == times.length - 2 ? -1 : 1); side += 2) {
                        double value = change.valueAt().applyAsDouble(times[at] * (1 + side * BESIDE));
                        Search held = climb(problem, free, offset + change.parameter(), value, last, from);
                        last = held.point();
                        chosen = held.isRegular() && (best == null || held.value() > best.value()) ? at : chosen;
                        best = held.isRegular() && (best == null || held.value() > best.value()) ? held : best;
                    }
                }
                low = Math.max(low, chosen - stride);
                high = Math.min(high, chosen + stride);
            }
        }
        return best;
    }

    /**
     * Beside a background, nothing keeps a spline's own hazard from 0, past which it has no likelihood. A barrier that
     * weakens leads along that edge.
     */
    public static Search alongEdge(Problem problem, double[] from) {
        Total barrier = new Total(Excess.LOG_HAZARD, problem.sample, problem.frame, problem.work, problem.rigour);
        double[] point = from;
        for (int power = 2; power <= 10; power++) {
            double weight = Math.pow(10, -power);
            point = problem.search(at -> problem.total.evaluate(at).plus(weight, barrier.evaluate(at)), point,
                problem.layout.free()).climb(3 * STEPS, 1e-9).point();
        }
        return problem.search(point);
    }

    private enum Excess implements Criterion {
        LOG_HAZARD;

        @Override
        public Expr term(Subject subject) {
            Expr log = subject.at(subject.kind.columns.get(0)).hazard().log();
            return subject.kind.hasBackground ? log : log.constant(0);
        }
    }

    private static Search climb(Problem problem, boolean[] free, int unknown, double value, double[]... points) {
        Search best = null;
        for (double[] from : points) {
            double[] point = from.clone();
            point[unknown] = value;
            Search search = problem.search(point, free);
            best = best == null || search.value() > best.value() ? search : best;
        }
        return best.climb(STEPS, 1e-6);
    }
}
