package org.gowe.family.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.family.Track;

/**
 * Ways to deal a track's steps among components, from which searches start. In half of them each component has a run
 * of the failures. In the rest one lies under them all, and the others are humps on it.
 */
final class Splits {
    private static final int WAYS_PER_FURTHER_PART = 24;
    /** The share of a hump's failures that stay with the component under it. */
    private static final double UNDER_HUMP = 0.3;
    /** Multiples of their roots, less whole numbers, are spread evenly in any number of dimensions. */
    private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29};

    private Splits() { }

    /** For each way, each component's share of each step. Unless they are {@code alike}, their order matters. */
    static List<double[][]> of(Track track, int parts, boolean alike) {
        double[] failed = track.failed();
        List<double[][]> ways = new ArrayList<>();
        int count = WAYS_PER_FURTHER_PART * (parts - 1);
        for (int way = 0; way < count * (alike ? 1 : 2); way++) {
            boolean humps = way % 2 == 1;
            double[] cuts = cuts(way % count / 2, (parts - 1) * (humps ? 2 : 1));
            int turn = (parts == 2 ? 0 : way / 2);
            double[][] shares = new double[parts][failed.length];
            for (int i = 0; i < failed.length; i++) {
                double place = (failed[i] + (i == 0 ? 0 : failed[i - 1])) / 2 / failed[failed.length - 1];
                int run = (int) Arrays.stream(cuts).filter(cut -> cut < place).count();
                int owner = !humps ? run : run % 2 == 0 ? 0 : (run + 1) / 2;
                shares[component(owner, turn, way >= count, parts)][i] += humps ? 1 - UNDER_HUMP : 1;
                shares[component(0, turn, way >= count, parts)][i] += humps ? UNDER_HUMP : 0;
            }
            ways.add(shares);
        }
        return ways;
    }

    private static int component(int owner, int turn, boolean reversed, int parts) {
        return ((reversed ? parts - 1 - owner : owner) + turn) % parts;
    }

    /** Increasing shares, which lie more densely near 0 and 1, where a small component is most often found. */
    private static double[] cuts(int number, int count) {
        return IntStream.range(0, count).mapToDouble(d -> (0.5 + 0.4 * d + number * Math.sqrt(PRIMES[d])) % 1)
            .map(u -> 0.01 + 0.49 * (1 - Math.cos(Math.PI * u))).sorted().toArray();
    }
}
