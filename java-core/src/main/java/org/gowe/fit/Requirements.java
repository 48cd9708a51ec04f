package org.gowe.fit;

import org.gowe.data.Group;
import org.gowe.data.Kind;
import org.gowe.data.Sample;
import org.gowe.family.Family;

/** What the data and the fixed values must satisfy for an estimate to exist. */
public final class Requirements {
    private Requirements() { }

    static void check(Family family, Sample sample, double[] fixed) {
        checkLikelihood(family, sample, fixed);
        String fault = fault(sample, fixed);
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
    }

    /** Throws {@link IllegalArgumentException} unless the likelihood can be finite. */
    public static void checkLikelihood(Family family, Sample sample, double[] fixed) {
        checkGiven(family, fixed);
        if (sample.hasZero() && family.onset(generic(family, fixed)).power() != 1) {
            throw new IllegalArgumentException("a failure time is zero, where the density of " + family.id() + " is 0 "
                + "or infinite. Enter it as left-censored at the smallest time that could be recorded, or fit a family "
                + "with a finite density at zero, such as gowe");
        }
    }

    /** Throws {@link IllegalArgumentException} if a parameter that is not NaN is out of range. */
    public static void checkGiven(Family family, double[] given) {
        family.require(generic(family, given));
    }

    /** The given parameters, with the others at values where nothing special happens. */
    private static double[] generic(Family family, double[] given) {
        double[] point = new double[family.size()];
        for (int i = 0; i < point.length; i++) {
            point[i] = Double.isNaN(given[i]) ? Math.PI + i : given[i];
        }
        return point;
    }

    /** Why no estimate exists, or null. */
    static String fault(Sample sample, double[] fixed) {
        int free = 0;
        for (double value : fixed) {
            free += Double.isNaN(value) ? 1 : 0;
        }
        if (free > 0 && !sample.has(Kind.EXACT) && !sample.has(Kind.LEFT) && !sample.has(Kind.INTERVAL)) {
            return "no estimate exists: there is no failure in the data, so the likelihood rises as lifetimes grow "
                + "without limit. At least one failure is needed";
        }
        if (free > (sample.hasZero() ? 0 : 1) && sample.covariates() == 0 && sample.groups().size() == 1
            && sample.has(Kind.EXACT)) {
            Group exact = sample.groups().get(0);
            int row = 1;
            while (row < exact.rows() && exact.time(row) == exact.time(0)) {
                row++;
            }
            if (row == exact.rows()) {
                return "no estimate exists: all failure times are equal, so they show no spread from which to estimate "
                    + "a shape. Add data, fix all parameters but one, or enter rounded times as intervals";
            }
        }
        return null;
    }
}
