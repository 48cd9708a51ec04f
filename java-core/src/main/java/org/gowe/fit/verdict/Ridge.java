package org.gowe.fit.verdict;

import java.util.Arrays;
import org.gowe.fit.problem.Problem;
import org.gowe.math.Range;
import org.gowe.model.Fitted;
import org.gowe.model.Frame;
import org.gowe.model.Layout;
import org.gowe.optimise.Search;

/**
 * What the data leave unsettled where there is no regular maximum. The least determined unknowns are held until the
 * others have a maximum, and are then moved along the ridge. An estimate keeps its error only if neither changes.
 *
 * @param moves for each of the user's unknowns, whether it changes along the ridge; null if that is not known
 * @param covariance of their links; NaN for those that have no error
 */
public record Ridge(boolean[] moves, double[][] covariance) {
    /** Added to the information for each failure, so that it can be inverted. */
    private static final double DAMPING = 1e-6;
    private static final int STEPS = 30;
    /** A held link moves by this share of itself, and so much more. */
    private static final double FURTHER = 0.05;
    private static final double LEAST_MOVE = 0.3;
    /** An estimate and its error stand if each changes by less than this share of the error. */
    private static final double STANDS = 0.01;
    /** The likelihood is level along the ridge if it changes by less than this share of its magnitude. */
    private static final double LEVEL = 1e-6;

    /** A law that is not {@code smooth} has no errors. */
    static Ridge of(Problem problem, Search end, boolean smooth) {
        Search across = smooth ? across(problem, end) : null;
        Frame frame = problem.reportedAt(end.point());
        for (int side = 1; across != null && side >= -1; side -= 2) {
            Search further = moved(problem, across, side);
            if (further.isRegular() && Math.abs(further.value() - across.value()) < LEVEL * problem.total.magnitude()) {
                return between(estimate(problem, frame, across), estimate(problem, frame, further));
            }
        }
        return new Ridge(null, Estimate.failed(problem.layout, "").linkCovariance());
    }

    /** Null if no holding leaves a maximum. */
    private static Search across(Problem problem, Search end) {
        Search search = end;
        while (!search.isRegular()) {
            int loosest = search.loosest(DAMPING * problem.sample.events());
            if (loosest < 0) {
                return null;
            }
            search = search.holding(loosest).climb(STEPS, 1e-9);
        }
        return search.polish();
    }

    /** Outwards, or with -1 back. Each moves by its own amount, as the ridge may have several directions. */
    private static Search moved(Problem problem, Search across, int side) {
        double[] point = across.point();
        for (int i : Verdict.held(problem, across)) {
            Range range = problem.layout.range(i);
            double link = range.toLink(point[i]);
            double change = side * (FURTHER * link + Math.copySign(LEAST_MOVE * (1 + 1.0 / (i + 2)), link));
            point[i] = Double.isFinite(link) ? range.moved(point[i], change) : point[i];
        }
        return across.movedTo(point).climb(STEPS, 1e-9).polish();
    }

    /** With the held unknowns taken as known. */
    private static Estimate estimate(Problem problem, Frame frame, Search search) {
        Fitted fitted = problem.fitted(frame, search, true);
        for (double[] row : fitted.covariance()) {
            Arrays.setAll(row, j -> Double.isNaN(row[j]) ? 0 : row[j]);
        }
        return Estimate.of(fitted, Status.RIDGE, Remarks.NONE, Double.NaN, 0);
    }

    private static Ridge between(Estimate here, Estimate there) {
        Layout layout = here.layout();
        double[][] covariance = here.linkCovariance();
        boolean[] moves = new boolean[layout.size()];
        boolean[] lost = new boolean[layout.size()];
        for (int i = 0; i < moves.length; i++) {
            double error = Math.sqrt(covariance[i][i]);
            double change = layout.range(i).toLink(there.point()[i]) - layout.range(i).toLink(here.point()[i]);
            moves[i] = there.point()[i] != here.point()[i] && !(Math.abs(change) < STANDS * Math.min(error, 1));
            lost[i] = moves[i] || !(Math.abs(Math.sqrt(there.linkCovariance()[i][i]) - error) < STANDS * error);
        }
        for (int i = 0; i < moves.length; i++) {
            for (int j = 0; j < moves.length; j++) {
                covariance[i][j] = lost[i] || lost[j] ? Double.NaN : covariance[i][j];
            }
        }
        return new Ridge(moves, covariance);
    }
}
