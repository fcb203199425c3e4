package io.github.vcycle.interop.mtj;

import static io.github.vcycle.interop.mtj.AmgPreconditionerTest.random;
import static io.github.vcycle.interop.mtj.AmgPreconditionerTest.relativeResidual;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.multigrid.Multigrid;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.NotConvergedException.Reason;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.IterationMonitor;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import org.junit.jupiter.api.Test;

class AmgSolverTest {
    private final Matrix a = MtjMatrices.toCompRow(Gallery.poisson(50, 50));
    private final Vector b = random(a.numRows(), 1);
    private final Vector x = new DenseVector(a.numRows());
    private final AmgSolver solver = new AmgSolver();

    private IterationMonitor monitor(int limit, double relative, double absolute) {
        solver.setIterationMonitor(new DefaultIterationMonitor(limit, relative, absolute, 1e5));
        return solver.getIterationMonitor();
    }

    @Test
    void stopsWhereTheMonitorSaysOnTheTrueResidual() throws IterativeSolverNotConvergedException {
        IterationMonitor monitor = monitor(60, 1e-9, 0);
        assertThat(solver.solve(a, b, x)).isSameAs(x);
        assertThat(relativeResidual(a, b, x)).isBetween(1e-11, 1e-9);
        assertThat(monitor.residual() / b.norm(Vector.Norm.Two))
                .isCloseTo(relativeResidual(a, b, x), withinPercentage(1e-6));
    }

    @Test
    void throwsAtTheMonitorsLimit() {
        monitor(2, 1e-12, 0);
        assertThatExceptionOfType(IterativeSolverNotConvergedException.class)
                .isThrownBy(() -> solver.solve(a, b, x))
                .satisfies(e -> {
                    assertThat(e.getReason()).isEqualTo(Reason.Iterations);
                    assertThat(e.getIterations()).isEqualTo(2);
                });
    }

    @Test
    void startsFromWhatXHolds() throws IterativeSolverNotConvergedException {
        IterationMonitor monitor = monitor(60, 0, 1e-6);
        solver.solve(a, b, x);
        solver.solve(a, b, x);
        assertThat(monitor.iterations()).isZero();
    }

    @Test
    void keepsTheHierarchyUntilTheMatrixChanges() throws IterativeSolverNotConvergedException {
        monitor(60, 1e-9, 0);
        solver.solve(a, b, x);
        Multigrid first = solver.getPreconditioner().multigrid();
        solver.solve(a, b, x.zero());
        assertThat(solver.getPreconditioner().multigrid()).isSameAs(first);
        solver.solve(a.scale(-3), b, x.zero());
        assertThat(relativeResidual(a, b, x)).isLessThan(1e-9);
    }

    @Test
    void solvesWithBoundaryRowsReplacedByTheIdentity() throws IterativeSolverNotConvergedException {
        for (MatrixEntry entry : a) {
            if (entry.row() < 50) {
                entry.set(entry.row() == entry.column() ? 1 : 0);
            }
        }
        monitor(60, 1e-9, 0);
        assertThat(relativeResidual(a, b, solver.solve(a, b, x))).isLessThan(1e-9);
    }

    @Test
    void refusesOtherSizesAndAPreconditioner() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(a, random(7, 1), x))
                .withMessageContaining("b has 7 entries");
        assertThatExceptionOfType(UnsupportedOperationException.class)
                .isThrownBy(() -> solver.setPreconditioner(new AmgPreconditioner()));
    }
}
