package org.gowe.infer;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.gowe.data.Dataset;
import org.gowe.fit.Estimate;
import org.gowe.fit.Fitter;
import org.gowe.fit.Problem;
import org.gowe.math.Range;
import org.gowe.math.Roots;
import org.gowe.model.Total;
import org.gowe.optimise.Evaluation;
import org.gowe.optimise.Search;

/** The profile log-likelihood of one unknown, followed outwards from a regular maximum. */
public final class Profile {
    /** A profile still high this far away, on the link scale or in standard errors, is taken never to fall. */
    private static final double FARTHEST = 200;
    /** Beyond this on the link scale, a fall with no regular maximum under it is not believed. */
    private static final double FAR = 12;
    private static final int MAX_STRIDES = 80;
    /** A fall this far below the target may be the search losing the path, so the stride is cut. */
    private static final double SUSPECT_FALL = -20;
    /** Stands for a log-likelihood that is not finite, so that a root can still be bracketed. */
    private static final double FLOOR = -1e6;

    private final Estimate estimate;
    private final Dataset data;
    private final int index;
    private final Range range;
    /** The maximising point at each value of the unknown tried so far. */
    private final TreeMap<Double, double[]> path = new TreeMap<>();
    private Search lastClimb;

    public Profile(Estimate fit, Dataset data, int index) {
        // At a distant origin the other parameters could overflow on the way; only one that moves with it needs it.
        Estimate central = fit.fromCentres();
        estimate = central.point()[index] == fit.point()[index] ? central : fit;
        this.data = data;
        this.index = index;
        range = fit.layout().range(index);
        path.put(estimate.point()[index], estimate.point());
    }

    /** The highest log-likelihood with the unknown held at a value. */
    public double at(double value) {
        return at(value, true);
    }

    /** Climbs from the nearest values tried and, if {@code wide}, from every start: the best branch can change. */
    private double at(double value, boolean wide) {
        Problem problem = Problem.of(estimate.layout().holding(index, value), data);
        Search best = null;
        for (Map.Entry<Double, double[]> known : Arrays.asList(path.floorEntry(value), path.ceilingEntry(value))) {
            if (known != null) {
                best = higher(best, problem.searchFromUser(known.getValue()));
                best = higher(best, problem.searchFromUser(predicted(known.getValue(), value)));
            }
        }
        Fitter.finish(best);
        if (wide && estimate.layout().family.size() > 2) {
            Search smooth = Fitter.bestSmooth(problem);
            best = smooth == null ? best : higher(best, smooth);
        }
        if (best.stop() != Search.Stop.NO_POINT) {
            path.put(value, problem.toUser(best.point()));
        }
        lastClimb = best;
        return problem.logLikelihood(best.value());
    }

    private static Search higher(Search first, Search second) {
        return first == null || second.value() > first.value() ? second : first;
    }

    /** Moves the other unknowns along their regression on this one. */
    private double[] predicted(double[] from, double value) {
        double change = range.toLink(value) - range.toLink(from[index]);
        double[] covariance = estimate.linkCovariance()[index];
        double[] point = from.clone();
        for (int i = 0; i < point.length; i++) {
            double shift = change * covariance[i] / covariance[index];
            point[i] = Double.isFinite(shift) ? estimate.layout().range(i).moved(from[i], shift) : from[i];
        }
        return point;
    }

    /** Where the profile has fallen by z^2 / 2, on the side of z's sign; the end of the range if it never does. */
    public double limit(double z) {
        double target = estimate.logLikelihood() - z * z / 2;
        double centre = estimate.point()[index];
        double error = Math.sqrt(estimate.linkCovariance()[index][index]);
        int inward = range.inward(centre);
        if (inward * z < 0) {
            return centre;
        }
        double first = inward == 0 ? centre : firstValueInside();
        UnivariateFunction excess = link -> Math.max(FLOOR, at(range.moved(first, link), false) - target);
        double stride = Math.copySign(inward != 0 ? 1 : range.isReal() ? error : Math.min(error, 0.5), z);
        double inside = 0;
        for (int i = 0; i < MAX_STRIDES && Math.abs(inside) < FARTHEST * (range.isReal() ? error : 1); i++) {
            double next = inside + stride;
            if (!range.allows(range.moved(first, next)) || range.moved(first, next) == range.moved(first, inside)) {
                break;
            }
            double there = excess.value(next);
            if (there < SUSPECT_FALL && Math.abs(stride) > 1e-3 * Math.abs(inside)) {
                path.remove(range.moved(first, next));
                stride /= 3;
            } else if (there < 0) {
                double root = Roots.betweenOrNearerEnd(excess, inside, next, 1e-8 * Math.abs(stride));
                double limit = range.moved(first, root);
                // A threshold ends at the first failure, however high the likelihood is there.
                if (z > 0 && index == estimate.layout().threshold()) {
                    return limit;
                }
                boolean confirmed = at(limit) < target + 1e-4;
                // Far along a ridge it is the range or precision of doubles that gives out, and not the profile.
                if (lastClimb.isBlocked() || (!lastClimb.isRegular()
                    && (estimate.layout().family.hasThreshold() || (!range.isReal() && Math.abs(root) > FAR)))) {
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
        return z < 0 ? range.lower() : range.upper();
    }

    /** A value so near the end where the maximum lies that the likelihood has hardly moved. */
    public double firstValueInside() {
        double end = estimate.point()[index];
        Evaluation there = Total.plain(estimate.layout(), data.observations, data.work).evaluate(estimate.point());
        double pace = Math.max(Math.abs(there.gradient(index)), Math.sqrt(Math.abs(there.hessian(index, index))));
        return end + range.inward(end) * 1e-3 * Math.min(1 / pace, range.upper() - range.lower());
    }

    /** Values that span the profile down to z on both sides, in increasing order. */
    public double[] grid(double z, int count) {
        double centre = estimate.point()[index];
        double error = Math.sqrt(estimate.linkCovariance()[index][index]);
        double span = range.isReal() ? 3 * z * error : Math.min(3 * z * error, 8);
        double low = limit(-z);
        double high = limit(z);
        if (range.inward(centre) == 0) {
            low = Math.max(low, range.moved(centre, -span));
            high = Math.min(high, range.moved(centre, span));
        } else if (Double.isInfinite(high - low)) {
            double far = centre + 1e6 * (firstValueInside() - centre);
            low = Math.min(centre, far);
            high = Math.max(centre, far);
        }
        double width = range.toLink(high) - range.toLink(low);
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            double share = i / (count - 1.0);
            values[i] = Double.isFinite(width) ? range.moved(low, share * width) : low + share * (high - low);
        }
        return values;
    }
}
