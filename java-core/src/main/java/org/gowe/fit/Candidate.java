package org.gowe.fit;

import org.gowe.optimise.Search;

/**
 * Where one search ended.
 *
 * @param clingsTo the observation that makes it degenerate, or null
 * @param finished whether it has been climbed as far as it will go
 */
record Candidate(Search search, String clingsTo, boolean finished) {
    static Candidate of(Problem problem, Search search, boolean finished) {
        return new Candidate(search, search.isRegular() ? null : Degeneracy.of(problem, search.point()),
            finished || search.isRegular());
    }

    double value() {
        return search.value();
    }

    boolean isDegenerate() {
        return clingsTo != null;
    }
}
