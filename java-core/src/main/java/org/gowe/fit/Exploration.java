package org.gowe.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.gowe.math.graph.Rigour;
import org.gowe.optimise.Search;

/** The candidates of one problem, and the rule that picks among them. */
final class Exploration {
    /** Every start gets so many steps, in rounds, and is stopped early once steps gain less than this. */
    private static final int FIRST_STEPS = 100;
    private static final double FIRST_FLAT_GAIN = 1e-5;
    private static final int STEPS_PER_ROUND = 8;
    /** A climb goes on while this many rounds like its last would take it past the best regular maximum. */
    private static final double HOPE = 15;
    /** The leader is followed until it reaches a maximum or the end of its ridge. */
    private static final int FINAL_STEPS = 600;
    private static final double FINAL_FLAT_GAIN = 1e-9;
    /** A step in many digits can take a second. */
    private static final int DEAR_ROUNDS = 10;
    private static final double DEAR_GAIN = 0.01;
    /** On many rows each step is costly, and a ridge has been followed far on the thinned ones. */
    private static final int STEPS_ON_ALL_ROWS = 64;
    private static final double FLAT_GAIN_ON_ALL_ROWS = 1e-7;
    /** A candidate goes on to all rows if it is within so much, plus so much per failure, of the winner. */
    private static final double CLOSE = 5;
    private static final double CLOSE_PER_FAILURE = 1e-3;
    private static final int REGULAR_ONES_ON_ALL_ROWS = 3;
    /** Candidates whose values differ by less are the same. */
    private static final double SAME_VALUE = 1e-4;
    /** A ridge must beat a regular maximum by this much to count as higher. */
    private static final double MARGIN = 1e-6;
    private static final int MOST_LOOKS = 3;

    final Problem problem;
    private final Problem sure;
    private final Components components;
    private final List<Candidate> candidates = new ArrayList<>();
    /** Whether the starts were climbed on a subset of these rows. */
    private boolean continued;
    private boolean lostMaximum;
    /** The answer, if no other is to be looked for. */
    private Candidate only;

    Exploration(Problem problem) {
        this.problem = problem;
        sure = problem.with(Rigour.MODERATE);
        components = Components.of(problem);
    }

    /** A regular maximum that is returned whatever else there is. */
    static Exploration only(Problem problem, Search search) {
        Exploration exploration = new Exploration(problem);
        exploration.only = Candidate.of(problem, search, true);
        return exploration;
    }

    /** Climbs from every start side by side, in rounds. A climb too slow to catch the best maximum is given up. */
    void climbFrom(List<Starts.Start> starts) {
        Search[] searches = new Search[starts.size()];
        inParallel(searches.length, s -> searches[s] = starts.get(s).begin(problem)
            .climb(STEPS_PER_ROUND, FIRST_FLAT_GAIN));
        double[] gains = new double[searches.length];
        Arrays.fill(gains, Double.POSITIVE_INFINITY);
        for (int steps = STEPS_PER_ROUND; steps < FIRST_STEPS; steps += STEPS_PER_ROUND) {
            double best = Double.NEGATIVE_INFINITY;
            for (Search search : searches) {
                // A regular maximum of components may yet be set aside as a spike.
                best = search.isRegular() && components == null ? Math.max(best, search.value()) : best;
            }
            List<Integer> hopeful = new ArrayList<>();
            for (int s = 0; s < searches.length; s++) {
                if (searches[s].stop() == Search.Stop.OUT_OF_STEPS && searches[s].value() + HOPE * gains[s] > best) {
                    hopeful.add(s);
                }
            }
            inParallel(hopeful.size(), h -> {
                Search search = searches[hopeful.get(h)];
                double before = search.value();
                gains[hopeful.get(h)] = search.climb(STEPS_PER_ROUND, FIRST_FLAT_GAIN).value() - before;
            });
        }
        for (Search search : searches) {
            add(search, false);
        }
    }

    /** Looks past the valleys around the winner. A ridge ends on a plateau, so it is looked at from the start too. */
    void lookAround(List<Starts.Start> starts) {
        if (components != null && !starts.isEmpty()) {
            components.eachAlone(starts.get(0).point()).forEach(search -> add(search, true));
        }
        double reached = Double.NEGATIVE_INFINITY;
        for (int look = 0; look < MOST_LOOKS && !starts.isEmpty() && problem.isRugged(); look++) {
            Candidate winner = winner();
            if (winner == null || Math.abs(winner.value() - reached) < SAME_VALUE) {
                return;
            }
            reached = winner.value();
            if (look == 0 && !winner.isRegular()) {
                climbFrom(Detours.from(problem, Starts.likeliest(problem, starts), false));
            }
            climbFrom(winner.isDegenerate() ? List.of() : Detours.from(problem, winner.search().point(), true));
            // A point further along the same ridge is no better.
            candidates.removeIf(other -> !other.equals(winner) && !other.isAttained(problem.layout)
                && Math.abs(other.value() - winner.value()) < MARGIN);
        }
    }

    /** A maximum on a corner counts only if the unknown that is held there can gain nothing by leaving it. */
    void tryCorners(List<Starts.Start> starts) {
        boolean any = !starts.isEmpty() && !problem.layout.family.root().baseline().changePoints().isEmpty();
        Search corner = any ? Corners.best(problem, Starts.likeliest(problem, starts)) : null;
        if (corner != null) {
            Search released = finish(problem.search(corner.point()));
            add(released.value() > corner.value() + MARGIN ? released : corner, true);
        }
        Candidate winner = problem.layout.family.root().baseline().mayHaveNegativeHazard() ? winner() : null;
        if (winner != null && !winner.isRegular() && problem.sample.hasBackground()) {
            add(Corners.alongEdge(problem, winner.search().point()), true);
        }
    }

    /**
     * Before a ridge is believed: the likeliest start is climbed to its end on all rows, and so is any other that is
     * above the winner there.
     */
    void confirmRidge(List<Starts.Start> starts) {
        List<Valued> valued = new ArrayList<>();
        for (Starts.Start start : hasRegularWinner() ? List.<Starts.Start>of() : starts) {
            valued.add(new Valued(start.point(), problem.total.value(start.point())));
        }
        valued.sort(Comparator.comparingDouble(start -> -start.value));
        for (int s = 0; s < valued.size(); s++) {
            Candidate winner = winner();
            double[] point = valued.get(s).point;
            boolean above = winner == null || valued.get(s).value > winner.value();
            if (continued && (s == 0 || above) && problem.isRepresentable(point)) {
                add(problem.searchRepresentable(point).climb(FIRST_STEPS, FLAT_GAIN_ON_ALL_ROWS), true);
            } else if (s == 0) {
                finishClimbFrom(point);
            }
        }
    }

    private record Valued(double[] point, double value) { }

    private void finishClimbFrom(double[] start) {
        for (Candidate candidate : candidates) {
            if (candidate.stage() == Candidate.Stage.STARTED && Arrays.equals(candidate.search().start(), start)) {
                candidates.remove(candidate);
                add(finish(candidate.search()), true);
                return;
            }
        }
    }

    boolean hasRegularWinner() {
        Candidate winner = winner();
        return winner != null && winner.isRegular();
    }

    /** One or two short climbs take less time than waking a thread. */
    private void inParallel(int count, IntConsumer task) {
        if (count > 2) {
            problem.work.forEach(count, task);
            return;
        }
        for (int i = 0; i < count; i++) {
            task.accept(i);
        }
    }

    static Search explore(Search search) {
        return search.climb(FIRST_STEPS, FIRST_FLAT_GAIN);
    }

    static Search finish(Search search) {
        return search.climb(FINAL_STEPS, FINAL_FLAT_GAIN);
    }

    void add(Search search, boolean finished) {
        if (search.stop() != Search.Stop.NO_POINT) {
            candidates.add(Candidate.of(problem, search, finished));
        }
    }

    /** The highest candidate wins, but a degenerate one never displaces an attained maximum. Null if there is none. */
    Candidate winner() {
        while (only == null) {
            Candidate leader = leader();
            if (leader == null || leader.stage() == Candidate.Stage.CHECKED) {
                return leader;
            }
            candidates.remove(leader);
            Search end = leader.search();
            if (leader.stage() == Candidate.Stage.STARTED) {
                add(finish(end), true);
            } else if (sure.stands(end)) {
                candidates.add(new Candidate(end, leader.degeneracy(), Candidate.Stage.CHECKED));
            } else {
                lostMaximum |= leader.isRegular() && !problem.isRepresentable(end.point());
                addCutShort(end.start());
            }
        }
        return only;
    }

    /** A climb that ends where doubles give out is made again, and cut where it last stands. */
    private void addCutShort(double[] start) {
        Search search = problem.searchRepresentable(start);
        List<double[]> path = new ArrayList<>();
        while (path.size() < FIRST_STEPS && (path.isEmpty() || search.stop() == Search.Stop.OUT_OF_STEPS)) {
            path.add(search.climb(Math.min(path.size(), 1), FINAL_FLAT_GAIN).point());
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
            candidates.add(new Candidate(cut, Degeneracy.of(problem, cut), Candidate.Stage.CHECKED));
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
            candidates.add(new Candidate(search, Degeneracy.of(problem, search), Candidate.Stage.CHECKED));
        }
    }

    /**
     * The winner as it is reported. Components are ordered as at a working point, or by their medians if it is null.
     */
    Candidate finalWinner(double[] like) {
        Candidate winner = winner();
        if (winner == null || components == null) {
            return winner == null || winner.search().isRegular() ? winner
                : new Candidate(Thresholds.settled(problem, winner.search()), winner.degeneracy(), winner.stage());
        }
        Search search = winner.search().movedTo(components.ordered(winner.search().point(), like));
        return new Candidate(winner.search().isRegular() ? finish(search) : search, winner.degeneracy(),
            winner.stage());
    }

    private Candidate leader() {
        boolean anySound = false;
        for (Candidate candidate : candidates) {
            anySound |= components == null ? candidate.isAttained(problem.layout) : !candidate.isDegenerate();
        }
        return leader(!anySound);
    }

    /** The highest candidate that is not degenerate and stands, as far as it has been climbed; or null. */
    Candidate smoothLeader() {
        Candidate leader = leader(false);
        while (leader != null && problem.layout.family.isTyped() && !sure.stands(leader.search())) {
            candidates.remove(leader);
            leader = leader(false);
        }
        return leader;
    }

    private Candidate leader(boolean mayBeDegenerate) {
        Candidate leader = null;
        for (Candidate candidate : candidates) {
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

    /** Whether a regular maximum would have won, but has a parameter that overflows in the user's unit. */
    boolean lostMaximum() {
        return lostMaximum;
    }

    /** The highest end at a degenerate law that is above the winner, or null. */
    Verdict setAside(Candidate winner) {
        Candidate found = null;
        for (Candidate candidate : candidates) {
            // Every blend has infinite spikes, so only one that another search could settle on is worth telling of.
            boolean notable = components == null || candidate.search().isRegular();
            if (candidate.isDegenerate() && notable && candidate.value() > (found == null ? rank(winner)
                : found.value())) {
                found = candidate;
            }
        }
        return found == null ? null : new Verdict(problem, found.search(), Status.RIDGE, found.degeneracy(), null);
    }

    /** Carries the leading candidates over to the same problem on all its rows. */
    Exploration continuedOn(Problem whole) {
        Candidate winner = winner();
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.value()));
        List<Candidate> leading = new ArrayList<>();
        for (Candidate candidate : candidates) {
            long alike = leading.stream().filter(other -> other.isDegenerate() == candidate.isDegenerate()
                && other.search().isRegular() == candidate.search().isRegular()).count();
            boolean repeated = leading.stream().anyMatch(other -> other.value() - candidate.value() < SAME_VALUE);
            boolean close = candidate.value() > winner.value() - CLOSE - CLOSE_PER_FAILURE * whole.sample.failures();
            int room = candidate.search().isRegular() ? REGULAR_ONES_ON_ALL_ROWS : 1;
            // On all rows the winner may prove to be a spike, so something plain goes with it.
            boolean fallback = components != null && alike == 0 && !candidate.isDegenerate();
            if (candidate.equals(winner) || fallback || (!repeated && close && alike < room)) {
                leading.add(candidate);
            }
        }
        Exploration next = new Exploration(whole);
        next.continued = true;
        next.lostMaximum = lostMaximum;
        leading.sort(Comparator.comparing(candidate -> !candidate.isRegular()));
        for (Candidate candidate : leading) {
            if (whole.isRepresentable(candidate.search().point())) {
                next.continueFrom(candidate);
            }
        }
        return next;
    }

    /** Beside a regular maximum, a degenerate climb cannot win, and one too slow to catch it is given up. */
    private void continueFrom(Candidate thin) {
        double best = candidates.stream().filter(Candidate::isRegular).mapToDouble(Candidate::value).max()
            .orElse(Double.NEGATIVE_INFINITY);
        Search search = problem.searchRepresentable(thin.search().point());
        boolean hopeful = true;
        for (int steps = 0; hopeful && steps < STEPS_ON_ALL_ROWS; steps += STEPS_PER_ROUND) {
            double before = search.value();
            double gain = search.climb(STEPS_PER_ROUND, FLAT_GAIN_ON_ALL_ROWS).value() - before;
            boolean beaten = search.value() + HOPE * gain < best || (thin.isDegenerate() && Double.isFinite(best)
                && Candidate.of(problem, search, true).isDegenerate());
            hopeful = search.stop() == Search.Stop.OUT_OF_STEPS && (thin.isRegular() || !beaten);
        }
        add(search, true);
    }
}
