package io.github.vcycle.complex;

import static io.github.vcycle.complex.ComplexSystems.laplacian;
import static io.github.vcycle.complex.ComplexSystems.magnetic;
import static io.github.vcycle.complex.ComplexSystems.random;
import static io.github.vcycle.complex.ComplexSystems.residual;
import static io.github.vcycle.complex.ComplexSystems.shifted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.NotConvergedException;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComplexSolverTest {
    private static final CsrMatrix K = laplacian(40, false);
    private static final Amg.Builder ITERATIVE = Amg.builder().direct(false);
    private static final ComplexMatrix DIFFUSION = shifted(K, 1, 0, 0, 0.05);
    private static final ComplexMatrix WAVES = shifted(K, 1, 0, -0.8, 0.001);

    private static Solution solved(ComplexMatrix c, ComplexSolver solver, ComplexVector b) {
        ComplexSolution solution = solver.solve(b);
        double residual = residual(c, solution.x(), b);
        assertThat(residual).isLessThanOrEqualTo(1.001e-8);
        assertThat(solution.outcome().relativeResidual()).isCloseTo(residual, within(1e-12));
        return solution.outcome();
    }

    private static Solution solved(ComplexMatrix c, Amg.Builder choices, String explained) {
        ComplexSolver solver = ComplexSolver.of(c, choices);
        assertThat(solver.toString()).contains(explained);
        return solved(c, solver, random(c.rows(), 1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLoadOutsideTheRangeEndsSoonOnSingularFactors(boolean direct) {
        ComplexMatrix c = shifted(ComplexSystems.ofRank(484, 435), 1, 0.5, 0, 0);
        ComplexSolver solver = ComplexSolver.of(c, direct ? Amg.builder().direct(true) : Amg.builder());
        ComplexVector b = random(c.rows(), 1);

        Solution outcome = solver.attempt(b, SolveOptions.defaults()).outcome();

        assertThat(outcome.status()).isEqualTo(Status.INCONSISTENT);
        assertThat(outcome.iterations()).isLessThan(200);
        assertThat(outcome.relativeResidual()).isLessThanOrEqualTo(1);
        assertThat(outcome.message()).contains("singular", "range").doesNotContain("more iterations", "request");
        solved(c, solver, c.times(b));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-3, 0.1, 3, 1e3})
    void presbHoldsForAnyFrequencySignAndPhase(double frequency) {
        for (double phase : new double[] {0, 0.3, 1.2, Math.PI / 2, 2, Math.PI, -0.9}) {
            for (double omega : new double[] {frequency, -frequency}) {
                double cos = Math.cos(phase);
                double sin = Math.sin(phase);
                ComplexMatrix c = shifted(K, cos, sin, -sin * omega, cos * omega);

                assertThat(solved(c, Amg.builder(), "seem semidefinite").iterations())
                        .as("phase %s, omega %s", phase, omega)
                        .isLessThan(22);
            }
        }
    }

    @Test
    void iterationsHardlyGrowWithTheMesh() {
        int coarse = solved(shifted(laplacian(25, false), 1, 0, 0, 0.16), ITERATIVE, "PRESB")
                .iterations();
        int fine = solved(shifted(laplacian(100, false), 1, 0, 0, 0.01), ITERATIVE, "PRESB")
                .iterations();

        assertThat(fine).isLessThanOrEqualTo(coarse + 5);
    }

    @Test
    void dampedVibrationAboveResonancePassesItsTrial() {
        assertThat(solved(shifted(K, 1, 0.02, -0.05, 0.05), Amg.builder(), "under gmres needs about")
                        .iterations())
                .isLessThan(30);
    }

    @Test
    void wavesAreFactorisedInTheSymmetricForm() {
        assertThat(solved(WAVES, Amg.builder(), "keeps it symmetric").iterations())
                .isLessThanOrEqualTo(2);
    }

    @Test
    void aSlowSolveGoesOnWithTheFactorisation() {
        // Only a minority of the rows carries waves, and their sums pass for boundary conditions.
        Triplets real = new Triplets(K.rows(), K.rows());
        for (int i = 0; i < K.rows(); i++) {
            for (int k = K.start(i); k < K.end(i); k++) {
                real.add(i, K.column(k), K.value(k) - (K.column(k) == i && i < K.rows() / 3 ? 3.5 : 0));
            }
        }
        ComplexMatrix c =
                ComplexMatrix.of(real.toMatrix(), shifted(K, 0, 0, 0, 0.4).imaginary());

        Solution solution = solved(c, Amg.builder(), "PRESB");

        assertThat(solution.iterations()).isLessThan(70);
        assertThat(solution.fallbacks()).singleElement().asString().contains("factorisation");
    }

    @Test
    void withoutAFactorisationWavesFailHonestly() {
        ComplexVector b = random(K.rows(), 2);
        ComplexSolver solver =
                ComplexSolver.of(WAVES, Amg.builder().directMemory(0).coarseSize(20));
        ComplexSolution solution = solver.attempt(b, SolveOptions.defaults().maxIterations(30));

        assertThat(solution.outcome().status()).isEqualTo(Status.MAX_ITERATIONS);
        assertThat(solution.outcome().message()).contains("semidefinite");
        assertThat(solution.outcome().relativeResidual()).isCloseTo(residual(WAVES, solution.x(), b), within(1e-10));
        assertThatThrownBy(() -> solver.solve(b, SolveOptions.defaults().maxIterations(3)))
                .isInstanceOf(NotConvergedException.class);
    }

    @Test
    void aHermitianMatrixGetsCg() {
        assertThat(solved(magnetic(40, 0.01), ITERATIVE, "krylov: cg").iterations())
                .isLessThan(25);
        solved(magnetic(12, 0.3), Amg.builder().direct(true), "direct, as requested");
        solved(magnetic(20, 0.01), ITERATIVE.coarsening(Classical.defaults()), "classical");
    }

    @Test
    void aGeneralMatrixWithoutADiagonalIsFactorised() {
        Random random = new Random(3);
        Triplets real = new Triplets(60, 60);
        Triplets imaginary = new Triplets(60, 60);
        for (int i = 0; i < 60; i++) {
            real.add(i, (i + 7) % 60, random.nextDouble());
            imaginary.add(i, (i + 1) % 60, 2 + random.nextDouble());
        }

        solved(ComplexMatrix.of(real.toMatrix(), imaginary.toMatrix()), Amg.builder(), "method: direct");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void constraintsMayBeSymmetricOrHermitian(int mirror) {
        int n = K.rows();
        Triplets real = new Triplets(n + 50, n + 50);
        Triplets imaginary = new Triplets(n + 50, n + 50);
        for (int i = 0; i < n; i++) {
            for (int k = K.start(i); k < K.end(i); k++) {
                real.add(i, K.column(k), K.value(k));
            }
        }
        // Ties with a phase, as on the faces of a periodic cell.
        for (int tie = 0; tie < 50; tie++) {
            real.add(n + tie, tie, 1).add(tie, n + tie, 1);
            imaginary.add(n + tie, n - 1 - tie, 2).add(n - 1 - tie, n + tie, 2 * mirror);
        }
        ComplexMatrix c = ComplexMatrix.of(real.toMatrix(), imaginary.toMatrix());

        solved(c, Amg.builder(), "twice the size");
        if (mirror < 0) {
            solved(c, ITERATIVE, "Hermitian");
        }
    }

    @Test
    void aRealMatrixIsSolvedForEachPart() {
        ComplexMatrix c = shifted(K, 1, 0, 0, 0);
        ComplexVector b = random(K.rows(), 4);
        ComplexSolver solver = ComplexSolver.of(c);

        solved(c, solver, b);
        assertThat(solver.solve(b).x().imaginary())
                .isEqualTo(Amg.solver(K).solve(b.imaginary()).x());
        assertThat(solved(c, solver, ComplexVector.of(b.real(), new double[K.rows()]))
                        .errorEstimate())
                .isLessThan(1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e20})
    void fixedRowsMayHaveAnyPhase(double penalty) {
        Triplets real = new Triplets(K.rows(), K.rows());
        Triplets imaginary = new Triplets(K.rows(), K.rows());
        for (int i = 0; i < K.rows(); i++) {
            for (int k = K.start(i); k < K.end(i) && (i >= 40 || penalty > 1); k++) {
                real.add(i, K.column(k), K.value(k));
            }
            real.add(i, i, i < 40 ? -penalty : 0);
            imaginary.add(i, i, i < 40 ? penalty : 0.05);
        }
        ComplexMatrix c = ComplexMatrix.of(real.toMatrix(), imaginary.toMatrix());
        ComplexVector exact = random(K.rows(), 5);

        ComplexSolution solution = ComplexSolver.of(c, ITERATIVE).solve(c.times(exact));

        assertThat(solution.outcome().iterations()).isLessThan(25);
        assertThat(solution.x().interleaved()).containsExactly(exact.interleaved(), within(1e-4));
    }

    @Test
    void aFloatingPotentialGetsTheSolutionOfLeastNorm() {
        ComplexMatrix c = shifted(laplacian(30, true), 1, 0.4, 0, 0);
        ComplexSolver solver = ComplexSolver.of(c, ITERATIVE);

        double[] x = solved(c, solver, c.times(random(900, 6))).x();

        assertThat(Arrays.stream(x).sum()).isCloseTo(0, within(1e-8));
        assertThat(solver.attempt(random(900, 6), SolveOptions.defaults())
                        .outcome()
                        .status())
                .isEqualTo(Status.INCONSISTENT);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-250, 1e250})
    void theScaleDoesNotMatter(double scale) {
        assertThat(solved(shifted(K, scale, 0, 0, 0.05 * scale), Amg.builder(), "PRESB")
                        .iterations())
                .isLessThan(22);
        solved(shifted(K, scale, 0, -0.8 * scale, 0.001 * scale), Amg.builder(), "direct");
    }

    @Test
    void tinySystemsAndAZeroLoad() {
        solved(shifted(laplacian(1, false), 0, 1, 0, 0), Amg.builder(), "complex");
        solved(shifted(laplacian(2, false), 0, 0, 3, -4), Amg.builder(), "complex");
        ComplexVector zero = ComplexVector.of(new double[K.rows()], new double[K.rows()]);

        assertThat(ComplexSolver.of(DIFFUSION).solve(zero).x().interleaved()).containsOnly(0);
    }

    @Test
    void aGoodGuessNeedsNoIteration() {
        ComplexVector exact = random(K.rows(), 7);
        SolveOptions options = SolveOptions.defaults().guess(exact.interleaved());
        for (ComplexMatrix c : List.of(DIFFUSION, WAVES, magnetic(40, 0.01), shifted(K, 1, 0, 0, 0))) {
            assertThat(ComplexSolver.of(c)
                            .solve(c.times(exact), options)
                            .outcome()
                            .iterations())
                    .isZero();
        }
    }

    @Test
    void whatTheUserNamesRuns() {
        solved(DIFFUSION, Amg.builder().krylov(Krylov.BICGSTAB), "krylov: bicgstab");
        solved(DIFFUSION, Amg.builder().krylov(Krylov.NONE), "krylov: none");
        solved(DIFFUSION, Amg.builder().fullMultigrid(true), "PRESB");
        solved(DIFFUSION, Amg.builder().cycle(Cycle.K), "cycle: " + Cycle.K);
        solved(DIFFUSION, Amg.builder().coarsening(Geometric.on(Grid.of(40, 40))), "geometric");
        solved(DIFFUSION, Amg.builder().direct(true), "direct, as requested");
    }

    @Test
    void theBitsAreTheSameOnAnyThreads() {
        CsrMatrix large = laplacian(170, false);
        ComplexVector b = random(large.rows(), 8);
        for (ComplexMatrix c : List.of(shifted(large, 1, 0, 0, 0.01), shifted(large, 1, 0, -0.1, 0.001))) {
            assertThat(ComplexSolver.of(c, Amg.builder().threads(3))
                            .solve(b)
                            .x()
                            .interleaved())
                    .isEqualTo(ComplexSolver.of(c, Amg.builder().threads(1))
                            .solve(b)
                            .x()
                            .interleaved());
        }
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        ComplexSolver solver = ComplexSolver.of(DIFFUSION);
        double[] broken = new double[K.rows()];
        broken[5] = Double.NaN;

        assertThatThrownBy(() -> solver.solve(random(3, 1))).hasMessageContaining("1600 rows");
        assertThatThrownBy(() -> solver.solve(ComplexVector.of(new double[K.rows()], broken)))
                .hasMessageContainingAll("imaginary part", "index 5");
        assertThatThrownBy(() -> ComplexMatrix.of(K, laplacian(2, false))).hasMessageContaining("4 x 4");
        assertThatThrownBy(() -> ComplexVector.of(new double[1], new double[2])).hasMessageContaining("imaginary");
        assertThatThrownBy(() -> ComplexSolver.of(DIFFUSION, Amg.builder().krylov(Krylov.CG)))
                .hasMessageContaining("Hermitian");
    }
}
