package org.gowe.family.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gowe.family.Composite;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Track;
import org.gowe.family.numeric.NumericBaseline;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;

/** A law of several components, whose parameters are numbered by component and follow any of its own. */
public abstract sealed class Blend extends NumericBaseline implements Composite permits Mixture, Competing {
    /** Past these the data rarely tell the components apart, and the search has too many starts to make. */
    private static final int MAX_PARTS = 6;
    private static final int MAX_PARAMETERS = 30;
    /** A term this far below another, in the log, adds nothing to it. */
    private static final double NEGLIGIBLE = 750;

    private final List<Family> parts;
    private final List<Parameter> parameters;
    private final int[] offsets;

    Blend(List<Parameter> own, List<Family> parts) {
        this.parts = List.copyOf(parts);
        List<Parameter> all = new ArrayList<>(own);
        offsets = new int[parts.size()];
        for (int k = 0; k < offsets.length; k++) {
            offsets[k] = all.size();
            for (Parameter parameter : parts.get(k).parametersBeside(List.of(Parameter.shape("weight")))) {
                all.add(parameter.named(parameter.name() + (k + 1)));
            }
            if (!parts.get(k).support().equals(parts.get(0).support())) {
                throw new IllegalArgumentException("the components must have one support, and those of "
                    + parts.get(0).label() + " and " + parts.get(k).label() + " differ");
            }
        }
        if (parts.size() < 2 || parts.size() > MAX_PARTS || all.size() > MAX_PARAMETERS) {
            throw new IllegalArgumentException("give from 2 to " + MAX_PARTS + " components, with at most "
                + MAX_PARAMETERS + " parameters in all");
        }
        parameters = List.copyOf(all);
    }

    /** The log of each component's part in the density or the hazard at some times, up to a term common to all. */
    public abstract double[] logContribution(int part, double[] p, double[] times);

    /** The same point, with every component but one made too faint to matter. */
    public abstract double[] alone(int part, double[] p);

    /** The track of each component and then its own parameters, if each takes these shares of the track's steps. */
    abstract Division divide(Track track, double[][] shares);

    record Division(List<Track> tracks, double[] own) { }

    /** The point at which component k is the one that was {@code from[k]}, of the same family. */
    public double[] permuted(double[] p, int[] from) {
        double[] moved = p.clone();
        for (int k = 0; k < from.length; k++) {
            System.arraycopy(p, offset(from[k]), moved, offset(k), parts.get(k).size());
        }
        return moved;
    }

    public Distribution component(int part, double[] p) {
        return new Distribution(parts.get(part), of(part, p));
    }

    @Override
    public List<Family> parts() {
        return parts;
    }

    @Override
    public int offset(int part) {
        return offsets[part];
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public List<double[]> starts(Track track) {
        List<double[]> starts = new ArrayList<>();
        boolean alike = parts.stream().map(Family::id).distinct().count() == 1;
        for (double[][] shares : Splits.of(track, parts.size(), alike)) {
            Division division = divide(track, shares);
            double[] point = division.own;
            for (int k = 0; k < parts.size(); k++) {
                // A component that has no steps of its own starts on the whole track.
                Track own = division.tracks.get(k).size() > 1 ? division.tracks.get(k) : track;
                point = Guess.joined(point, Guess.nearest(parts.get(k), own, 1).stream().findFirst()
                    .orElse(new double[0]));
            }
            if (point.length == parameters.size()) {
                starts.add(point);
            }
        }
        return starts;
    }

    /** The points of a track at which a component has a share, with these levels. */
    static Track within(Track track, double[] shares, double[] levels) {
        int[] kept = IntStream.range(0, shares.length).filter(i -> shares[i] > 0 && levels[i] > 0).toArray();
        return new Track(Arrays.stream(kept).mapToDouble(i -> track.times()[i]).toArray(),
            Arrays.stream(kept).mapToDouble(i -> levels[i]).toArray());
    }

    /** log(e^a + e^b). A term that has overflowed to minus infinity drops out, with its derivatives. */
    static Expr logSum(Expr a, Expr b) {
        Expr gap = a.minus(b);
        Expr low = gap.branchBelow(0, gap, gap.negate());
        Expr high = gap.branchBelow(0, b, a);
        return low.negate().branchBelow(NEGLIGIBLE, high.plus(low.exp().log1p()), high);
    }

    /** The onset of the components that begin first, each multiplied by a factor. */
    Onset firstOnset(double[] p, IntToDoubleFunction factor) {
        Onset first = new Onset(0, Double.POSITIVE_INFINITY);
        for (int k = 0; k < parts.size(); k++) {
            Onset own = parts.get(k).onset(of(k, p)).raised(1, factor.applyAsDouble(k));
            if (component(k, p).lowerEnd() == lowerEnd(p) && own.power() <= first.power()) {
                first = new Onset(own.coefficient() + (own.power() == first.power() ? first.coefficient() : 0),
                    own.power());
            }
        }
        return first;
    }

    @Override
    public double lowerEnd(double[] p) {
        return IntStream.range(0, parts.size()).mapToDouble(k -> component(k, p).lowerEnd()).min().orElseThrow();
    }

    @Override
    public boolean hasThreshold() {
        return parts.stream().anyMatch(Family::hasThreshold);
    }

    @Override
    public boolean closedUnderScaling() {
        return parts.stream().allMatch(part -> part.root().closedUnderScaling());
    }

    @Override
    public Range support() {
        return parts.get(0).support();
    }

    @Override
    public boolean mayHaveNegativeHazard() {
        return parts.stream().anyMatch(part -> part.root().baseline().mayHaveNegativeHazard());
    }

    @Override
    public double negativeHazardAt(double[] p) {
        return IntStream.range(0, parts.size()).mapToDouble(k -> parts.get(k).root().negativeHazardAt(of(k, p)))
            .filter(time -> !Double.isNaN(time)).findFirst().orElse(Double.NaN);
    }
}
