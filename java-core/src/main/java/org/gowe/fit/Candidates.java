package org.gowe.fit;

import java.util.ArrayList;
import java.util.List;
import org.gowe.fit.problem.Problem;
import org.gowe.fit.verdict.Components;
import org.gowe.fit.verdict.Degeneracy;
import org.gowe.fit.verdict.Status;
import org.gowe.fit.verdict.Thresholds;
import org.gowe.fit.verdict.Verdict;
import org.gowe.math.graph.Rigour;
import org.gowe.optimise.Search;

/** Where the searches of one problem ended, and the rule that picks among them. */
final class Candidates {
    /** A ridge must beat a regular maximum by this much to count as higher. */
    static final double MARGIN = 1e-6;
    /** A step in many digits can take a second. */
    private static final int DEAR_ROUNDS = 10;
    private static final double DEAR_GAIN = 0.01;

    final List<Candidate> all = new ArrayList<>();
    /** Null if the family has none. */
    final Components components;
    /** Whether a regular maximum would have won, but has a parameter that overflows in the user's unit. */
    boolean lostMaximum;
    private final Problem problem;
    private final Problem sure;

    Candidates(Problem problem) {
        this.problem = problem;
        sure = problem.with(Rigour.MODERATE);
        components = Components.of(problem);
    }

    /** A regular maximum that is returned whatever else there is. */
    static Candidates only(Problem problem, Search search) {
        Candidates one = new Candidates(problem);
        one.addChecked(search);
        return one;
    }

    private void addChecked(Search search) {
        all.add(new Candidate(search, Degeneracy.of(problem, search), Candidate.Stage.CHECKED));
    }

    void add(Search search, boolean finished) {
        if (search.stop() != Search.Stop.NO_POINT) {
            all.add(Candidate.of(problem, search, finished));
        }
    }

    /** The highest candidate wins, but a degenerate one never displaces an attained maximum. Null if there is none. */
    Candidate winner() {
        while (true) {
            Candidate leader = leader();
            if (leader == null || leader.stage() == Candidate.Stage.CHECKED) {
                return leader;
            }
            all.remove(leader);
            Search end = leader.search();
            if (leader.stage() == Candidate.Stage.STARTED) {
                add(Exploration.finish(end), true);
            } else if (sure.stands(end)) {
                all.add(new Candidate(end, leader.degeneracy(), Candidate.Stage.CHECKED));
            } else {
                lostMaximum |= leader.isRegular() && !problem.isRepresentable(end.point());
                addCutShort(end.start());
            }
        }
    }

    /** A climb that ends where doubles give out is made again, and cut where it last stands. */
    private void addCutShort(double[] start) {
        Search search = problem.searchRepresentable(start);
        List<double[]> path = new ArrayList<>();
        while (path.isEmpty() || (path.size() < Exploration.FIRST_STEPS && search.stop() == Search.Stop.OUT_OF_STEPS)) {
            path.add(search.climb(Math.min(path.size(), 1), Exploration.FINAL_FLAT_GAIN).point());
        }
        Search cut = null;
        for (int low = 0, high = path.size() - 1; low <= high;) {
            int middle = (low + high) / 2;
            Search there = search.movedTo(path.get(middle)).climb(middle == path.size() - 1 ? 1 : 0, 0);
            cut = sure.stands(there) ? there : cut;
            low = there.equals(cut) ? middle + 1 : low;
            high = there.equals(cut) ? high : middle - 1;
        }
        if (cut != null) {
            addChecked(cut);
        }
    }

    /** A typed law's climb may have stopped only for want of digits. It goes on with them while that pays. */
    void tryMoreDigits() {
        Candidate winner = problem.equals(sure) ? null : winner();
        if (winner == null || winner.search().isRegular() || winner.isDegenerate()
            || winner.search().promise(1, false) < DEAR_GAIN) {
            return;
        }
        Search search = winner.search().over(sure.total);
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < DEAR_ROUNDS && (search.value() > before + DEAR_GAIN
            || search.promise(1, true) >= 0) && !search.isRegular(); round++) {
            before = search.value();
            search.climb(2, 0);
        }
        if (sure.stands(search)) {
            addChecked(search);
        }
    }

    /** The winner as it is reported. Components are ordered as at a working point or, if that is null, by median. */
    Candidate finalWinner(double[] like) {
        Candidate winner = winner();
        if (winner == null || components == null) {
            return winner == null || winner.search().isRegular() ? winner
                : new Candidate(Thresholds.settled(problem, winner.search()), winner.degeneracy(), winner.stage());
        }
        Search search = winner.search().movedTo(components.ordered(winner.search().point(), like));
        return new Candidate(winner.search().isRegular() ? Exploration.finish(search) : search, winner.degeneracy(),
            winner.stage());
    }

    private Candidate leader() {
        boolean anySound = false;
        for (Candidate candidate : all) {
            anySound |= components == null ? candidate.isAttained(problem.layout) : !candidate.isDegenerate();
        }
        return leader(!anySound);
    }

    /** The highest candidate that is not degenerate and stands, as far as it has been climbed; or null. */
    Candidate smoothLeader() {
        Candidate leader = leader(false);
        while (leader != null && problem.layout.family.isTyped() && !sure.stands(leader.search())) {
            all.remove(leader);
            leader = leader(false);
        }
        return leader;
    }

    private Candidate leader(boolean mayBeDegenerate) {
        Candidate leader = null;
        for (Candidate candidate : all) {
            if ((mayBeDegenerate || !candidate.isDegenerate()) && (leader == null || rank(candidate) > rank(leader))) {
                leader = candidate;
            }
        }
        return leader;
    }

    private double rank(Candidate candidate) {
        return candidate.value() + MARGIN * (candidate.search().isRegular() ? 1
            : candidate.isAttained(problem.layout) ? 0.5 : 0);
    }

    /** The highest end at a degenerate law that is above the winner, or null. */
    Verdict setAside(Candidate winner) {
        Candidate found = null;
        for (Candidate candidate : all) {
            // Every blend has infinite spikes, so only one that another search could settle on is worth telling of.
            boolean notable = components == null || candidate.search().isRegular();
            if (candidate.isDegenerate() && notable && candidate.value() > (found == null ? rank(winner)
                : found.value())) {
                found = candidate;
            }
        }
        return found == null ? null : new Verdict(problem, found.search(), Status.RIDGE, found.degeneracy(), null);
    }

    boolean hasRegularWinner() {
        Candidate winner = winner();
        return winner != null && winner.isRegular();
    }
}
