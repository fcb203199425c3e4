package io.github.vcycle.direct;

import static io.github.vcycle.direct.Examples.factors;
import static io.github.vcycle.direct.Examples.norm;
import static io.github.vcycle.direct.Examples.residual;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.vcycle.Systems;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZeroPivotsTest {
    /** The Neumann Laplacian of a grid, with entries that are not exact in binary. */
    private static CsrMatrix neumann(int side) {
        CsrMatrix a = Gallery.neumann(side, side);
        return a.scaled(-0.7 / a.get(0, 1));
    }

    static Stream<Arguments> singular() {
        CsrMatrix grid = neumann(30);
        CsrMatrix withEmptyRows =
                Systems.add(new Triplets(1800, 1800), grid, i -> 2 * i).toMatrix();
        CsrMatrix chain = grid.scaled(Systems.scales(900, 3, 1), Systems.scales(900, 1, 2));
        return Stream.of(
                arguments("Neumann", neumann(150), true, 1),
                arguments("Neumann by LU", neumann(150), false, 1),
                arguments("empty rows", withEmptyRows, true, 901),
                arguments("empty rows by LU", withEmptyRows, false, 901),
                arguments("floating plate", Examples.truss(60, 60), true, 3),
                arguments("floating beam", Examples.truss(200, 4), true, 3),
                arguments("constant pressure", Examples.darcy(40), true, 1),
                arguments("constant pressure by LU", Examples.darcy(40), false, 1),
                arguments("Markov chain", chain, false, 1),
                arguments("shuffled chain", Examples.withRowsMoved(chain, Examples.permutation(900, 1)), false, 1),
                arguments("absorbing state", Systems.mapped(grid, (i, j, value) -> i == 7 ? 0 : value), false, 1));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("singular")
    void findsTheNullSpacesAndSolvesConsistentSystems(String name, CsrMatrix a, boolean symmetric, int nullity) {
        Factors factors = factors(a, symmetric);
        CsrMatrix transpose = a.transpose();
        double size = norm(a.times(Dense.randomVector(a.rows(), 1))) / Math.sqrt(a.rows());
        assertThat(factors.nullity()).isEqualTo(nullity);
        assertThat(factors.rankIsClear()).isTrue();
        assertThat(factors.nullVectors()).hasSize(nullity).allMatch(z -> norm(a.times(z)) < 1e-10 * size);
        assertThat(factors.leftNullVectors()).hasSize(nullity).allMatch(y -> norm(transpose.times(y)) < 1e-10 * size);
        assertThat(residual(a, factors)).isLessThan(1e-9);
        assertThat(residual(transpose, factors.transpose())).isLessThan(1e-9);
    }

    /** The singular values of Hilbert's matrix fall steadily into the rounding error. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theRankIsNotClearWithoutAGap(boolean symmetric) {
        Triplets hilbert = new Triplets(60, 60);
        for (int i = 0; i < 60; i++) {
            for (int j = 0; j < 60; j++) {
                hilbert.add(i, j, 1.0 / (i + j + 1));
            }
        }
        assertThat(factors(hilbert.toMatrix(), symmetric).rankIsClear()).isFalse();
    }

    @Test
    void theGeneralisedInverseIsSymmetricAndReflexive() {
        CsrMatrix a = Examples.truss(5, 4);
        Factors factors = factors(a, true);
        double[][] dense = Dense.of(a);
        double[][] g = Dense.of(factors, a.rows());
        assertThat(factors.definite()).isTrue();
        double size = Dense.distance(g, new double[a.rows()][a.rows()]);
        assertThat(Dense.distance(g, Dense.transpose(g))).isLessThan(1e-14 * size);
        assertThat(Dense.distance(Dense.times(dense, Dense.times(g, dense)), dense))
                .isLessThan(1e-13 * size);
        assertThat(Dense.distance(Dense.times(g, Dense.times(dense, g)), g)).isLessThan(1e-13 * size * size);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachOfManySmallComponentsHasOneZeroPivot(boolean symmetric) {
        Random random = new Random(1);
        Triplets rings = new Triplets(6000, 6000);
        for (int i = 0; i < 6000; i++) {
            Systems.addEdge(rings, i, i - i % 6 + (i + 1) % 6, 0.1 + random.nextDouble());
        }
        assertThat(factors(rings.toMatrix(), symmetric).nullity()).isEqualTo(1000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void keepsPivotsThatAreSmallButGenuine(boolean symmetric) {
        CsrMatrix grid = neumann(60);
        CsrMatrix penalised = Systems.mapped(grid, (i, j, value) -> i == j && i < 60 ? 1e20 : value);
        Triplets layers = new Triplets(3600, 3600).add(0, 0, 1);
        for (int i = 0; i < 3600; i++) {
            if (i % 60 > 0) {
                Systems.addEdge(layers, i, i - 1, i % 15 == 0 ? 1e-10 : 1);
            }
            if (i >= 60) {
                Systems.addEdge(layers, i, i - 60, 1);
            }
        }
        for (CsrMatrix a : new CsrMatrix[] {Examples.shifted(grid, 1e-10), penalised, layers.toMatrix()}) {
            double[] expected = Dense.randomVector(3600, 1);
            Factors factors = factors(a, symmetric);
            assertThat(factors.nullity()).isZero();
            assertThat(Dense.distance(Examples.solve(factors, a.times(expected)), expected))
                    .isLessThan(1e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void errorsThatTheCallerKnowsOfMakeAPivotZero(boolean symmetric) {
        CsrMatrix a = Systems.add(new Triplets(101, 101), Examples.shifted(neumann(10), 1e-11), i -> i)
                .add(100, 100, 1e-12)
                .toMatrix();
        Symbolic plan = Symbolic.of(a, symmetric);
        double[] negligible = new double[101];
        Arrays.fill(negligible, 1e-13);
        assertThat(plan.factorise(a, negligible, done -> {}).nullity()).isZero();
        Arrays.fill(negligible, 2e-10);
        assertThat(plan.factorise(a, negligible, done -> {}).nullity()).isEqualTo(2);
    }
}
