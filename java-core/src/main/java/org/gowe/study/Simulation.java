package org.gowe.study;

import java.nio.DoubleBuffer;
import java.util.stream.IntStream;
import org.gowe.data.Dataset;
import org.gowe.data.Observations;
import org.gowe.family.Distribution;
import org.gowe.fit.Fitter;
import org.gowe.fit.verdict.Estimate;
import org.gowe.math.Range;
import org.gowe.math.Work;
import org.gowe.model.Estimator;
import org.gowe.model.Layout;

/**
 * Samples drawn from a law and fitted by its own family.
 *
 * @param layout the truth's family, with the parameters that are not to be estimated
 * @param censoring null for none
 * @param z the half-width of the Wald intervals in standard errors
 * @param onLink whether the intervals are for the logs of positive parameters
 * @param thorough whether each fit searches from every start, and not only from the truth
 */
public record Simulation(Distribution truth, Layout layout, Censoring censoring, double z, boolean onLink,
                         boolean thorough, long seed) {
    /** Replicates are summed in blocks, and the blocks in order, so threads cannot change the rounding. */
    private static final int MAX_BLOCKS = 256;
    private static final int VALUES_PER_BLOCK = 1000;
    /** This leaves room for a change of unit. */
    private static final double FARTHEST = 1e280;

    public Observations sample(int size, long replicate, Work work) {
        RandomStream stream = new RandomStream(seed, size, replicate);
        double[] times = stream.draw(truth, size, work);
        Observations drawn = censoring == null && !truth.growth().isBounded() ? Observations.exact(times)
            : (censoring == null ? Censoring.NONE : censoring).applied(times, stream, work);
        return layout.estimator == Estimator.ML ? censoredAtEnds(drawn) : drawn;
    }

    /** A draw that rounds to an end of the support is known only to lie beyond the last double before it. */
    private Observations censoredAtEnds(Observations drawn) {
        Range support = truth.family().support();
        double first = Math.max(1 / FARTHEST, Math.nextUp(support.lower()));
        double last = Math.min(FARTHEST, Math.nextDown(support.upper()));
        double[] lower = drawn.lower().array();
        double[] upper = null;
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] < first || lower[i] > last) {
                upper = upper != null ? upper : IntStream.range(0, lower.length).mapToDouble(drawn::upperAt).toArray();
                upper[i] = lower[i] < first ? Math.max(upper[i], first) : Double.POSITIVE_INFINITY;
                lower[i] = lower[i] < first ? 0 : last;
            }
        }
        return upper == null ? drawn : Observations.between(drawn.lower(), DoubleBuffer.wrap(upper));
    }

    public Estimate fit(Observations data, Work work) {
        Dataset dataset = thorough ? Dataset.sorted(data, work) : Dataset.unsorted(data, work);
        return Fitter.refit(layout, dataset, truth.parameters(), thorough);
    }

    /** The totals over {@code count} replicates, numbered from {@code first}. */
    public Tally run(int size, long first, int count, Work work) {
        int perBlock = Math.max(Math.max(1, VALUES_PER_BLOCK / size), (count - 1) / MAX_BLOCKS + 1);
        Tally[] blocks = new Tally[(count - 1) / perBlock + 1];
        work.forEach(blocks.length, block -> {
            Tally tally = Tally.empty(layout.size());
            for (int i = block * perBlock; i < Math.min(count, (block + 1L) * perBlock); i++) {
                tally.add(fit(sample(size, first + i, work), work), truth.parameters(), z, onLink);
            }
            blocks[block] = tally;
        });
        Tally total = Tally.empty(layout.size());
        for (Tally block : blocks) {
            total.add(block);
        }
        return total;
    }
}
