package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.Staggered;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.multigrid.BlockPreconditioner;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class CoupledSystemsTest {
    private static final Amg.Builder ITERATIVE = Amg.builder().direct(false).fallback(false);

    private static double thousandfold(double[] x) {
        return Math.exp(3.45 * Math.sin(5 * x[0]) * Math.cos(4 * x[1] + 3 * x[2]));
    }

    /** A smooth force on the leading unknowns. */
    private static double[] force(CsrMatrix a) {
        double[] d = a.diagonal();
        return Vectors.of(a.rows(), i -> d[i] > 0 ? Math.sin(20.0 * i / a.rows()) : 0);
    }

    private static int iterations(Amg.Builder builder, CsrMatrix a) {
        return Systems.solved(builder, a, force(a)).iterations();
    }

    private static Amg.Builder onEdges(Staggered grid) {
        return ITERATIVE.gradient(grid.gradient(), grid.vertices());
    }

    private static void assertGrowsByAThirdAtMost(int most, ToIntFunction<Staggered> iterations) {
        int coarse = iterations.applyAsInt(Staggered.cube(18));
        assertThat(iterations.applyAsInt(Staggered.cube(36))).isLessThanOrEqualTo(Math.min(most, coarse * 4 / 3));
    }

    @Test
    void stokesScales() {

        assertGrowsByAThirdAtMost(45, grid -> iterations(ITERATIVE, grid.stokes(CoupledSystemsTest::thousandfold)));
    }

    @Test
    void darcyScales() {
        assertGrowsByAThirdAtMost(35, grid -> iterations(ITERATIVE, grid.darcy(CoupledSystemsTest::thousandfold)));
    }

    @Test
    void maxwellScales() {

        assertGrowsByAThirdAtMost(
                25, grid -> iterations(onEdges(grid), grid.maxwell(x -> x[0] + x[1] < 0.8 ? 1e5 : 1)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-9, 0})
    void conductivityMayVanishAroundAConductor(double air) {
        Staggered grid = Staggered.cube(12);
        CsrMatrix a =
                grid.maxwell(x -> Math.abs(x[0] - 0.5) + Math.abs(x[1] - 0.5) + Math.abs(x[2] - 0.5) < 0.3 ? 1 : air);
        double[] current = grid.maxwell(x -> 0).times(force(a));
        assertThat(Systems.solved(onEdges(grid), a, current).iterations()).isLessThan(30);
    }

    @Test
    void theSchurApproximationIsMeasured() {
        Staggered grid = Staggered.cube(10);
        assertThat(ITERATIVE.solver(Staggered.cube(5).stokes(x -> 1)).explanation())
                .anyMatch(line -> line.startsWith("schur complement: the diagonal"));
        assertThat(ITERATIVE.solver(grid.darcy(x -> 1)).explanation())
                .anyMatch(line -> line.startsWith("schur complement: a cycle"));
        CsrMatrix timeStep = Systems.mapped(grid.stokes(x -> 1), (i, j, value) -> i == j ? value + 3 : value);
        assertThat(iterations(ITERATIVE, timeStep)).isLessThan(35);
    }

    @Test
    void thePressureHasNoMean() {
        Staggered grid = Staggered.cube(8);
        CsrMatrix a = grid.stokes(x -> 1);
        Solver solver = ITERATIVE.solver(a);
        assertThat(solver.nullity()).isEqualTo(1);
        assertThat(solver.warnings()).isEmpty();
        assertThat(Arrays.stream(solver.solve(force(a)).x(), grid.faces(), a.rows())
                        .sum())
                .isCloseTo(0, within(1e-8));
    }

    @Test
    void fieldsAreFoundInAnyOrderAndWithAnySign() {
        Staggered grid = Staggered.cube(10);
        CsrMatrix a = grid.stokes(x -> 1);
        CsrMatrix stabilised = Systems.add(
                        Systems.copy(a), Gallery.neumann(10, 10, 10).scaled(-0.01), i -> grid.faces() + i)
                .toMatrix();
        for (CsrMatrix symmetric : List.of(a, stabilised)) {
            CsrMatrix skew = Systems.mapped(symmetric, (i, j, value) -> i < grid.faces() ? value : -value);
            for (CsrMatrix form : List.of(symmetric, skew, symmetric.scaled(-1))) {
                CsrMatrix mixed = Systems.shuffled(form);
                Solver solver = ITERATIVE.solver(mixed);
                assertThat(solver.coarsening()).hasToString("block");
                assertThat(solver.solve(mixed.times(Systems.load(mixed))).iterations())
                        .isLessThan(55);
            }
        }
    }

    @Test
    void theUsersFieldsAndMassMatrixAreUsed() {
        Staggered grid = Staggered.cube(8);
        CsrMatrix a = grid.stokes(x -> 1);
        int[] field = IntStream.range(0, a.rows())
                .map(i -> i < grid.faces() ? 1 + 3 * i / grid.faces() : 0)
                .toArray();
        assertThat(iterations(ITERATIVE.fields(field), a)).isEqualTo(iterations(ITERATIVE, a));
        CsrMatrix mass = Systems.mapped(Gallery.poisson(512), (i, j, value) -> i == j ? 7 : 0);
        assertThat(iterations(ITERATIVE.schurApproximation(mass), a)).isLessThan(40);
        assertThatThrownBy(
                        () -> ITERATIVE.schurApproximation(Gallery.poisson(5)).solver(a))
                .hasMessageContaining("512 pressures");
        assertThatThrownBy(() -> ITERATIVE.fields(new int[3]).solver(a)).hasMessageContaining("has 3 entries");
    }

    @Test
    void exactBlocksTakeTwoIterationsOrThree() {
        Staggered grid = Staggered.cube(4);
        CsrMatrix whole = Systems.mapped(
                grid.darcy(CoupledSystemsTest::thousandfold),
                (i, j, value) -> i == j || Math.max(i, j) >= grid.faces() ? value : 0);
        int[] kept = IntStream.range(0, whole.rows() - 1).toArray();
        CsrMatrix a = whole.submatrix(kept, kept);
        int[] field = Arrays.stream(kept).map(i -> i < grid.faces() ? 0 : 1).toArray();
        int[] u = BlockPreconditioner.unknowns(field, 0);
        int[] p = BlockPreconditioner.unknowns(field, 1);
        CsrMatrix inverse = Systems.mapped(a.submatrix(u, u), (i, j, value) -> i == j ? 1 / value : 0);
        CsrMatrix s = a.submatrix(p, u).times(inverse).times(a.submatrix(u, p));
        Amg.Builder exact = Amg.builder().direct(true);
        double[] b = Systems.load(a);
        assertThat(Krylov.GMRES
                        .solve(
                                a,
                                BlockPreconditioner.upperTriangular(
                                        a, field, inverse, exact.preconditioner(s.scaled(-1))),
                                b,
                                SolveOptions.defaults())
                        .iterations())
                .isEqualTo(2);
        assertThat(Krylov.MINRES
                        .solve(
                                a,
                                BlockPreconditioner.diagonal(field, inverse, exact.preconditioner(s)),
                                b,
                                SolveOptions.defaults())
                        .iterations())
                .isEqualTo(3);
    }

    /** An insulated square whose mean is fixed. */
    public static CsrMatrix meanValue(int side) {
        int n = side * side;
        Triplets out = Systems.add(new Triplets(n + 1, n + 1), Gallery.neumann(side, side), i -> i);
        IntStream.range(0, n).forEach(i -> out.add(n, i, 1.0 / n).add(i, n, 1.0 / n));
        return out.toMatrix();
    }

    /** Two insulated squares, of which multipliers hold the first along one side and tie it to the second along another. */
    public static CsrMatrix tied(int side) {
        int n = side * side;
        Triplets out = new Triplets(2 * n + 2 * side, 2 * n + 2 * side);
        Systems.add(Systems.add(out, Gallery.neumann(side, side), i -> i), Gallery.neumann(side, side), i -> n + i);
        for (int k = 0; k < side; k++) {
            int tie = 2 * n + side + k;
            out.add(2 * n + k, k, 1)
                    .add(k, 2 * n + k, 1)
                    .add(tie, n - side + k, 1)
                    .add(n - side + k, tie, 1)
                    .add(tie, n + k, -1)
                    .add(n + k, tie, -1);
        }
        return out.toMatrix();
    }

    @Test
    void constraintsCostLittleMoreThanNone() {
        int free = Systems.iterations(ITERATIVE, Gallery.poisson(60, 60));
        for (CsrMatrix a : List.of(meanValue(60), tied(60))) {
            double[] b = Systems.load(a);
            Solution solution = Systems.solved(ITERATIVE, a, b);
            double[] exact = Amg.builder().direct(true).solver(a).solve(b).x();
            assertThat(solution.iterations()).isLessThanOrEqualTo(2 * free);
            assertThat(solution.x()).containsExactly(exact, within(1e-6 * Vectors.maxAbs(exact)));
        }
    }

    @Test
    void aMultiplierMayFixTheMeanPressure() {
        Staggered grid = Staggered.cube(8);
        int n = grid.faces() + 512;
        Triplets out = Systems.add(new Triplets(n + 1, n + 1), grid.stokes(x -> 1), i -> i);
        IntStream.range(grid.faces(), n).forEach(i -> out.add(n, i, 1).add(i, n, 1));
        assertThat(iterations(ITERATIVE, out.toMatrix())).isLessThan(45);
    }

    @Test
    void transposesAreAdjoint() {
        Staggered grid = Staggered.cube(6);
        for (CsrMatrix a :
                List.of(grid.stokes(x -> 1), grid.darcy(x -> 1), meanValue(20), tied(20), grid.maxwell(x -> 1))) {
            Multigrid m = (a.rows() == grid.gradient().rows() ? onEdges(grid) : ITERATIVE).preconditioner(a);
            double[] x = Dense.randomVector(a.rows(), 1);
            double[] y = Dense.randomVector(a.rows(), 2);
            double[][] image = new double[2][a.rows()];
            m.apply(x, image[0]);
            m.transpose().apply(y, image[1]);
            assertThat(Vectors.dot(y, image[0]))
                    .isCloseTo(Vectors.dot(x, image[1]), within(1e-5 * Vectors.maxAbs(image[0])));
        }
    }

    @Test
    void newValuesAreTaken() {
        Staggered grid = Staggered.cube(8);
        CsrMatrix next = grid.stokes(x -> 1 + 0.1 * x[0]);
        Solution solution = ITERATIVE.solver(grid.stokes(x -> 1)).refresh(next).solve(force(next));
        assertThat(Systems.residual(next, solution.x(), force(next))).isLessThan(1.01e-8);
    }

    @Test
    void aGradientThatDoesNotFitIsRefused() {
        Staggered grid = Staggered.cube(8);
        CsrMatrix a = grid.maxwell(x -> 1);
        CsrMatrix turned = Systems.mapped(grid.gradient(), (i, j, value) -> Vectors.noise(i) < 0.5 ? value : -value);
        assertThatThrownBy(() -> ITERATIVE.gradient(turned, grid.vertices()).solver(a))
                .hasMessageContaining("does not fit")
                .hasMessageContaining("of 343 vertices");
        assertThatThrownBy(() -> onEdges(Staggered.cube(7)).solver(a))
                .hasMessageContaining("756 x 216")
                .hasMessageContaining("1176 edges");
        assertThatThrownBy(() -> ITERATIVE.gradient(grid.gradient(), new double[3][5]))
                .hasMessageContaining("343 columns")
                .hasMessageContaining("5 vertices");
        assertThatThrownBy(() -> ITERATIVE.gradient(Systems.mapped(turned, (i, j, value) -> 1), grid.vertices()))
                .hasMessageContaining("row 2 of the gradient");
    }

    @Test
    void curlCurlWithoutAGradientSaysWhatToGive() {
        SolveOptions few = SolveOptions.defaults().maxIterations(3);
        CsrMatrix a = Staggered.cube(10).maxwell(x -> 0.01);
        assertThat(ITERATIVE.solver(a).attempt(force(a), few).warnings())
                .anyMatch(line -> line.contains("discrete gradient"));
        for (CsrMatrix other :
                List.of(Gallery.anisotropic(40, 1e-6, 0), Elasticity.cube(6).matrix())) {
            assertThat(ITERATIVE.solver(other).attempt(force(other), few).warnings())
                    .noneMatch(line -> line.contains("gradient"));
        }
    }

    @Test
    void aKCycleInABlockGetsFlexibleGmres() {
        Staggered grid = Staggered.cube(12);
        assertThat(iterations(ITERATIVE.cycle(Cycle.K), grid.stokes(x -> 1))).isLessThan(30);
        assertThat(iterations(onEdges(grid).cycle(Cycle.K), grid.maxwell(x -> 1)))
                .isLessThan(20);
        assertThatThrownBy(() -> ITERATIVE.cycle(Cycle.K).preconditioner(grid.stokes(x -> 1)))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
