package io.github.vcycle.theory;

import static io.github.vcycle.theory.Theory.N;
import static io.github.vcycle.theory.Theory.asymptoticFactor;
import static io.github.vcycle.theory.Theory.errorPropagator;
import static io.github.vcycle.theory.Theory.geometric;
import static io.github.vcycle.theory.Theory.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole cycles on Poisson's equation, with one sweep before and one after. */
final class CyclesTest {
    private static final Jacobi TWO_THIRDS = Jacobi.defaults().omega(2.0 / 3);

    private static double factor(Amg.Builder method, int... sides) {
        CsrMatrix a = Gallery.poisson(sides);
        return asymptoticFactor(errorPropagator(a, method.preconditioner(a)), a.rows());
    }

    private static int iterations(Amg.Builder method, int... sides) {
        CsrMatrix a = Gallery.poisson(sides);
        return method.solver(a).solve(Dense.randomVector(a.rows(), 1)).iterations();
    }

    @ParameterizedTest
    @ValueSource(ints = {63, 255, 1023})
    void factorsOnALineDoNotDependOnH(int n) {
        Amg.Builder jacobi = geometric(n).smoother(TWO_THIRDS);

        assertThat(factor(jacobi, n)).isBetween(0.19, 0.20);
        assertThat(factor(jacobi.cycle(Cycle.W), n)).isBetween(0.11, 0.12);
    }

    /** With Jacobi the factor rises towards (3/5)², what the two sweeps leave of the oscillatory modes. */
    @ParameterizedTest
    @ValueSource(ints = {31, 63, 127})
    void factorsOnASquareDoNotDependOnH(int n) {
        assertThat(factor(geometric(n, n).smoother(Jacobi.defaults().omega(0.8)), n, n))
                .isBetween(0.35, 0.36);
        assertThat(factor(geometric(n, n).smoother(GaussSeidel.defaults()), n, n))
                .isCloseTo(0.20, within(0.005));
    }

    @Test
    void aLargerCycleIndexApproachesTheTwoGridFactor() {
        double[] factors = IntStream.rangeClosed(1, 4)
                .mapToDouble(gamma -> factor(geometric(N).smoother(TWO_THIRDS).cycle(Cycle.withIndex(gamma)), N))
                .toArray();

        assertThat(factors[0]).isGreaterThan(factors[1]);
        assertThat(factors[1]).isGreaterThan(factors[2]);
        assertThat(factors[2]).isGreaterThan(factors[3]);
        assertThat(factors[3]).isCloseTo(1.0 / 9, within(2e-4));
    }

    static List<Grid> grids() {
        return List.of(
                Grid.of(2),
                Grid.of(1000),
                Grid.of(1, 50),
                Grid.of(64, 64),
                Grid.of(100, 37),
                Grid.of(65, 3),
                Grid.of(20, 13, 18));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void gridsOfAnySizeConvergeAsFast(Grid grid) {
        Amg.Builder galerkin = geometric(grid.sides()).krylov(Krylov.NONE);

        assertThat(iterations(galerkin, grid.sides())).isLessThanOrEqualTo(16);
    }

    @ParameterizedTest
    @ValueSource(ints = {63, 64, 100})
    void rediscretisedLevelsAndInjectionConvergeToo(int n) {
        Geometric afresh = Geometric.on(Grid.of(n, n)).rediscretise(grid -> Gallery.poissonOn(grid.positions()));
        Amg.Builder cycles = geometric(n, n).krylov(Krylov.NONE);
        Geometric injected = afresh.restriction(Geometric.Restriction.INJECTION);

        assertThat(iterations(cycles.coarsening(afresh), n, n)).isLessThanOrEqualTo(16);
        assertThat(iterations(
                        cycles.coarsening(injected)
                                .smoother(GaussSeidel.forward())
                                .sweeps(2, 1),
                        n,
                        n))
                .isLessThanOrEqualTo(16);
    }

    static List<Coarsening> coarsenings() {
        return List.of(Geometric.on(Grid.of(N, N)), Classical.defaults(), Aggregation.defaults());
    }

    @ParameterizedTest
    @MethodSource("coarsenings")
    void everyCoarseningRunsEveryCycle(Coarsening coarsening) {
        Amg.Builder method =
                geometric(N, N).coarsening(coarsening).coarseSize(10).krylov(Krylov.NONE);
        int v = iterations(method, N, N);

        assertThat(List.of(Cycle.W, Cycle.F, Cycle.withIndex(3)))
                .allSatisfy(cycle ->
                        assertThat(iterations(method.cycle(cycle), N, N)).isLessThanOrEqualTo(v));
        assertThat(iterations(method.sweeps(2, 3), N, N)).isLessThan(v);
        assertThat(iterations(method.cycle(Cycle.ADDITIVE).krylov(Krylov.CG), N, N))
                .isLessThanOrEqualTo(50);
    }

    @Test
    void theAdditiveCycleIsASymmetricPreconditionerAndNotASolver() {
        Amg.Builder additive = geometric(7, 7).cycle(Cycle.ADDITIVE);
        double[][] m = Dense.of(additive.preconditioner(Gallery.poisson(7, 7)), 49);

        assertThat(Dense.distance(m, Dense.transpose(m))).isLessThan(1e-14);
        assertThat(factor(geometric(N, N).cycle(Cycle.ADDITIVE), N, N)).isGreaterThan(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> additive.krylov(Krylov.NONE).solver(Gallery.poisson(7, 7)))
                .withMessageContaining("preconditioner");
    }

    /** Without a preconditioner, CG would need four times as many on the finer grid. */
    @Test
    void theAdditiveCycleKeepsCgNearlyIndependentOfH() {
        int coarse = iterations(geometric(63, 63).cycle(Cycle.ADDITIVE).krylov(Krylov.CG), 63, 63);
        int fine = iterations(geometric(255, 255).cycle(Cycle.ADDITIVE).krylov(Krylov.CG), 255, 255);

        assertThat(fine).isLessThan(coarse * 3 / 2);
    }

    /** The largest error of a solve of −Δu = 2π²u, whose solution is u = sin(πx)·sin(πy). */
    private static double sineError(int n, boolean fullMultigrid, SolveOptions options) {
        double h = 1.0 / (n + 1);
        double[] u = IntStream.range(0, n * n)
                .mapToDouble(
                        i -> Math.sin(Math.PI * h * (i % n + 1)) * Math.sin(Math.PI * h * (Math.floorDiv(i, n) + 1)))
                .toArray();
        double[] x = geometric(n, n)
                .krylov(Krylov.NONE)
                .fullMultigrid(fullMultigrid)
                .solver(Gallery.poisson(n, n).scaled(1 / (h * h)))
                .attempt(scaled(2 * Math.PI * Math.PI, u), options)
                .x();
        return Dense.distance(x, u);
    }

    @ParameterizedTest
    @ValueSource(ints = {31, 63, 127})
    void onePassOfFullMultigridReachesTheDiscretisationError(int n) {
        SolveOptions exactly = SolveOptions.defaults().tolerance(1e-10);
        double discretisation = sineError(n, false, exactly);

        assertThat(sineError(n, true, exactly.maxIterations(0))).isLessThan(2 * discretisation);
        assertThat(sineError(n / 2, false, exactly) / discretisation).isCloseTo(4, within(0.01));
    }
}
