package org.gowe.model;

import org.gowe.data.Column;
import org.gowe.data.Kind;
import org.gowe.family.Family;
import org.gowe.family.Logs;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;

/** One row of a kind and its law, as expressions from which a {@link Criterion} builds its term. */
public final class Subject {
    /** Below this rise in the log of the cumulative hazard, its difference has a Hessian worse than 1e-10. */
    private static final double SMALL_RISE = 1e-3;

    public final Kind kind;
    private final Graph graph;
    private final Family family;
    private final Expr[] parameters;
    private final Expr timeFactor;

    Subject(Kind kind, Graph graph, Family family, Expr[] parameters, Expr timeFactor) {
        this.kind = kind;
        this.graph = graph;
        this.family = family;
        this.parameters = parameters;
        this.timeFactor = timeFactor;
    }

    /** The law at one of the subject's times. */
    public Logs at(Column time) {
        return family.at(working(value(time)), parameters);
    }

    public Positive cumulativeHazard(Column time) {
        return at(time).tails().cumulativeHazard();
    }

    public Expr position() {
        return value(Column.POSITION);
    }

    /** In working units. */
    public Positive background() {
        return Positive.of(value(Column.BACKGROUND).over(timeFactor));
    }

    /**
     * The rise in the log of the cumulative hazard from one time to a later one. If they may be {@code close}, a small
     * rise is the integral of its slope by Simpson's rule, which holds however few digits the two times differ in.
     */
    public Expr logRise(Column from, Column to, boolean close) {
        Expr difference = cumulativeHazard(to).log().minus(cumulativeHazard(from).log());
        if (!close) {
            return difference;
        }
        Expr width = value(to).minus(value(from)).over(value(from)).log1p();
        Expr middle = value(from).times(width.times(0.5).exp());
        Expr integral = slope(value(from)).plus(slope(middle).times(4)).plus(slope(value(to)))
            .times(width.times(1.0 / 6));
        return integral.branchBelow(SMALL_RISE, integral, difference);
    }

    /** The slope of the law on Weibull paper. */
    private Expr slope(Expr time) {
        Logs logs = family.at(working(time), parameters);
        return logs.hazard().log().plus(working(time).log()).minus(logs.tails().cumulativeHazard().log()).exp();
    }

    private Expr value(Column column) {
        return graph.column(kind.columns.indexOf(column));
    }

    private Positive working(Expr time) {
        return Positive.of(time.times(timeFactor));
    }
}
