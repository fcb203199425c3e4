package io.github.vcycle.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.coarsening.geometric.NestedMeshes;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.LShape;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.sparse.Dense;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Multigrid from a table of parents, on the refined L. */
final class NestedMeshesTest {
    private static Solver cycles(LShape mesh) {
        return Amg.builder()
                .coarsening(NestedMeshes.of(mesh.parents()))
                .coarseSize(1)
                .krylov(Krylov.NONE)
                .solver(mesh.matrix());
    }

    @Test
    void theGalerkinMatrixIsTheStiffnessMatrixOfTheCoarserMesh() {
        List<Level> levels = cycles(LShape.refined(3)).multigrid().levels();

        assertThat(levels).hasSize(4);
        for (int level = 0; level < 4; level++) {
            double[][] stiffness = Dense.of(LShape.refined(3 - level).matrix());
            assertThat(Dense.distance(Dense.of(levels.get(level).matrix()), stiffness))
                    .isLessThan(1e-14);
        }
    }

    @Test
    void refiningHardlyAddsCycles() {
        IntSummaryStatistics counts = IntStream.of(4, 5, 6)
                .mapToObj(LShape::refined)
                .mapToInt(mesh -> cycles(mesh)
                        .solve(Dense.randomVector(mesh.matrix().rows(), 1))
                        .iterations())
                .summaryStatistics();

        assertThat(counts.getMax()).isLessThanOrEqualTo(25).isLessThanOrEqualTo(counts.getMin() + 3);
    }

    private static void assertRefused(int[][] table, String... numbers) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Amg.builder()
                        .coarsening(NestedMeshes.of(List.<int[][]>of(table)))
                        .solver(Gallery.poisson(3)))
                .withMessageContainingAll(numbers);
    }

    @Test
    void aBadParentTableIsRefusedWithTheNumbers() {
        assertRefused(new int[][] {{-1, 0}, {0, 7}}, "row 1", "[0, 7]", "node 2");
        assertRefused(new int[][] {{-2, 0}}, "row 0", "[-2, 0]", "0 to 1");
        assertRefused(new int[][] {{1, 1}}, "[1, 1]", "different");
        assertRefused(new int[][] {{0}}, "[0]", "two");
        assertRefused(new int[4][2], "4 nodes", "3 rows");
    }
}
