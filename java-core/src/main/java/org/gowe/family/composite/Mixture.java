package org.gowe.family.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.family.Curve;
import org.gowe.family.Family;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Parameter;
import org.gowe.family.Tails;
import org.gowe.family.Track;
import org.gowe.math.Range;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** Each unit belongs to one component. Every component but the last has a weight, and the last has what is left. */
public final class Mixture extends Blend {
    private static final double FAINT = 1e-10;
    private static final double LEAST_STARTING_WEIGHT = 0.01;

    Mixture(List<Family> parts) {
        super(IntStream.range(1, parts.size()).mapToObj(k -> Parameter.of("weight" + k, Range.open(0, 1))).toList(),
            parts);
    }

    public double weight(int part, double[] p) {
        return part < offset(0) ? p[part] : 1 - Arrays.stream(p, 0, offset(0)).sum();
    }

    @Override
    public String fault(double[] p) {
        return weight(offset(0), p) > 0 ? super.fault(p)
            : "the weights must add up to less than 1, as the last component has what is left";
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        int count = parts().size();
        Expr[] cdf = new Expr[count];
        Expr[] survival = new Expr[count];
        Expr[] density = new Expr[count];
        Expr[] hazard = new Expr[count];
        Expr impossible = p[0].constant(Double.NEGATIVE_INFINITY);
        for (int k = 0; k < count; k++) {
            Logs own = parts().get(k).at(x, of(k, p));
            Expr logWeight = k < count - 1 ? p[k].log()
                : Arrays.stream(p, 0, k).reduce(Expr::plus).orElseThrow().negate().log1p();
            Expr cumulative = own.tails().cumulativeHazard().value();
            // Where a component's cumulative hazard has overflowed, its other logs may not be numbers.
            cdf[k] = cumulative.branchBelow(1e3, own.tails().cdf().log(), p[0].constant(0)).plus(logWeight);
            survival[k] = logWeight.minus(cumulative);
            density[k] = cumulative.branchBelow(Double.MAX_VALUE, own.density().log(), impossible).plus(logWeight);
            hazard[k] = cumulative.ifBelow(Double.MAX_VALUE, own.hazard().log(), impossible);
        }
        Expr logSurvival = logTotal(survival);
        // The survivors' own hazards are averaged, since far out the density over the survival has no digits left.
        Arrays.setAll(hazard, k -> survival[k].minus(logSurvival).plus(hazard[k]));
        return Logs.byDensity(Tails.ofEither(logTotal(cdf), logSurvival), logTotal(density), logTotal(hazard));
    }

    private static Expr logTotal(Expr[] logs) {
        return Arrays.stream(logs).reduce(Blend::logSum).orElseThrow();
    }

    @Override
    public Onset onset(double[] p) {
        return firstOnset(p, k -> weight(k, p));
    }

    /** That of the component which lasts longest. */
    @Override
    public Growth growth(double[] p) {
        return IntStream.range(0, parts().size()).mapToObj(k -> component(k, p).growth())
            .min(Comparator.comparingDouble(Growth::power).thenComparingDouble(Growth::coefficient)).orElseThrow();
    }

    @Override
    public double[] logContribution(int part, double[] p, double[] times) {
        return Arrays.stream(component(part, p).at(Curve.LOG_DENSITY, times))
            .map(log -> log + Math.log(weight(part, p))).toArray();
    }

    @Override
    public double[] alone(int part, double[] p) {
        double[] point = p.clone();
        for (int k = 0; k < offset(0); k++) {
            point[k] = k == part ? 1 - offset(0) * FAINT : FAINT;
        }
        return point;
    }

    @Override
    public double[] permuted(double[] p, int[] from) {
        double[] moved = super.permuted(p, from);
        for (int k = 0; k < offset(0); k++) {
            moved[k] = weight(from[k], p);
        }
        return moved;
    }

    /** Those who outlast the track are shared as its last step is. */
    @Override
    Division divide(Track track, double[][] shares) {
        double[] failed = track.failed();
        int last = failed.length - 1;
        List<Track> tracks = new ArrayList<>();
        double[] weights = new double[shares.length];
        for (int k = 0; k < shares.length; k++) {
            double[] reached = new double[failed.length];
            for (int i = 0; i <= last; i++) {
                double step = shares[k][i] * (failed[i] - (i == 0 ? 0 : failed[i - 1]));
                reached[i] = weights[k] + step / 2;
                weights[k] += step;
            }
            double weight = weights[k] + shares[k][last] * (1 - failed[last]);
            weights[k] = Math.max(weight, LEAST_STARTING_WEIGHT);
            tracks.add(within(track, shares[k], Arrays.stream(reached).map(f -> -Math.log1p(-f / weight)).toArray()));
        }
        double total = Arrays.stream(weights).sum();
        return new Division(tracks, Arrays.stream(weights, 0, offset(0)).map(weight -> weight / total).toArray());
    }
}
