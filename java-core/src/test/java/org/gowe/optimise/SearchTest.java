package org.gowe.optimise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.gowe.math.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
    private static final boolean[] BOTH = {true, true};

    /** A function of two unknowns gives its value, its gradient and the lower triangle of its Hessian. */
    private static Objective of(Range first, Range second, BiFunction<Double, Double, double[]> function) {
        return new Objective() {
            @Override
            public Range range(int i) {
                return i == 0 ? first : second;
            }

            @Override
            public Evaluation evaluate(double[] point) {
                return new Evaluation(2, function.apply(point[0], point[1]));
            }

            @Override
            public double magnitude() {
                return 1;
            }
        };
    }

    private static Search climbed(Objective objective, double... start) {
        return new Search(objective, BOTH, start, null).climb(500, 1e-9).polish();
    }

    private static double[] rosenbrock(double x, double y) {
        double gap = y - x * x;
        return new double[] {-100 * gap * gap - (1 - x) * (1 - x), 400 * x * gap + 2 * (1 - x), -200 * gap,
            400 * gap - 800 * x * x - 2, 400 * x, -200};
    }

    @Test
    void followsACurvedValley() {
        Search search = climbed(of(Range.REAL, Range.REAL, SearchTest::rosenbrock), -1.2, 1);
        assertTrue(search.isRegular());
        assertArrayEquals(new double[] {1, 1}, search.point(), 1e-10);
        // The inverse of ((802, -400), (-400, 200)).
        assertArrayEquals(new double[] {1, 2.005}, search.covariance(0)[1], 1e-8);
    }

    @Test
    void findsRatesOfAnySize() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            double a = Math.pow(10, random.nextDouble(-30, 30));
            double b = Math.pow(10, random.nextDouble(-30, 30));
            Search search = climbed(of(Range.POSITIVE, Range.POSITIVE, (x, y) -> new double[] {
                Math.log(x * a) - x * a + Math.log(y * b) - y * b, 1 / x - a, 1 / y - b, -1 / (x * x), 0, -1 / (y * y),
            }), 1, 1);
            assertTrue(search.isRegular());
            assertArrayEquals(new double[] {1, 1}, new double[] {search.point()[0] * a, search.point()[1] * b}, 1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({"-1,1,0", "-1,0,0", "0.5,0,0.5", "0.5,1,0.5", "3,0.2,1"})
    void stopsOnAnEndOnlyIfThePeakIsBeyondIt(double peak, double start, double expected) {
        Search search = climbed(of(new Range(0, 1, true, true), Range.REAL, (x, y) -> new double[] {
            -(x - peak) * (x - peak) - (y - x) * (y - x), 2 * (peak - x) + 2 * (y - x), 2 * (x - y), -4, 2, -2,
        }), start, 5);
        assertTrue(search.isRegular());
        assertArrayEquals(new double[] {expected, expected}, search.point(), 1e-10);
    }

    @Test
    void takesNoRidgeForAMaximum() {
        Objective rising = of(Range.POSITIVE, Range.REAL, (x, y) -> new double[] {
            -1 / x - y * y, 1 / (x * x), -2 * y, -2 / (x * x * x), 0, -2,
        });
        Objective flat = of(Range.POSITIVE, Range.POSITIVE, (x, y) -> new double[] {
            -(x + y - 3) * (x + y - 3), -2 * (x + y - 3), -2 * (x + y - 3), -2, -2, -2,
        });
        for (Objective ridge : List.of(rising, flat)) {
            Search search = climbed(ridge, 1, 5);
            assertFalse(search.isRegular());
            assertEquals(0, search.value(), 1e-8);
            assertTrue(search.holding(0).climb(50, 1e-9).isRegular());
        }
    }

    @Test
    void takesNoSaddleForAMaximum() {
        Objective saddle = of(Range.REAL, Range.REAL, (x, y) -> new double[] {
            2 * x * x - x * x * x * x - y * y, 4 * x * (1 - x * x), -2 * y, 4 - 12 * x * x, 0, -2,
        });
        assertFalse(climbed(saddle, 0, 0).isRegular());
        assertEquals(1, climbed(saddle, 1e-9, 0).value(), 1e-14);
    }

    @Test
    void differencesGiveTheDerivativesOfValuesAlone() {
        Evaluation found = new Differences(points -> points.stream()
            .mapToDouble(point -> -rosenbrock(point[0], point[1])[0]).toArray(), new double[] {1, 1}, 1,
            new double[] {-9, -9}, new double[] {9, 9}).evaluate(new double[] {-1.2, 1});
        assertArrayEquals(rosenbrock(-1.2, 1), found.packed(), 1e-5);
    }

    @Test
    void differencesInACornerStayWithinIt() {
        Evaluation found = new Differences(points -> points.stream().mapToDouble(point -> {
            assertTrue(point[0] >= -1.2 && point[1] <= 1);
            return -rosenbrock(point[0], point[1])[0];
        }).toArray(), new double[] {1, 1}, 1, new double[] {-1.2, -9}, new double[] {9, 1})
            .evaluate(new double[] {-1.2, 1});
        assertArrayEquals(rosenbrock(-1.2, 1), found.packed(), 1e-4);
    }

    @Test
    void aBoundedSearchEndsExactlyOnTheBoundInItsWay() {
        Bounded bounded = new Bounded(of(Range.REAL, Range.REAL, SearchTest::rosenbrock), new double[] {-2, -2},
            new double[] {0.5, 2}, 1, 100);
        Nlm.Result result = Nlm.minimise(bounded, new double[] {-1.2, 1},
            new Nlm.Settings(new double[] {1, 1}, 1, 1e-6, Double.NaN, 1e-6, 100, false, 1));
        double[] end = result.trace().get(result.trace().size() - 1).point();
        assertTrue(result.atMinimum() && !bounded.isSpent());
        assertEquals(0.5, end[0]);
        assertEquals(0.25, end[1], 1e-8);
    }
}
