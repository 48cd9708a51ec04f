package org.gowe.optimise;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/**
 * The negative of a function that only the caller can evaluate, with derivatives by extrapolated central differences.
 * They are taken along directions in which the last Hessian was the identity, so correlation costs no digits.
 * It throws {@link Wanted} for values that it lacks, and the caller then runs the same search again with them.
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

    private final DoubleBuffer values;
    private final double[] typical;
    private final int size;
    /** The evaluations that earlier runs have completed, and then this one's. */
    private final List<double[]> known = new ArrayList<>();
    private int repeated;
    private int used;
    private int spent;
    /** Direction i moves only the first i + 1 unknowns, so they are never dependent. */
    private double[][] directions;

    /**
     * The function is needed at some points. The next run is to be given the memory, and the values after those spent.
     */
    public static final class Wanted extends RuntimeException {
        private static final long serialVersionUID = 1;
        public final double[][] points;
        public final double[] memory;
        public final int spent;

        private Wanted(double[][] points, double[] memory, int spent) {
            super(null, null, false, false);
            this.points = points;
            this.memory = memory;
            this.spent = spent;
        }
    }

    /** The memory is empty at first. It holds the directions, and then the evaluations. */
    public Differences(DoubleBuffer memory, DoubleBuffer values, double[] typical) {
        this.values = values;
        this.typical = typical;
        size = typical.length;
        directions = memory.hasRemaining() ? new double[size][size] : null;
        for (int i = 0; directions != null && i < size; i++) {
            memory.get(directions[i]);
        }
        while (memory.hasRemaining()) {
            known.add(new double[Evaluation.length(size)]);
            memory.get(known.get(known.size() - 1));
        }
    }

    private double[] memory() {
        DoubleBuffer memory = DoubleBuffer.allocate(known.isEmpty() ? 0
            : size * size + known.size() * Evaluation.length(size));
        for (int i = 0; !known.isEmpty() && i < size + known.size(); i++) {
            memory.put(i < size ? directions[i] : known.get(i - size));
        }
        return memory.array();
    }

    private double[] at(int count, Supplier<List<double[]>> points) {
        if (used + count > values.limit()) {
            throw new Wanted(points.get().toArray(new double[0][]), memory(), spent);
        }
        double[] found = new double[count];
        values.get(used, found);
        used += count;
        return found;
    }

    @Override
    public Evaluation evaluate(double[] point) {
        if (repeated == known.size()) {
            known.add(differentiated(point));
            spent = used;
        }
        return new Evaluation(size, known.get(repeated++));
    }

    private double[] differentiated(double[] point) {
        if (directions == null) {
            directions = new double[size][size];
            for (int i = 0; i < size; i++) {
                directions[i][i] = FIRST_STEP * (point[i] == 0 ? typical[i] : Math.abs(point[i]));
            }
        }
        double centre = at(1, () -> List.of(point))[0];
        double[] packed = new double[Evaluation.length(size)];
        packed[0] = -centre;
        if (!Double.isFinite(centre)) {
            return packed;
        }
        double bend = BEND * Math.max(Math.abs(centre), LEAST_SIZE);
        double[][] along = calibrated(point, centre, bend);
        Evaluation local = new Evaluation(size, extrapolated(point, along, centre, bend));
        if (!local.isFinite()) {
            return local.packed();
        }
        RealMatrix hessian = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size * size; i++) {
            hessian.setEntry(i / size, i % size, local.hessian(i / size, i % size));
        }
        RealMatrix basis = MatrixUtils.createRealMatrix(along);
        RealMatrix back = inverse(basis);
        double[] gradient = back.operate(Arrays.copyOfRange(local.packed(), 1, 1 + size));
        RealMatrix whole = back.multiply(hessian).multiply(back.transpose());
        for (int i = 0, next = 1 + size; i < size; i++) {
            packed[1 + i] = -gradient[i];
            for (int j = 0; j <= i; j++) {
                packed[next++] = -whole.getEntry(i, j);
            }
        }
        directions = whitened(basis, hessian.scalarMultiply(1 / bend));
        return packed;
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
            double[] sides = at(2 * size, () -> stencil(point, along, 1, false));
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
            allowed = Math.min(allowed, LONGEST_STEP * Math.max(Math.abs(point[j]), typical[j])
                / Math.abs(direction[j]));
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
            coarse = fine;
        }
        return best;
    }

    private double[] differenced(double[] point, double[][] along, double centre, double step) {
        double[] sides = at(size * (size + 1), () -> stencil(point, along, step, true));
        double[] bends = new double[sides.length / 2];
        Arrays.setAll(bends, i -> (sides[2 * i] + sides[2 * i + 1] - 2 * centre) / (step * step));
        double[] packed = new double[Evaluation.length(size)];
        for (int i = 0, pair = size, next = 1 + size; i < size; i++) {
            packed[1 + i] = (sides[2 * i] - sides[2 * i + 1]) / (2 * step);
            for (int j = 0; j < i; j++) {
                packed[next++] = (bends[pair++] - bends[i] - bends[j]) / 2;
            }
            packed[next++] = bends[i];
        }
        return packed;
    }
}
