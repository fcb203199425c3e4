package io.github.vcycle.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;

class LShapeTest {
    @Test
    void galerkinProductsAreTheCoarserMeshesMatrices() {
        LShape finest = LShape.refined(3);
        List<int[][]> parents = finest.parents();
        assertThat(parents).hasSize(3);
        CsrMatrix a = finest.matrix();
        for (int level = 2; level >= 0; level--) {
            CsrMatrix p = interpolation(a.rows(), parents.get(level));
            a = a.galerkin(p.transpose(), p);
            assertThat(Dense.of(a)).isDeepEqualTo(Dense.of(LShape.refined(level).matrix()));
        }
        assertThat(a.rows()).isEqualTo(5);
    }

    private static CsrMatrix interpolation(int fine, int[][] parents) {
        int coarse = fine - parents.length;
        Triplets p = new Triplets(fine, coarse);
        for (int i = 0; i < coarse; i++) {
            p.add(i, i, 1);
        }
        for (int k = 0; k < parents.length; k++) {
            for (int parent : parents[k]) {
                if (parent != -1) {
                    p.add(coarse + k, parent, 0.5);
                }
            }
        }
        return p.toMatrix();
    }

    @Test
    void oldNodesStayAndNewOnesHalveTheirEdges() {
        LShape fine = LShape.refined(2);
        int[][] parents = fine.parents().get(1);
        for (int axis = 0; axis < 2; axis++) {
            double[] old = LShape.refined(1).coordinates()[axis];
            double[] x = fine.coordinates()[axis];
            assertThat(x).startsWith(old).hasSize(old.length + parents.length);
            for (int k = 0; k < parents.length; k++) {
                if (parents[k][0] >= 0 && parents[k][1] >= 0) {
                    assertThat(x[old.length + k]).isEqualTo((old[parents[k][0]] + old[parents[k][1]]) / 2);
                }
            }
        }
    }

    @Test
    void theSineThatVanishesOnTheBoundaryIsAnEigenvector() {
        LShape shape = LShape.refined(2);
        double[][] at = shape.coordinates();
        double[] u = Vectors.of(at[0].length, i -> Math.sin(Math.PI * at[0][i]) * Math.sin(Math.PI * at[1][i]));
        assertThat(shape.matrix().times(u))
                .containsExactly(Vectors.scaled(4 - 4 * Math.cos(Math.PI / 8), u), within(1e-13));
    }
}
