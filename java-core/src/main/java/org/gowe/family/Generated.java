package org.gowe.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Positive;

/** A generator over any node. */
public record Generated(Generator generator, Node inner) implements Wrapping {
    @Override
    public List<Parameter> ownParameters() {
        return generator.parameters();
    }

    @Override
    public Logs at(Positive x, Expr[] p) {
        return generator.apply(inner.at(x, rest(p)), p);
    }

    @Override
    public Positive quantile(Tails tails, Expr[] p) {
        Tails below = generator.invert(tails, p);
        Positive time = inner.quantile(below, rest(p));
        Expr cumulative = below.cumulativeHazard().value();
        return !generator.leavesSurvivors() ? time : Positive.either(cumulative.minus(Double.MAX_VALUE), time,
            Positive.of(cumulative));
    }

    @Override
    public Onset onset(double[] p) {
        return generator.onset(inner.onset(rest(p)), p);
    }

    @Override
    public Growth growth(double[] p) {
        Growth below = inner.growth(rest(p));
        return below.isBounded() ? below : generator.growth(below, p);
    }

    @Override
    public Tails baselineTails(Tails tails, Expr[] p) {
        return inner.baselineTails(generator.invert(tails, p), rest(p));
    }

    /** Each of the generator's settings over the plainest below, then the generator's plainest over the others. */
    @Override
    public double[][] settings() {
        double[][] own = generator.starts();
        double[][] below = inner.settings();
        double[][] all = new double[own.length + below.length - 1][];
        for (int s = 0; s < all.length; s++) {
            double[] tail = below[Math.max(0, s - own.length + 1)];
            all[s] = Arrays.copyOf(own[s < own.length ? s : 0], ownSize() + tail.length);
            System.arraycopy(tail, 0, all[s], ownSize(), tail.length);
        }
        return all;
    }

    @Override
    public List<int[]> notBothZero() {
        List<int[]> pairs = new ArrayList<>(generator.notBothZero());
        for (int[] pair : inner.notBothZero()) {
            pairs.add(new int[] {ownSize() + pair[0], ownSize() + pair[1]});
        }
        return pairs;
    }

    /** How many generators are stacked here. */
    int depth() {
        return 1 + (inner instanceof Generated below ? below.depth() : 0);
    }

    private int ownSize() {
        return generator.parameters().size();
    }
}
