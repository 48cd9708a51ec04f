package org.gowe.data;

import java.util.ArrayList;
import java.util.List;
import org.gowe.math.Range;
import org.gowe.math.Work;

/** Observations, with the samples that fits have asked of them. Safe to share between threads. */
public final class Dataset {
    /** A sample is a copy of the data. A comparison needs two: with the covariates centred, and without. */
    private static final int MAX_KEPT = 2;

    public final Observations observations;
    public final Work work;
    private final boolean sort;
    private final List<Arranged> kept = new ArrayList<>();

    private record Arranged(Whitening.Plan plan, Sample sample) { }

    private Dataset(Observations observations, boolean sort, Work work) {
        this.observations = observations;
        this.sort = sort;
        this.work = work;
    }

    /** Sorted, with equal rows merged, so that no result depends on the order or on how counts were written. */
    public static Dataset sorted(Observations observations, Work work) {
        return new Dataset(observations, true, work);
    }

    /** In the order given, for data that are used once. */
    public static Dataset unsorted(Observations observations, Work work) {
        return new Dataset(observations, false, work);
    }

    /** These data for a law on some support. */
    public Dataset within(Range support) {
        Observations inside = observations.within(support);
        return support.lower() == 0 && !support.hasUpper() ? this : new Dataset(inside, sort, work);
    }

    public synchronized Sample sample(Whitening.Plan plan) {
        for (Arranged arranged : kept) {
            if (arranged.plan.isSameAs(plan)) {
                return arranged.sample;
            }
        }
        if (kept.size() == MAX_KEPT) {
            kept.remove(0);
        }
        Sample sample = Sample.working(observations, sort, plan, work);
        kept.add(new Arranged(plan, sample));
        return sample;
    }
}
