package org.gowe.infer;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.gowe.data.Dataset;
import org.gowe.family.Composite;
import org.gowe.fit.Estimate;
import org.gowe.fit.Fitter;
import org.gowe.fit.Problem;
import org.gowe.math.Range;
import org.gowe.math.Roots;
import org.gowe.model.Fitted;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Objective;
import org.gowe.optimise.Search;

/**
 * Likelihood-ratio limits of one prediction. The likelihood is maximised less a penalty on the distance of the
 * prediction's link from a goal. Wherever that ends is the best point with its own value of the link, so moving the
 * goal traces the profile exactly, and no parameter has to be solved for.
 */
public final class PredictionProfile implements Objective {
    /** The penalty's curvature, in units of the profile's own at its maximum. */
    private static final double STIFFNESS = 100;
    /** The link's curvature only steers the search, so differences of its exact slopes serve. */
    private static final double DIFFERENCE = 1e-6;
    /** A profile still high when the link has moved this far, or so many standard errors, never falls. */
    private static final double FARTHEST = 25;
    /** A point this far above the maximum belongs to a spike, and not to its profile. */
    private static final double ABOVE = 1e-3;
    private static final double LEAST_ERROR = 1e-9;

    private final Problem problem;
    private final Function<double[], Prediction.Link> link;
    private final double centre;
    private final double error;
    private final double highest;
    /** The maximising point at each goal tried so far. */
    private final TreeMap<Double, double[]> path = new TreeMap<>();
    private double goal;
    private boolean lost;

    private PredictionProfile(Problem problem, Fitted fit, Function<double[], Prediction.Link> link) {
        this.problem = problem;
        this.link = link;
        Prediction.Link first = link.apply(fit.point());
        centre = first.value();
        error = Math.max(Math.sqrt(fit.variance(first.gradient())), LEAST_ERROR);
        highest = problem.logLikelihood(problem.total.value(fit.point()));
        path.put(centre, fit.point());
    }

    /** A limit is NaN where the profile runs into a spike before it has fallen. */
    public static Prediction.Values of(Question question, Estimate estimate, Dataset data, double z,
                                       Question.Side side) {
        Prediction.Values found = question.wald(estimate, z, data.work);
        if (!estimate.status().isRegular()) {
            return found;
        }
        Estimate central = estimate.fromCentres();
        Problem problem = Problem.of(central.layout(), data);
        Fitted fit = problem.restored(central.point(), true);
        double sign = question.type() == Prediction.SURVIVAL ? -1 : 1;
        data.work.forEach(question.size(), i -> {
            PredictionProfile profile = new PredictionProfile(problem, fit,
                point -> question.link(i, fit.at(point), true, data.work));
            // An infinite link has no profile to follow, and keeps the limits that the delta method gives it.
            if (Double.isFinite(profile.centre + profile.error) && z > 0) {
                found.lower()[i] = side == Question.Side.UPPER ? 0 : question.type().fromLink(profile.limit(-sign * z));
                found.upper()[i] = side == Question.Side.LOWER ? 0 : question.type().fromLink(profile.limit(sign * z));
            }
        });
        return found;
    }

    private double limit(double z) {
        UnivariateFunction excess = aim -> logLikelihoodAt(aim) - highest + z * z / 2;
        double inside = centre;
        double stride = Math.copySign(Math.min(0.6 * Math.abs(z) * error, 1), z);
        lost = false;
        while (Math.abs(inside - centre) < FARTHEST * Math.max(1, error)) {
            double there = excess.value(inside + stride);
            if (there > z * z / 2 + ABOVE && problem.layout.family.root().baseline() instanceof Composite) {
                return Double.NaN;
            }
            if (there < 0) {
                double root = Roots.betweenOrNearerEnd(excess, inside, inside + stride, 1e-8 * Math.abs(stride));
                boolean met = Math.abs(excess.value(root)) < ABOVE;
                return met && !lost ? link.apply(path.get(root)).value() : Double.NaN;
            }
            inside += stride;
            // The link is as far as doubles can take it, and the likelihood is still high.
            if (!(Math.abs(link.apply(path.get(inside)).value() - inside) < error)) {
                break;
            }
            stride *= 1.4;
        }
        return z * Double.POSITIVE_INFINITY;
    }

    /** Climbs from the nearest goal on the way there. */
    private double logLikelihoodAt(double aim) {
        goal = aim;
        double[] from = (aim >= centre ? path.floorEntry(aim) : path.ceilingEntry(aim)).getValue();
        Search search = Fitter.finish(new Search(this, problem.layout.free(), from, null));
        lost = !search.isRegular() && problem.layout.family.hasThreshold();
        path.put(aim, search.point());
        return problem.logLikelihood(problem.total.value(search.point()));
    }

    @Override
    public Evaluation evaluate(double[] point) {
        double[] packed = problem.total.evaluate(point).packed();
        try {
            if (Double.isFinite(packed[0])) {
                penalise(packed, point);
            }
        } catch (ArithmeticException unsettled) {
            // An integral on the verge of diverging.
            packed[0] = Double.NEGATIVE_INFINITY;
        }
        return new Evaluation(point.length, packed);
    }

    private void penalise(double[] packed, double[] point) {
        Prediction.Link here = link.apply(point);
        double stiffness = STIFFNESS / (error * error * problem.sample.weightUnit());
        double pull = stiffness * (here.value() - goal);
        packed[0] -= pull * (here.value() - goal) / 2;
        for (int i = 0, next = 1 + point.length; i < point.length; i++) {
            double[] bend = problem.layout.isFree(i) ? curvature(point, i, here.gradient()) : new double[i + 1];
            packed[1 + i] -= pull * here.gradient()[i];
            for (int j = 0; j <= i; j++) {
                packed[next++] -= stiffness * here.gradient()[i] * here.gradient()[j] + pull * bend[j];
            }
        }
    }

    private double[] curvature(double[] point, int i, double[] slopes) {
        double step = DIFFERENCE * (range(i).inward(point[i]) + range(i).slope(point[i]));
        double[] moved = point.clone();
        moved[i] += step;
        double[] there = link.apply(moved).gradient();
        Arrays.setAll(there, j -> Double.isFinite((there[j] - slopes[j]) / step) ? (there[j] - slopes[j]) / step : 0);
        return there;
    }

    @Override
    public Range range(int i) {
        return problem.layout.range(i);
    }

    @Override
    public double magnitude() {
        return problem.total.magnitude() + STIFFNESS * (1 + Math.abs(goal)) / error;
    }
}
