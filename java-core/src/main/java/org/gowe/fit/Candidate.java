package org.gowe.fit;

import org.gowe.fit.problem.Problem;
import org.gowe.fit.verdict.Degeneracy;
import org.gowe.model.Layout;
import org.gowe.optimise.Search;

/**
 * Where one search ended.
 *
 * @param degeneracy null if its law is not degenerate
 */
record Candidate(Search search, Degeneracy degeneracy, Stage stage) {
    private static final double ORDINARY = 6;
    private static final double NO_GAIN = 1e-6;

    /** Only the leader is climbed to its end, and only then checked. */
    enum Stage { STARTED, FINISHED, CHECKED }

    static Candidate of(Problem problem, Search search, boolean finished) {
        return new Candidate(search, Degeneracy.of(problem, search),
            finished || search.isRegular() ? Stage.FINISHED : Stage.STARTED);
    }

    boolean isRegular() {
        return search.isRegular() && !isDegenerate();
    }

    /** Whether it is a maximum that some law attains: a regular one, or a flat one at ordinary parameters. */
    boolean isAttained(Layout layout) {
        double[] point = search.point();
        boolean ordinary = search.stop() == Search.Stop.FLAT;
        for (int i = 0; ordinary && i < point.length; i++) {
            ordinary = !layout.isFree(i) || Math.abs(layout.range(i).toLink(point[i])) < ORDINARY;
        }
        return !isDegenerate() && (search.isRegular() || (ordinary && search.promise(1, false) < NO_GAIN));
    }

    double value() {
        return search.value();
    }

    boolean isDegenerate() {
        return degeneracy != null;
    }
}
