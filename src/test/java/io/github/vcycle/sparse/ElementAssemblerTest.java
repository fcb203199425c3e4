package io.github.vcycle.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.io.Samples;
import io.github.vcycle.parallel.Parallel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElementAssemblerTest {
    /** Elements of any size, some with an unknown twice or left out, and unknowns of no element. */
    @ParameterizedTest
    @CsvSource({"0, 3, 1", "1, 0, 1", "7, 5, 1", "300, 40, 2", "2000, 9000, 1", "2000, 9000, 5"})
    void anyThreadsInAnyOrderGiveTheBitsOfTriplets(int n, int count, int threads) {
        SplittableRandom random = new SplittableRandom(n);
        int[][] elements = new int[count][];
        Arrays.setAll(elements, e -> random.ints(random.nextInt(9), -1, n).toArray());
        ElementAssembler assembler = new ElementAssembler(n, elements);
        for (int round = 0; round < 2; round++) {
            double[][][] blocks = new double[count][][];
            Triplets expected = new Triplets(n, n);
            double[] load = new double[n];
            for (int e = 0; e < count; e++) {
                int[] at = elements[e];
                blocks[e] = new double[at.length][];
                for (int r = 0; r < at.length; r++) {
                    blocks[e][r] = random.doubles(at.length, -1, 1).toArray();
                    for (int c = 0; c < at.length; c++) {
                        if (at[r] >= 0 && at[c] >= 0) {
                            expected.add(at[r], at[c], blocks[e][r][c]);
                        }
                    }
                    if (at[r] >= 0) {
                        load[at[r]] += blocks[e][r][0];
                    }
                }
            }
            IntStream.range(0, count).parallel().map(e -> count - 1 - e).forEach(e -> {
                if (e % 2 == 0) {
                    assembler.setMatrix(e, blocks[e]);
                } else {
                    assembler.setMatrix(
                            e,
                            Arrays.stream(blocks[e])
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray());
                }
                assembler.setVector(
                        e, Arrays.stream(blocks[e]).mapToDouble(row -> row[0]).toArray());
            });
            assertThat(Samples.entries(Parallel.withThreads(threads, assembler::toMatrix)))
                    .isEqualTo(Samples.entries(expected.toMatrix()));
            assertThat(Parallel.withThreads(threads, assembler::toVector)).isEqualTo(load);
        }
    }

    @Test
    void anElementKeepsItsValuesAndAMatrixItsOwn() {
        int[][] elements = {{0, 1}, {1, 2}};
        ElementAssembler assembler = new ElementAssembler(3, elements);
        elements[1][1] = 0;
        assembler.setMatrix(0, new double[] {1, 2, 3, 4});
        CsrMatrix first = assembler.toMatrix();
        assembler.setMatrix(1, new double[] {5, 6, 7, 8});
        assertThat(Dense.of(assembler.toMatrix())).isDeepEqualTo(new double[][] {{1, 2, 0}, {3, 9, 6}, {0, 7, 8}});
        assertThat(first.diagonal()).containsExactly(1, 4, 0);
        assertThat(first.nonzeros()).isEqualTo(7);
    }

    @Test
    void aRefusalNamesTheElementAndChangesNothing() {
        assertThatThrownBy(() -> new ElementAssembler(2, new int[][] {{0, 1}, {1, 2}}))
                .hasMessageContaining("element 1 has the unknown 2");
        ElementAssembler assembler = new ElementAssembler(2, new int[][] {{0, 1}, {1}});
        assertThatThrownBy(() -> assembler.setMatrix(0, new double[][] {{1, 1}, {1, Double.NaN}}))
                .hasMessageContaining("element 0 holds NaN");
        assertThatThrownBy(() -> assembler.setMatrix(0, new double[][] {{1, 1}}))
                .hasMessageContaining("1 rows");
        assertThatThrownBy(() -> assembler.setMatrix(0, new double[2])).hasMessageContaining("2 values, expected 4");
        assertThatThrownBy(() -> assembler.setVector(2, new double[1])).hasMessageContaining("no element 2");
        assertThat(assembler.toMatrix().diagonal()).containsOnly(0);

        assembler.setMatrix(0, new double[] {0, 0, 0, Double.MAX_VALUE});
        assembler.setMatrix(1, new double[] {Double.MAX_VALUE});
        assertThatThrownBy(assembler::toMatrix).hasMessageContaining("(1, 1) is Infinity");
    }
}
