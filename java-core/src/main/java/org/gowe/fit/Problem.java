package org.gowe.fit;

import java.util.Arrays;
import org.gowe.data.Sample;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.math.Work;
import org.gowe.model.Frame;
import org.gowe.model.Likelihood;
import org.gowe.optimise.Search;

/** A family, a sample and the fixed unknowns, set in working units. */
public final class Problem {
    /** Beyond this the variance of a parameter overflows, and it is better given at the covariates' means. */
    private static final double COMFORTABLE = 1e130;
    private static final double REPRESENTABLE = 1e300;

    public final Likelihood likelihood;
    final Family family;
    public final Frame frame;
    final boolean[] free;
    /** In the user's units, with NaN for each free unknown. */
    private final double[] fixed;

    public Problem(Family family, Sample sample, double[] fixed, Work work) {
        this.family = family;
        this.fixed = fixed;
        frame = Frame.standard(family, sample, fixed);
        likelihood = new Likelihood(family, sample, frame, work);
        free = new boolean[fixed.length];
        for (int i = 0; i < free.length; i++) {
            free[i] = Double.isNaN(fixed[i]);
        }
    }

    /** The same problem on fewer rows, or this one if it is small. */
    public Problem thinned() {
        Sample thin = likelihood.sample.thinned();
        return thin.equals(likelihood.sample) ? this : new Problem(family, thin, fixed, likelihood.work);
    }

    /** Another family on the same sample, with nothing fixed. */
    Problem withFamily(Family other) {
        Sample sample = likelihood.sample;
        return new Problem(other, sample, Fitter.nothingFixed(other, sample.covariates()), likelihood.work);
    }

    double[] workingFixed() {
        return frame.toWorking(fixed);
    }

    /** A search from a point in the user's units; fixed unknowns keep their own values. */
    public Search searchFromUser(double[] start) {
        return search(frame.toWorking(withFixed(start.clone())));
    }

    public Search search(double[] working) {
        return new Search(likelihood, free, working, null);
    }

    /** A search that keeps to points which can be written in the user's units. */
    Search searchRepresentable(double[] working) {
        return new Search(likelihood, free, working, (from, to) -> isRepresentable(to));
    }

    boolean isRepresentable(double[] working) {
        return isWithin(frame.fromCentres().toUser(working), working, REPRESENTABLE);
    }

    private boolean isWithin(double[] user, double[] working, double largest) {
        for (int i = 0; i < family.size(); i++) {
            if (!likelihood.isReal(i) && working[i] != 0 && !(user[i] < largest && user[i] > 1 / largest)) {
                return false;
            }
        }
        return true;
    }

    public double[] withFixed(double[] user) {
        for (int i = 0; i < user.length; i++) {
            user[i] = free[i] ? user[i] : fixed[i];
        }
        return user;
    }

    Distribution workingLaw(double[] working) {
        return new Distribution(family, Arrays.copyOf(working, family.size()));
    }

    /** What takes a user's time to the working law, at the covariates' means. */
    double timeFactorAtMeans(double[] working) {
        return frame.timeFactor(working, likelihood.sample::covariateMean);
    }

    Status statusOf(Search search, double[] working) {
        for (int i = 0; search.isRegular() && i < family.size(); i++) {
            if (free[i] && working[i] == 0 && likelihood.mayBeZero(i)) {
                return Status.BOUNDARY;
            }
        }
        return search.isRegular() ? Status.CONVERGED : Status.RIDGE;
    }

    /** The estimate where a search ended. With {@code mayMoveOrigin} it may be given at the covariates' means. */
    Estimate estimate(Search search, String note, boolean mayMoveOrigin) {
        double[] working = search.point();
        double[] user = frame.toUser(working);
        boolean moved = mayMoveOrigin && user.length > family.size() && !isWithin(user, working, COMFORTABLE);
        Frame reported = moved ? frame.fromCentres() : frame;
        user = withFixed(moved ? reported.toUser(working) : user);
        double[][] covariance = covariance(search, reported.jacobian(user));
        return new Estimate(family, statusOf(search, working), note, search.value() + likelihood.unitShift(), user,
            moved ? frame.centres() : new double[user.length - family.size()], covariance, search.steps());
    }

    private double[][] covariance(Search search, double[][] jacobian) {
        int m = free.length;
        double[][] working = search.covariance(0);
        double[][] half = new double[m][m];
        for (int i = 0; i < m; i++) {
            for (int a = 0; a < m; a++) {
                for (int b = 0; jacobian[i][a] != 0 && b < m; b++) {
                    half[i][b] += Double.isNaN(working[a][b]) ? 0 : jacobian[i][a] * working[a][b];
                }
            }
        }
        double[][] covariance = new double[m][m];
        for (int i = 0; i < m; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = search.isRegular() && !Double.isNaN(working[i][j]) ? 0 : Double.NaN;
                for (int b = 0; b < m; b++) {
                    sum += half[i][b] * jacobian[j][b];
                }
                covariance[i][j] = free[i] && free[j] ? sum : 0;
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }
}
