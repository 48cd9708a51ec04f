package org.gowe.formula.algebra;

import java.util.Arrays;
import org.gowe.family.Family;
import org.gowe.family.Logs;
import org.gowe.math.ball.Ball;
import org.gowe.math.ball.BallMath;
import org.gowe.math.ball.Undecided;
import org.gowe.math.graph.Derivatives;
import org.gowe.math.graph.Expr;
import org.gowe.math.graph.Graph;
import org.gowe.math.graph.Positive;
import org.gowe.math.graph.Program;
import org.gowe.optimise.Evaluation;

/**
 * Any family, inside a formula. It is known only in doubles, so its ball is a Taylor polynomial about the nearest ones:
 * a smooth law of its own, within rounding of the true one.
 */
public record FamilyLaw(Family family) implements InnerLaw {
    /** What a family's logs are good to, as a share of 1 plus their size. */
    private static final double ACCURACY = 0x1p-49;
    /** Below this log survival, the hazard is better known than the density and the tail. */
    private static final double FAR_LOG = -1e3;

    /** The log of the odds of failure, of the density or of the hazard, from the log time and the parameters. */
    private record Recipe(Part part, boolean derivatives) implements Family.Recipe {
        @Override
        public Program compile(Family of) {
            Graph graph = new Graph();
            Expr[] in = graph.inputs(of.size() + 1);
            Positive time = new Positive(graph.input(in.length).standingFor(in[0].exp()), in[0]);
            Logs logs = of.at(time, Arrays.copyOfRange(in, 1, in.length));
            Expr log = (part == Part.DENSITY ? logs.density() : part == Part.HAZARD ? logs.hazard()
                : logs.tails().odds()).log();
            return derivatives ? Program.ofNumbers(0, Derivatives.ofRow(log, in)) : Program.ofNumbers(0, log);
        }
    }

    @Override
    public Logs logs(SignedLog[] args) {
        return family.at(args[0].magnitude(), parametersOf(args));
    }

    @Override
    public Ball enclose(Part part, BallEvaluator balls, Ball[] args) {
        return BallMath.exp(encloseLog(part, balls, args));
    }

    @Override
    public Ball encloseLog(Part part, BallEvaluator balls, Ball[] args) {
        // A hazard that was rounded apart from the density and the tail would not cancel against them.
        Ball logSurvival = part == Part.HAZARD ? encloseLog(Part.SURVIVAL, balls, args) : null;
        if (logSurvival != null && logSurvival.value() > FAR_LOG) {
            return encloseLog(Part.DENSITY, balls, args).minus(logSurvival);
        }
        Ball rounded = taylor(part, args);
        // Two calls may round to one double, and must not then be shaken alike. The two tails are one call.
        int call = 31 * Arrays.hashCode(Arrays.stream(args).mapToDouble(Ball::value).toArray()) + family.id()
            .hashCode();
        double own = 1 + Math.floorMod(call + (part == Part.DENSITY ? 7 : part == Part.HAZARD ? 13 : 0), 101) / 101.0;
        Ball log = balls.inexact(rounded, rounded.abs().plus(1).times(own * ACCURACY));
        if (part == Part.DENSITY || part == Part.HAZARD) {
            return log;
        }
        Ball odds = part == Part.CDF ? log : log.negate();
        Ball rest = BallMath.log1p(BallMath.exp(odds.abs().negate()));
        return odds.value() < 0 ? odds.minus(rest) : rest.negate();
    }

    private Ball taylor(Part part, Ball[] args) {
        int n = args.length;
        double[] in = new double[n + 1];
        Ball[] moves = new Ball[n];
        Ball logTime = BallMath.log(args[0]);
        in[0] = logTime.value();
        in[n] = args[0].value();
        moves[0] = in[n] >= Double.MIN_NORMAL && in[n] < Double.MAX_VALUE ? BallMath.log(args[0].over(in[n]))
            : logTime.plus(-in[0]);
        boolean moved = !moves[0].isZero();
        for (int i = 1; i < n; i++) {
            in[i] = args[i].value();
            moves[i] = args[i].plus(-in[i]);
            moved |= !moves[i].isZero();
        }
        double[] jet = family.program(new Recipe(part, moved)).evaluate(in);
        if (Double.isNaN(jet[0])) {
            throw new Undecided(Undecided.Reason.OUT_OF_REACH);
        }
        Ball sum = logTime.constant(jet[0]);
        for (int i = 0; moved && i < n; i++) {
            sum = sum.plus(moves[i].times(jet[1 + i]));
            for (int j = 0; j <= i; j++) {
                sum = sum.plus(moves[i].times(moves[j]).times(jet[Evaluation.place(n, i, j)] / (i == j ? 2 : 1)));
            }
        }
        return sum;
    }

    /** By hand: a record's own takes tens of milliseconds to link on first use. */
    @Override
    public boolean equals(Object other) {
        return other instanceof FamilyLaw that && family.equals(that.family);
    }

    @Override
    public int hashCode() {
        return family.id().hashCode();
    }
}
