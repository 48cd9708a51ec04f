package org.gowe.family;

import java.util.List;

/** Whether one family is a special case of another, judged from how the two are composed. */
public enum Nesting {
    UNKNOWN, SPECIAL_CASE,
    /** Reached only as parameters run off, so a test of it is a test on a boundary. */
    LIMIT;

    public static Nesting of(Family small, Family large) {
        return of(small.generators(), small.baseline(), large.generators(), large.baseline());
    }

    private static Nesting of(List<Generator> small, Baseline smallBase, List<Generator> large, Baseline largeBase) {
        if (large.isEmpty()) {
            return !small.isEmpty() ? UNKNOWN
                : smallBase.getClass() == largeBase.getClass() ? SPECIAL_CASE
                : largeBase.holds(smallBase);
        }
        Generator outer = large.get(0);
        List<Generator> inner = large.subList(1, large.size());
        if (!small.isEmpty() && (small.get(0).getClass() == outer.getClass() || outer.holds(small.get(0)))) {
            Nesting kept = of(small.subList(1, small.size()), smallBase, inner, largeBase);
            if (kept != UNKNOWN) {
                return kept;
            }
        }
        boolean vanishes = outer.parameters().stream().noneMatch(parameter -> Double.isNaN(parameter.neutral()));
        return vanishes ? of(small, smallBase, inner, largeBase) : UNKNOWN;
    }
}
