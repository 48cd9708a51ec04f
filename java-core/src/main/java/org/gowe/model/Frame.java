package org.gowe.model;

import java.util.Arrays;
import org.gowe.data.Basis;
import org.gowe.data.Sample;
import org.gowe.data.Whitening;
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
            Predictor predictor = regression.predictors().get(blocks[j]);
            boolean centred = predictor.target() == Target.TIME ? absorbsStretch(layout)
                : predictor.target() == Target.PARAMETER && layout.isFree(predictor.parameter());
            centres[j] = centred ? Double.NaN : centres[j];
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

    /** Whether the parameters can take up a stretch common to all rows, and so act as the intercept. */
    public static boolean absorbsStretch(Layout layout) {
        return absorbs(layout, true);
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
                Predictor predictor = predictorOf(j);
                double pull = predictor.target() == Target.TIME ? power(user, i) * (signedRate ? user[i] : 1)
                    : predictor.parameter() == i ? 1 : 0;
                addEffect(jacobian[i], j, -pull * (basis.centres()[j] - origin[j]));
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

    /** What the user's effects on a target add between the origin and the centres. */
    private double atCentres(double[] user, Target target, int parameter) {
        double sum = 0;
        double[] origin = layout.origin();
        for (int j = 0; j < origin.length; j++) {
            if (predictorOf(j).target() == target && predictorOf(j).parameter() == parameter) {
                sum += (basis.centres()[j] - origin[j]) * user[layout.effect(j)];
            }
        }
        return sum;
    }

    /** Moves the parameters that have effects of their own from the origin to the centres, or with -1 back. */
    private double[] atOtherOrigin(double[] user, int direction) {
        double[] moved = user.clone();
        for (Predictor predictor : layout.regression.predictors()) {
            int i = predictor.parameter();
            if (i >= 0) {
                moved[i] = layout.range(i).moved(user[i], direction * atCentres(user, Target.PARAMETER, i));
            }
        }
        return moved;
    }

    /** Working times are those of the law at the user's origin, multiplied by e to this. */
    private double logFactor(double[] user) {
        return Math.log(timeFactor) + atCentres(user, Target.TIME, -1);
    }

    private double power(double[] point, int i) {
        Parameter parameter = layout.family.parameters().get(i);
        return parameter.unitPower() * (parameter.exponentOffset() == 0 ? 1 : point[i + parameter.exponentOffset()]);
    }

    private double[] rescaled(double[] point, double logFactor) {
        double[] moved = point.clone();
        for (int i = 0; i < layout.family.size() && logFactor != 0; i++) {
            double shift = power(point, i) * logFactor;
            if (layout.family.parameters().get(i).isLog()) {
                moved[i] += shift;
            } else if (shift != 0 && point[i] != 0) {
                double half = Math.exp(0.5 * shift);
                moved[i] = point[i] * half * half;
            }
        }
        return moved;
    }
}
