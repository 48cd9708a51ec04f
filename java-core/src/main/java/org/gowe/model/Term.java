package org.gowe.model;

import java.util.Arrays;
import org.gowe.data.Group;
import org.gowe.data.Kind;
import org.gowe.family.Family;
import org.gowe.family.Logs;
import org.gowe.family.Tails;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;

/**
 * The program for one kind of log-likelihood term, summed over a {@link Group}.
 * Its inputs are the parameters, the effects, the factor for times, then each covariate's centre and factor.
 * Covariates stretch time: a row with effects summing to e has the baseline's lifetime times exp(e).
 */
final class Term implements Family.Recipe {
    private final Kind kind;
    private final int covariates;
    private final boolean derivatives;

    Term(Kind kind, int covariates, boolean derivatives) {
        this.kind = kind;
        this.covariates = covariates;
        this.derivatives = derivatives;
    }

    @Override
    public Program compile(Family family) {
        Graph graph = new Graph();
        int unknowns = family.size() + covariates;
        Expr[] in = graph.inputs(unknowns + 1 + 2 * covariates);
        Expr logStretch = graph.constant(0);
        for (int j = 0; j < covariates; j++) {
            Expr centred = graph.column(kind.timeColumns() + j).minus(in[unknowns + 1 + 2 * j]);
            logStretch = logStretch.plus(centred.times(in[family.size() + j].times(in[unknowns + 2 + 2 * j])));
        }
        Logs[] ends = new Logs[kind.timeColumns()];
        for (int i = 0; i < ends.length; i++) {
            Positive time = Positive.of(graph.column(i).times(in[unknowns]));
            time = covariates == 0 ? time : time.times(Positive.exp(logStretch.negate())).throughLog();
            ends[i] = family.at(time, in);
        }
        Tails tails = ends[0].tails();
        Expr term = switch (kind) {
            case EXACT -> ends[0].density().log().minus(logStretch);
            case RIGHT -> tails.survival().log();
            case LEFT -> tails.cdf().log();
            case INTERVAL -> logProbabilityBetween(tails.cumulativeHazard(), ends[1].tails().cumulativeHazard());
            case ENTRY -> tails.cumulativeHazard().value();
        };
        int columns = kind.timeColumns() + covariates + 1;
        Expr weight = graph.column(columns - 1);
        return derivatives ? Program.ofNumbers(columns, Derivatives.ofTotal(term, weight, Arrays.copyOf(in, unknowns)))
            : Program.ofNumbers(columns, Derivatives.total(term, weight));
    }

    /** log(e^-from - e^-to), through the log of the gap so that it holds in both tails. */
    private static Expr logProbabilityBetween(Positive from, Positive to) {
        Expr logGap = to.log().minus(Positive.of(to.log().minus(from.log())).minusLog1mExp().value());
        return from.value().plus(Positive.exp(logGap).minusLog1mExp().value()).negate();
    }

    /** By hand: a record's own takes tens of milliseconds to link on a script's first fit. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Term term && term.kind == kind && term.covariates == covariates
            && term.derivatives == derivatives;
    }

    @Override
    public int hashCode() {
        return (covariates * 8 + kind.ordinal()) * 2 + (derivatives ? 1 : 0);
    }
}
