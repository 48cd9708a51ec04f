package org.gowe.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/**
 * The negative of a function that gives only its values, with derivatives by extrapolated central differences. They are
 * taken along directions in which the last Hessian was the identity, so correlation costs no digits.
 */
public final class Differences implements Objective {
    /** A step is made so long that the function bends by this share of its size, give or take a factor. */
    private static final double BEND = 1e-5;
    private static final double BEND_FACTOR = 30;
    private static final double LEAST_SIZE = 0.01;
    /** Steps as shares of the unknowns: the first, and the longest. */
    private static final double FIRST_STEP = 3e-3;
    private static final double LONGEST_STEP = 0.1;
    private static final int MAX_CALIBRATIONS = 8;
    /** Steps are halved until two estimates of the Hessian agree so well, or agree worse than the last two. */
    private static final double AGREEMENT = 3e-3;
    private static final int MAX_HALVINGS = 5;
    /** A Hessian is in doubt if two estimates differ by this share, or if short steps show little but rounding. */
    private static final double DOUBT = 0.05;
    private static final double ROUNDING = 1e-11;
    private static final double SHORT_STEP = 1e-3;

    private final List<double[]> doubted = new ArrayList<>();
    private final Continued function;
    private final double unit;
    private final double[] typical;
    private final int size;
    /** Direction i moves only the first i + 1 unknowns, so they are never dependent. */
    private double[][] directions;

    /** The function is asked for many points at a time, all within the bounds. {@code unit} is a size of its values. */
    public Differences(Function<List<double[]>, double[]> valuesAt, double[] typical, double unit, double[] lower,
                       double[] upper) {
        function = new Continued(valuesAt, lower, upper);
        this.unit = unit;
        this.typical = typical;
        size = typical.length;
    }

    @Override
    public Evaluation evaluate(double[] point) {
        if (directions == null) {
            directions = new double[size][size];
            for (int i = 0; i < size; i++) {
                directions[i][i] = FIRST_STEP * (point[i] == 0 ? typical[i] : Math.abs(point[i]));
            }
        }
        double centre = function.at(List.of(point))[0];
        Evaluation negative = Evaluation.of(size, -centre);
        if (!Double.isFinite(centre)) {
            return negative;
        }
        double bend = BEND * Math.max(Math.abs(centre), LEAST_SIZE * unit);
        double[][] along = calibrated(point, centre, bend);
        Evaluation local = new Evaluation(size, extrapolated(point, along, centre, bend));
        if (!local.isFinite()) {
            return local;
        }
        RealMatrix hessian = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size * size; i++) {
            hessian.setEntry(i / size, i % size, local.hessian(i / size, i % size));
        }
        RealMatrix basis = MatrixUtils.createRealMatrix(along);
        RealMatrix back = inverse(basis);
        double[] gradient = back.operate(Arrays.copyOfRange(local.packed(), 1, 1 + size));
        RealMatrix whole = back.multiply(hessian).multiply(back.transpose());
        for (int i = 0; i < size; i++) {
            negative.setGradient(i, -gradient[i]);
            for (int j = 0; j <= i; j++) {
                negative.setHessian(i, j, -whole.getEntry(i, j));
            }
        }
        directions = whitened(basis, hessian.scalarMultiply(1 / bend));
        return negative;
    }

    private static RealMatrix inverse(RealMatrix lowerTriangle) {
        RealMatrix inverse = MatrixUtils.createRealIdentityMatrix(lowerTriangle.getRowDimension());
        for (int j = 0; j < inverse.getRowDimension(); j++) {
            RealVector column = inverse.getColumnVector(j);
            MatrixUtils.solveLowerTriangularSystem(lowerTriangle, column);
            inverse.setColumnVector(j, column);
        }
        return inverse;
    }

    private static double[][] whitened(RealMatrix basis, RealMatrix hessian) {
        try {
            return inverse(new CholeskyDecomposition(hessian, 1, 1e-9).getL()).multiply(basis).getData();
        } catch (NonPositiveDefiniteMatrixException e) {
            return basis.getData();
        }
    }

    /** The directions, each at a length that suits this point. */
    private double[][] calibrated(double[] point, double centre, double bend) {
        double[][] along = new double[size][];
        Arrays.setAll(along, i -> stretched(directions[i], 1, point));
        boolean[] cut = new boolean[size];
        boolean settled = false;
        for (int round = 0; round < MAX_CALIBRATIONS && !settled; round++) {
            double[] sides = function.at(stencil(point, along, 1, false));
            settled = true;
            for (int i = 0; i < size; i++) {
                double ratio = Math.abs(sides[2 * i] + sides[2 * i + 1] - 2 * centre) / bend;
                double factor = !(ratio < BEND_FACTOR)
                    ? (Double.isNaN(ratio) ? 0.1 : Math.max(0.01, Math.pow(ratio, -0.5)))
                    : ratio < 1 / BEND_FACTOR && !cut[i] ? Math.min(100, Math.pow(ratio, -0.5)) : 1;
                cut[i] |= factor < 1;
                double before = along[i][i];
                along[i] = stretched(along[i], factor, point);
                settled &= Math.abs(along[i][i] / before - 1) < 0.5;
            }
        }
        return along;
    }

    private double[] stretched(double[] direction, double factor, double[] point) {
        double allowed = factor;
        for (int j = 0; j < size; j++) {
            double longest = LONGEST_STEP * Math.max(Math.abs(point[j]), typical[j]);
            allowed = Math.min(allowed, Math.min(longest, function.reach(j) / 2) / Math.abs(direction[j]));
        }
        return MathArrays.scale(allowed, direction);
    }

    /** Both ways along each direction, and then along the sum of each pair. */
    private List<double[]> stencil(double[] point, double[][] along, double step, boolean pairs) {
        List<double[]> points = new ArrayList<>();
        List<double[]> moves = new ArrayList<>(Arrays.asList(along));
        for (int i = 0; pairs && i < size; i++) {
            for (int j = 0; j < i; j++) {
                moves.add(MathArrays.ebeAdd(along[i], along[j]));
            }
        }
        for (double[] move : moves) {
            points.add(MathArrays.ebeAdd(point, MathArrays.scale(step, move)));
            points.add(MathArrays.ebeAdd(point, MathArrays.scale(-step, move)));
        }
        return points;
    }

    /** Richardson's rule on the last two steps, in the coordinates of the directions. */
    private double[] extrapolated(double[] point, double[][] along, double centre, double bend) {
        double[] coarse = differenced(point, along, centre, 1);
        double[] best = coarse;
        double[] error = coarse;
        double[] scales = new double[size];
        for (int i = 0; i < size; i++) {
            scales[i] = Math.min(Math.abs(coarse[Evaluation.place(size, i, i)]), BEND_FACTOR * bend);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int halvings = 1; halvings <= MAX_HALVINGS && least > AGREEMENT * bend; halvings++) {
            double[] fine = differenced(point, along, centre, Math.scalb(1.0, -halvings));
            double[] change = MathArrays.ebeSubtract(fine, coarse);
            double gap = MathArrays.distanceInf(fine, coarse);
            if (gap > least) {
                break;
            }
            least = Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
            best = MathArrays.ebeAdd(fine, MathArrays.scale(1.0 / 3, change));
            error = change;
            coarse = fine;
        }
        if (!isSound(scales, new Evaluation(size, error), point, along, centre, bend)) {
            doubted.add(point);
        }
        return best;
    }

    /** {@code scales} say how much the function bends along each direction. Over long steps that may be nothing. */
    private boolean isSound(double[] scales, Evaluation error, double[] point, double[][] along, double centre,
                            double bend) {
        boolean[] isLong = new boolean[size];
        boolean sound = true;
        for (int i = 0; i < size; i++) {
            isLong[i] = Math.abs(along[i][i]) >= SHORT_STEP * Math.max(Math.abs(point[i]), typical[i]);
            sound &= isLong[i] || scales[i] > ROUNDING * Math.abs(centre);
            for (int j = 0; j <= i; j++) {
                sound &= Math.abs(error.hessian(i, j))
                    <= DOUBT * Math.sqrt(Math.max(scales[i], isLong[i] ? bend / 10 : 0))
                    * Math.sqrt(Math.max(scales[j], isLong[j] ? bend / 10 : 0));
            }
        }
        return sound;
    }

    /** Whether the Hessian that was given at a point is unfit to report, as it is beside a jump or an edge. */
    public boolean doubts(double[] point) {
        return doubted.stream().anyMatch(one -> Arrays.equals(one, point));
    }

    private double[] differenced(double[] point, double[][] along, double centre, double step) {
        double[] sides = function.at(stencil(point, along, step, true));
        double[] bends = new double[sides.length / 2];
        Arrays.setAll(bends, i -> (sides[2 * i] + sides[2 * i + 1] - 2 * centre) / (step * step));
        Evaluation local = Evaluation.of(size, 0);
        for (int i = 0, pair = size; i < size; i++) {
            local.setGradient(i, (sides[2 * i] - sides[2 * i + 1]) / (2 * step));
            for (int j = 0; j <= i; j++) {
                local.setHessian(i, j, j == i ? bends[i] : (bends[pair++] - bends[i] - bends[j]) / 2);
            }
        }
        return local.packed();
    }
}
