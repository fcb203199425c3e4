package io.github.vcycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems that break multigrid solvers, each with the right outcome. */
class AwkwardSystemsTest {
    private static final Amg.Builder AUTO = Amg.builder().fallback(false);
    private static final SolveOptions DEFAULTS = SolveOptions.defaults();
    private static final int SIDE = 60;
    private static final int N = SIDE * SIDE;
    private static final CsrMatrix POISSON = Gallery.poisson(SIDE, SIDE);
    private static final double[] B = Dense.randomVector(N, 1);
    private static final Solution PLAIN = AUTO.solver(POISSON).solve(B);

    private static boolean onEdge(int i) {
        return i < SIDE || i >= N - SIDE || i % SIDE == 0 || i % SIDE == SIDE - 1;
    }

    @Test
    void nothingToCoarsen() {
        CsrMatrix line = Gallery.poisson(50_000);
        for (Systems.EntryMap kind : List.<Systems.EntryMap>of(
                (i, j, v) -> i == j ? 1 : 0, (i, j, v) -> i == j ? 26 : v, (i, j, v) -> i == j ? 4 : 1)) {
            CsrMatrix a = Systems.mapped(line, kind);
            assertThat(Systems.iterations(AUTO, a)).isLessThan(10);
        }
        for (int n = 1; n <= 10; n++) {
            assertThat(Systems.iterations(AUTO, Gallery.poisson(n))).isLessThanOrEqualTo(1);
        }
        assertThat(Amg.solver(new Triplets(0, 0).toMatrix())
                        .solve(new double[0])
                        .x())
                .isEmpty();
    }

    @Test
    void denseRowsKeepTheHierarchySparse() {
        int n = 200 * 200;
        Triplets bordered = Systems.add(new Triplets(n + 3, n + 3), Gallery.poisson(200, 200), i -> i + 3);
        for (int i = 0; i < 3 * n; i++) {
            Systems.addEdge(bordered, i % 3, 3 + i / 3, i % 3 == 0 ? 0.5 : 1e-3);
        }
        for (Coarsening coarsening : List.of(Classical.defaults(), Aggregation.defaults())) {
            assertThat(Systems.iterations(AUTO.coarsening(coarsening), bordered.toMatrix()))
                    .isLessThan(20);
            assertThat(AUTO.coarsening(coarsening)
                            .preconditioner(bordered.toMatrix())
                            .operatorComplexity())
                    .isLessThan(3);
        }
    }

    @Test
    void storedZerosAndTheOverallSignChangeNoBit() {
        Triplets padded = Systems.add(new Triplets(N, N), POISSON, i -> i);
        IntStream.range(0, N).forEach(i -> padded.add(i, i * 37 % N, 0));
        assertThat(AUTO.solver(padded.toMatrix()).solve(B).x()).isEqualTo(PLAIN.x());
        assertThat(AUTO.solver(POISSON.scaled(-1)).solve(Vectors.scaled(-1, B)).x())
                .isEqualTo(PLAIN.x());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e10, 1e20, 1e30})
    void penaltyRowsGiveTheSolutionOfUnitRows(double penalty) {
        CsrMatrix unit = Systems.mapped(POISSON, (i, j, v) -> !onEdge(i) ? v : i == j ? 1 : 0);
        double[] expected = Systems.solved(AUTO.krylov(Krylov.CG), unit, B).x();
        CsrMatrix a = Systems.mapped(POISSON, (i, j, v) -> i == j && onEdge(i) ? penalty : v);
        for (Krylov krylov : Krylov.values()) {
            Solution solution =
                    Systems.solved(AUTO.krylov(krylov), a, Vectors.of(N, i -> onEdge(i) ? penalty * B[i] : B[i]));
            assertThat(Dense.distance(solution.x(), expected)).isLessThan(1e-4);
            assertThat(solution.iterations()).isLessThan(30);
        }
    }

    @ParameterizedTest
    @CsvSource({"mesh2d,5,0", "mesh2d,3,3", "convection2d,5,0", "convection2d,2,2"})
    void scaledRowsAndColumnsConvergeMuchAsUnscaled(String name, double rowOrders, double columnOrders) {
        CsrMatrix a = Model.named(name).orElseThrow().generate(SIDE).matrix();
        double[] left = Systems.scales(N, rowOrders, 2);
        double[] right = Systems.scales(N, columnOrders, 3);
        Solution plain = Systems.solved(AUTO, a, B);
        Solution scaled = Systems.solved(AUTO, a.scaled(left, right), Vectors.of(N, i -> left[i] * B[i]));
        assertThat(scaled.iterations()).isLessThanOrEqualTo(2 * plain.iterations());
        assertThat(Dense.distance(Vectors.of(N, i -> right[i] * scaled.x()[i]), plain.x()))
                .isLessThan(1e-4 * Vectors.maxAbs(plain.x()));
    }

    @Test
    void unitRowsDoNotMakeANegativeLaplacianIndefinite() {
        CsrMatrix a = Systems.mapped(POISSON, (i, j, v) -> !onEdge(i) ? -v : i == j ? 1 : 0);
        Solver solver = AUTO.solver(a);
        assertThat(solver.warnings()).isEmpty();
        assertThat(solver.krylov()).isEqualTo(Krylov.CG);
        assertThat(Systems.residual(a, solver.solve(B).x(), B)).isLessThan(1e-8);
    }

    @Test
    void symmetricScalingAndFlippedSignsAreUndone() {
        double[] size = Systems.scales(N, 3, 4);
        double[] signs =
                Arrays.stream(Dense.randomVector(N, 5)).map(Math::signum).toArray();
        double[] fewSigns = Vectors.of(N, i -> Vectors.noise(i) < 0.02 ? -1 : 1);
        for (double[] d : List.of(size, signs, fewSigns, Vectors.of(N, i -> size[i] * signs[i]))) {
            assertThat(Systems.solved(AUTO, POISSON.scaled(d, d), Vectors.of(N, i -> d[i] * B[i]))
                            .iterations())
                    .isLessThanOrEqualTo(PLAIN.iterations() + 3);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e40,1", "1e100,1", "1e-100,1", "1,1e-200", "1,1e200", "1e300,1e300", "1e-300,1e-300", "1e150,1e-150"})
    void extremeMagnitudes(double matrix, double rhs) {
        assertThat(Systems.solved(AUTO, POISSON.scaled(matrix), Vectors.scaled(rhs, B))
                        .iterations())
                .isLessThanOrEqualTo(PLAIN.iterations() + 1);
    }

    @Test
    void aSolutionBeyondTheRangeOfDoubleIsNotCalledConverged() {
        for (double scale : new double[] {1e200, 1e-200}) {
            Solution solution = Amg.solver(POISSON.scaled(scale)).attempt(Vectors.scaled(1 / scale, B), DEFAULTS);
            assertThat(solution.converged()).isFalse();
            assertThat(Vectors.maxAbs(solution.x())).isFinite();
        }
    }

    @Test
    void namesWhatMultigridCannotDo() {
        assertThatThrownBy(() -> Amg.solver(new Triplets(3, 2).toMatrix())).hasMessageContainingAll("3 x 2", "square");
        assertThatThrownBy(() -> AUTO.direct(false).solver(Systems.mapped(POISSON, (i, j, v) -> j == 41 ? 0 : v)))
                .hasMessageContainingAll("row 42", "diagonal");
        assertThatThrownBy(() -> AUTO.krylov(Krylov.CG)
                        .solver(Systems.mapped(POISSON, (i, j, v) -> i == 7 && j == 8 ? -1.001 : v)))
                .hasMessageContainingAll("symmetric", "(8, 9)");
        assertThatThrownBy(() -> Amg.solver(POISSON).solve(new double[99])).hasMessageContainingAll("99", "3600");
        assertThatThrownBy(() -> Amg.solver(POISSON).solve(Vectors.of(N, i -> i == 7 ? Double.NaN : 1)))
                .hasMessageContainingAll("NaN", "7");
        Solution shifted = AUTO.solver(Systems.mapped(POISSON, (i, j, v) -> i == j ? 3 : v))
                .attempt(B, DEFAULTS);
        assertThat(shifted.converged()).isFalse();
        assertThat(shifted.message()).contains("indefinite");
    }

    @Test
    void warnsOfOneTriangleAndCanMirrorIt() {
        CsrMatrix triangle = Systems.mapped(POISSON, (i, j, v) -> j <= i ? v : 0);
        assertThat(Amg.solver(triangle).warnings()).anyMatch(warning -> warning.contains("triangle"));
        assertThat(triangle.mirrored().times(B)).isEqualTo(POISSON.times(B));
    }

    @Property(tries = 80, seed = "6")
    void anyDiagonallyDominantSystemIsSolved(
            @ForAll @IntRange(min = 1, max = 600) int n, @ForAll @IntRange(max = 8) int perRow, @ForAll long seed) {
        CsrMatrix off = Systems.mapped(
                Dense.randomMatrix(n, n, perRow * n, seed), (i, j, v) -> i == j ? 0 : seed % 2 == 0 ? v : -Math.abs(v));
        double[] sums = Systems.mapped(off, (i, j, v) -> Math.abs(v)).times(Vectors.of(n, i -> 1));
        Triplets a = Systems.add(new Triplets(n, n), off, i -> i);
        IntStream.range(0, n)
                .forEach(i -> a.add(i, i, (seed % 3 == 0 && i % 2 == 0 ? -1 : 1) * (1.01 * sums[i] + 1e-3)));
        Systems.solved(Amg.builder(), a.toMatrix(), Dense.randomVector(n, seed));
    }

    @Property(tries = 150, seed = "7")
    void anyMatrixEndsTruthfully(
            @ForAll @IntRange(min = 1, max = 400) int n,
            @ForAll @IntRange(max = 6) int perRow,
            @ForAll @IntRange(max = 5) int wildness,
            @ForAll long seed) {
        Triplets entries = Systems.add(new Triplets(n, n), Dense.randomMatrix(n, n, perRow * n, seed), i -> i);
        if (seed % 7 != 0) {
            double[] diagonal = Dense.randomVector(n, seed + 1);
            IntStream.range(0, n).forEach(i -> entries.add(i, i, seed % 3 == 0 ? diagonal[i] : 1));
        }
        SplittableRandom random = new SplittableRandom(seed);
        CsrMatrix wild = Systems.mapped(
                entries.toMatrix(),
                (i, j, v) -> v * Math.pow(10, wildness * wildness * wildness * random.nextDouble(-1, 1)));
        CsrMatrix a = seed % 2 == 0
                ? wild
                : Systems.mapped(wild, (i, j, v) -> j <= i ? v : 0).mirrored();
        double[] b = Dense.randomVector(n, seed);
        Solver solver =
                seed % 5 == 0 && seed % 7 != 0 ? Amg.builder().coarseSize(20).solver(a) : Amg.solver(a);
        Solution solution = solver.attempt(b, DEFAULTS.maxIterations(80));
        double residual = Systems.residual(a, solution.x(), b);
        assertThat(Vectors.maxAbs(solution.x())).isFinite();
        assertThat(solution.relativeResidual()).isCloseTo(residual, within(0.01 * residual + 1e-14));
        assertThat(!solution.converged() || residual <= 1.01e-8).isTrue();
    }
}
