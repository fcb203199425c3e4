package io.github.vcycle.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class DirichletSystemTest {
    private static final CsrMatrix SADDLE = new Triplets(3, 3)
            .add(0, 0, -5)
            .add(1, 1, 3)
            .add(1, 2, 0.3)
            .add(2, 1, 0.3)
            .toMatrix();

    @Test
    void theSolutionStaysOneAndTheMatrixSymmetric() {
        CsrMatrix half = Dense.randomMatrix(400, 400, 20_000, 1);
        CsrMatrix a = CsrMatrix.sum(1, CsrMatrix.sum(1, half, 1, half.transpose()), 70, CsrMatrix.identity(400));
        double[] x = Dense.randomVector(400, 2);
        double[] b = a.times(x);
        b[7] = 1e9;
        double[] given = b.clone();

        DirichletSystem system =
                DirichletSystem.of(a, b, new int[] {399, 7, 0, 7}, new double[] {x[399], x[7], x[0], x[7]});

        double[][] dense = Dense.of(system.matrix());
        assertThat(dense).isDeepEqualTo(Dense.transpose(dense));
        assertThat(dense[7]).containsOnly(0, 64).containsOnlyOnce(64);
        assertThat(system.rightHandSide()[7] / 64).isEqualTo(x[7]);
        assertThat(Dense.distance(system.matrix().times(x), system.rightHandSide()))
                .isLessThan(1e-12);
        assertThat(system.matrix().hasPatternOf(a)).isTrue();
        assertThat(b).isEqualTo(given);
    }

    @Test
    void aFixedRowKeepsItsSignAndScaleEvenWithoutADiagonal() {
        DirichletSystem system =
                DirichletSystem.of(SADDLE, new double[] {1, 1, 1}, new int[] {0, 2}, new double[] {2, 10});
        assertThat(Dense.of(system.matrix())).isDeepEqualTo(new double[][] {{-4, 0, 0}, {0, 3, 0}, {0, 0, 0.25}});
        assertThat(system.rightHandSide()).containsExactly(-8, -2, 2.5);
    }

    @Test
    void refusalsNameTheUnknown() {
        double[] b = new double[3];
        assertThatThrownBy(() -> DirichletSystem.of(SADDLE, b, new int[] {1, 1}, new double[] {2, 3}))
                .hasMessage("unknown 1 is fixed to both 2.0 and 3.0");
        assertThatThrownBy(() -> DirichletSystem.of(SADDLE, b, new int[] {3}, new double[1]))
                .hasMessageContaining("from 0 to 2, not 3");
        assertThatThrownBy(() -> DirichletSystem.of(SADDLE, b, new int[] {2}, new double[] {Double.NaN}))
                .hasMessageContaining("unknown 2 is fixed to NaN");
        assertThatThrownBy(() -> DirichletSystem.of(SADDLE, b, new int[1], b)).hasMessageContaining("3 values");
        assertThatThrownBy(() -> DirichletSystem.of(SADDLE, new double[2], new int[0], new double[0]))
                .hasMessageContaining("has 2 entries");
    }
}
