package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Solves with Aᵀ from the set-up of A, and what eliminating the fixed rows has to keep true. */
class TransposeTest {
    private static final SolveOptions DEFAULTS = SolveOptions.defaults();
    private static final Amg.Builder ITERATIVE = Amg.builder().direct(false);

    /** Enclosed flow, into which one more face lets fluid in and another lets it out, both by unit rows. */
    private static CsrMatrix drivenFlow() {
        Staggered grid = Staggered.cube(6);
        CsrMatrix closed = grid.stokes(x -> 1);
        int n = closed.rows();
        return Systems.add(new Triplets(n + 2, n + 2), closed, i -> i)
                .add(n, n, 2)
                .add(n + 1, n + 1, 1)
                .add(grid.faces() + 3, n, 1)
                .add(n - 2, n + 1, -1)
                .toMatrix();
    }

    static Stream<CsrMatrix> matrices() {
        CsrMatrix poisson = Gallery.poisson(50, 50);
        return Stream.of(
                Systems.held(poisson, i -> i % 9 == 0),
                Systems.mapped(poisson, (i, j, v) -> j == i - 1 ? -2.5 : j == i + 1 ? 0.5 : v),
                drivenFlow());
    }

    @ParameterizedTest
    @MethodSource("matrices")
    void theTransposeIsSolvedAsFast(CsrMatrix a) {
        CsrMatrix transpose = a.transpose();
        double[] x = Dense.randomVector(a.rows(), 1);
        for (Amg.Builder builder : List.of(ITERATIVE, Amg.builder().direct(true))) {
            Solver solver = builder.solver(a);
            Solution solution = solver.transpose().solve(transpose.times(x));
            assertThat(Systems.residual(transpose, solution.x(), transpose.times(x)))
                    .isLessThan(1.01e-8);
            assertThat(solution.iterations())
                    .isLessThanOrEqualTo(solver.solve(a.times(x)).iterations() * 3 / 2 + 2);
            assertThat(solution.errorEstimate()).isLessThan(1e-4);
            double[] doubled = solver.transpose()
                    .refresh(transpose.scaled(2))
                    .solve(transpose.times(x))
                    .x();
            assertThat(Systems.residual(transpose.scaled(2), doubled, transpose.times(x)))
                    .isLessThan(1.01e-8);
        }
    }

    @Test
    void prescribedFlowIsInconsistentOnlyIfItDoesNotBalance() {
        CsrMatrix a = drivenFlow();
        double[] b = a.times(Dense.randomVector(a.rows(), 2));
        for (Amg.Builder builder : List.of(ITERATIVE, Amg.builder())) {
            Solver solver = builder.solver(a);
            assertThat(solver.attempt(b, DEFAULTS).status()).isEqualTo(Status.CONVERGED);
            double[] leaking = b.clone();
            leaking[a.rows() - 1] += 1;
            assertThat(solver.attempt(leaking, DEFAULTS).status()).isEqualTo(Status.INCONSISTENT);
            assertThat(solver.transpose().attempt(Systems.load(a), DEFAULTS).status())
                    .isEqualTo(Status.INCONSISTENT);
        }
    }

    @Test
    void theFactorisationOfAMatrixWithUnitRowsIsItsInverse() {
        CsrMatrix a = Systems.held(Gallery.poisson(12, 12), i -> i % 5 == 0);
        Multigrid m = Amg.builder().direct(true).preconditioner(a);
        double[][] identity = Dense.of(CsrMatrix.identity(144));
        assertThat(Dense.distance(Dense.times(Dense.of(m, 144), Dense.of(a)), identity))
                .isLessThan(1e-12);
    }

    @Test
    void theKrylovMethodFollowsTheSymmetryOfNewValues() {
        CsrMatrix a = Gallery.poisson(40, 40);
        Solver skew = ITERATIVE.solver(a).refresh(Systems.mapped(a, (i, j, v) -> j < i ? 0.97 * v : v));
        assertThat(skew.krylov()).isEqualTo(Krylov.GMRES);
        assertThat(skew.refresh(a).krylov()).isEqualTo(Krylov.CG);
    }
}
