package io.github.vcycle.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Systems;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatchingTest {
    /** Under such a scaling no permutation has a product above 1, so this proves the matching optimal. */
    @Test
    void theScaledDiagonalIsOneAndNoEntryIsLarger() {
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            int n = 1 + 4 * seed;
            Triplets entries = Systems.copy(Dense.randomMatrix(n, n, 4 * n, seed));
            int[] hidden = Examples.permutation(n, seed);
            IntStream.range(0, n).forEach(i -> entries.add(i, hidden[i], 1e-3));
            CsrMatrix a = Systems.mapped(entries.toMatrix(), (i, j, v) -> v * Math.exp(5 * random.nextGaussian()));
            Matching matching = Matching.of(a);
            CsrMatrix scaled = a.scaled(matching.rowScale(), matching.columnScale());
            assertThat(Matching.leftOver(a)).isEmpty();
            assertThat(matching.rowOf()).doesNotHaveDuplicates();
            for (int j = 0; j < n; j++) {
                assertThat(Math.abs(scaled.get(matching.rowOf()[j], j))).isCloseTo(1, within(1e-10));
            }
            assertThat(IntStream.range(0, a.nonzeros())).allMatch(k -> Math.abs(scaled.value(k)) < 1 + 1e-10);
        }
    }

    @Test
    void undoesAShuffleOfScaledEquations() {
        int[] place = Examples.permutation(10_000, 1);
        CsrMatrix a = Gallery.poisson(100, 100).scaled(Systems.scales(10_000, 6, 1), Systems.scales(10_000, 2, 2));
        assertThat(Matching.of(Examples.withRowsMoved(a, place)).rowOf()).isEqualTo(place);
    }

    @Test
    void movesNoRowForATie() {
        CsrMatrix ones = Systems.mapped(Gallery.poisson(9, 9), (i, j, value) -> 1);
        assertThat(Matching.of(ones).rowOf()).isEqualTo(Numbering.identity(81));
    }

    @Test
    void namesWhatIsStructurallySingular() {
        // Rows 1 and 2 have only column 0 between them, for a stored zero does not count.
        Triplets a = new Triplets(4, 4).add(0, 1, 1).add(1, 0, 1).add(2, 0, 2).add(2, 2, 0);
        CsrMatrix singular = a.add(3, 2, 1).add(3, 3, 5).toMatrix();
        Matching.LeftOver left = Matching.leftOver(singular).orElseThrow();
        assertThat(left.row()).isIn(1, 2);
        assertThat(left.column()).isIn(2, 3);
        assertThat(Matching.of(singular).rowOf()).containsExactlyInAnyOrder(0, 1, 2, 3);
    }
}
