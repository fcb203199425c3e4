package io.github.vcycle.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.parallel.Parallel;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CsrMatrixTest {
    @Property(tries = 60, seed = "1")
    void galerkinProductEqualsTheDenseOne(
            @ForAll @IntRange(min = 1, max = 40) int n, @ForAll @IntRange(min = 1, max = 20) int m, @ForAll long seed) {
        CsrMatrix r = Dense.randomMatrix(m, n, 2 * n, seed);
        CsrMatrix a = Dense.randomMatrix(n, n, 5 * n, seed + 1);
        CsrMatrix p = Dense.randomMatrix(n, m, 2 * n, seed + 2);
        double[][] expected = Dense.times(Dense.of(r), Dense.times(Dense.of(a), Dense.of(p)));
        assertThat(Dense.distance(Dense.of(a.galerkin(r, p)), expected)).isLessThan(1e-11);
        assertThat(Dense.distance(Dense.of(r.times(a).times(p)), expected)).isLessThan(1e-11);
    }

    @Test
    void aSumThatCancelsOnTheWayIsStoredOnce() {
        CsrMatrix row = CsrMatrix.of(1, 3, new int[] {0, 3}, new int[] {0, 1, 2}, new double[] {1, -1, 5});
        CsrMatrix ones = CsrMatrix.of(3, 1, new int[] {0, 1, 2, 3}, new int[3], new double[] {1, 1, 1});
        assertThat(row.times(ones).nonzeros()).isEqualTo(1);
        assertThat(row.times(ones).get(0, 0)).isEqualTo(5);
    }

    @Test
    void transposeSwapsIndicesOnAnyThreads() {
        CsrMatrix a = Dense.randomMatrix(900, 700, 300_000, 3);
        for (int threads : new int[] {1, 5}) {
            assertThat(Dense.of(Parallel.withThreads(threads, a::transpose)))
                    .isDeepEqualTo(Dense.transpose(Dense.of(a)));
        }
    }

    @Test
    void sortsColumnsAndSumsDuplicatesWithoutTouchingTheCallersArrays() {
        int[] column = {2, 0, 2, 1};
        CsrMatrix a = CsrMatrix.of(2, 3, new int[] {0, 3, 4}, column, new double[] {1, 2, 3, 0});
        assertThat(Dense.of(a)).isDeepEqualTo(new double[][] {{2, 0, 4}, {0, 0, 0}});
        assertThat(a.nonzeros()).isEqualTo(3);
        assertThat(column).containsExactly(2, 0, 2, 1);
    }

    @Test
    void namesWhatIsWrongWithBadArrays() {
        double[] values = {1, 1};
        assertThatThrownBy(() -> CsrMatrix.of(2, 2, new int[] {1, 2, 3}, new int[] {1, 2}, values))
                .hasMessageContaining("one-based");
        assertThatThrownBy(() -> CsrMatrix.fromTriplets(2, 2, new int[] {1, 2}, new int[] {1, 2}, values))
                .hasMessageContainingAll("(2, 2)", "one-based");
        assertThatThrownBy(() -> CsrMatrix.of(2, 2, new int[] {0, 2, 1}, new int[] {0, 1}, values))
                .hasMessageContaining("row 1");
        assertThatThrownBy(() -> new Triplets(2, 2).add(0, 1, Double.NaN)).hasMessageContainingAll("(0, 1)", "NaN");
    }
}
