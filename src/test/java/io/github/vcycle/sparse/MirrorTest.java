package io.github.vcycle.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.vcycle.sparse.internal.Symmetry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MirrorTest {
    private static final int N = 30;

    /** The upper block triangle of a symmetric band. */
    private static Triplets half(int block) {
        Triplets half = new Triplets(N, N);
        for (int i = 0; i < N; i++) {
            for (int j = Math.max(i - 4, i / block * block); j < Math.min(N, i + 5); j++) {
                half.add(i, j, 1.0 / (1 + i + j));
            }
        }
        return half;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 6, 15})
    void eitherBlockTriangleGivesTheWhole(int block) {
        CsrMatrix upper = half(block).toMatrix();
        for (CsrMatrix a : new CsrMatrix[] {upper, upper.transpose()}) {
            assertThat(Symmetry.isOneTriangle(a)).isTrue();
            assertThat(Dense.of(a.mirrored())).isDeepEqualTo(Dense.of(half(N).toMatrix()));
        }
    }

    @Test
    void aWholeMatrixOrOneWithUnsymmetricBlocksIsNoHalf() {
        for (CsrMatrix a :
                new CsrMatrix[] {half(N).toMatrix(), half(2).add(5, 4, 1).toMatrix()}) {
            assertThat(Symmetry.isOneTriangle(a)).isFalse();
            assertThatThrownBy(a::mirrored).hasMessageContaining("block triangular");
        }
    }
}
