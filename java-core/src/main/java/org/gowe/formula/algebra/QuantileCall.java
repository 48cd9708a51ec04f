package org.gowe.formula.algebra;

import java.util.Arrays;
import org.gowe.family.Logs;
import org.gowe.family.Tails;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.BallMath;
import org.gowe.math.ball.BallTails;
import org.gowe.math.ball.Undecided;
import org.gowe.math.graph.Evaluator;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;

/** The quantile of a standard law. Its arguments are a probability, its complement, and the shapes. */
public record QuantileCall(StandardLaw law) implements Primitive {
    @Override
    public int moving() {
        return 2;
    }

    @Override
    public boolean isSingularAtZero() {
        return true;
    }

    @Override
    public Interval bounds(Form[] args) {
        return law.points() == 2 ? Interval.UNIT : law.isOfPositiveValues() ? Interval.POSITIVE : Interval.ANY;
    }

    @Override
    public Form complement(FormPool forms, Form[] args) {
        return law.quantileFromAbove(forms, args);
    }

    @Override
    public Form slope(FormPool forms, Form[] args) {
        Form[] point = Arrays.copyOf(new Form[] {forms.call(this, args), complement(forms, args)}, law.points());
        return forms.power(law.density(forms, withShapes(point, args)), -1);
    }

    /** Each of Newton's steps on the logit, taken from the answer, leaves it in place and gives it one derivative. */
    @Override
    public SignedLog emit(SignedLog[] args) {
        Expr logit = args[0].checkedLog().minus(args[1].checkedLog());
        Expr found = law.position(Tails.ofOdds(Positive.exp(logit)), shapesOf(args));
        Expr position = found.held();
        for (int step = 0; step < 2; step++) {
            SignedLog[] point = law.pointAt(position);
            Logs logs = law.logs(withShapes(point, args));
            Expr logSlope = logs.hazard().log().plus(logs.tails().minusLogCdf().value());
            for (int i = 0; law.isOfPositiveValues() && i < point.length; i++) {
                logSlope = logSlope.plus(point[i].log());
            }
            Expr miss = logs.tails().odds().log().minus(logit);
            position = found.standingFor(position.minus(miss.times(logSlope.negate().exp().held())));
        }
        return law.pointAt(position)[0];
    }

    private static Expr[] shapesOf(SignedLog[] args) {
        return Arrays.stream(args, 2, args.length).map(SignedLog::value).toArray(Expr[]::new);
    }

    @Override
    public Ball enclose(BallEvaluator balls, Form[] forms) {
        Ball[] args = balls.of(forms);
        boolean upper = args[1].value() < args[0].value();
        Graph graph = new Graph();
        Expr logit = graph.constant(BallMath.log(args[0].over(args[1])).value());
        Expr[] shapes = Arrays.stream(args, 2, args.length).map(shape -> graph.constant(shape.value()))
            .toArray(Expr[]::new);
        double start = new Evaluator().valueOf(law.position(Tails.ofOdds(Positive.exp(logit)), shapes));
        if (Double.isNaN(start)) {
            throw new Undecided(Undecided.Reason.OUT_OF_REACH);
        }
        return law.pointAt(BallTails.invert(at -> law.tail(upper, withShapes(law.pointAt(at), args)),
            at -> law.kernel(withShapes(law.pointAt(at), args)).times(upper ? -1 : 1), args[upper ? 1 : 0], start))[0];
    }

    /** The law's own arguments at a point. */
    private static <T> T[] withShapes(T[] point, T[] args) {
        T[] all = Arrays.copyOf(point, point.length + args.length - 2);
        System.arraycopy(args, 2, all, point.length, args.length - 2);
        return all;
    }
}
