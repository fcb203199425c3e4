package io.github.vcycle.theory;

import static io.github.vcycle.theory.Theory.H;
import static io.github.vcycle.theory.Theory.N;
import static io.github.vcycle.theory.Theory.apply;
import static io.github.vcycle.theory.Theory.errorPropagator;
import static io.github.vcycle.theory.Theory.geometric;
import static io.github.vcycle.theory.Theory.maxNorm;
import static io.github.vcycle.theory.Theory.mode;
import static io.github.vcycle.theory.Theory.spectralRadius;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.smoothing.Relaxation;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.LinearOperator;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two grids on 1D Poisson with an exact coarse solve, where everything is known in closed form. */
final class TwoGridTest {
    private static final CsrMatrix A = Gallery.poisson(N).scaled(1 / (H * H));

    private static LinearOperator twoGrid(int before, int after) {
        return errorPropagator(
                A,
                geometric(N)
                        .coarseSize(N / 2)
                        .smoother(Jacobi.defaults().omega(2.0 / 3))
                        .sweeps(before, after)
                        .preconditioner(A));
    }

    /** The cycle with a smoother that does nothing. */
    private static LinearOperator coarseCorrection() {
        Smoother idle = (a, precision) -> new Relaxation() {
            @Override
            public void before(double[] b, double[] x, double[] work) {}

            @Override
            public void residual(double[] b, double[] x, double[] r) {
                double[] product = a.times(x);
                Arrays.setAll(r, i -> b[i] - product[i]);
            }
        };
        return errorPropagator(A, geometric(N).coarseSize(N / 2).smoother(idle).preconditioner(A));
    }

    @Test
    void coarseCorrectionAloneIsAProjectionAndSoDoesNotConverge() {
        double[][] correction = Dense.of(coarseCorrection(), N);

        assertThat(Dense.distance(Dense.times(correction, correction), correction))
                .isLessThan(1e-12);
        assertThat(spectralRadius(coarseCorrection(), N)).isCloseTo(1, within(1e-10));
    }

    @Test
    void coarseCorrectionLeavesNoErrorAtCoarsePointsAndTheScaledResidualBetween() {
        double[] error = Dense.randomVector(N, 1);
        double[] expected = A.times(error);
        Arrays.setAll(expected, i -> i % 2 == 1 ? 0 : H * H / 2 * expected[i]);

        assertThat(apply(coarseCorrection(), error)).containsExactly(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.3333", "2, 0.1111", "3, 0.0786", "4, 0.0617"})
    void theSpectralRadiusDependsOnlyOnTheSweepsInAll(int sweeps, double radius) {
        for (int before = 0; before <= sweeps; before++) {
            assertThat(spectralRadius(twoGrid(before, sweeps - before), N)).isCloseTo(radius, within(5e-5));
        }
    }

    @Test
    void withOneSweepTheMaximumNormIsTwoThirds() {
        double norm = Arrays.stream(Dense.of(twoGrid(1, 0), N))
                .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                .max()
                .orElseThrow();

        assertThat(norm).isCloseTo(2.0 / 3, within(1e-12));
    }

    /** Mode k keeps 2s(1 − 4s/3)³ for s = sin²(kπh/2), which peaks at s = 3/16. */
    @Test
    void withThreeSweepsNoSmoothModeKeepsASixthOfItsAmplitude() {
        LinearOperator twoGrid = twoGrid(3, 0);
        double kept = IntStream.rangeClosed(1, N / 2)
                .mapToDouble(k -> maxNorm(apply(twoGrid, mode(k))) / maxNorm(mode(k)))
                .max()
                .orElseThrow();

        assertThat(kept).isBetween(0.157, 0.1582);
    }
}
