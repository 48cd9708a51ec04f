package org.gowe.study;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.gowe.data.Observations;
import org.gowe.data.RowSorter;
import org.gowe.family.Distribution;
import org.gowe.math.Work;

/** How a life test ends: from the lifetimes of its units, the time until which each is watched. */
public interface Censoring {
    Censoring NONE = at(Double.POSITIVE_INFINITY);

    /** It may draw from the stream, and must not change the lifetimes. */
    double[] ends(double[] lifetimes, RandomStream stream, Work work);

    /** What is seen of some lifetimes, which are overwritten. */
    default Observations applied(double[] lifetimes, RandomStream stream, Work work) {
        double[] upper = ends(lifetimes, stream, work);
        boolean complete = true;
        for (int i = 0; i < lifetimes.length; i++) {
            boolean failed = lifetimes[i] <= upper[i];
            complete &= failed;
            lifetimes[i] = Math.min(lifetimes[i], upper[i]);
            upper[i] = failed ? lifetimes[i] : Double.POSITIVE_INFINITY;
            if (lifetimes[i] == Double.POSITIVE_INFINITY) {
                throw new IllegalArgumentException("under this law some units never fail, so a test must end: give "
                    + "`censoring` as a time, as a law, or as a share above theirs");
            }
        }
        return Observations.between(DoubleBuffer.wrap(lifetimes), complete ? null : DoubleBuffer.wrap(upper));
    }

    /** Type I: the test ends at a time. */
    static Censoring at(double time) {
        return (lifetimes, stream, work) -> {
            double[] ends = new double[lifetimes.length];
            Arrays.fill(ends, time);
            return ends;
        };
    }

    /** Each unit has an independent time of its own. */
    static Censoring by(Distribution law) {
        return (lifetimes, stream, work) -> stream.draw(law, lifetimes.length, work);
    }

    /** Type II: the test ends at a failure. */
    static Censoring afterFailures(int count) {
        return progressive(new double[count]);
    }

    /** Progressive type II: at each failure so many survivors are taken out at random, and at the last all of them. */
    static Censoring progressive(double[] removed) {
        return (lifetimes, stream, work) -> {
            int size = lifetimes.length;
            double[] sorted = lifetimes.clone();
            double[] units = IntStream.range(0, size).asDoubleStream().toArray();
            RowSorter.sort(work, sorted, units);
            int[] queue = stream.permutation(size);
            double[] ends = new double[size];
            Arrays.fill(ends, Double.NaN);
            for (int failure = 0, next = 0, taken = 0; failure < removed.length; failure++) {
                while (!Double.isNaN(ends[(int) units[next]])) {
                    next++;
                }
                ends[(int) units[next]] = sorted[next];
                for (double left = failure < removed.length - 1 ? removed[failure] : size; left > 0 && taken < size;
                    taken++) {
                    left -= Double.isNaN(ends[queue[taken]]) ? 1 : 0;
                    ends[queue[taken]] = Double.isNaN(ends[queue[taken]]) ? sorted[next] : ends[queue[taken]];
                }
            }
            return ends;
        };
    }
}
