package org.gowe;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.exception.NotStrictlyPositiveException;
import org.apache.commons.math3.exception.NumberIsTooLargeException;
import org.apache.commons.math3.exception.OutOfRangeException;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.gowe.family.Curve;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.baseline.Foreign;
import org.gowe.family.baseline.Spline;
import org.gowe.family.registry.Registry;
import org.gowe.formula.Families;
import org.gowe.math.Work;
import org.gowe.property.Moments;

/** A lifetime distribution. It is immutable and safe to share, apart from its random generator. */
@SuppressWarnings("InlineMeSuggester") // The deprecated methods are the interface's, not ours to inline.
public final class Law implements RealDistribution {
    private final Distribution distribution;
    private RandomGenerator random;

    Law(Distribution distribution) {
        this.distribution = distribution;
    }

    /**
     * A law of a named family.
     *
     * @param family an id from {@link #families}, or {@code "generator:family"}
     * @param parameters in the order of {@link #parameterNames}
     * @return the law
     */
    public static Law of(String family, double... parameters) {
        return new Law(Distribution.of(Families.of(family), parameters));
    }

    /**
     * A generator over any continuous distribution, such as the normal. Unless that is itself a {@code Law}, the tails
     * are only as accurate as its own methods, and which moments exist is judged from its far quantiles.
     *
     * @param generator one of gole, gamma, beta, kum, power and mo
     * @param baseline the distribution to transform
     * @param parameters the generator's own parameters
     * @return the law
     */
    public static Law generated(String generator, RealDistribution baseline, double... parameters) {
        Distribution base = baseline instanceof Law law ? law.distribution
            : new Distribution(Family.of(baseline.getClass().getSimpleName(), new Foreign(baseline)), new double[0]);
        return new Law(Distribution.of(base.family().under(generator, Registry.generator(generator)),
            DoubleStream.concat(Arrays.stream(parameters), Arrays.stream(base.parameters())).toArray()));
    }

    /**
     * {@return the id of a family of Royston and Parmar's splines}
     *
     * @param scale "hazard", "odds" or "normal"
     * @param logKnots on the scale of log time, rising, with the two boundary knots
     */
    public static String spline(String scale, double... logKnots) {
        return Spline.id(Spline.Scale.valueOf(scale.toUpperCase(Locale.ROOT)), logKnots);
    }

    /** {@return the ids of the named families} */
    public static List<String> families() {
        return Registry.entries().stream().map(entry -> entry.family().id()).toList();
    }

    /**
     * {@return the names of a family's parameters, in order}
     *
     * @param family an id, or {@code "generator:family"}
     */
    public static List<String> parameterNames(String family) {
        return List.copyOf(Families.of(family).names());
    }

    Distribution distribution() {
        return distribution;
    }

    /** {@return the id of the family} */
    public String family() {
        return distribution.family().id();
    }

    /** {@return a copy of the parameters} */
    public double[] parameters() {
        return distribution.parameters().clone();
    }

    @Override
    public double density(double x) {
        return distribution.at(Curve.DENSITY, x);
    }

    /**
     * {@return the log of the density, accurate where the density underflows}
     *
     * @param x a time
     */
    public double logDensity(double x) {
        return distribution.at(Curve.LOG_DENSITY, x);
    }

    /**
     * {@return the log of the density at each time, much faster than one by one}
     *
     * @param x times
     */
    public double[] logDensities(double[] x) {
        return distribution.at(Curve.LOG_DENSITY, x, Work.onAllCores());
    }

    @Override
    public double cumulativeProbability(double x) {
        return distribution.at(Curve.CDF, x);
    }

    /**
     * {@inheritDoc}
     *
     * @deprecated as in Commons Math; subtract two calls of {@link #cumulativeProbability(double)}
     */
    @Deprecated
    @Override
    public double cumulativeProbability(double from, double to) {
        if (from > to) {
            throw new NumberIsTooLargeException(from, to, true);
        }
        return survival(from) == 0 ? 0 : -survival(from) * Math.expm1(logSurvival(to) - logSurvival(from));
    }

    /**
     * {@return the log of the probability of failure by a time}
     *
     * @param x a time
     */
    public double logCumulativeProbability(double x) {
        return distribution.at(Curve.LOG_CDF, x);
    }

    /**
     * {@return the probability of lasting beyond a time}
     *
     * @param x a time
     */
    public double survival(double x) {
        return distribution.at(Curve.SURVIVAL, x);
    }

    /**
     * {@return the log of the survival function, which is minus the cumulative hazard}
     *
     * @param x a time
     */
    public double logSurvival(double x) {
        return distribution.at(Curve.LOG_SURVIVAL, x);
    }

    /**
     * {@return the hazard rate}
     *
     * @param x a time
     */
    public double hazard(double x) {
        return distribution.at(Curve.HAZARD, x);
    }

    @Override
    public double inverseCumulativeProbability(double p) {
        return distribution.at(Curve.QUANTILE, probabilityOrThrow(p));
    }

    /**
     * {@return the time beyond which a share survives}
     *
     * @param p the share
     */
    public double inverseSurvival(double p) {
        return distribution.at(Curve.UPPER_QUANTILE, probabilityOrThrow(p));
    }

    private static double probabilityOrThrow(double p) {
        if (p < 0 || p > 1) {
            throw new OutOfRangeException(p, 0, 1);
        }
        return p;
    }

    /**
     * {@return a raw moment; infinite if it diverges, and NaN if it does so with both signs}
     *
     * @param order the power, which must be whole if the law takes negative values
     */
    public double moment(double order) {
        if (getSupportLowerBound() < 0 && order % 1 != 0) {
            throw new IllegalArgumentException("this law takes negative values, so the order must be a whole number");
        }
        return Moments.raw(distribution, order, Double.POSITIVE_INFINITY);
    }

    /**
     * {@return the expected life that remains at a time}
     *
     * @param x the time already survived
     */
    public double meanResidualLife(double x) {
        return Moments.residualLife(distribution, x);
    }

    @Override
    public double getNumericalMean() {
        return Moments.mean(distribution);
    }

    @Override
    public double getNumericalVariance() {
        return Moments.variance(distribution);
    }

    @Override
    public double probability(double x) {
        return 0;
    }

    @Override
    public double getSupportLowerBound() {
        return distribution.lowerEnd();
    }

    @Override
    public double getSupportUpperBound() {
        return distribution.family().support().upper();
    }

    /**
     * {@inheritDoc}
     *
     * @deprecated as in Commons Math
     */
    @Deprecated
    @Override
    public boolean isSupportLowerBoundInclusive() {
        return Double.isFinite(getSupportLowerBound() + density(getSupportLowerBound()));
    }

    /**
     * {@inheritDoc}
     *
     * @deprecated as in Commons Math
     */
    @Deprecated
    @Override
    public boolean isSupportUpperBoundInclusive() {
        return Double.isFinite(getSupportUpperBound());
    }

    @Override
    public boolean isSupportConnected() {
        return true;
    }

    @Override
    public synchronized void reseedRandomGenerator(long seed) {
        random = new Well19937c(seed);
    }

    @Override
    public double sample() {
        return distribution.at(Curve.QUANTILE, uniforms(1)[0]);
    }

    @Override
    public double[] sample(int size) {
        if (size <= 0) {
            throw new NotStrictlyPositiveException(size);
        }
        return distribution.at(Curve.QUANTILE, uniforms(size), Work.onAllCores());
    }

    private synchronized double[] uniforms(int size) {
        random = random == null ? new Well19937c() : random;
        return DoubleStream.generate(random::nextDouble).limit(size).toArray();
    }

    @Override
    public String toString() {
        return family() + Arrays.toString(distribution.parameters());
    }
}
