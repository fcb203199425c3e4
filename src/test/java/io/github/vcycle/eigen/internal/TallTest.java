package io.github.vcycle.eigen.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.parallel.Ranks;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tiled products against plain loops, for shapes that leave every remainder. */
class TallTest {
    @ParameterizedTest
    @CsvSource({"0, 2, 1", "1, 1, 1", "511, 3, 2", "513, 8, 8", "2000, 10, 7", "40000, 5, 3"})
    void agreesWithPlainLoops(int rows, int left, int right) {
        Random random = new Random(rows);
        double[][] a = Stream.generate(() -> random.doubles(rows, -1, 1).toArray())
                .limit(left)
                .toArray(double[][]::new);
        SmallMatrix c = SmallMatrix.of(left, right, (i, j) -> random.nextGaussian());
        double[][] expected = new double[right][rows];
        for (int j = 0; j < right; j++) {
            for (int k = 0; k < left; k++) {
                for (int i = 0; i < rows; i++) {
                    expected[j][i] += a[k][i] * c.get(k, j);
                }
            }
        }
        Tall tall = new Tall(Ranks.SINGLE, rows);

        SmallMatrix inner = tall.inner(a, expected);
        for (int k = 0; k < left * right; k++) {
            double[] x = a[k % left];
            double[] y = expected[k / left];
            double dot = IntStream.range(0, rows).mapToDouble(i -> x[i] * y[i]).sum();
            assertThat(inner.get(k % left, k / left)).isCloseTo(dot, within(1e-13 * rows));
        }

        tall.combine(a, c, Tall.range(a, 0, right));
        for (int j = 0; j < right; j++) {
            assertThat(a[j]).containsExactly(expected[j], within(1e-13));
        }
    }
}
