package org.gowe.data;

import java.util.Arrays;
import java.util.List;
import org.gowe.math.Work;

/** Makes a sample's covariates orthonormal in place, by modified Gram-Schmidt, and gives the {@link Basis}. */
public final class Whitening {
    /** What is left of a column is real only if it is this many times the rounding error of the user's values. */
    private static final double ROUNDING = 100 * 0x1p-53;
    /** A column that shrinks by more than this has lost digits, and is swept once more. */
    private static final double SHRINKAGE = 1e-3;

    private final List<Group> groups;
    private final Plan plan;
    private final double[] centres;
    private final double[][] mixing;
    /** The largest size of each column as the user gave it. */
    private final double[] sizes;
    private final double totalWeight;

    /**
     * Which bases will do.
     *
     * @param centres where to measure each column from, or NaN for its mean
     * @param blocks only columns with the same number here are mixed
     * @param order each column is mixed only with those before it, so the coefficients of the last can be held
     */
    public record Plan(double[] centres, int[] blocks, int[] order) {
        boolean isSameAs(Plan other) {
            return Arrays.equals(centres, other.centres) && Arrays.equals(blocks, other.blocks)
                && Arrays.equals(order, other.order);
        }
    }

    private Whitening(List<Group> groups, Plan plan) {
        this.groups = groups;
        this.plan = plan;
        centres = plan.centres.clone();
        mixing = new double[centres.length][centres.length];
        sizes = new double[centres.length];
        double total = 0;
        for (Group group : groups) {
            total += group.totalWeight();
        }
        totalWeight = total;
    }

    static Basis apply(List<Group> groups, Plan plan, Work work) {
        Whitening whitening = new Whitening(groups, plan);
        int[] dependent = new int[plan.order.length];
        int count = 0;
        for (int place = 0; place < plan.order.length; place++) {
            if (!whitening.orthonormalise(place, work)) {
                dependent[count++] = plan.order[place];
            }
        }
        return new Basis(whitening.centres, whitening.mixing, plan.order, Arrays.copyOf(dependent, count));
    }

    /** Returns false if nothing is left of the column. */
    private boolean orthonormalise(int place, Work work) {
        int j = plan.order[place];
        boolean aboutMean = Double.isNaN(centres[j]);
        if (aboutMean) {
            // From a value of its own, so that the mean of a constant is exact.
            double first = groups.isEmpty() ? 0 : values(groups.get(0), j)[0];
            centres[j] = first + mean(j, first);
        }
        sizes[j] = largest(j, 0);
        double reach = largest(j, centres[j]);
        mixing[j][j] = reach > Double.MIN_NORMAL ? Math.scalb(1.0, -Math.getExponent(reach)) : 1;
        transform(j, centres[j], mixing[j][j]);
        double before = Math.sqrt(product(j, j));
        double left = sweep(place, work);
        if (left < SHRINKAGE * before) {
            double drift = aboutMean ? mean(j, 0) : 0;
            centres[j] += drift / mixing[j][j];
            transform(j, drift, 1);
            left = sweep(place, work);
        }
        double noise = 0;
        for (int k = 0; k < sizes.length; k++) {
            noise += ROUNDING * Math.abs(mixing[j][k]) * sizes[k];
        }
        boolean independent = left > noise;
        double factor = 1 / (independent ? left : mixing[j][j]);
        transform(j, 0, independent ? factor : 0);
        for (int k = 0; k < sizes.length; k++) {
            mixing[j][k] *= factor;
        }
        return independent;
    }

    /** Takes the earlier columns out of one, and returns the size of what is left. */
    private double sweep(int place, Work work) {
        int j = plan.order[place];
        for (int earlier = 0; earlier < place; earlier++) {
            int k = plan.order[earlier];
            if (plan.blocks[k] != plan.blocks[j]) {
                continue;
            }
            work.checkpoint();
            double share = product(j, k);
            for (Group group : groups) {
                double[] own = values(group, j);
                double[] other = values(group, k);
                for (int row = 0, rows = group.rows(); row < rows; row++) {
                    own[row] -= share * other[row];
                }
            }
            for (int i = 0; i < sizes.length; i++) {
                mixing[j][i] -= share * mixing[k][i];
            }
        }
        return Math.sqrt(product(j, j));
    }

    private static double[] values(Group group, int j) {
        return group.columns()[group.kind().columns.size() + j].array();
    }

    private double product(int j, int k) {
        double sum = 0;
        for (Group group : groups) {
            double[] first = values(group, j);
            double[] second = values(group, k);
            double[] weights = group.weights() == null ? null : group.weights().array();
            for (int row = 0, rows = group.rows(); row < rows; row++) {
                sum += first[row] * second[row] * (weights == null ? 1 : weights[row]);
            }
        }
        return sum / totalWeight;
    }

    private double mean(int j, double from) {
        double sum = 0;
        for (Group group : groups) {
            double[] own = values(group, j);
            for (int row = 0, rows = group.rows(); row < rows; row++) {
                sum += group.weight(row) / totalWeight * (own[row] - from);
            }
        }
        return sum;
    }

    private double largest(int j, double from) {
        double largest = 0;
        for (Group group : groups) {
            double[] own = values(group, j);
            for (int row = 0, rows = group.rows(); row < rows; row++) {
                double size = Math.abs(own[row] - from);
                largest = size > largest ? size : largest;
            }
        }
        return largest;
    }

    private void transform(int j, double from, double factor) {
        for (Group group : groups) {
            double[] own = values(group, j);
            for (int row = 0, rows = group.rows(); row < rows; row++) {
                own[row] = (own[row] - from) * factor;
            }
        }
    }
}
