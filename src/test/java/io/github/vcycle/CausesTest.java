package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Inertia;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A failure is blamed on its true cause. */
class CausesTest {
    private static final SolveOptions DEFAULTS = SolveOptions.defaults();
    private static final Amg.Builder ITERATIVE = Amg.builder().direct(false);

    @Test
    void aScaledLaplacianWithAnUnbalancedLoadGetsItsLeastSquaresSolution() {
        CsrMatrix laplacian = Gallery.neumann(150, 150);
        double[] d = Systems.scales(laplacian.rows(), 0.2, 4);
        CsrMatrix a = laplacian.scaled(d, d);
        double[] b = Systems.load(a);
        double[] nullVector = Vectors.of(d.length, i -> 1 / d[i]);
        double least = Vectors.dot(nullVector, b) / Math.sqrt(Vectors.dot(nullVector, nullVector) * Vectors.dot(b, b));
        for (Amg.Builder builder : List.of(Amg.builder(), ITERATIVE, ITERATIVE.fallback(false))) {
            Solution solution = builder.solver(a).attempt(b, DEFAULTS);
            assertThat(solution.status()).isEqualTo(Status.INCONSISTENT);
            assertThat(Systems.residual(a, solution.x(), b)).isCloseTo(least, withinPercentage(1e-3));
        }
    }

    @Test
    void anEmptyRowIsNamedByEveryMethod() {
        CsrMatrix a = Systems.mapped(Gallery.poisson(30, 30), (i, j, v) -> i == 77 || j == 77 ? 0 : v);
        for (Amg.Builder builder : List.of(
                Amg.builder(),
                ITERATIVE,
                Amg.builder().direct(true),
                Amg.builder().maxLevels(1))) {
            Solver solver = builder.solver(a);
            assertThat(solver.warnings()).singleElement().asString().contains("row 78", "empty");
            assertThat(solver.attempt(Systems.load(a), DEFAULTS).message()).contains("row 78");
        }
    }

    @Test
    void moreIterationsAreAdvisedOnlyIfTheyWouldHelp() {
        CsrMatrix a = Gallery.poisson(200, 200);
        Amg.Builder sweeps = Amg.builder().maxLevels(1).fallback(false);
        SolveOptions few = DEFAULTS.maxIterations(60);
        assertThat(sweeps.solver(a).attempt(Systems.load(a), few).message()).contains("Allow more iterations");
        assertThat(sweeps.krylov(Krylov.NONE)
                        .solver(a)
                        .attempt(Systems.load(a), few)
                        .message())
                .contains("would not help")
                .doesNotContain("Allow more");
    }

    @Test
    void aRefusedFactorisationIsNamedAsSoonAsNothingElseConverges() {
        CsrMatrix a = Systems.mapped(Gallery.poisson(22, 22, 22), (i, j, v) -> i == j ? v - 3.3 : v);
        Solver solver = Amg.builder().directMemory(1_000_000).solver(a);
        Solution solution = solver.attempt(Dense.randomVector(a.rows(), 1), DEFAULTS.maxIterations(5000));
        assertThat(solution.iterations()).isLessThan(400);
        assertThat(solution.message()).containsPattern("factorisation needs \\d+ MB");
    }

    @Test
    void aReusedFactorisationOfASingularMatrixOwnsUpToItsBlindSpot() {
        CsrMatrix singular = Gallery.neumann(30, 30);
        CsrMatrix a = CsrMatrix.sum(1, singular, 1e-8, CsrMatrix.identity(900));
        double[] x = new Random(3).doubles(900).toArray();
        Solution solution =
                Amg.builder().direct(true).solver(singular).reuseFor(a).attempt(a.times(x), DEFAULTS);
        double error = Vectors.maxAbs(Vectors.of(900, i -> x[i] - solution.x()[i]));
        assertThat(!solution.converged() || error < Math.max(1e-5, 30 * solution.errorEstimate()))
                .isTrue();
    }

    @Test
    void theFactorisationTellsInertiaAndDeterminant() {
        int n = 40;
        CsrMatrix a = Systems.mapped(Gallery.poisson(n), (i, j, v) -> 1e250 * (i == j ? v - 1.1 : v));
        double[] eigenvalues = Vectors.of(n, k -> 0.9 - 2 * Math.cos(Math.PI * (k + 1) / (n + 1)));
        int negative =
                (int) Arrays.stream(eigenvalues).filter(value -> value < 0).count();
        Solver solver = Amg.builder().direct(true).solver(a);
        assertThat(solver.inertia()).contains(new Inertia(n - negative, negative, 0));
        assertThat(solver.determinantSign()).hasValue(negative % 2 == 0 ? 1 : -1);
        assertThat(solver.logAbsDeterminant().orElseThrow())
                .isCloseTo(
                        Arrays.stream(eigenvalues)
                                .map(value -> Math.log(1e250 * Math.abs(value)))
                                .sum(),
                        within(1e-8));
        assertThat(ITERATIVE.solver(Gallery.poisson(30, 30)).inertia()).isEmpty();
    }
}
