package io.github.vcycle.smoothing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Systems;
import io.github.vcycle.gallery.Elasticity;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract of every smoother, and Gauss-Seidel and ILU against their definitions. */
public class SmootherTest {
    public static Stream<Smoother> smoothers() {
        return Stream.of(
                Jacobi.defaults(),
                Richardson.defaults(),
                Chebyshev.defaults(),
                GaussSeidel.defaults(),
                GaussSeidel.forward(),
                GaussSeidel.backward(),
                GaussSeidel.symmetric(),
                GaussSeidel.symmetric().omega(1.3),
                IncompleteLu.defaults(),
                IncompleteLu.defaults().dropTolerance(1e-2));
    }

    @ParameterizedTest
    @MethodSource("smoothers")
    void shortCutsAgreeWithThePlainSteps(Smoother smoother) {
        CsrMatrix a = Systems.shuffled(Gallery.mesh2d(170, 1));
        int n = a.rows();
        Relaxation relaxation = smoother.prepare(a, Precision.DOUBLE);
        double[] b = Dense.randomVector(n, 1);
        double[] x = Vectors.of(n, i -> Double.NaN);
        double[] r = x.clone();
        relaxation.beforeFromZero(b, x, r);
        relaxation.firstResidual(b, x, r);
        double[] plain = new double[n];
        relaxation.before(b, plain, new double[n]);
        double[] ax = a.times(x);
        assertThat(Dense.distance(x, plain)).isLessThan(1e-12);
        assertThat(Dense.distance(r, Vectors.of(n, i -> b[i] - ax[i]))).isLessThan(1e-12);
    }

    @ParameterizedTest
    @MethodSource("smoothers")
    void lowersTheEnergyOfTheErrorHoweverTheBlocksCutTheMatrix(Smoother smoother) {
        CsrMatrix a = Systems.shuffled(Elasticity.cube(12).matrix());
        Relaxation relaxation = smoother.prepare(a, Precision.MIXED);
        double[] error = Dense.randomVector(a.rows(), 2);
        for (int sweep = 0; sweep < 15; sweep++) {
            double before = Vectors.dot(error, a.times(error));
            relaxation.before(new double[a.rows()], error, new double[a.rows()]);
            assertThat(Vectors.dot(error, a.times(error))).isLessThan(before);
        }
    }

    @Test
    void gaussSeidelIsTheTextbookSweep() {
        CsrMatrix a = Gallery.convectionDiffusion(9, 0.01);
        double[] b = Dense.randomVector(81, 3);
        double[] x = Dense.randomVector(81, 4);
        double[] expected = x.clone();
        for (int i = 0; i < 81; i++) {
            expected[i] += 1.2 * (b[i] - a.times(expected)[i]) / a.get(i, i);
        }
        GaussSeidel.forward().omega(1.2).prepare(a, Precision.DOUBLE).before(b, x, new double[81]);
        assertThat(Dense.distance(x, expected)).isLessThan(1e-12);
    }

    @Test
    void factorisationIsExactWhenNothingIsDropped() {
        CsrMatrix a = Gallery.convectionDiffusion(12, 0.01);
        double[] x = Dense.randomVector(a.rows(), 5);
        double[] z = new double[a.rows()];
        IncompleteLu.defaults().dropTolerance(0).preconditioner(a).apply(a.times(x), z);
        assertThat(Dense.distance(z, x)).isLessThan(1e-10);
    }
}
