package org.gowe.fit;

import org.gowe.optimise.Search;

/**
 * Where one search ended.
 *
 * @param degeneracy what makes its law degenerate, in words, or null
 * @param finished whether it has been climbed as far as it will go
 */
record Candidate(Search search, String degeneracy, boolean finished) {
    static Candidate of(Problem problem, Search search, boolean finished) {
        Components components = Components.of(problem);
        boolean spike = components != null && components.hasSpike(search.point(), search.isRegular());
        return new Candidate(search, spike ? "with a component that is a spike on a few failures"
            : search.isRegular() ? null : Degeneracy.of(problem, search.point()), finished || search.isRegular());
    }

    boolean isRegular() {
        return search.isRegular() && !isDegenerate();
    }

    double value() {
        return search.value();
    }

    boolean isDegenerate() {
        return degeneracy != null;
    }
}
