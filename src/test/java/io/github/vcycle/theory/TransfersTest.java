package io.github.vcycle.theory;

import static io.github.vcycle.theory.Theory.H;
import static io.github.vcycle.theory.Theory.N;
import static io.github.vcycle.theory.Theory.geometric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Geometric.Restriction;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Interpolation, restriction and coarse matrices on regular grids. */
final class TransfersTest {
    private static double distance(CsrMatrix a, CsrMatrix b) {
        return Dense.distance(Dense.of(a), Dense.of(b));
    }

    /** The levels of −Δ with spacing H. */
    private static List<Level> levels(int... sides) {
        return geometric(sides)
                .preconditioner(Gallery.poisson(sides).scaled(1 / (H * H)))
                .levels();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void interpolationIsTheTransposeOfFullWeightingTimesTwoToTheDimension(int dimension) {
        Level fine =
                levels(IntStream.range(0, dimension).map(axis -> 7).toArray()).get(0);
        CsrMatrix transposed = fine.restriction().orElseThrow().transpose();

        assertThat(distance(fine.interpolation().orElseThrow(), transposed.scaled(1 << dimension)))
                .isZero();
    }

    @Test
    void theGalerkinMatrixOfALineIsThatOfTheCoarseGrid() {
        assertThat(distance(levels(N).get(1).matrix(), Gallery.poisson(N / 2).scaled(1 / (4 * H * H))))
                .isZero();
    }

    @Test
    void theGalerkinMatrixOfASquareHasNinePoints() {
        CsrMatrix coarse = levels(N, N).get(1).matrix().scaled(4 * H * H);
        int side = N / 2;
        int centre = side * side / 2;
        double[] byOffsets = {3, -0.5, -0.25};

        assertThat(coarse.end(centre) - coarse.start(centre)).isEqualTo(9);
        for (int j = -1; j <= 1; j++) {
            for (int i = -1; i <= 1; i++) {
                assertThat(coarse.get(centre, centre + j * side + i)).isEqualTo(byOffsets[i * i + j * j]);
            }
        }
    }

    @Test
    void rediscretisingGivesFivePointsOnEveryLevel() {
        Geometric afresh = Geometric.on(Grid.of(15, 15)).rediscretise(grid -> Gallery.poissonOn(grid.positions()));
        List<Level> levels = geometric(15, 15)
                .coarsening(afresh)
                .preconditioner(Gallery.poisson(15, 15))
                .levels();

        assertThat(levels).hasSize(4);
        for (int level = 0; level < 4; level++) {
            CsrMatrix expected = Gallery.poisson(15 >> level, 15 >> level).scaled(Math.pow(0.25, level));
            assertThat(distance(levels.get(level).matrix(), expected)).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10, 37, 100})
    void onALineOfAnyLengthRediscretisingAgreesWithGalerkin(int n) {
        CsrMatrix a = Gallery.poisson(n);
        Geometric afresh = Geometric.on(Grid.of(n)).rediscretise(grid -> Gallery.poissonOn(grid.positions()));
        List<Level> galerkin = geometric(n).preconditioner(a).levels();

        assertThat(geometric(n).coarsening(afresh).preconditioner(a).levels())
                .zipSatisfy(
                        galerkin,
                        (got, expected) -> assertThat(distance(got.matrix(), expected.matrix()))
                                .isLessThan(1e-14));
    }

    @Test
    void injectionTakesTheValuesAtTheCoarsePoints() {
        Transfer transfer =
                Geometric.on(Grid.of(5, 4)).restriction(Restriction.INJECTION).coarsen(Gallery.poisson(5, 4));
        double[] indices = IntStream.range(0, 20).asDoubleStream().toArray();

        assertThat(transfer.restriction().orElseThrow().times(indices)).containsExactly(6, 8, 16, 18);
        assertThat(IntStream.range(0, 20).filter(transfer.splitting().orElseThrow()::isCoarse))
                .containsExactly(6, 8, 16, 18);
    }

    static List<Grid> grids() {
        return List.of(
                Grid.of(2),
                Grid.of(3),
                Grid.of(100),
                Grid.of(1, 9),
                Grid.of(8, 1),
                Grid.of(7, 10),
                Grid.of(301, 258),
                Grid.of(2, 2, 2),
                Grid.of(6, 1, 5),
                Grid.of(44, 35, 50));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void transfersWithoutAMatrixEqualPAndR(Grid grid) {
        for (Restriction restriction : Restriction.values()) {
            Transfer transfer = Geometric.on(grid).restriction(restriction).coarsen(Gallery.poisson(grid.sides()));
            CsrMatrix p = transfer.interpolation();
            double[] fine = Dense.randomVector(p.rows(), 1);
            double[] coarse = Dense.randomVector(p.columns(), 2);
            double[] corrected = p.times(coarse);
            Arrays.setAll(corrected, i -> corrected[i] + fine[i]);
            double[] restricted = transfer.restriction().orElseThrow().times(fine);

            double[] gotFine = fine.clone();
            transfer.matrixFree().orElseThrow().addInterpolated(coarse, gotFine);
            transfer.matrixFree().orElseThrow().restrict(fine, coarse);

            assertThat(Dense.distance(gotFine, corrected)).isLessThan(1e-14);
            assertThat(Dense.distance(coarse, restricted)).isLessThan(1e-14);
        }
    }

    @Test
    void classicalCoarseningFindsTheGeometricHierarchyOfALine() {
        List<Level> found = geometric(N)
                .coarsening(Classical.defaults())
                .preconditioner(Gallery.poisson(N))
                .levels();
        List<Level> given = levels(N);

        assertThat(found).hasSameSizeAs(given);
        for (int level = 0; level < found.size() - 1; level++) {
            Splitting splitting = found.get(level).splitting().orElseThrow();
            assertThat(IntStream.range(0, splitting.size())).allMatch(i -> splitting.isCoarse(i) == (i % 2 == 1));
            CsrMatrix p = found.get(level).interpolation().orElseThrow();
            assertThat(new double[] {p.get(0, 0), p.get(1, 0), p.get(2, 0)})
                    .containsExactly(new double[] {0.5, 1, 0.5}, within(1e-14));
            assertThat(distance(p, given.get(level).interpolation().orElseThrow()))
                    .isLessThan(1e-14);
        }
    }

    @Test
    void aGridThatDoesNotMatchTheMatrixIsRefusedWithTheNumbers() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Amg.builder().coarsening(Geometric.on(Grid.of(8, 9))).solver(Gallery.poisson(8, 8)))
                .withMessageContainingAll("8x9", "72", "64");
        assertThatIllegalArgumentException().isThrownBy(() -> Grid.of(5, -3)).withMessageContaining("-3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Grid.of(2, 2, 2, 2))
                .withMessageContaining("4");
    }
}
