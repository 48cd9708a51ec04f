package org.gowe.data;

import java.util.Arrays;
import org.gowe.math.Work;

/** The product-limit estimate at each distinct failure time, allowing for right censoring and late entry. */
public record KaplanMeier(double[] times, double[] atRisk, double[] failures, double[] survival) {
    /** A failure known only to lie in an interval counts at its middle; callers that cannot accept that must refuse. */
    public static KaplanMeier of(Sample sample, Work work) {
        return of(sample, (group, row) -> 1, work);
    }

    /** What multiplies the times of a row. */
    public interface Stretch {
        double of(Group group, int row);
    }

    public static KaplanMeier of(Sample sample, Stretch stretch, Work work) {
        int rows = (int) sample.rows();
        double[] times = new double[rows];
        double[] leaving = new double[rows];
        double[] failing = new double[rows];
        int next = 0;
        for (Group group : sample.groups()) {
            Kind kind = group.kind();
            for (int row = 0; row < group.rows(); row++, next++) {
                times[next] = stretch.of(group, row) * (kind == Kind.LEFT ? group.time(row) / 2
                    : kind == Kind.INTERVAL ? (group.time(row) + group.columns()[1].get(row)) / 2 : group.time(row));
                leaving[next] = kind == Kind.ENTRY ? -group.weight(row) : group.weight(row);
                failing[next] = kind == Kind.ENTRY || kind == Kind.RIGHT ? 0 : group.weight(row);
            }
        }
        if (sample.groups().size() > 1 || sample.covariates() > 0 || !isSorted(times)) {
            RowSorter.sort(work, times, leaving, failing);
        }
        return tabulate(times, leaving, failing);
    }

    private static boolean isSorted(double[] times) {
        for (int i = 1; i < times.length; i++) {
            if (times[i] < times[i - 1]) {
                return false;
            }
        }
        return true;
    }

    /** Writes over its arguments. */
    private static KaplanMeier tabulate(double[] times, double[] leaving, double[] failing) {
        double remaining = 0;
        for (double weight : leaving) {
            remaining += weight;
        }
        int count = 0;
        int row = 0;
        while (row < times.length) {
            double time = times[row];
            double atRisk = remaining;
            double failed = 0;
            do {
                failed += failing[row];
                remaining -= leaving[row++];
            } while (row < times.length && times[row] == time);
            if (failed > 0) {
                times[count] = time;
                leaving[count] = Math.max(atRisk, failed);
                failing[count++] = failed;
            }
        }
        double[] survival = new double[count];
        for (int i = 0; i < count; i++) {
            survival[i] = (i == 0 ? 1 : survival[i - 1]) * (1 - failing[i] / leaving[i]);
        }
        return new KaplanMeier(Arrays.copyOf(times, count), Arrays.copyOf(leaving, count),
            Arrays.copyOf(failing, count), survival);
    }
}
