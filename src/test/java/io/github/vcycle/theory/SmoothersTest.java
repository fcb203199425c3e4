package io.github.vcycle.theory;

import static io.github.vcycle.theory.Theory.H;
import static io.github.vcycle.theory.Theory.N;
import static io.github.vcycle.theory.Theory.apply;
import static io.github.vcycle.theory.Theory.errorPropagator;
import static io.github.vcycle.theory.Theory.maxNorm;
import static io.github.vcycle.theory.Theory.mode;
import static io.github.vcycle.theory.Theory.scaled;
import static io.github.vcycle.theory.Theory.spectralRadius;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.smoothing.Chebyshev;
import io.github.vcycle.smoothing.GaussSeidel;
import io.github.vcycle.smoothing.Jacobi;
import io.github.vcycle.smoothing.Richardson;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.LinearOperator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the smoothers do to the Fourier modes of 1D Poisson, and how they fare alone. */
final class SmoothersTest {
    private static final CsrMatrix A = Gallery.poisson(N);

    private static LinearOperator sweep(Smoother smoother) {
        return errorPropagator(A, smoother.preconditioner(A));
    }

    /** The most that a sweep leaves of a mode that the coarse grid cannot represent. */
    private static double smoothingFactor(Smoother smoother) {
        return IntStream.rangeClosed((N + 1) / 2, N)
                .mapToDouble(k -> maxNorm(apply(sweep(smoother), mode(k))) / maxNorm(mode(k)))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2.0 / 3, 1})
    void jacobiMultipliesEachModeByItsEigenvalue(double omega) {
        LinearOperator sweep = sweep(Jacobi.defaults().omega(omega));
        for (int k = 1; k <= N; k++) {
            double factor = 1 - 2 * omega * Math.pow(Math.sin(k * Math.PI * H / 2), 2);
            assertThat(apply(sweep, mode(k))).containsExactly(scaled(factor, mode(k)), within(1e-13));
        }
    }

    @Test
    void weightedJacobiLeavesAThirdOfTheOscillatoryModes() {
        assertThat(smoothingFactor(Jacobi.defaults().omega(2.0 / 3))).isCloseTo(1.0 / 3, within(1e-12));
    }

    @Test
    void richardsonLeavesHalf() {
        assertThat(smoothingFactor(Richardson.defaults().step(0.25))).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void plainJacobiDoesNotSmooth() {
        assertThat(smoothingFactor(Jacobi.defaults().omega(1))).isCloseTo(Math.cos(Math.PI * H), within(1e-12));
    }

    @Test
    void gaussSeidelHasTheSquareOfJacobisRadius() {
        double radius = Math.pow(Math.cos(Math.PI * H), 2);
        assertThat(spectralRadius(sweep(GaussSeidel.forward()), N)).isCloseTo(radius, within(1e-10));
        assertThat(spectralRadius(sweep(GaussSeidel.backward()), N)).isCloseTo(radius, within(1e-10));
    }

    @Test
    void optimalSorHasRadiusOmegaLessOne() {
        double omega = 2 / (1 + Math.sin(Math.PI * H));
        // The largest eigenvalue is defective, so rounding moves it by the root of the machine precision.
        assertThat(spectralRadius(sweep(GaussSeidel.forward().omega(omega)), N)).isCloseTo(omega - 1, within(1e-6));
    }

    static List<Smoother> smoothers() {
        return List.of(
                Richardson.defaults(),
                Jacobi.defaults(),
                GaussSeidel.forward(),
                GaussSeidel.backward(),
                GaussSeidel.symmetric(),
                GaussSeidel.forward().omega(1.5),
                GaussSeidel.symmetric().omega(1.5),
                Chebyshev.defaults());
    }

    @ParameterizedTest
    @MethodSource("smoothers")
    void eachSmootherSolvesAlone(Smoother smoother) {
        CsrMatrix a = Gallery.poisson(9, 7);
        double[] x = Dense.randomVector(a.rows(), 1);
        SolveOptions options = SolveOptions.defaults().tolerance(1e-10).maxIterations(2000);

        assertThat(Krylov.NONE
                        .solve(a, smoother.preconditioner(a), a.times(x), options)
                        .x())
                .containsExactly(x, within(1e-8));
    }
}
