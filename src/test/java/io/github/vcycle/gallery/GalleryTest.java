package io.github.vcycle.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class GalleryTest {
    @Property(tries = 40, seed = "1")
    void sinesAndCosinesAreTheEigenvectors(
            @ForAll @Size(min = 1, max = 3) List<@IntRange(min = 1, max = 7) Integer> shape,
            @ForAll @IntRange(min = 0, max = 6) int mode) {
        int[] sides = shape.stream().mapToInt(n -> n).toArray();
        double[] sine = Vectors.of(Arrays.stream(sides).reduce(1, (a, b) -> a * b), i -> 1);
        double[] cosine = sine.clone();
        double dirichlet = 0;
        double neumann = 0;
        int stride = 1;
        for (int n : sides) {
            double s = Math.PI * (mode % n + 1) / (n + 1);
            double c = Math.PI * (mode % n) / n;
            for (int i = 0; i < sine.length; i++) {
                int position = i / stride % n;
                sine[i] *= Math.sin(s * (position + 1));
                cosine[i] *= Math.cos(c * (position + 0.5));
            }
            dirichlet += 2 - 2 * Math.cos(s);
            neumann += 2 - 2 * Math.cos(c);
            stride *= n;
        }
        assertThat(Gallery.poisson(sides).times(sine)).containsExactly(Vectors.scaled(dirichlet, sine), within(1e-12));
        assertThat(Gallery.neumann(sides).times(cosine))
                .containsExactly(Vectors.scaled(neumann, cosine), within(1e-12));
    }

    @Test
    void poisson27CouplesAllPointsThatTouch() {
        CsrMatrix a = Gallery.poisson27(3);
        assertThat(a.nonzeros()).isEqualTo(7 * 7 * 7);
        assertThat(Dense.of(a)[13]).containsExactly(Vectors.of(27, j -> j == 13 ? 26 : -1));
    }

    @Property(tries = 20, seed = "2")
    void evenAxesGivePoissonOverTheSquaredSpacing(
            @ForAll @Size(min = 1, max = 3) List<@IntRange(min = 1, max = 5) Integer> shape,
            @ForAll @IntRange(min = 0, max = 3) int level) {
        int[] sides = shape.stream().mapToInt(n -> n).toArray();
        double h = 1 << level;
        double[][] axes = Arrays.stream(sides)
                .mapToObj(n -> Vectors.of(n + 2, i -> h * i))
                .toArray(double[][]::new);
        assertThat(Dense.of(Gallery.poissonOn(axes)))
                .isDeepEqualTo(Dense.of(Gallery.poisson(sides).scaled(1 / (h * h))));
    }

    @Test
    void unevenAxesAreExactForParabolas() {
        double[] x = {0, 2, 4, 6, 7};
        double[] y = {0, 4, 5, 8};
        CsrMatrix a = Gallery.poissonOn(x, y);
        double[] f = a.times(Vectors.of(6, k -> x[k % 3 + 1] * (7 - x[k % 3 + 1]) * y[k / 3 + 1] * (8 - y[k / 3 + 1])));
        for (int k = 0; k < 6; k++) {
            int i = k % 3 + 1;
            int j = k / 3 + 1;
            double volume = (x[i + 1] - x[i - 1]) * (y[j + 1] - y[j - 1]) / 4;
            assertThat(f[k]).isCloseTo(2 * (x[i] * (7 - x[i]) + y[j] * (8 - y[j])) * volume / (2 * 4), within(1e-12));
        }
        assertThat(Dense.of(a.transpose())).isDeepEqualTo(Dense.of(a));
    }

    @Property(tries = 20, seed = "3")
    void anisotropyIsStrongAlongItsAngle(@ForAll @IntRange(min = -180, max = 180) int degrees) {
        CsrMatrix a = Gallery.anisotropic(3, 0.01, degrees);
        // −∇·K∇(d·x)² = −2·dᵀKd
        assertThat(a.times(parabola(degrees))[4]).isCloseTo(-2, within(1e-12));
        assertThat(a.times(parabola(degrees + 90))[4]).isCloseTo(-0.02, within(1e-12));
    }

    private static double[] parabola(int degrees) {
        double angle = Math.toRadians(degrees);
        return Vectors.of(9, k -> Math.pow(Math.cos(angle) * (k % 3) + Math.sin(angle) * Math.floorDiv(k, 3), 2));
    }

    @Test
    void jumpsTakeHarmonicMeansBetweenCubes() {
        CsrMatrix a = Gallery.jumps(4, 2, 5);
        double left = -a.get(0, 1);
        double right = -a.get(2, 3);
        assertThat(left)
                .isBetween(1e-3, 1e3)
                .isNotEqualTo(right)
                .isEqualTo(-a.get(0, 4))
                .isEqualTo(-a.get(0, 16));
        assertThat(-a.get(1, 2) * (left + right) / (left * right)).isCloseTo(2, within(1e-12));
        assertThat(a.get(0, 0) / left).isCloseTo(3 + 3 * 2, within(1e-12));
        assertThat(Gallery.jumps(4, 2, 6).get(0, 1)).isNotEqualTo(a.get(0, 1));
    }

    @Test
    void convectionDifferentiatesAlongTheFlowFromUpwind() {
        int n = 7;
        double h = 1.0 / (n + 1);
        CsrMatrix a = Gallery.convectionDiffusion(n, 1e-3);
        double[] x = Vectors.of(n * n, k -> 2 * h * (k % n + 1) - 1);
        double[] y = Vectors.of(n * n, k -> 2 * h * (Math.floorDiv(k, n) + 1) - 1);
        for (int j = 1; j < n - 1; j++) {
            for (int k = j * n + 1; k < j * n + n - 1; k++) {
                assertThat(a.times(x)[k]).isCloseTo(2 * h * h * y[k] * (1 - x[k] * x[k]), within(1e-14));
                assertThat(a.times(y)[k]).isCloseTo(-2 * h * h * x[k] * (1 - y[k] * y[k]), within(1e-14));
                assertThat(Math.max(a.get(k, k - 1), a.get(k, k + 1))).isEqualTo(-1e-3);
                assertThat(Math.max(a.get(k, k - n), a.get(k, k + n))).isEqualTo(-1e-3);
            }
        }
    }

    @Test
    void meshRowsVaryInLength() {
        assertThat(rowLengths(Gallery.mesh2d(30, 1))).contains(5, 6, 7, 8, 9);
        assertThat(rowLengths(Gallery.mesh3d(16, 1))).contains(11, 15, 19);
    }

    @Test
    void thePowerLawGraphIsConnectedAndHasHubs() {
        int n = 5000;
        CsrMatrix a = Gallery.powerLawGraph(n, 3);
        assertThat(Vectors.maxAbs(a.times(Vectors.of(n, i -> 1)))).isLessThan(1e-9);
        for (int i = 1; i < n; i++) {
            assertThat(a.column(a.start(i))).as("a link to an earlier node").isLessThan(i);
            assertThat(a.value(a.start(i))).isBetween(-300.0, -0.01);
        }
        int[] lengths = rowLengths(a);
        Arrays.sort(lengths);
        assertThat(lengths[n - 1]).isGreaterThan(100 * lengths[n / 2]);
    }

    private static int[] rowLengths(CsrMatrix a) {
        return IntStream.range(0, a.rows()).map(i -> a.end(i) - a.start(i)).toArray();
    }

    @Test
    void badArgumentsAreRefusedWithTheirNumbers() {
        assertRefused(() -> Gallery.poisson(), "1 to 3 sides, not 0");
        assertRefused(() -> Gallery.neumann(2, 2, 2, 2), "1 to 3 sides, not 4");
        assertRefused(() -> Gallery.poisson(5, 0), "5 x 0");
        assertRefused(() -> Gallery.poisson(1000, 1000, 1000), "1000000000 rows and up to 7000000000 entries");
        assertRefused(() -> Gallery.poisson27(3_000_000), "3000000 x 3000000 x 3000000");
        assertRefused(() -> Gallery.jumps(4, 0, 1), "cube must be at least 1, not 0");
        assertRefused(() -> Gallery.anisotropic(4, -1, 0), "epsilon must be positive and finite, not -1.0");
        assertRefused(() -> Gallery.anisotropic(4, 1, Double.NaN), "angle must be finite, not NaN");
        assertRefused(() -> Gallery.convectionDiffusion(4, Double.MAX_VALUE), "entry (0, 0) would be Infinity");
        assertRefused(() -> Gallery.poissonOn(new double[] {0, 1}), "at least 3, not 2");
        assertRefused(() -> Gallery.poissonOn(new double[] {0, 2, 2}), "2.0 is followed by 2.0 at index 2");
        assertRefused(() -> Gallery.powerLawGraph(1, 1), "at least 2, not 1");
        assertRefused(() -> LShape.refined(-1), "at least 0, not -1");
        assertRefused(() -> LShape.refined(64), "64 refinements");
    }

    private static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }
}
