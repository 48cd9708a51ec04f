package org.gowe.family;

/** Whether one family is a special case of another, judged from how the two are composed. */
public enum Nesting {
    UNKNOWN, SPECIAL_CASE,
    /** Reached only as parameters run off, so a test of it is a test on a boundary. */
    LIMIT;

    public static Nesting of(Family small, Family large) {
        return of(small.root(), large.root());
    }

    private static Nesting of(Node small, Node large) {
        if (large instanceof Delayed delayed) {
            return of(small instanceof Delayed own ? own.inner().root() : small, delayed.inner().root());
        }
        if (!(large instanceof Generated outer)) {
            return !(small instanceof Baseline lesser && large instanceof Baseline greater) ? UNKNOWN
                : greater.isSameAs(lesser) ? SPECIAL_CASE : greater.holds(lesser);
        }
        Generator generator = outer.generator();
        if (small instanceof Generated own
            && ((own.generator().getClass() == generator.getClass()
            && own.generator().parameters().equals(generator.parameters())) || generator.holds(own.generator()))) {
            Nesting kept = of(own.inner(), outer.inner());
            if (kept != UNKNOWN) {
                return kept;
            }
        }
        boolean vanishes = generator.parameters().stream().noneMatch(parameter -> Double.isNaN(parameter.neutral()));
        return vanishes ? of(small, outer.inner()) : UNKNOWN;
    }
}
