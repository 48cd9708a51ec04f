package org.gowe.infer;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.gowe.model.Layout;
import org.gowe.optimise.Evaluation;

/**
 * Second derivatives of a quantity at a point, by differences of its slopes. They only steer a walk. The differences
 * follow the likelihood's own axes, or their error across a narrow ridge would swamp the curvature along it.
 */
final class Curvature {
    static final double STEP = 1e-6;
    private static final double LARGEST_BEND = 1e150;

    private final Layout layout;
    private final double[] point;
    /** The free unknowns that are not at an end. */
    private final int[] moving;
    /** In columns, on the scale of those unknowns' links, from the stiffest to the softest; null if there are none. */
    private final RealMatrix axes;

    Curvature(Layout layout, double[] point, Evaluation likelihood) {
        this.layout = layout;
        this.point = point;
        moving = IntStream.range(0, point.length).filter(i -> layout.isFree(i) && pace(i, point) > 0).toArray();
        double[][] information = new double[moving.length][moving.length];
        for (int a = 0; a < moving.length; a++) {
            for (int b = 0; b <= a; b++) {
                double bend = likelihood.hessian(moving[a], moving[b]) * pace(moving[a], point)
                    * pace(moving[b], point);
                information[a][b] = Math.abs(bend) < LARGEST_BEND ? -bend : 0;
                information[b][a] = information[a][b];
            }
        }
        // The library's eigenvalues give up where a component has vanished, and sizes differ by hundreds of digits.
        axes = moving.length == 0 ? null
            : new SingularValueDecomposition(MatrixUtils.createRealMatrix(information)).getV();
    }

    private double pace(int i, double[] at) {
        return layout.range(i).slope(at[i]);
    }

    Evaluation of(Function<double[], Prediction.Link> quantity) {
        Prediction.Link here = quantity.apply(point);
        Evaluation found = Evaluation.of(point.length, here.value());
        for (int i = 0; i < point.length && Double.isFinite(here.value()); i++) {
            found.setGradient(i, here.gradient()[i]);
        }
        RealMatrix byLinks = axes == null || !Double.isFinite(here.value()) ? null
            : axes.multiply(alongAxes(quantity, here)).multiply(axes.transpose());
        for (int a = 0; byLinks != null && a < moving.length; a++) {
            int i = moving[a];
            byLinks.addToEntry(a, a, -layout.range(i).bend(point[i]) * here.gradient()[i] * pace(i, point));
            for (int b = 0; b <= a; b++) {
                double bend = byLinks.getEntry(a, b) / pace(i, point) / pace(moving[b], point);
                found.setHessian(i, moving[b], Double.isFinite(bend) ? bend : 0);
            }
        }
        return found;
    }

    /** Of the two estimates of an entry, that from a step along the softer axis is kept. */
    private RealMatrix alongAxes(Function<double[], Prediction.Link> quantity, Prediction.Link here) {
        RealMatrix found = MatrixUtils.createRealMatrix(moving.length, moving.length);
        for (int a = 0; a < moving.length; a++) {
            double[] moved = point.clone();
            for (int b = 0; b < moving.length; b++) {
                moved[moving[b]] = layout.range(moving[b]).moved(point[moving[b]], STEP * axes.getEntry(b, a));
            }
            double[] there = quantity.apply(moved).gradient();
            double[] change = axes.preMultiply(Arrays.stream(moving).mapToDouble(i -> (there[i] * pace(i, moved)
                - here.gradient()[i] * pace(i, point)) / STEP).toArray());
            for (int b = 0; b <= a; b++) {
                found.setEntry(a, b, change[b]);
                found.setEntry(b, a, change[b]);
            }
        }
        return found;
    }
}
