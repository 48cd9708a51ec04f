package org.gowe.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.gowe.fit.problem.Problem;
import org.gowe.fit.start.Corners;
import org.gowe.fit.start.Detours;
import org.gowe.fit.start.Starts;
import org.gowe.optimise.Search;

/** The climbs that are made on one problem, and how far each is followed. */
final class Exploration {
    /** Every start gets so many steps, in rounds, and is stopped early once steps gain less than this. */
    static final int FIRST_STEPS = 100;
    private static final double FIRST_FLAT_GAIN = 1e-5;
    private static final int STEPS_PER_ROUND = 8;
    /** A climb goes on while this many rounds like its last would take it past the best regular maximum. */
    private static final double HOPE = 15;
    /** The leader is followed until it reaches a maximum or the end of its ridge. */
    private static final int FINAL_STEPS = 600;
    static final double FINAL_FLAT_GAIN = 1e-9;
    /** On many rows each step is costly, and a ridge has been followed far on the thinned ones. */
    private static final int STEPS_ON_ALL_ROWS = 64;
    private static final double FLAT_GAIN_ON_ALL_ROWS = 1e-7;
    /** A candidate goes on to all rows if it is within so much, plus so much per failure, of the winner. */
    private static final double CLOSE = 5;
    private static final double CLOSE_PER_FAILURE = 1e-3;
    private static final int REGULAR_ONES_ON_ALL_ROWS = 3;
    /** Candidates whose values differ by less are the same. */
    private static final double SAME_VALUE = 1e-4;
    private static final int MOST_LOOKS = 3;

    final Problem problem;
    final Candidates found;
    /** Whether the starts were climbed on a subset of these rows. */
    private boolean continued;

    Exploration(Problem problem) {
        this.problem = problem;
        found = new Candidates(problem);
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
                best = search.isRegular() && found.components == null ? Math.max(best, search.value()) : best;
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
            found.add(search, false);
        }
    }

    /** Looks past the valleys around the winner. A ridge ends on a plateau, so it is looked at from the start too. */
    void lookAround(List<Starts.Start> starts) {
        if (found.components != null && !starts.isEmpty()) {
            found.components.eachAlone(starts.get(0).point()).forEach(search -> found.add(search, true));
        }
        double reached = Double.NEGATIVE_INFINITY;
        for (int look = 0; look < MOST_LOOKS && !starts.isEmpty(); look++) {
            Candidate winner = found.winner();
            if (winner == null || !(problem.isRugged() || winner.isDegenerate())
                || Math.abs(winner.value() - reached) < SAME_VALUE) {
                return;
            }
            reached = winner.value();
            if (look == 0 && !winner.isRegular()) {
                climbFrom(Detours.from(problem, Starts.likeliest(problem, starts), false));
            }
            climbFrom(winner.isDegenerate() ? List.of() : Detours.from(problem, winner.search().point(), true));
            // A point further along the same ridge is no better.
            found.all.removeIf(other -> !other.equals(winner) && !other.isAttained(problem.layout)
                && Math.abs(other.value() - winner.value()) < Candidates.MARGIN);
        }
    }

    /** A maximum on a corner counts only if the unknown that is held there can gain nothing by leaving it. */
    void tryCorners(List<Starts.Start> starts) {
        boolean any = !starts.isEmpty() && !problem.layout.family.root().baseline().changePoints().isEmpty();
        Search corner = any ? Corners.best(problem, Starts.likeliest(problem, starts)) : null;
        if (corner != null) {
            Search released = finish(problem.search(corner.point()));
            found.add(released.value() > corner.value() + Candidates.MARGIN ? released : corner, true);
        }
        Candidate winner = problem.layout.family.root().baseline().mayHaveNegativeHazard() ? found.winner() : null;
        if (winner != null && !winner.isRegular() && problem.sample.hasBackground()) {
            found.add(Corners.alongEdge(problem, winner.search().point()), true);
        }
    }

    /**
     * Before a ridge is believed: the likeliest start is climbed to its end on all rows, and so is any other that is
     * above the winner there.
     */
    void confirmRidge(List<Starts.Start> starts) {
        List<Valued> valued = new ArrayList<>();
        for (Starts.Start start : found.hasRegularWinner() ? List.<Starts.Start>of() : starts) {
            valued.add(new Valued(start.point(), problem.total.value(start.point())));
        }
        valued.sort(Comparator.comparingDouble(start -> -start.value));
        for (int s = 0; s < valued.size(); s++) {
            Candidate winner = found.winner();
            double[] point = valued.get(s).point;
            boolean above = winner == null || valued.get(s).value > winner.value();
            if (continued && (s == 0 || above) && problem.isRepresentable(point)) {
                found.add(problem.searchRepresentable(point).climb(FIRST_STEPS, FLAT_GAIN_ON_ALL_ROWS), true);
            } else if (s == 0) {
                finishClimbFrom(point);
            }
        }
    }

    private record Valued(double[] point, double value) { }

    private void finishClimbFrom(double[] start) {
        for (Candidate candidate : found.all) {
            if (candidate.stage() == Candidate.Stage.STARTED && Arrays.equals(candidate.search().start(), start)) {
                found.all.remove(candidate);
                found.add(finish(candidate.search()), true);
                return;
            }
        }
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

    /** Carries the leading candidates over to the same problem on all its rows. */
    Exploration continuedOn(Problem whole) {
        Candidate winner = found.winner();
        found.all.sort(Comparator.comparingDouble(candidate -> -candidate.value()));
        List<Candidate> leading = new ArrayList<>();
        for (Candidate candidate : found.all) {
            long alike = leading.stream().filter(other -> other.isDegenerate() == candidate.isDegenerate()
                && other.search().isRegular() == candidate.search().isRegular()).count();
            boolean repeated = leading.stream().anyMatch(other -> other.value() - candidate.value() < SAME_VALUE);
            boolean close = candidate.value() > winner.value() - CLOSE - CLOSE_PER_FAILURE * whole.sample.failures();
            int room = candidate.search().isRegular() ? REGULAR_ONES_ON_ALL_ROWS : 1;
            // On all rows the winner may prove to be a spike, so something plain goes with it.
            boolean fallback = found.components != null && alike == 0 && !candidate.isDegenerate();
            if (candidate.equals(winner) || fallback || (!repeated && close && alike < room)) {
                leading.add(candidate);
            }
        }
        Exploration next = new Exploration(whole);
        next.continued = true;
        next.found.lostMaximum = found.lostMaximum;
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
        double best = found.all.stream().filter(Candidate::isRegular).mapToDouble(Candidate::value).max()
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
        found.add(search, true);
    }
}
