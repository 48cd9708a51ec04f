package org.gowe.model;

import java.util.Arrays;
import java.util.List;
import org.gowe.family.Composite;
import org.gowe.family.Distribution;
import org.gowe.family.Family;
import org.gowe.family.composite.Shifted;
import org.gowe.math.Range;

/**
 * The unknowns of a regression: their names, ranges and links, the values of those that are held, and how the others
 * are estimated. Immutable.
 */
public final class Layout {
    public final Regression regression;
    public final Family family;
    public final Estimator estimator;
    /** Null for names by number. */
    private final List<String> effectNames;
    private final boolean[] held;
    private final double[] values;
    private final double[] origin;

    private Layout(Regression regression, Estimator estimator, List<String> effectNames, boolean[] held,
                   double[] values, double[] origin) {
        this.estimator = estimator;
        this.regression = regression;
        this.family = regression.family();
        this.effectNames = effectNames;
        this.held = held;
        this.values = values;
        this.origin = origin;
    }

    /** With nothing held, and parameters that describe covariates of 0. */
    public static Layout of(Regression regression) {
        int size = regression.family().size() + regression.covariates();
        return new Layout(regression, Estimator.ML, null, new boolean[size], new double[size],
            new double[regression.covariates()]);
    }

    public Layout named(List<String> effects) {
        return new Layout(regression, estimator, effects, held, values, origin);
    }

    public Layout by(Estimator other) {
        return new Layout(regression, other, effectNames, held, values, origin);
    }

    /** With parameters, held ones included, that describe these covariate values. */
    public Layout at(double[] covariates) {
        return new Layout(regression, estimator, effectNames, held, values, covariates);
    }

    /** Another family, with the same effects held. Those on a parameter, which it lacks, are held at 0. */
    public Layout over(Family other) {
        Layout changed = of(regression.over(other)).named(effectNames).at(origin).by(estimator);
        for (int j = 0; j < regression.covariates(); j++) {
            boolean lost = regression.targetOf(j) == Target.PARAMETER;
            changed = isFree(effect(j)) && !lost ? changed
                : changed.holding(changed.effect(j), lost ? 0 : values[effect(j)]);
        }
        return changed;
    }

    public Layout holding(int i, double value) {
        Layout changed = new Layout(regression, estimator, effectNames, held.clone(), values.clone(), origin);
        changed.held[i] = true;
        changed.values[i] = value;
        return changed;
    }

    public int size() {
        return held.length;
    }

    public boolean isEffect(int i) {
        return i >= family.size();
    }

    /** The unknown that multiplies a covariate column. */
    public int effect(int column) {
        return family.size() + column;
    }

    /** The covariate column of an unknown that is an effect. */
    public int column(int i) {
        return i - family.size();
    }

    /** The unknown that is the threshold of the whole law, or -1. */
    public int threshold() {
        return family.root() instanceof Shifted ? family.size() - 1 : -1;
    }

    public String name(int i) {
        return !isEffect(i) ? family.parameters().get(i).name()
            : effectNames == null ? "covariate effect " + (column(i) + 1) : effectNames.get(column(i));
    }

    public Range range(int i) {
        return isEffect(i) ? Range.REAL : family.parameters().get(i).range();
    }

    public boolean isFree(int i) {
        return !held[i];
    }

    public double heldValue(int i) {
        return values[i];
    }

    public boolean[] free() {
        boolean[] free = new boolean[size()];
        for (int i = 0; i < free.length; i++) {
            free[i] = !held[i];
        }
        return free;
    }

    public int freeCount() {
        int count = 0;
        for (boolean isHeld : held) {
            count += isHeld ? 0 : 1;
        }
        return count;
    }

    public double[] origin() {
        return origin.clone();
    }

    /** A copy of a point, with the held unknowns at their values. */
    public double[] filled(double[] point) {
        double[] filled = point.clone();
        for (int i = 0; i < filled.length; i++) {
            filled[i] = held[i] ? values[i] : point[i];
        }
        return filled;
    }

    /** The held values, with the free parameters where nothing special happens and the free effects at 0. */
    public double[] generic() {
        double[] point = new double[size()];
        for (int i = 0; i < family.size(); i++) {
            point[i] = range(i).fromLink(Math.log(Math.PI + i));
        }
        // The weights of a mixture must leave some over, whatever those that are held take.
        for (int i = 0; family.root().baseline() instanceof Composite && i < family.size(); i++) {
            point[i] *= range(i).equals(Range.open(0, 1)) ? 1e-6 : 1;
        }
        return filled(point);
    }

    /** The family's law at a point's parameters. */
    public Distribution lawAt(double[] point) {
        return new Distribution(family, Arrays.copyOf(point, family.size()));
    }
}
