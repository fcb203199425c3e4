package io.github.vcycle.eigen;

import static io.github.vcycle.eigen.Spectra.assertPairs;
import static io.github.vcycle.eigen.Spectra.diagonal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.vcycle.Amg;
import io.github.vcycle.Systems;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.eigen.Spectra.Way;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The options of a search, its statuses, its choice of method and its refusals. */
class EigenTest {
    private static final CsrMatrix PLANE = Gallery.poisson(37, 30);
    private static final CsrMatrix UNIT = CsrMatrix.identity(PLANE.rows());
    private static final double[] SPECTRUM = Spectra.ofGrid(37, 30);

    @ParameterizedTest
    @EnumSource
    void aWarmStartSavesIterations(Way way) {
        Eigenpairs cold = way.lowest(6).solve(PLANE);
        CsrMatrix mass = diagonal(PLANE.rows(), i -> 1 + 1e-4 * Math.sin(i / 100.0));
        Eigenpairs warm = way.lowest(6).start(cold.vectors()).solve(PLANE, mass);
        Eigenpairs reference = way.lowest(6).solve(PLANE, mass);
        assertPairs(warm, PLANE, mass, reference.values());
        assertThat(warm.iterations()).isLessThan(reference.iterations());
    }

    @ParameterizedTest
    @EnumSource
    void aStartFromTheWrongEigenvectorsSkipsNothing(Way way) {
        double[][] exact = way.lowest(8).tolerance(1e-11).solve(PLANE).vectors();
        assertPairs(way.lowest(4).start(exact[0], exact[1], exact[2], exact[4]).solve(PLANE), PLANE, UNIT, SPECTRUM);
        assertPairs(way.lowest(2).start(Arrays.copyOfRange(exact, 1, 8)).solve(PLANE), PLANE, UNIT, SPECTRUM);
        assertPairs(
                way.lowest(3)
                        .start(exact[5], exact[5], new double[PLANE.rows()])
                        .solve(PLANE),
                PLANE,
                UNIT,
                SPECTRUM);
    }

    @ParameterizedTest
    @EnumSource
    void aSearchThatIsCutShortSaysWhichPairsAreGood(Way way) {
        int needed = way.lowest(12).solve(PLANE).iterations();
        Eigenpairs pairs = catchThrowableOfType(
                        PairsNotConvergedException.class,
                        () -> way.lowest(12).maxIterations(needed - 3).solve(PLANE))
                .pairs();
        assertThat(pairs.status()).isEqualTo(Status.MAX_ITERATIONS);
        assertThat(pairs.message()).contains("good pairs", "are 1");
        Spectra.assertOrthonormal(pairs, UNIT);
        for (int j = 0; j < 12; j++) {
            double residual = Spectra.residual(pairs, j, PLANE, UNIT) / pairs.values()[11];
            assertThat(pairs.residuals()[j]).isCloseTo(residual, within(1e-12));
            assertThat(pairs.converged(j)).isEqualTo(residual <= 1e-6);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theListenerHearsEachIterationAndMayStop(Way way) {
        List<Integer> heard = new ArrayList<>();
        Eigenpairs pairs = way.lowest(30)
                .listener((iteration, values, residuals) -> heard.add(iteration) && iteration < 2)
                .attempt(PLANE);
        assertThat(heard).containsExactly(0, 1, 2);
        assertThat(pairs.status()).isEqualTo(Status.STOPPED);
        assertThat(pairs.values()).hasSize(30).isSorted();
        Spectra.assertOrthonormal(pairs, UNIT);
    }

    @ParameterizedTest
    @EnumSource
    void aToleranceOutOfReachEndsAtRoundingError(Way way) {
        Eigenpairs pairs = way.lowest(5).tolerance(1e-30).solve(PLANE);
        Spectra.assertSolved(pairs, PLANE, UNIT, 2e-13);
        assertThat(pairs.message()).contains("rounding");
    }

    @ParameterizedTest
    @EnumSource
    void anyThreadsGiveTheSameBits(Way way) {
        CsrMatrix k = Systems.shuffled(Gallery.poisson(170, 160));
        List<Eigenpairs> runs = IntStream.of(1, 3)
                .mapToObj(threads -> Eigen.lowest(4)
                        .using(Amg.builder().direct(way == Way.LANCZOS).threads(threads))
                        .solve(k))
                .toList();
        assertThat(runs.get(0).explanation()).anyMatch(line -> line.contains("renumbered"));
        assertPairs(runs.get(0), k, CsrMatrix.identity(k.rows()), Spectra.ofGrid(170, 160));
        assertThat(runs.get(1).values()).isEqualTo(runs.get(0).values());
        assertThat(Arrays.deepEquals(runs.get(1).vectors(), runs.get(0).vectors()))
                .isTrue();
    }

    @Test
    void aPlaneIsFactorisedAndASolidIsNot() {
        assertThat(Eigen.lowest(12).solve(Gallery.poisson(80, 80)).explanation())
                .anyMatch(line -> line.startsWith("method: shift-and-invert Lanczos, since the counted work"))
                .anyMatch(line -> line.contains("none is skipped"));
        assertThat(Eigen.lowest(3).solve(Gallery.poisson(34, 34, 34)).explanation())
                .anyMatch(line -> line.startsWith("method: LOBPCG, since the counted work"));
    }

    @Test
    void whatTheUserNamesIsWhatRuns() {
        Amg.Builder classical = Amg.builder().coarsening(Classical.defaults());
        for (Amg.Builder builder :
                List.of(classical, Amg.builder().plan(classical.solver(PLANE).plan()))) {
            Eigenpairs pairs = Eigen.lowest(3).using(builder).solve(PLANE);
            assertPairs(pairs, PLANE, UNIT, SPECTRUM);
            assertThat(String.join("\n", pairs.explanation())).contains("LOBPCG, as requested", "classical");
        }
        assertThat(Eigen.lowest(3)
                        .using(Amg.builder().directMemory(0))
                        .solve(PLANE)
                        .explanation())
                .anyMatch(line -> line.startsWith("method: LOBPCG"));
    }

    @Test
    void frequenciesAreInHertz() {
        Eigenpairs spring = Eigen.lowest(1).solve(diagonal(1, i -> 8 * Math.PI * Math.PI), diagonal(1, i -> 2));
        assertThat(spring.frequencies()[0]).isCloseTo(1, withinPercentage(1e-10));
        assertThat(spring.vectors()[0][0]).isCloseTo(Math.sqrt(0.5), within(1e-14));
    }

    @Test
    void badMatricesAreRefusedWithTheirCause() {
        CsrMatrix k = Gallery.poisson(5, 5);
        Triplets skewed = Systems.copy(k);
        skewed.add(2, 3, 0.5);
        refused(() -> Eigen.lowest(26).solve(k), "26", "25 rows");
        refused(() -> Eigen.lowest(2).solve(skewed.toMatrix()), "the matrix is not symmetric", "(3, 4)");
        refused(() -> Eigen.lowest(2).solve(k, skewed.toMatrix()), "the mass matrix is not symmetric");
        refused(() -> Eigen.lowest(2).solve(new Triplets(3, 4).toMatrix()), "3 x 4", "square");
        refused(() -> Eigen.lowest(2).solve(k, CsrMatrix.identity(24)), "24 x 24", "25 x 25");
        refused(() -> Eigen.lowest(2).solve(k, diagonal(25, i -> i == 6 ? -1 : 1)), "semidefinite", "(7, 7)");
        refused(
                () -> Eigen.lowest(2).solve(k, Systems.mapped(k, (i, j, v) -> i == j ? 0.5 : v)),
                "semidefinite",
                "(1, 2)");
        refused(() -> Eigen.lowest(2).solve(k, Systems.mapped(k, (i, j, v) -> i == j ? 3.3 : v)), "semidefinite");
        refused(() -> Eigen.lowest(4).solve(k, diagonal(25, i -> i < 3 ? 1 : 0)), "4 eigenpairs", "only 3");
        refused(() -> Eigen.lowest(2).start(new double[3]).solve(k), "start vector 1", "25");
        refused(() -> Eigen.nearest(2, 1).using(Amg.builder().direct(false)).solve(k), "need a factorisation");
        refused(() -> Eigen.nearest(2, 1).using(Amg.builder().directMemory(0)).solve(k), "budget");
    }

    @ParameterizedTest
    @EnumSource
    void aMassMatrixOfTooLowARankIsRefused(Way way) {
        Triplets ones = new Triplets(9, 9);
        IntStream.range(0, 81).forEach(k -> ones.add(k / 9, k % 9, 1));
        refused(() -> way.lowest(2).solve(Gallery.poisson(3, 3), ones.toMatrix()), "2 eigenpairs", "only 1");
    }

    private static void refused(Runnable search, String... words) {
        assertThatIllegalArgumentException().isThrownBy(search::run).withMessageContainingAll(words);
    }
}
