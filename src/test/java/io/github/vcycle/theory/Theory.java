package io.github.vcycle.theory;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Amg;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Dense;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.Precision;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.netlib.lapack.Dgeev;
import org.netlib.util.intW;

/** The model problem of the textbooks, and the means to measure an iteration on it. */
final class Theory {
    static final int N = 63;
    static final double H = 1.0 / (N + 1);

    private Theory() {}

    /** Geometric multigrid in double, down to a single point, with no second attempt. */
    static Amg.Builder geometric(int... sides) {
        return Amg.builder()
                .coarsening(Geometric.on(Grid.of(sides)))
                .precision(Precision.DOUBLE)
                .coarseSize(1)
                .fallback(false);
    }

    /** The Fourier mode sin(kπx) on N points. */
    static double[] mode(int k) {
        return IntStream.rangeClosed(1, N)
                .mapToDouble(i -> Math.sin(k * Math.PI * i * H))
                .toArray();
    }

    /** I − M·A: what one iteration with the approximate inverse M does to the error. */
    static LinearOperator errorPropagator(CsrMatrix a, LinearOperator m) {
        return (e, next) -> {
            m.apply(a.times(e), next);
            Arrays.setAll(next, i -> e[i] - next[i]);
        };
    }

    static double[] apply(LinearOperator operator, double[] x) {
        double[] y = new double[x.length];
        operator.apply(x, y);
        return y;
    }

    static double[] scaled(double factor, double[] x) {
        return Arrays.stream(x).map(value -> factor * value).toArray();
    }

    static double maxNorm(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElseThrow();
    }

    /** The largest modulus of an eigenvalue, from the dense matrix. */
    static double spectralRadius(LinearOperator operator, int n) {
        double[] a = Arrays.stream(Dense.of(operator, n))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] real = new double[n];
        double[] imaginary = new double[n];
        double[] none = new double[1];
        intW info = new intW(0);
        Dgeev.dgeev(
                "N", "N", n, a, 0, n, real, 0, imaginary, 0, none, 0, 1, none, 0, 1, new double[8 * n], 0, 8 * n, info);
        assertThat(info.val).isZero();
        return IntStream.range(0, n)
                .mapToDouble(i -> Math.hypot(real[i], imaginary[i]))
                .max()
                .orElseThrow();
    }

    /** The spectral radius by power iteration, for operators too large to store. */
    static double asymptoticFactor(LinearOperator operator, int n) {
        double[] e = Dense.randomVector(n, 1);
        double norm = 1;
        for (int step = 0; step < 400; step++) {
            e = apply(operator, scaled(1 / norm, e));
            norm = Math.sqrt(Arrays.stream(e).map(value -> value * value).sum());
        }
        return norm;
    }
}
