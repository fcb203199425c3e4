package io.github.vcycle.gallery.internal;

import static io.github.vcycle.io.Samples.entries;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import io.github.vcycle.io.Samples.Entry;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelTest {
    private static final Set<Model> NONSYMMETRIC =
            Set.of(Model.CONVECTION2D, Model.CAVITY3D, Model.TWOPHASE3D, Model.SPECIES3D);

    @ParameterizedTest
    @EnumSource
    void rowsAreSortedWithoutZerosAndTheSameOnAnyThreads(Model model) {
        int size = model.defaultSize();
        Problem problem = Parallel.withThreads(3, () -> model.generate(size));
        List<Entry> entries = entries(problem.matrix());
        assertThat(entries)
                .isSortedAccordingTo(Comparator.comparingLong(Entry::row).thenComparingLong(Entry::column))
                .noneMatch(entry -> entry.value() == 0 && model != Model.CAVITY3D)
                .isEqualTo(entries(
                        Parallel.withThreads(1, () -> model.generate(size)).matrix()));
        assertThat(entries.equals(entries(problem.matrix().transpose())))
                .as("exact symmetry")
                .isEqualTo(!NONSYMMETRIC.contains(model));
        assertThat(model.rows(size)).isEqualTo(problem.matrix().rows());
        assertThat(model.blockSize()).isEqualTo(problem.blockSize());
    }

    @ParameterizedTest
    @EnumSource(
            mode = EXCLUDE,
            names = {"NEUMANN2D", "POWERLAW", "STOKES3D", "DARCY3D", "CAVITY3D", "BIOT3D", "TWOPHASE3D", "SPECIES3D"})
    void eliminationMeetsOnlyPositivePivots(Model model) {
        double[][] a = Dense.of(model.generate(3).matrix());
        for (int k = 0; k < a.length; k++) {
            assertThat(a[k][k]).isGreaterThan(1e-6);
            for (int i = k + 1; i < a.length; i++) {
                for (int j = k + 1; j < a.length; j++) {
                    a[i][j] -= a[i][k] * a[k][j] / a[k][k];
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(
            mode = EXCLUDE,
            names = {"LSHAPE", "POWERLAW", "MAXWELL3D"})
    void rowsMadeInPartsEqualTheWhole(Model model) {
        long rows = model.rows(9);
        List<Entry> parts = new ArrayList<>();
        for (int rank = 0; rank < 11; rank++) {
            model.generateRows(9, rows * rank / 11, rows * (rank + 1) / 11, (i, j, v) -> parts.add(new Entry(i, j, v)));
        }
        assertThat(parts).isEqualTo(entries(model.generate(9).matrix()));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EXCLUDE,
            names = {"POISSON1D", "CONVECTION2D", "LSHAPE", "POWERLAW", "MAXWELL3D", "TWOPHASE3D", "SPECIES3D"})
    void rowsBeyondTheRangeOfAnIntAgreeWithTheirColumns(Model model) {
        int size = 100_000;
        long row = model.rows(size) - 7;
        assertThat(row).isGreaterThan(1L << 32);
        List<Entry> entries = new ArrayList<>();
        model.generateRows(size, row, row + 1, (i, j, v) -> entries.add(new Entry(j, i, v)));
        assertThat(entries).hasSizeGreaterThan(2);
        for (Entry mirrored : entries) {
            List<Entry> other = new ArrayList<>();
            model.generateRows(size, mirrored.row(), mirrored.row() + 1, (i, j, v) -> other.add(new Entry(i, j, v)));
            assertThat(other).contains(mirrored);
        }
    }

    @ParameterizedTest
    @EnumSource
    void impossibleSizesAreRefused(Model model) {
        for (int size : new int[] {Integer.MIN_VALUE, 0, Integer.MAX_VALUE}) {
            assertThatIllegalArgumentException().isThrownBy(() -> model.generate(size));
        }
    }

    @Test
    void partsThatCannotBeMadeAreRefused() {
        for (Model model : List.of(Model.LSHAPE, Model.POWERLAW, Model.MAXWELL3D)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> model.generateRows(4, 0, 1, (i, j, v) -> {}))
                    .withMessageStartingWith(model + " cannot be generated in parts");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Model.POISSON2D.generateRows(4, 10, 17, (i, j, v) -> {}))
                .withMessageContainingAll("10 to 17", "16 rows");
    }

    @Test
    void problemsTellTheirGeometry() {
        assertThat(Arrays.stream(Model.values())
                        .filter(model -> model.generate(2).grid() != null)
                        .map(Model::toString))
                .containsExactly(
                        "poisson1d", "poisson2d", "poisson3d", "poisson27", "anisotropic2d", "jumps3d", "convection2d");
        assertThat(Model.POISSON2D.generate(5).grid()).containsExactly(5, 5);
        assertThat(Model.ELASTICITY3D.generate(2).coordinates()).hasDimensions(3, 2 * 3 * 3);
        assertThat(Model.LSHAPE.generate(5).parents()).hasSize(2);
        assertThat(Model.LSHAPE.rows(5)).isEqualTo(Model.LSHAPE.rows(8)).isEqualTo(23 * 7);
    }

    @ParameterizedTest
    @EnumSource(names = {"STOKES3D", "DARCY3D", "CAVITY3D", "BIOT3D", "TWOPHASE3D", "SPECIES3D"})
    void aPartHasItsShareOfTheFieldsAndTheLoad(Model model) {
        Problem whole = model.generate(4);
        int first = 60;
        int rows = whole.matrix().rows();
        Problem part = model.part(4, CsrMatrix.identity(rows - first), first);
        assertThat(part.fields()).isEqualTo(Arrays.copyOfRange(Objects.requireNonNull(whole.fields()), first, rows));
        assertThat(part.load()).isEqualTo(Arrays.copyOfRange(Objects.requireNonNull(whole.load()), first, rows));
    }

    @Test
    void aPartHasOnlyTheNodesOfItsDisplacements() {
        double[] heights = Objects.requireNonNull(Model.BIOT3D.generate(2).coordinates())[2];
        double[][] straddling = Model.BIOT3D.part(2, CsrMatrix.identity(36), 24).coordinates();
        assertThat(Objects.requireNonNull(straddling)[2]).isEqualTo(Arrays.copyOfRange(heights, 8, 18));
        assertThat(Model.BIOT3D.part(2, CsrMatrix.identity(12), 60).coordinates())
                .isDeepEqualTo(new double[3][0]);
    }

    @Test
    void theCurrentAndTheVortexHaveNoDivergence() {
        Problem maxwell = Model.MAXWELL3D.generate(5);
        CsrMatrix divergence = Objects.requireNonNull(maxwell.gradient()).transpose();
        assertThat(Vectors.maxAbs(divergence.times(Objects.requireNonNull(maxwell.load()))))
                .isZero();
        StaggeredGrid grid = new StaggeredGrid(5);
        CsrMatrix flow = Model.CAVITY3D.generate(5).matrix();
        double[] wind = Vectors.of(
                flow.rows(), i -> i < grid.faces() ? CavityFlow.vortex(grid).applyAsDouble(i) : 0);
        assertThat(Vectors.maxAbs(wind)).isBetween(0.3, 1.0);
        assertThat(Vectors.maxAbs(Arrays.copyOfRange(flow.times(wind), (int) grid.faces(), flow.rows())))
                .isLessThan(1e-14);
    }

    @Test
    void modelsAreFoundByName() {
        assertThat(Model.named("jumps3d")).contains(Model.JUMPS3D);
        assertThat(Model.named("jumps")).isEmpty();
    }
}
