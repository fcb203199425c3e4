package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.multigrid.Level;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReuseTest {
    private static final CsrMatrix A = Gallery.mesh2d(150, 1);
    private static final double[] B = Dense.randomVector(A.rows(), 1);
    private static final SolveOptions DEFAULTS = SolveOptions.defaults();

    @Test
    void refreshKeepsInterpolationAndRedoesTheProducts() {
        Solver solver = Amg.solver(A);
        CsrMatrix changed = Systems.mapped(A, (i, j, v) -> 3 * v + (i == j ? 0.1 : 0));
        Solver refreshed = solver.refresh(changed);
        Level finest = refreshed.multigrid().levels().get(0);
        CsrMatrix p = solver.multigrid().levels().get(0).interpolation().orElseThrow();
        double[] x = Dense.randomVector(p.columns(), 2);
        assertThat(finest.interpolation().orElseThrow().times(x)).isEqualTo(p.times(x));
        assertThat(Dense.distance(
                        refreshed.multigrid().levels().get(1).matrix().times(x),
                        p.transpose().times(changed.times(p.times(x)))))
                .isLessThan(1e-11);
        assertThat(Systems.residual(changed, refreshed.solve(B).x(), B)).isLessThan(1e-8);
        assertThat(Systems.residual(A, solver.solve(B).x(), B)).isLessThan(1e-8);
    }

    @Test
    void theOldHierarchyPreconditionsTheNewMatrix() {
        Solver solver = Amg.solver(A);
        CsrMatrix changed = Systems.mapped(A, (i, j, v) -> i == j ? v + 1e-3 : v);
        Solver reused = solver.reuseFor(changed);
        assertThat(reused.multigrid()).isSameAs(solver.multigrid());
        assertThat(Systems.residual(changed, reused.solve(B).x(), B)).isLessThan(1e-8);
    }

    @Test
    void aChangedPatternIsRefused() {
        Solver solver = Amg.solver(A);
        assertThatThrownBy(() -> solver.refresh(Systems.shuffled(A))).hasMessageContainingAll("pattern", "row");
        assertThatThrownBy(() -> solver.reuseFor(Gallery.poisson(5))).hasMessageContaining("pattern");
    }

    @Test
    void solvesIntoTheCallersArrayAndLeavesTheOthersAlone() {
        double[] b = B.clone();
        double[] x = new double[b.length];
        Solver solver = Amg.solver(A);
        assertThat(solver.solveInto(b, x, DEFAULTS).x()).isSameAs(x);
        assertThat(solver.solveInto(b, x, DEFAULTS).iterations()).isZero();
        assertThat(b).isEqualTo(B);
    }

    @Test
    void concurrentSolvesInsideAPoolGetTheBitsTheyWouldAlone() throws Exception {
        Solver solver = Amg.solver(A);
        double[][] sides = IntStream.range(0, 6)
                .mapToObj(k -> Dense.randomVector(A.rows(), k))
                .toArray(double[][]::new);
        List<Solution> alone = solver.solveAll(sides, DEFAULTS);
        ForkJoinPool pool = new ForkJoinPool(3);
        List<Future<Solution>> together = pool.invokeAll(Arrays.stream(sides)
                .<Callable<Solution>>map(b -> () -> solver.solve(b))
                .toList());
        pool.shutdown();
        for (int k = 0; k < sides.length; k++) {
            assertThat(together.get(k).get().x()).isEqualTo(alone.get(k).x());
        }
    }

    @Test
    void anIterationAllocatesNothingThatGrowsWithTheMatrix() {
        ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] allocated = new long[7];
        SolveOptions metered = DEFAULTS.maxIterations(6).listener((iteration, residual) -> {
            allocated[iteration] = meter.getCurrentThreadAllocatedBytes();
            return true;
        });
        Amg.builder().threads(1).solver(Gallery.poisson(500, 500)).attempt(Dense.randomVector(250_000, 1), metered);
        assertThat(allocated[6] - allocated[5]).isLessThan(8000);
    }
}
