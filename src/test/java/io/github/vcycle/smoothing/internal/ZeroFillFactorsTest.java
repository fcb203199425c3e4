package io.github.vcycle.smoothing.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Systems;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.operator.Operators;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZeroFillFactorsTest {
    /** Nonsymmetric in values and pattern, with a dominant diagonal of either sign. */
    private static CsrMatrix random(int n) {
        SplittableRandom random = new SplittableRandom(n);
        Triplets entries = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            entries.add(i, i, random.nextBoolean() ? 7 : -7);
            for (int k = random.nextInt(7); k > 0; k--) {
                entries.add(i, random.nextInt(n), random.nextDouble(-1, 1));
            }
        }
        return entries.toMatrix();
    }

    /** L·U from Gaussian elimination that drops whatever falls outside the pattern. */
    private static double[][] reference(CsrMatrix a) {
        int n = a.rows();
        double[][] lower = new double[n][n];
        double[][] upper = Dense.of(a);
        for (int k = 0; k < n; k++) {
            lower[k][k] = 1;
            for (int i = k + 1; i < n; i++) {
                lower[i][k] = upper[i][k] / upper[k][k];
                upper[i][k] = 0;
                for (int j = k + 1; j < n; j++) {
                    upper[i][j] -= a.get(i, j) == 0 ? 0 : lower[i][k] * upper[k][j];
                }
            }
        }
        return Dense.times(lower, upper);
    }

    /** The factors are stored in single precision. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 8, 31, 64, 101})
    void itInvertsTheProductOfTheTextbookFactors(int n) {
        CsrMatrix a = random(n);
        ZeroFillFactors m = ZeroFillFactors.of(LevelInfo.of(a));
        double[][] product = reference(a);
        double[][] identity = Dense.of(CsrMatrix.identity(n));

        assertThat(Dense.distance(Dense.times(Dense.of(m, n), product), identity))
                .isLessThan(1e-6);
        assertThat(Dense.distance(Dense.times(Dense.of(m.transpose(), n), Dense.transpose(product)), identity))
                .isLessThan(1e-6);
    }

    @Test
    void theProductAgreesWithTheMatrixOnItsPatternInsideEachBlock() {
        CsrMatrix a = Systems.mapped(Gallery.poisson(40, 40, 40), (i, j, v) -> j < i ? 0.5 * v : v);
        Blocks blocks = Blocks.subdomains(a.rows(), a.nonzeros());
        CsrMatrix f = ZeroFillFactors.factorised(LevelInfo.of(a), blocks);

        assertThat(blocks.blockOf(a.rows() - 1)).isPositive();
        for (int i = 0; i < a.rows(); i += 7) {
            for (int p = a.start(i); p < a.end(i); p++) {
                int j = a.column(p);
                double sum = 0;
                for (int q = f.start(i); q < f.end(i); q++) {
                    int k = f.column(q);
                    sum += k <= Math.min(i, j) ? f.value(q) * f.get(k, j) / f.get(k, k) : 0;
                }
                assertThat(sum).isCloseTo(blocks.blockOf(i) == blocks.blockOf(j) ? a.value(p) : 0, within(1e-12));
            }
        }
    }

    /** Kershaw's matrix is positive definite, but its last incomplete pivot is negative. */
    @Test
    void aDefiniteMatrixKeepsPositivePivots() {
        double[][] kershaw = {{3, -2, 0, 2}, {-2, 3, -2, 0}, {0, -2, 3, -2}, {2, 0, -2, 3}};
        Triplets entries = new Triplets(4, 4);
        IntStream.range(0, 16)
                .filter(k -> kershaw[k / 4][k % 4] != 0)
                .forEach(k -> entries.add(k / 4, k % 4, kershaw[k / 4][k % 4]));
        CsrMatrix f = ZeroFillFactors.factorised(LevelInfo.of(entries.toMatrix()), Blocks.subdomains(4, 12));

        assertThat(f.diagonal()).matches(pivots -> IntStream.range(0, 4).allMatch(i -> pivots[i] > 0));
    }

    @Test
    void aSingularMatrixGivesFiniteValues() {
        Triplets path = new Triplets(9, 9);
        IntStream.range(1, 9).forEach(i -> Systems.addEdge(path, i - 1, i, 1));

        assertThat(Vectors.maxAbs(
                        Operators.times(ZeroFillFactors.of(LevelInfo.of(path.toMatrix())), Dense.randomVector(9, 1))))
                .isLessThan(100);
    }

    @Test
    void anyThreadsGiveTheSameBits() {
        LevelInfo level = LevelInfo.of(Gallery.poisson(60, 60, 60));
        double[] r = Dense.randomVector(level.matrix().rows(), 1);

        assertThat(Parallel.withThreads(3, () -> Operators.times(ZeroFillFactors.of(level), r)))
                .isEqualTo(Parallel.withThreads(1, () -> Operators.times(ZeroFillFactors.of(level), r)));
    }
}
