package org.gowe.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.gowe.math.Work;
import org.junit.jupiter.api.Test;

class RowSorterTest {
    @Test
    void sortsAsTheJdkDoesWithTiesSignsAndInfinities() {
        Random random = new Random(1);
        double[] special = {0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, Double.MIN_VALUE};
        for (int rows : new int[] {0, 1, 31, 32, 1000, 70_000, 1_100_000}) {
            double[][] columns = new double[2][rows];
            Arrays.setAll(columns[0], row -> row % 50 == 7 && rows % 3 == 1 ? special[random.nextInt(special.length)]
                : row % 2 == 0 ? random.nextInt(100) - 50 : random.nextGaussian());
            Arrays.setAll(columns[1], row -> random.nextInt(5));
            int[] order = IntStream.range(0, rows).boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> columns[0][row])
                .thenComparingDouble(row -> columns[1][row])).mapToInt(row -> row).toArray();
            double[][] expected = Arrays.stream(columns)
                .map(column -> Arrays.stream(order).mapToDouble(row -> column[row]).toArray()).toArray(double[][]::new);
            RowSorter.sort(Work.on(2), columns);
            assertArrayEquals(expected, columns);
        }
    }

    @Property(tries = 20, seed = "6")
    void rowsSortByEveryColumn(@ForAll @IntRange(min = 1, max = 90_000) int rows,
                               @ForAll @IntRange(min = 1, max = 1000) int levels) {
        Random random = new Random(rows);
        double[] first = random.ints(rows, 0, levels).asDoubleStream().toArray();
        double[] second = random.ints(rows, 0, 1000).asDoubleStream().toArray();
        double[] expected = IntStream.range(0, rows).mapToDouble(i -> 1000 * first[i] + second[i]).sorted().toArray();
        RowSorter.sort(Work.on(2), first, second);
        assertArrayEquals(expected, IntStream.range(0, rows).mapToDouble(i -> 1000 * first[i] + second[i]).toArray());
    }
}
