package org.gowe.fit.start;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.fit.problem.Problem;
import org.gowe.math.Range;
import org.gowe.model.Layout;
import org.gowe.optimise.Search;
import org.gowe.optimise.Stepper;

/**
 * Starts beyond the valleys that enclose a point. Each unknown in turn is dragged ever further to either side, with the
 * others at their best, and wherever the likelihood peaks on the way is a start. Dragging a group's effect fits that
 * group alone.
 */
public final class Detours {
    /** On the link scale. */
    private static final double[] STRIDES = {1, 1, 2, 3, 5, 8};
    private static final int STEPS = 10;
    private static final double FLAT_GAIN = 1e-3;
    /** A walk ends once the likelihood has fallen by so much for each failure, and so much more. */
    private static final double HOPELESS_PER_FAILURE = 0.1;
    private static final double HOPELESS = 3;
    /** The family's parameters come first. Many effects seldom hide a maximum, and each makes every step dearer. */
    private static final int MOST_UNKNOWNS = 12;

    private Detours() { }

    /** {@code peak} says that the point is a maximum already. */
    public static List<Starts.Start> from(Problem problem, double[] point, boolean peak) {
        int[] unknowns = IntStream.range(0, point.length).filter(problem.layout::isFree).limit(MOST_UNKNOWNS).toArray();
        List<List<Starts.Start>> found = new ArrayList<>(Collections.nCopies(2 * unknowns.length, null));
        double level = peak ? problem.total.value(point) : Double.NEGATIVE_INFINITY;
        problem.work.forEach(found.size(), w -> found.set(w, walk(problem, point, level, unknowns[w / 2],
            w % 2 * 2 - 1)));
        return found.stream().flatMap(List::stream).toList();
    }

    private static List<Starts.Start> walk(Problem problem, double[] from, double level, int unknown, int side) {
        Layout layout = problem.layout;
        Range range = layout.range(unknown);
        boolean[] free = layout.free();
        free[unknown] = false;
        List<Starts.Start> peaks = new ArrayList<>();
        double[] before = from;
        double[] here = from;
        double last = level;
        double highest = level;
        boolean rising = false;
        for (int s = 0; s < STRIDES.length && range.inward(from[unknown]) * side >= 0; s++) {
            double[] next = here.clone();
            next[unknown] = range.inward(here[unknown]) != 0 ? range.fromLink(-4.0 * side)
                : Stepper.confined(range, range.moved(here[unknown], side * STRIDES[s]));
            double[] ahead = next.clone();
            for (int i = 0; s > 0 && i < next.length; i++) {
                double change = layout.range(i).toLink(here[i]) - layout.range(i).toLink(before[i]);
                ahead[i] = !free[i] || !Double.isFinite(change) ? next[i] : Stepper.confined(layout.range(i),
                    layout.range(i).moved(here[i], change * STRIDES[s] / STRIDES[s - 1]));
            }
            next = s > 0 && problem.total.value(ahead) > problem.total.value(next) ? ahead : next;
            Search held = problem.search(next, free).climb(STEPS, FLAT_GAIN);
            if (!(held.value() > highest - HOPELESS - HOPELESS_PER_FAILURE * problem.sample.events())) {
                break;
            }
            if (rising && held.value() < last) {
                peaks.add(new Starts.Start(here, new boolean[here.length]));
            }
            before = here;
            here = held.point();
            rising = held.value() > last + FLAT_GAIN || (rising && held.value() >= last)
                || side * held.evaluation().gradient(unknown) * range.slope(here[unknown]) > FLAT_GAIN;
            last = held.value();
            highest = Math.max(highest, last);
        }
        if (rising) {
            peaks.add(new Starts.Start(here, new boolean[here.length]));
        }
        return peaks;
    }
}
