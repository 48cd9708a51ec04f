package org.gowe.model;

import java.util.Arrays;
import org.gowe.data.Basis;
import org.gowe.data.Sample;
import org.gowe.data.Whitening;
import org.gowe.family.Intercept;
import org.gowe.family.Parameter;

/**
 * The working units of a fit: times near 1, and covariates centred and orthonormal, as far as the family and what is
 * held allow. A fit is searched and evaluated in them; the user's units are for printing. A held unknown has one
 * working value whatever the free ones are.
 *
 * @param timeFactor what multiplies the user's times
 */
public record Frame(Layout layout, double timeFactor, Basis basis) {
    /** The caller's own units. */
    static Frame plain(Layout layout) {
        return new Frame(layout, 1, Basis.from(layout.origin()));
    }

    /** The sample must have been arranged by the {@link #plan} of this layout, or of one that holds more. */
    public static Frame of(Layout layout, Sample sample) {
        return new Frame(layout, absorbs(layout, false) ? 1 / sample.typicalTime() : 1, sample.basis());
    }

    public static Whitening.Plan plan(Layout layout) {
        Regression regression = layout.regression;
        double[] centres = layout.origin();
        int[] blocks = new int[centres.length];
        int[] order = new int[centres.length];
        int next = 0;
        for (int j = 0; j < centres.length; j++) {
            blocks[j] = regression.predictorOf(j);
            centres[j] = hasIntercept(layout, regression.predictors().get(blocks[j])) ? Double.NaN : centres[j];
            if (layout.isFree(layout.effect(j))) {
                order[next++] = j;
            }
        }
        for (int j = 0; j < centres.length; j++) {
            if (!layout.isFree(layout.effect(j))) {
                order[next++] = j;
            }
        }
        return new Whitening.Plan(centres, blocks, order);
    }

    /** Whether the parameters can take up a value of a predictor that is common to all rows. */
    public static boolean hasIntercept(Layout layout, Predictor predictor) {
        return predictor.target() == Target.TIME ? absorbs(layout, true) : interceptOf(layout, predictor) != null;
    }

    /** Null if there is none, and for time, which all the parameters take up together. */
    private static Intercept interceptOf(Layout layout, Predictor predictor) {
        Target target = predictor.target();
        Intercept found = target == Target.PARAMETER ? Intercept.of(predictor.parameter())
            : target == Target.HAZARD || target == Target.ODDS ? layout.family.root().intercept(target == Target.ODDS)
            : null;
        for (Predictor other : layout.regression.predictors()) {
            // A factor is the same for all rows only if nothing lies between it and the family, or bends its way in.
            boolean between = other.target() != target && other.target() != Target.PARAMETER;
            boolean bends = found != null && found.shape() >= 0 && other.parameter() == found.shape();
            found = target != Target.PARAMETER && (between || bends) ? null : found;
        }
        return found != null && layout.isFree(found.parameter()) ? found : null;
    }

    /** Whether the parameters can take up a change in the unit of time: a known one, or one that is being estimated. */
    private static boolean absorbs(Layout layout, boolean estimated) {
        boolean absorbs = layout.family.root().closedUnderScaling();
        for (int i = 0; i < layout.family.size(); i++) {
            Parameter parameter = layout.family.parameters().get(i);
            int exponent = i + parameter.exponentOffset();
            boolean moves = parameter.unitPower() != 0
                && (layout.isFree(i) || parameter.range().inward(layout.heldValue(i)) == 0);
            absorbs &= !moves || layout.isFree(i) || (!estimated && !layout.isFree(exponent));
            absorbs &= !moves || (exponent == i && !parameter.isSignedRate()) || !layout.regression.actsOn(exponent);
        }
        return absorbs;
    }

    /** The same frame, for a user whose parameters describe the centres. */
    public Frame fromCentres() {
        return new Frame(layout.at(basis.centres()), timeFactor, basis);
    }

    /** Whether the covariates are measured from their means, and not from the user's origin. */
    public boolean isCentred() {
        return !Arrays.equals(basis.centres(), layout.origin());
    }

    public double[] toWorking(double[] user) {
        double[] point = rescaled(atOtherOrigin(user, 1), logFactor(user));
        basis.toWorking(point, layout.effect(0));
        return point;
    }

    public double[] toUser(double[] working) {
        double[] point = working.clone();
        basis.toUser(point, layout.effect(0));
        return atOtherOrigin(rescaled(point, -logFactor(point)), -1);
    }

    /** Derivatives of the user's unknowns by the working ones, all on their link scales. */
    public double[][] jacobian(double[] user) {
        double[][] jacobian = new double[user.length][user.length];
        double[] origin = layout.origin();
        for (int i = 0; i < user.length; i++) {
            if (layout.isEffect(i)) {
                addEffect(jacobian[i], layout.column(i), 1);
                continue;
            }
            boolean signedRate = layout.family.parameters().get(i).isSignedRate();
            jacobian[i][i] = signedRate ? Math.exp(-power(user, i) * logFactor(user)) : 1;
            int exponent = i + layout.family.parameters().get(i).exponentOffset();
            if (exponent != i) {
                jacobian[i][exponent] = -power(user, i) * logFactor(user);
            }
            for (int j = 0; j < origin.length; j++) {
                Intercept intercept = interceptOf(layout, predictorOf(j));
                boolean takes = intercept != null && intercept.parameter() == i;
                double pull = predictorOf(j).target() == Target.TIME ? power(user, i) * (signedRate ? user[i] : 1)
                    : takes ? intercept.pull(user) : 0;
                double distance = basis.centres()[j] - origin[j];
                addEffect(jacobian[i], j, -pull * distance);
                if (takes && intercept.shape() >= 0) {
                    jacobian[i][intercept.shape()] += pull * distance * user[layout.effect(j)];
                }
            }
        }
        return jacobian;
    }

    /** Adds a multiple of the derivatives of one of the user's effects. */
    private void addEffect(double[] derivatives, int column, double factor) {
        for (int j = 0; j < basis.size(); j++) {
            derivatives[layout.effect(j)] += factor * basis.mixing()[j][column];
        }
    }

    private Predictor predictorOf(int column) {
        return layout.regression.predictors().get(layout.regression.predictorOf(column));
    }

    /** What one of the user's effects adds between the origin and the centres. */
    private double atCentre(double[] user, double[] origin, int column) {
        return (basis.centres()[column] - origin[column]) * user[layout.effect(column)];
    }

    /** Moves the parameters that are intercepts from the origin to the centres, or with -1 back. */
    private double[] atOtherOrigin(double[] user, int direction) {
        double[] moved = user.clone();
        double[] origin = layout.origin();
        double[] shifts = new double[layout.family.size()];
        for (int j = 0; j < origin.length; j++) {
            Intercept intercept = interceptOf(layout, predictorOf(j));
            if (intercept != null) {
                shifts[intercept.parameter()] += direction * intercept.pull(user) * atCentre(user, origin, j);
            }
        }
        for (int i = 0; i < shifts.length; i++) {
            moved[i] = shifts[i] == 0 ? user[i] : layout.range(i).moved(user[i], shifts[i]);
        }
        return moved;
    }

    /** Working times are those of the law at the user's origin, multiplied by e to this. */
    private double logFactor(double[] user) {
        double sum = 0;
        double[] origin = layout.origin();
        for (int j = 0; j < origin.length; j++) {
            sum += predictorOf(j).target() == Target.TIME ? atCentre(user, origin, j) : 0;
        }
        return Math.log(timeFactor) + sum;
    }

    private double power(double[] point, int i) {
        return layout.family.parameters().get(i).power(point, i);
    }

    private double[] rescaled(double[] point, double logFactor) {
        return Parameter.rescaled(layout.family.parameters(), point, logFactor);
    }
}
