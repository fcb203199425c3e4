package io.github.vcycle.direct;

import static io.github.vcycle.direct.Examples.factors;
import static io.github.vcycle.direct.Examples.residual;
import static io.github.vcycle.direct.Examples.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.vcycle.Systems;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Inertia;
import io.github.vcycle.sparse.Triplets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FactorsTest {
    static Stream<Arguments> systems() {
        CsrMatrix grid = Gallery.poisson(60, 60);
        return Stream.of(
                arguments("cube", Gallery.poisson(18, 18, 18), true),
                arguments("elasticity", Elasticity.cube(7).matrix(), true),
                arguments("power law", Gallery.powerLawGraph(2000, 1), true),
                arguments("Helmholtz", Examples.shifted(grid, -0.37 * grid.get(0, 0)), true),
                arguments("Darcy", Examples.darcy(50), true),
                arguments("dense multiplier", Examples.meanValue(60), true),
                arguments("zero diagonal", Examples.hollow(Gallery.poisson27(10), true), true),
                arguments("zero diagonal, bipartite", Examples.hollow(Gallery.poisson(16, 16, 16), true), true),
                arguments("convection", Gallery.convectionDiffusion(70, 1e-3), false),
                arguments("Darcy by LU", Examples.darcy(50), false),
                arguments("dense multiplier by LU", Examples.meanValue(60), false),
                arguments("shuffled rows", Examples.withRowsMoved(grid, Examples.permutation(3600, 1)), false),
                arguments("unsymmetric zero diagonal", Examples.hollow(Gallery.poisson27(12), false), false));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("systems")
    void solvesTheSystemAndItsTranspose(String name, CsrMatrix a, boolean symmetric) {
        Factors factors = factors(a, symmetric);
        assertThat(residual(a, factors)).isLessThan(1e-10);
        assertThat(residual(a.transpose(), factors.transpose())).isLessThan(1e-10);
        assertThat(factors.perturbedPivots()).isZero();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("systems")
    void givesTheSameBitsOnAnyThreads(String name, CsrMatrix a, boolean symmetric) {
        double[] b = Dense.randomVector(a.rows(), 2);
        double[] alone = Parallel.withThreads(1, () -> solve(factors(a, symmetric), b));
        for (int threads : new int[] {2, 5}) {
            assertThat(Parallel.withThreads(threads, () -> solve(factors(a, symmetric), b)))
                    .isEqualTo(alone);
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("systems")
    void manyRightHandSidesGetTheBitsOfSingleSolves(String name, CsrMatrix a, boolean symmetric) {
        Factors factors = factors(a, symmetric);
        for (int threads : new int[] {1, 3}) {
            Parallel.withThreads(threads, () -> {
                Examples.assertSameBitsTogether(factors, a.rows(), threads == 1 ? 9 : 67);
                return factors;
            });
        }
    }

    /** Most of these have zeros on the diagonal, and many are singular. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void solvesRandomSparseSystems(boolean symmetric) {
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            int n = 1 + random.nextInt(70);
            Triplets entries = new Triplets(n, n).add(0, 0, 1);
            for (int k = random.nextInt(5 * n); k > 0; k--) {
                int i = random.nextInt(n);
                int j = random.nextInt(n);
                double value = (1 + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1);
                entries.add(i, j, value);
                if (symmetric) {
                    entries.add(j, i, value);
                }
            }
            CsrMatrix a = entries.toMatrix().scaled(1 / 3.7);
            Factors factors = factors(a, symmetric);
            assertThat(residual(a, factors)).as("seed %d", seed).isLessThan(1e-9);
            assertThat(residual(a.transpose(), factors.transpose()))
                    .as("seed %d", seed)
                    .isLessThan(1e-9);
        }
    }

    @Test
    void theEmptyMatrixHasFactors() {
        for (boolean symmetric : new boolean[] {true, false}) {
            assertThat(solve(factors(new Triplets(0, 0).toMatrix(), symmetric), new double[0]))
                    .isEmpty();
        }
    }

    @Test
    void isDefiniteExactlyIfNoEigenvalueHasTheOtherSign() {
        CsrMatrix a = Gallery.poisson(20, 20);
        double least = a.get(0, 0) * (1 - Math.cos(Math.PI / 21));
        assertThat(factors(Examples.shifted(a, -0.99 * least), true).definite()).isTrue();
        assertThat(factors(Examples.shifted(a, -1.01 * least), true).definite()).isFalse();
        assertThat(factors(a.scaled(-1), true).definite()).isTrue();
        assertThat(factors(Examples.hollow(a, true), true).definite()).isFalse();
        assertThat(factors(a, false).definite()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void scalingCostsNoAccuracy(boolean symmetric) {
        for (CsrMatrix a : new CsrMatrix[] {Gallery.poisson(30, 30), Examples.meanValue(30)}) {
            double[] left = Systems.scales(a.rows(), 20, 1);
            double[] right = symmetric ? left : Systems.scales(a.rows(), 20, 2);
            double[] expected = Dense.randomVector(a.rows(), 3);
            double[] b = a.times(expected);
            Arrays.setAll(b, i -> left[i] * b[i]);
            double[] x = solve(factors(a.scaled(left, right), symmetric), b);
            Arrays.setAll(x, j -> right[j] * x[j]);
            assertThat(Dense.distance(x, expected)).isLessThan(1e-8);
        }
    }

    @Test
    void onePlanServesSeveralMatricesAndThreadsAtOnce() {
        CsrMatrix a = Gallery.poisson(50, 50);
        Symbolic plan = Symbolic.of(a, true);
        Factors shared = plan.factorise(a, null, done -> {});
        double alone = residual(a, shared);
        IntStream.range(0, 8).parallel().forEach(k -> {
            CsrMatrix other = Examples.shifted(a, -0.21 * k * a.get(0, 0));
            assertThat(residual(other, plan.factorise(other, null, done -> {}))).isLessThan(1e-10);
            assertThat(residual(a, shared)).isEqualTo(alone);
        });
    }

    /** Stored zeros make the pattern symmetric, so no matching finds the pivots; the fronts must. */
    @Test
    void delaysPivotsAroundACycle() {
        int n = 3000;
        Triplets cycle = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            cycle.add(i, (i + 1) % n, 1).add((i + 1) % n, i, 0);
        }
        CsrMatrix a = cycle.toMatrix();
        assertThat(residual(a, factors(a, false))).isLessThan(1e-12);
    }

    static Stream<Arguments> growing() {
        return Stream.of(
                arguments("cyclic shift", Examples.periodic(200, 0, 0.5, 1)),
                arguments("periodic tridiagonal", Examples.periodic(5000, 0.2, 0.5, 1)),
                arguments("Wilkinson", Examples.wilkinson(300)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("growing")
    void pivotsMoreStrictlyWhereEntriesWouldGrow(String name, CsrMatrix a) {
        for (CsrMatrix m : new CsrMatrix[] {a, a.transpose()}) {
            Factors factors = Symbolic.of(m, false, graph -> Ordering.reducingFill(graph, 2, Caller.current()))
                    .factorise(m, null, done -> {});
            assertThat(residual(m, factors(m, false))).isLessThan(1e-11);
            assertThat(residual(m, factors)).isLessThan(1e-11);
            assertThat(factors.rankIsClear()).isTrue();
            assertThat(factors.nullity()).isZero();
        }
    }

    /** The eigenvalues of the five-point stencil are known, and this shift needs pivots of order two. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsTheInertiaAndDeterminantOfAShiftedGrid(boolean symmetric) {
        CsrMatrix grid = Gallery.poisson(30, 30);
        double diagonal = grid.get(0, 0);
        double[] values = new double[900];
        Arrays.setAll(values, k -> {
            double waves = Math.cos((Math.floorDiv(k, 30) + 1) * Math.PI / 31) + Math.cos((k % 30 + 1) * Math.PI / 31);
            return diagonal * (0.002 - waves / 2);
        });
        int negative = (int) Arrays.stream(values).filter(v -> v < 0).count();
        Factors factors = factors(Examples.shifted(grid, -0.998 * diagonal), symmetric);
        assertThat(factors.inertia().orElse(null))
                .isEqualTo(symmetric ? new Inertia(900 - negative, negative, 0) : null);
        assertThat(factors.determinantSign()).isEqualTo(negative % 2 == 0 ? 1 : -1);
        assertThat(factors.logAbsDeterminant())
                .isCloseTo(Arrays.stream(values).map(v -> Math.log(Math.abs(v))).sum(), within(1e-8));
    }

    @Test
    void oneOfThousandsOfSiblingsMayStillDelayItsPivot() {
        int n = 3000;
        Triplets star = new Triplets(n, n).add(0, 0, 1);
        for (int i = 1; i < n; i++) {
            star.add(0, i, 1).add(i, 0, 1).add(i, i, i == 1000 ? 0 : 1);
        }
        Factors factors = factors(star.toMatrix(), true);
        assertThat(factors.perturbedPivots()).isZero();
        assertThat(factors.inertia()).contains(new Inertia(n - 1, 1, 0));
    }

    /** Every leaf would be delayed, and make the root a dense matrix of full size. */
    @Test
    void perturbsPivotsRatherThanLetAFrontGrowWithoutBound() {
        int n = 3000;
        Triplets star = new Triplets(n, n).add(0, 0, 1);
        for (int i = 1; i < n; i++) {
            star.add(0, i, 1).add(i, 0, 0);
        }
        CsrMatrix a = star.toMatrix();
        Factors factors = factors(a, false);
        assertThat(factors.perturbedPivots()).isPositive();
        assertThat(factors.rankIsClear()).isFalse();
        assertThat(factors.bytes()).isLessThan(2000L * n);
        assertThat(residual(a, factors)).isLessThan(1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void passesOnEntriesThatAreNotFinite(double bad) {
        CsrMatrix grid = Gallery.poisson(60, 60);
        double[] scale = new double[grid.rows()];
        Arrays.setAll(scale, i -> i % 97 == 0 ? bad : 1);
        for (boolean symmetric : new boolean[] {true, false}) {
            Symbolic plan = Symbolic.of(grid.scaled(scale, scale), symmetric);
            Factors factors = plan.factorise(grid.scaled(scale, scale), null, done -> {});
            assertThat(Examples.norm(solve(factors, Dense.randomVector(grid.rows(), 1))))
                    .isNaN();
            assertThat(factors.bytes()).isLessThan(plan.bytes());
        }
    }
}
