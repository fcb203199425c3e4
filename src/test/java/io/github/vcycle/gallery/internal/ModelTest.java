package io.github.vcycle.gallery.internal;

import static io.github.vcycle.io.Samples.entries;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import io.github.vcycle.io.Samples.Entry;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelTest {

    @ParameterizedTest
    @EnumSource
    void rowsAreSortedWithoutZerosAndTheSameOnAnyThreads(Model model) {
        int size = model.defaultSize();
        Problem problem = Parallel.withThreads(3, () -> model.generate(size));
        List<Entry> entries = entries(problem.matrix());
        assertThat(entries)
                .isSortedAccordingTo(Comparator.comparingLong(Entry::row).thenComparingLong(Entry::column))
                .noneMatch(entry -> entry.value() == 0)
                .isEqualTo(entries(
                        Parallel.withThreads(1, () -> model.generate(size)).matrix()));
        assertThat(entries.equals(entries(problem.matrix().transpose())))
                .as("exact symmetry")
                .isEqualTo(model != Model.CONVECTION2D);
        assertThat(model.rows(size)).isEqualTo(problem.matrix().rows());
        assertThat(model.blockSize()).isEqualTo(problem.blockSize());
    }

    @ParameterizedTest
    @EnumSource(
            mode = EXCLUDE,
            names = {"NEUMANN2D", "POWERLAW"})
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
            names = {"LSHAPE", "POWERLAW"})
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
            names = {"POISSON1D", "CONVECTION2D", "LSHAPE", "POWERLAW"})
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
        for (Model model : List.of(Model.LSHAPE, Model.POWERLAW)) {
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

    @Test
    void modelsAreFoundByName() {
        assertThat(Model.named("jumps3d")).contains(Model.JUMPS3D);
        assertThat(Model.named("jumps")).isEmpty();
    }
}
