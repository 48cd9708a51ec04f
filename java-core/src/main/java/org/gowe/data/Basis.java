package org.gowe.data;

import java.nio.DoubleBuffer;

/**
 * Working covariates, z = mixing (x - centres). A search in them is the same whatever the location, scale or
 * correlation of the user's.
 *
 * @param order in this order of rows and columns, the mixing is lower triangular
 * @param dependent the columns that, on the data, are combinations of those before them; they are 0 in every row
 */
public record Basis(double[] centres, double[][] mixing, int[] order, int[] dependent) {
    /** The covariates as they stand, measured from the given values. */
    public static Basis from(double[] centres) {
        double[][] mixing = new double[centres.length][centres.length];
        int[] order = new int[centres.length];
        for (int j = 0; j < centres.length; j++) {
            mixing[j][j] = 1;
            order[j] = j;
        }
        return new Basis(centres, mixing, order, new int[0]);
    }

    public int size() {
        return centres.length;
    }

    /** The working covariates of one row of the user's. */
    public double[] working(DoubleBuffer[] covariates, int row) {
        double[] z = new double[size()];
        for (int k = 0; k < z.length; k++) {
            double centred = covariates[k].get(row) - centres[k];
            for (int j = 0; j < z.length; j++) {
                z[j] += mixing[j][k] * centred;
            }
        }
        return z;
    }

    /** Turns the coefficients of z, which begin at {@code from}, into those of x. */
    public void toUser(double[] point, int from) {
        for (int a = 0; a < order.length; a++) {
            int k = order[a];
            point[from + k] = mixing[k][k] * point[from + k] + fromLater(point, from, a);
        }
    }

    /** The inverse of {@link #toUser}. */
    public void toWorking(double[] point, int from) {
        for (int a = order.length - 1; a >= 0; a--) {
            int k = order[a];
            point[from + k] = (point[from + k] - fromLater(point, from, a)) / mixing[k][k];
        }
    }

    private double fromLater(double[] point, int from, int place) {
        double sum = 0;
        for (int b = place + 1; b < order.length; b++) {
            sum += mixing[order[b]][order[place]] * point[from + order[b]];
        }
        return sum;
    }
}
