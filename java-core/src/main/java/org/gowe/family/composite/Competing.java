package org.gowe.family.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.family.Curve;
import org.gowe.family.Family;
import org.gowe.family.Growth;
import org.gowe.family.Logs;
import org.gowe.family.Onset;
import org.gowe.family.Track;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** The first failure of independent modes: their hazards add. */
public final class Competing extends Blend {
    private static final double FAINT = 1e-12;

    Competing(List<Family> parts) {
        super(List.of(), parts);
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        Positive cumulative = null;
        Expr hazard = null;
        for (int k = 0; k < parts().size(); k++) {
            Logs own = parts().get(k).at(x, of(k, p));
            Positive added = own.tails().cumulativeHazard();
            cumulative = k == 0 ? added
                : new Positive(cumulative.value().plus(added.value()), logSum(cumulative.log(), added.log()));
            hazard = k == 0 ? own.hazard().log() : logSum(hazard, own.hazard().log());
        }
        return Logs.byLogHazard(cumulative, hazard);
    }

    @Override
    public Onset onset(double[] p) {
        return firstOnset(p, k -> 1);
    }

    @Override
    public Growth growth(double[] p) {
        return IntStream.range(0, parts().size()).mapToObj(k -> component(k, p).growth())
            .reduce((a, b) -> a.power() == b.power() ? new Growth(a.coefficient() + b.coefficient(), a.power())
                : a.power() > b.power() ? a : b).orElseThrow();
    }

    @Override
    public double[] logContribution(int part, double[] p, double[] times) {
        return component(part, p).at(Curve.LOG_HAZARD, times);
    }

    /** The others are drawn far under that mode's own track. */
    @Override
    public double[] alone(int part, double[] p) {
        double[] levels = {0.01, 0.05, 0.2, 0.5, 1, 2, 4};
        double[] times = component(part, p).at(Curve.UPPER_QUANTILE_OF_LOG, Arrays.stream(levels).map(h -> -h)
            .toArray());
        Track faint = new Track(times, Arrays.stream(levels).map(level -> level * FAINT).toArray());
        double[] point = p.clone();
        for (int k = 0; k < parts().size(); k++) {
            for (double[] own : k == part ? List.<double[]>of() : Guess.nearest(parts().get(k), faint, 1)) {
                System.arraycopy(own, 0, point, offset(k), own.length);
            }
        }
        return point;
    }

    @Override
    Division divide(Track track, double[][] shares) {
        List<Track> tracks = new ArrayList<>();
        for (double[] own : shares) {
            double[] levels = new double[track.size()];
            Arrays.setAll(levels, i -> i == 0 ? own[0] * track.cumulative()[0]
                : levels[i - 1] + own[i] * (track.cumulative()[i] - track.cumulative()[i - 1]));
            tracks.add(within(track, own, levels));
        }
        return new Division(tracks, new double[0]);
    }
}
