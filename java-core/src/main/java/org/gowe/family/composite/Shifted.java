package org.gowe.family.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gowe.family.Anchor;
import org.gowe.family.Composite;
import org.gowe.family.Delayed;
import org.gowe.family.Family;
import org.gowe.family.Growth;
import org.gowe.family.Intercept;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.family.Track;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The law of a threshold plus a lifetime. */
public record Shifted(Family inner) implements Delayed {
    /** The word that stands where a generator's would in an id. */
    public static final String ID = "shift";
    /** Starts put the threshold before the first failure by these shares of the time from that to the median. */
    private static final double[] GAPS = {0.002, 0.02, 0.1, 0.4, 2};
    private static final int STARTS_PER_THRESHOLD = 4;

    public static Family over(Family inner) {
        if (inner.root() instanceof Shifted || !inner.support().equals(Range.POSITIVE)) {
            throw new IllegalArgumentException(inner.label() + " cannot be shifted: it has a threshold already, or a "
                + "support other than (0, Inf), whose ends would move");
        }
        return Family.of(ID + ":" + inner.id(), ID + ":" + inner.label(), new Shifted(inner));
    }

    @Override
    public Delayed delaying(Family other) {
        return new Shifted(other);
    }

    @Override
    public List<Family> parts() {
        return List.of(inner);
    }

    @Override
    public int offset(int part) {
        return 0;
    }

    @Override
    public List<Parameter> parameters() {
        Parameter threshold = Parameter.scale("threshold").orZero();
        List<Parameter> all = inner.parametersBeside(List.of(threshold));
        all.add(threshold);
        return all;
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Expr gap = x.value().minus(p[inner.size()]);
        Expr test = gap.minus(Double.MIN_VALUE);
        Positive none = new Positive(gap.constant(0), gap.constant(NOTHING));
        Positive all = new Positive(gap.constant(-NOTHING), gap.constant(Math.log(-NOTHING)));
        return Logs.either(test, new Logs(new Tails(none, all), none, none),
            inner.at(Positive.of(test.branchBelow(0, x.value().held(), gap)), p));
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        return inner.quantile(tails, p).plus(Positive.of(p[inner.size()]));
    }

    @Override
    public boolean hasThreshold() {
        return true;
    }

    @Override
    public double lowerEnd(double[] p) {
        return p[inner.size()] + inner.root().lowerEnd(of(0, p));
    }

    @Override
    public Onset onset(double[] p) {
        return inner.onset(p);
    }

    @Override
    public Growth growth(double[] p) {
        return inner.growth(p);
    }

    @Override
    public List<double[]> starts(Track track) {
        double first = track.times()[0];
        double reach = track.times()[Math.max(track.reaching(0.5), Math.min(1, track.size() - 1))] - first;
        List<double[]> starts = new ArrayList<>();
        DoubleStream before = Arrays.stream(GAPS).map(share -> first - share * (reach > 0 ? reach : first));
        // Where the gaps are longer than the first time itself, its half stands for them.
        for (double threshold : DoubleStream.concat(DoubleStream.of(0), before.map(t -> t > 0 ? t : first / 2))
            .distinct().toArray()) {
            Track since = new Track(Arrays.stream(track.times()).map(t -> t - threshold).toArray(), track.cumulative());
            for (double[] point : inner.root().baseline() instanceof Composite ? Guess.all(inner, since)
                : Guess.nearest(inner, since, STARTS_PER_THRESHOLD)) {
                starts.add(Guess.joined(point, threshold));
            }
        }
        return starts;
    }

    @Override
    public double[][] starts(Anchor anchor) {
        throw new IllegalStateException("a threshold starts from a track");
    }

    @Override
    public boolean closedUnderScaling() {
        return inner.root().closedUnderScaling();
    }

    @Override
    public Intercept intercept(boolean ofOdds) {
        return inner.root().intercept(ofOdds);
    }

    @Override
    public boolean mayHaveNegativeHazard() {
        return inner.root().baseline().mayHaveNegativeHazard();
    }

    @Override
    public double negativeHazardAt(double[] p) {
        return p[inner.size()] + inner.root().negativeHazardAt(of(0, p));
    }
}
