package org.gowe.formula.tails;

import java.util.List;
import org.gowe.math.Range;

/** Sets of parameters at which to try a formula. They can show that something is false, and never that it is true. */
public final class Samples {
    /** The first so many lie between 0.3 and 3.3; between 1e-3 and 1e3; and between 1e-6 and 1e6. */
    public static final int ORDINARY = 5;
    public static final int WIDE = 11;
    public static final int ALL = 17;
    private static final double GOLDEN = 0.618034;

    private Samples() { }

    public static double[] of(List<Range> ranges, int number) {
        double[] p = new double[ranges.size()];
        for (int i = 0; i < p.length; i++) {
            Range range = ranges.get(i);
            p[i] = number < ORDINARY ? ordinary(range, i, number) : wide(range, i, number - ORDINARY);
        }
        return p;
    }

    /** The first are near 1.5; in the others, each parameter is in turn on either side of 1 and of its neighbours. */
    private static double ordinary(Range range, int i, int number) {
        double size = 0.3 + 0.2 * ((GOLDEN * (i + 1 + 7 * number)) % 1);
        double sign = number == 0 ? 1 : (((number - 1) >> 1) * i + number) % 2 == 0 ? 2.4 : -2.4;
        return range.fromLink(sign * size * (range.hasLower() && range.hasUpper() ? 2 : 1));
    }

    /** They come in mirrored pairs, in which the parameters take turns to be extreme. */
    private static double wide(Range range, int i, int number) {
        int pair = number / 2;
        double share = 2 * ((0.31 + GOLDEN * pair + Math.sqrt(2) * i * (pair + 1)) % 1) - 1;
        share = (i + pair) % 3 == 0 ? Math.copySign(1 - 0.1 * Math.abs(share), share) : share / 2;
        double link = (number % 2 == 0 ? 1 : -1) * share * Math.log(number < WIDE - ORDINARY ? 1e3 : 1e6);
        return range.fromLink(range.isReal() ? Math.sinh(link / 2) : link);
    }
}
