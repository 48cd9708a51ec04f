package org.gowe.infer;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.gowe.data.Sample;
import org.gowe.fit.Candidate;
import org.gowe.fit.Estimate;
import org.gowe.fit.Exploration;
import org.gowe.fit.Fitter;
import org.gowe.fit.Problem;
import org.gowe.math.Roots;
import org.gowe.math.Work;
import org.gowe.model.Likelihood;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Search;

/** The profile log-likelihood of one unknown, followed outwards from a regular maximum. */
public final class Profile {
    /** A profile still high this far away, on the log scale or in standard errors, is taken never to fall. */
    private static final double FARTHEST = 200;
    private static final double FAR = 12;
    private static final int MAX_STRIDES = 80;

    private final Estimate estimate;
    private final Sample sample;
    private final double[] fixed;
    private final int index;
    private final Work work;
    /** The maximising point at each value of the unknown tried so far. */
    private final TreeMap<Double, double[]> path = new TreeMap<>();
    private Search lastClimb;

    public Profile(Estimate estimate, Sample sample, double[] fixed, int index, Work work) {
        this.estimate = estimate;
        this.sample = sample;
        this.fixed = fixed;
        this.index = index;
        this.work = work;
        path.put(estimate.point()[index], estimate.point());
    }

    /** The highest log-likelihood with the unknown held at a value. */
    public double at(double value) {
        return at(value, true);
    }

    /** Climbs from the nearest values tried and, if {@code wide}, from every start: the best branch can change. */
    private double at(double value, boolean wide) {
        double[] held = fixed.clone();
        held[index] = value;
        Problem problem = new Problem(estimate.family(), sample, held, work);
        Search best = null;
        for (Map.Entry<Double, double[]> known : Arrays.asList(path.floorEntry(value), path.ceilingEntry(value))) {
            if (known != null) {
                best = higher(best, problem.searchFromUser(known.getValue()));
                best = higher(best, problem.searchFromUser(predicted(known.getValue(), value)));
            }
        }
        Exploration.finish(best);
        if (wide && estimate.family().size() > 2) {
            Problem thinned = problem.thinned();
            Exploration others = new Exploration(thinned);
            others.climbFrom(Fitter.starts(thinned).all());
            Candidate smooth = others.leader(false);
            best = smooth == null ? best : higher(best, Exploration.finish(problem.search(smooth.search().point())));
        }
        if (best.stop() != Search.Stop.NO_POINT) {
            path.put(value, problem.withFixed(problem.frame.toUser(best.point())));
        }
        lastClimb = best;
        return best.value() + problem.likelihood.unitShift();
    }

    private static Search higher(Search first, Search second) {
        return first == null || second.value() > first.value() ? second : first;
    }

    /** Moves the other unknowns along their regression on this one. */
    private double[] predicted(double[] from, double value) {
        double change = isReal() ? value - from[index] : Math.log(value / from[index]);
        double[] covariance = estimate.linkCovariance()[index];
        double[] point = from.clone();
        for (int i = 0; i < point.length; i++) {
            double shift = change * covariance[i] / covariance[index];
            point[i] = Double.isFinite(shift) ? estimate.shifted(i, from[i], shift) : from[i];
        }
        return point;
    }

    private boolean isReal() {
        return Estimate.isReal(estimate.family(), index);
    }

    /** Where the profile has fallen by z^2 / 2, on the side of z's sign; the end of the range if it never does. */
    public double limit(double z) {
        double target = estimate.logLikelihood() - z * z / 2;
        double centre = estimate.point()[index];
        double error = Math.sqrt(estimate.linkCovariance()[index][index]);
        boolean atZero = centre == 0 && !isReal();
        if (atZero && z < 0) {
            return 0;
        }
        double origin = atZero ? firstValueOffZero() : centre;
        UnivariateFunction excess = link -> Math.max(-1e6, at(estimate.shifted(index, origin, link), false) - target);
        double stride = Math.copySign(atZero ? 1 : isReal() ? error : Math.min(error, 0.5), z);
        double inside = 0;
        for (int i = 0; i < MAX_STRIDES && Math.abs(inside) < FARTHEST * (isReal() ? error : 1); i++) {
            double next = inside + stride;
            double there = excess.value(next);
            if (there < -20 && Math.abs(stride) > 1e-3 * Math.abs(inside)) {
                // So far a fall may be the search losing the path.
                path.remove(estimate.shifted(index, origin, next));
                stride /= 3;
            } else if (there < 0) {
                double root = Roots.between(excess, inside, next, 1e-8 * Math.abs(stride));
                double limit = estimate.shifted(index, origin, root);
                boolean confirmed = at(limit) < target + 1e-4;
                // Far along a ridge it is the range or precision of doubles that gives out, and not the profile.
                if (lastClimb.isBlocked() || (!lastClimb.isRegular() && !isReal() && Math.abs(root) > FAR)) {
                    break;
                }
                if (confirmed) {
                    return limit;
                }
                (z > 0 ? path.tailMap(limit, false) : path.headMap(limit, false)).clear();
                inside = root;
            } else {
                inside = next;
                stride *= 1.3;
            }
        }
        return estimate.shifted(index, origin, z * Double.POSITIVE_INFINITY);
    }

    /** A value so small that the likelihood has hardly moved from its maximum at 0. */
    public double firstValueOffZero() {
        Evaluation there = Likelihood.plain(estimate.family(), sample, work).evaluate(estimate.point());
        return 1e-3 / Math.max(Math.abs(there.gradient(index)), Math.sqrt(Math.abs(there.hessian(index, index))));
    }

    /** Values that span the profile down to z on both sides, in increasing order. */
    public double[] grid(double z, int count) {
        double centre = estimate.point()[index];
        double error = Math.sqrt(estimate.linkCovariance()[index][index]);
        double span = isReal() ? 3 * z * error : Math.min(3 * z * error, 8);
        double low = limit(-z);
        double high = limit(z);
        if (centre != 0 || isReal()) {
            low = Math.max(low, estimate.shifted(index, centre, -span));
            high = Math.min(high, estimate.shifted(index, centre, span));
        } else if (Double.isInfinite(high)) {
            high = 1e6 * firstValueOffZero();
        }
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            double share = i / (count - 1.0);
            values[i] = isReal() || low == 0 ? low + share * (high - low) : low * Math.pow(high / low, share);
        }
        return values;
    }
}
