package org.gowe.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gowe.data.Dataset;
import org.gowe.fit.Fitter;
import org.gowe.fit.problem.Problem;
import org.gowe.fit.start.OnePeak;
import org.gowe.fit.verdict.Estimate;
import org.gowe.math.Range;
import org.gowe.math.graph.Rigour;
import org.gowe.model.Fitted;
import org.gowe.model.Frame;
import org.gowe.model.Total;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Objective;

/**
 * Likelihood-ratio limits around a regular maximum, of unknowns and of predictions. A limit is the end of the range if
 * the likelihood does not fall far enough, and NaN if no {@link Walk} could confirm one.
 */
public final class Profile {
    /** A walk that goes on from another branch must not be pulled back to the first. */
    private static final double RESTARTING_WEIGHT = 3e-3;
    private static final int MOST_BRANCHES = 5;
    private static final double FAR = 3;
    private static final double LEAST_ERROR = 1e-9;

    private final Estimate estimate;
    private final Dataset data;
    private final Problem problem;
    private final Fitted fit;
    private final double z;
    /** The points at which the family's parameters have their limits. */
    private volatile List<double[]> outposts;

    /** The likelihood is to fall by z^2 / 2. */
    public Profile(Estimate estimate, Dataset data, double z) {
        this.estimate = estimate;
        this.data = data;
        this.z = z;
        double[] central = estimate.fromCentres().point();
        Problem sure = Problem.of(estimate.layout(), data);
        Problem plain = sure.with(Rigour.UNCHECKED);
        fit = plain.restored(central);
        problem = sure.gives(fit.point(), plain.total.value(fit.point())) ? plain : sure;
    }

    /** The lower limit of an unknown with a side of -1, and the upper with 1. */
    public double limit(int unknown, int side) {
        Range range = problem.layout.range(unknown);
        double link = z == 0 ? Double.NaN : end(unknown, side).link();
        return z == 0 ? estimate.point()[unknown] : Double.isInfinite(link) ? link < 0 ? range.lower() : range.upper()
            : range.fromLink(link);
    }

    private Walk.End end(int unknown, int side) {
        Range range = problem.layout.range(unknown);
        Walk walk = new Walk(problem, fit.point(), side * z, point -> linkOf(unknown, point));
        double[] start = fit.point().clone();
        start[unknown] = range.inward(start[unknown]) == side ? inside(problem.total, start, unknown, z * z)
            : start[unknown];
        double error = errorOf(linkOf(unknown, fit.point()));
        double unit = range.isReal() ? error : 1;
        Walk.End end = walk.from(start, Walk.FIRST_WEIGHT, z * Math.min(error, unit), unit);
        for (int branch = 0; end.fallen() && problem.layout.family.size() > 2; branch++) {
            double[] other = constrained(unknown, range.fromLink(end.link()), end.point());
            if (!walk.isWellInside(other)) {
                break;
            }
            end = branch == MOST_BRANCHES ? new Walk.End(Double.NaN, other, false)
                : walk.from(other, RESTARTING_WEIGHT, z * Math.min(error, unit), unit);
        }
        // Only a threshold has an end, at the first failure, that the likelihood need not have fallen to.
        return !walk.ranOff && (end.fallen() || unknown == problem.layout.threshold() || !Double.isFinite(end.link()))
            ? end : new Walk.End(side * Double.POSITIVE_INFINITY, end.point(), false);
    }

    private Prediction.Link linkOf(int unknown, double[] working) {
        double[] user = problem.toUser(working);
        double[] slopes = fit.frame().jacobian(user)[unknown];
        Arrays.setAll(slopes, j -> slopes[j] == 0 ? 0 : slopes[j] / problem.layout.range(j).slope(working[j]));
        return new Prediction.Link(problem.layout.range(unknown).toLink(user[unknown]), slopes);
    }

    private double errorOf(Prediction.Link link) {
        double error = Double.isFinite(link.value()) ? Math.sqrt(fit.variance(link.gradient())) : 1;
        return error > LEAST_ERROR && Double.isFinite(error) ? error : 1;
    }

    /** The best working point with an unknown held, from one nearby and from all the usual starts. */
    double[] constrained(int unknown, double value, double[] near) {
        // At a distant origin the other parameters could overflow; only an unknown that moves with it needs it.
        Frame central = fit.frame().fromCentres();
        Frame frame = central.toUser(fit.point())[unknown] == fit.frame().toUser(fit.point())[unknown] ? central
            : fit.frame();
        Problem held = Problem.of(frame.layout().holding(unknown, value), data).with(problem.rigour);
        return frame.toWorking(held.toUser(Fitter.bestSmooth(held, frame.toUser(near)).point()));
    }

    /** A value so near the end at which an unknown lies that the objective has fallen by a thousandth of a drop. */
    public static double inside(Objective objective, double[] point, int unknown, double drop) {
        Evaluation there = objective.evaluate(point);
        Range range = objective.range(unknown);
        double pace = Math.max(Math.abs(there.gradient(unknown)), Math.sqrt(Math.abs(there.hessian(unknown, unknown))));
        return point[unknown] + range.inward(point[unknown]) * 1e-3 * Math.min(drop, 1)
            * Math.min(pace > 0 ? 1 / pace : 1, range.upper() - range.lower());
    }

    /** Values of an unknown that span its limits, in increasing order, and the highest log-likelihood at each. */
    public double[][] curve(int unknown, int count) {
        Range range = problem.layout.range(unknown);
        double centre = estimate.point()[unknown];
        double span = 3 * z * Math.sqrt(estimate.linkCovariance()[unknown][unknown]);
        double[] ends = new double[2];
        for (int side = -1; side <= 1; side += 2) {
            double limit = limit(unknown, side);
            double farthest = range.inward(centre) == 0 ? range.moved(centre, side * (range.isReal() ? span
                : Math.min(span, 8))) : Double.isFinite(limit) ? limit : centre + 1e6 * (inside(Total.plain(
                    problem.layout, data.observations, data.work), estimate.point(), unknown, 1) - centre);
            ends[(side + 1) / 2] = side * limit < side * farthest ? limit : farthest;
        }
        double width = range.toLink(ends[1]) - range.toLink(ends[0]);
        double[][] curve = new double[2][count];
        Arrays.setAll(curve[0], i -> Double.isFinite(width) ? range.moved(ends[0], width * i / (count - 1))
            : ends[0] + (ends[1] - ends[0]) * i / (count - 1));
        for (int side = -1; side <= 1; side += 2) {
            double[] near = fit.point();
            for (int i = side < 0 ? count - 1 : 0; i >= 0 && i < count; i += side) {
                if (side * curve[0][i] >= side * centre) {
                    near = constrained(unknown, curve[0][i], near);
                    curve[1][i] = problem.logLikelihood(problem.total.value(near));
                }
            }
        }
        return curve;
    }

    /** With the errors of the delta method. A limit that is not wanted is NaN. */
    public Prediction.Values of(Question question, Question.Side wanted) {
        Prediction.Values found = question.wald(estimate, z, data.work);
        Scale scale = question.type().scale;
        data.work.forEach(question.size(), i -> {
            boolean asked = z > 0 && !Double.isNaN(found.estimate()[i]);
            double otherwise = z > 0 ? Double.NaN : found.estimate()[i];
            found.lower()[i] = !asked || wanted == Question.Side.UPPER ? otherwise
                : scale.fromLink(limit(question, i, -scale.direction));
            found.upper()[i] = !asked || wanted == Question.Side.LOWER ? otherwise
                : scale.fromLink(limit(question, i, scale.direction));
        });
        return found;
    }

    /**
     * The furthest rest of the walks from the estimate, from each point of the region that is known to lie further out,
     * and from each that lies far away. It is NaN if one that came to no rest has passed it.
     */
    private double limit(Question question, int i, int side) {
        Walk walk = walkOf(question, i, side);
        double reach = z * Math.min(errorOf(question.link(i, fit, true, data.work)), 1);
        Walk.End first = walk.from(fit.point(), Walk.FIRST_WEIGHT, reach, 1);
        double best = Double.isNaN(first.link()) ? Double.NEGATIVE_INFINITY : side * first.link();
        if (best == Double.POSITIVE_INFINITY || (Double.isFinite(best) && OnePeak.holds(problem))) {
            return first.link();
        }
        List<double[]> others = new ArrayList<>(outposts());
        for (int way = -1; Double.isInfinite(first.link()) && way <= 1; way += 2) {
            others.add(walkOf(question.finiteProxy(i, problem.sample.typicalTime()), 0, way)
                .from(fit.point(), Walk.FIRST_WEIGHT, z, 1).point());
        }
        others.removeIf(walk::isAbovePeak);
        others.sort(Comparator.comparingDouble(other -> -walk.heightAt(other)));
        double seen = walk.heightAt(first.point());
        for (double[] other : others) {
            if (best < Double.POSITIVE_INFINITY && (walk.heightAt(other) > best || isFar(other))) {
                Walk.End end = walk.from(other, RESTARTING_WEIGHT, reach, 1);
                double[] last = walk.isAbovePeak(end.point()) ? other : end.point();
                best = side * end.link() > best ? side * end.link() : best;
                seen = walk.heightAt(last) > seen ? walk.heightAt(last) : seen;
            }
        }
        return best >= seen - RESTARTING_WEIGHT * reach ? side * best : Double.NaN;
    }

    /** Whether the region is so unlike an ellipsoid there that a quantity may have another extreme. */
    private boolean isFar(double[] point) {
        return IntStream.range(0, problem.layout.family.size()).anyMatch(i -> Math.abs(problem.layout.range(i)
            .toLink(point[i]) - problem.layout.range(i).toLink(fit.point()[i])) > FAR);
    }

    private Walk walkOf(Question question, int i, int side) {
        return new Walk(problem, fit.point(), side * z, point -> question.link(i, fit.at(point), true, data.work));
    }

    /** Threads that come at once each find the same points, so none has to wait where it cannot be interrupted. */
    private List<double[]> outposts() {
        List<double[]> found = outposts;
        if (found == null) {
            found = IntStream.range(0, 2 * problem.layout.family.size()).filter(k -> problem.layout.isFree(k / 2))
                .mapToObj(k -> end(k / 2, k % 2 * 2 - 1)).filter(end -> !Double.isNaN(end.link())).map(Walk.End::point)
                .toList();
            outposts = found;
        }
        return found;
    }
}
