package org.gowe.study;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.math.Work;

/** The random numbers of one replicate. They depend on nothing but its seed and numbers, so not on who runs it. */
public final class RandomStream {
    private final UniformRandomProvider source;

    RandomStream(long seed, long series, long replicate) {
        long key = new SplitMix64(new SplitMix64(seed).nextLong() + series).nextLong();
        SplitMix64 mixer = new SplitMix64(new SplitMix64(key + replicate).nextLong());
        source = new XoRoShiRo128PlusPlus(mixer.nextLong(), mixer.nextLong());
    }

    /** Strictly between 0 and 1. */
    double uniform() {
        return ((source.nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    double[] uniforms(int size) {
        double[] uniforms = new double[size];
        for (int i = 0; i < size; i++) {
            uniforms[i] = uniform();
        }
        return uniforms;
    }

    int[] permutation(int size) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int other = source.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    /** A sample by inversion. */
    double[] draw(Distribution law, int size, Work work) {
        return law.at(Curve.UPPER_QUANTILE, uniforms(size), work);
    }
}
