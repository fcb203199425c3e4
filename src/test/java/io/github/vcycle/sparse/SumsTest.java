package io.github.vcycle.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.io.Samples;
import java.util.Comparator;
import org.junit.jupiter.api.Test;

class SumsTest {
    @Test
    void aSumEqualsTheDenseOneWhateverTheOrderOfTheRows() {
        CsrMatrix a = Dense.randomMatrix(300, 200, 9000, 1);
        CsrMatrix product = Dense.randomMatrix(300, 300, 900, 2).times(a);
        for (CsrMatrix b : new CsrMatrix[] {a.scaled(3), product, Dense.randomMatrix(300, 200, 50, 3)}) {
            double[][] expected = Dense.of(a);
            double[][] other = Dense.of(b);
            for (int i = 0; i < 300; i++) {
                for (int j = 0; j < 200; j++) {
                    expected[i][j] = 2.5 * expected[i][j] - 0.1 * other[i][j];
                }
            }
            CsrMatrix sum = CsrMatrix.sum(2.5, a, -0.1, b);
            assertThat(Dense.distance(Dense.of(sum), expected)).isZero();
            assertThat(Samples.entries(sum))
                    .isSortedAccordingTo(
                            Comparator.comparingLong(Samples.Entry::row).thenComparingLong(Samples.Entry::column));
            assertThat(CsrMatrix.sum(0, a, 0, b).hasPatternOf(sum)).isTrue();
        }
    }

    @Test
    void diagonalMatricesCopyTheirValuesAndKeepZeros() {
        double[] d = {2, 0, -1};
        CsrMatrix a = CsrMatrix.ofDiagonal(d);
        d[0] = 9;
        assertThat(a.nonzeros()).isEqualTo(3);
        assertThat(Dense.of(CsrMatrix.sum(1, a, 4, CsrMatrix.identity(3))))
                .isDeepEqualTo(new double[][] {{6, 0, 0}, {0, 4, 0}, {0, 0, 3}});
    }

    @Test
    void refusesOtherShapesAndWhatIsNotFinite() {
        CsrMatrix one = CsrMatrix.identity(2);
        assertThatThrownBy(() -> CsrMatrix.sum(1, one, 1, CsrMatrix.identity(3)))
                .hasMessageContainingAll("2 x 2", "3 x 3");
        assertThatThrownBy(() -> CsrMatrix.sum(1e308, one, 1e308, one)).hasMessageContaining("(0, 0) is Infinity");
        assertThatThrownBy(() -> CsrMatrix.ofDiagonal(new double[] {1, Double.NaN}))
                .hasMessageContaining("(1, 1) is NaN");
        assertThatThrownBy(() -> CsrMatrix.identity(-1)).hasMessageContaining("cannot be -1 x -1");
    }
}
