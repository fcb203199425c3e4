package io.github.vcycle.io;

import static io.github.vcycle.io.Samples.entries;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundTripTest {
    @Property(tries = 60, seed = "5")
    void aMatrixReadsBackWithTheSameBits(
            @ForAll @IntRange(max = 50) int rows,
            @ForAll @IntRange(max = 50) int columns,
            @ForAll boolean gzip,
            @ForAll long seed)
            throws IOException {
        CsrMatrix a = randomMatrix(rows, columns, new Random(seed));
        Path file = Files.createTempFile("matrix", gzip ? ".mtx.gz" : ".mtx");
        try {
            MatrixMarket.writeMatrix(file, a);
            CsrMatrix back = MatrixMarket.readMatrix(file);
            assertThat(Files.readAllBytes(file)[0]).isEqualTo((byte) (gzip ? 0x1F : '%'));
            assertThat(back).hasToString(a.toString());
            assertThat(entries(back)).isEqualTo(entries(a));
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void largeFilesAreTheSameOnAnyThreads(@TempDir Path folder) throws IOException {
        CsrMatrix a = randomMatrix(900, 700, new Random(1));
        for (int threads : new int[] {1, 5}) {
            CsrMatrix back = Parallel.withThreads(threads, () -> writeThenRead(folder.resolve(threads + ".mtx"), a));
            assertThat(entries(back).equals(entries(a))).isTrue();
        }
        assertThat(Files.mismatch(folder.resolve("1.mtx"), folder.resolve("5.mtx")))
                .isEqualTo(-1);
    }

    @Test
    void unsortedRowsAreWrittenWhole(@TempDir Path folder) {
        CsrMatrix swap = new Triplets(2, 2).add(0, 1, 1).add(1, 0, 1).toMatrix();
        CsrMatrix product =
                new Triplets(1, 2).add(0, 0, 3).add(0, 1, 4).toMatrix().times(swap);
        assertThat(Dense.of(writeThenRead(folder.resolve("p.mtx"), product))).isDeepEqualTo(new double[][] {{4, 3}});
    }

    @Test
    void numbersAreExactAndShortest(@TempDir Path folder) throws IOException {
        Random random = new Random(2);
        DoubleStream edges = IntStream.rangeClosed(-1074, 1023)
                .mapToDouble(e -> Math.scalb(1.0, e))
                .flatMap(p -> DoubleStream.of(Math.nextDown(p), p, Math.nextUp(p)));
        double[] x = DoubleStream.concat(
                        edges, DoubleStream.generate(() -> anyDouble(random)).limit(30_000))
                .toArray();
        Path file = folder.resolve("x.mtx");
        MatrixMarket.writeVector(file, x);

        assertThat(MatrixMarket.readVector(file)).isEqualTo(x);
        List<String> lines = Files.readAllLines(file);
        for (int k = 0; k < x.length; k++) {
            String line = lines.get(k + 2);
            assertThat(Double.parseDouble(line)).isEqualTo(x[k]);
            int digits = new BigDecimal(line).stripTrailingZeros().precision();
            if (digits > 1) {
                BigDecimal shorter = new BigDecimal(x[k]).round(new MathContext(digits - 1));
                assertThat(Double.parseDouble(shorter.toString())).as(line).isNotEqualTo(x[k]);
            }
        }
    }

    @Test
    void decimalsAreRoundedAsTheJdkRoundsThem(@TempDir Path folder) throws IOException {
        Random random = new Random(3);
        List<String> lines = IntStream.range(0, 40_000)
                .mapToObj(k -> {
                    // Midpoints of neighbouring doubles, whole or cut short, are the hardest to round.
                    double x = k % 2 == 0 ? anyDouble(random) : (double) (random.nextLong() >> random.nextInt(16));
                    BigDecimal midpoint = new BigDecimal(x).add(new BigDecimal(Math.ulp(x) / 2));
                    return midpoint.round(new MathContext(14 + random.nextInt(8)))
                            .toString();
                })
                .toList();
        assertThat(MatrixMarket.readVector(Files.write(folder.resolve("x.txt"), lines)))
                .isEqualTo(lines.stream().mapToDouble(Double::parseDouble).toArray());
    }

    @Test
    void columnsAreWrittenOneAfterTheOther(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("c.mtx");
        double[][] columns = {{0.1, -0.0, 1200}, {1.5e-7, 1e22, -0.00125}};
        MatrixMarket.writeColumns(file, columns);
        assertThat(file).hasContent(Samples.ARRAY + "3 2\n0.1\n-0\n1200\n1.5e-7\n1e22\n-0.00125\n");
        assertThat(MatrixMarket.readColumns(file)).isDeepEqualTo(columns);

        assertThatThrownBy(() -> MatrixMarket.writeVector(file, new double[] {1, Double.NaN}))
                .hasMessageContaining("value 1 is NaN");
        assertThatThrownBy(() -> MatrixMarket.writeColumns(file, new double[2], new double[3]))
                .hasMessageContaining("column 1 has 3 rows");
        assertThat(MatrixMarket.readColumns(file)).isDeepEqualTo(columns);
    }

    private static CsrMatrix writeThenRead(Path file, CsrMatrix a) {
        try {
            MatrixMarket.writeMatrix(file, a);
            return MatrixMarket.readMatrix(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static CsrMatrix randomMatrix(int rows, int columns, Random random) {
        Triplets triplets = new Triplets(rows, columns);
        for (int i = 0; i < rows; i++) {
            boolean empty = random.nextInt(5) == 0;
            for (int j = 0; j < columns && !empty; j += 1 + random.nextInt(5)) {
                triplets.add(i, j, anyDouble(random));
            }
        }
        return triplets.toMatrix();
    }

    private static double anyDouble(Random random) {
        return switch (random.nextInt(4)) {
            case 0 -> random.nextGaussian();
            case 1 -> random.nextInt(-50, 50) / -10.0;
            default -> Double.longBitsToDouble(random.nextLong(0x7FE0L << 48)) * (random.nextBoolean() ? 1 : -1);
        };
    }
}
