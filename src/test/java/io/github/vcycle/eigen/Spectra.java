package io.github.vcycle.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.vcycle.Amg;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Spectra that are known in closed form or from dense linear algebra, and the check of pairs against them. */
public final class Spectra {
    /** The two methods. */
    enum Way {
        LOBPCG,
        LANCZOS;

        Eigen lowest(int count) {
            return Eigen.lowest(count).using(Amg.builder().direct(this == LANCZOS));
        }
    }

    private Spectra() {}

    /** Those of the Laplacian on a grid with these sides, held all around: sums of 2 − 2·cos(jπ/(n + 1)). */
    public static double[] ofGrid(int... sides) {
        double[] sums = {0};
        for (int n : sides) {
            sums = Arrays.stream(sums)
                    .flatMap(sum ->
                            IntStream.rangeClosed(1, n).mapToDouble(j -> sum + 2 - 2 * Math.cos(j * Math.PI / (n + 1))))
                    .toArray();
        }
        Arrays.sort(sums);
        return sums;
    }

    /** The finite eigenvalues, from those of L⁻¹·M·L⁻ᵀ, where L·Lᵀ = K − below·M. */
    static double[] dense(CsrMatrix k, CsrMatrix m, double below) {
        RealMatrix shifted = full(k).subtract(full(m).scalarMultiply(below));
        RealMatrix inverse = MatrixUtils.inverse(new CholeskyDecomposition(shifted, 1e-9, 0).getL());
        RealMatrix c = inverse.multiply(full(m)).multiply(inverse.transpose());
        // The added identity keeps a singular M from stalling the QR iteration.
        double norm = c.getNorm();
        RealMatrix lifted =
                c.add(c.transpose()).scalarMultiply(0.5 / norm).add(MatrixUtils.createRealIdentityMatrix(k.rows()));
        return Arrays.stream(new EigenDecomposition(lifted).getRealEigenvalues())
                .map(mu -> mu - 1)
                .filter(mu -> mu > 1e-11)
                .map(mu -> below + 1 / (norm * mu))
                .sorted()
                .toArray();
    }

    private static RealMatrix full(CsrMatrix a) {
        RealMatrix full = new Array2DRowRealMatrix(a.rows(), a.columns());
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                full.setEntry(i, a.column(k), a.value(k));
            }
        }
        return full;
    }

    static double[] nearest(double[] spectrum, int count, double target) {
        return Arrays.stream(spectrum)
                .boxed()
                .sorted(Comparator.comparingDouble(value -> Math.abs(value - target)))
                .limit(count)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
    }

    public static CsrMatrix diagonal(int n, IntToDoubleFunction entry) {
        Triplets out = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            out.add(i, i, entry.applyAsDouble(i));
        }
        return out.toMatrix();
    }

    /** A consistent mass matrix on the graph of K: each edge adds [2 1; 1 2]/12, and each vertex 1/12. */
    public static CsrMatrix massOn(CsrMatrix k) {
        Triplets out = new Triplets(k.rows(), k.rows());
        for (int i = 0; i < k.rows(); i++) {
            out.add(i, i, 1.0 / 12);
            for (int p = k.start(i); p < k.end(i); p++) {
                if (k.column(p) != i) {
                    out.add(i, i, 2.0 / 12);
                    out.add(i, k.column(p), 1.0 / 12);
                }
            }
        }
        return out.toMatrix();
    }

    /** The values are the first of these, and the vectors are M-orthonormal and solve the problem. */
    static void assertPairs(Eigenpairs pairs, CsrMatrix k, CsrMatrix m, double[] spectrum) {
        double[] exact = Arrays.copyOf(spectrum, pairs.values().length);
        double scale = Math.max(Math.abs(exact[0]), Math.abs(exact[exact.length - 1]));
        assertThat(pairs.values()).as("%s", pairs.explanation()).containsExactly(exact, within(1e-6 * scale));
        assertSolved(pairs, k, m, 1e-6 * scale);
    }

    /** The vectors are M-orthonormal, and ‖K·x − λ·M·x‖ ≤ bound·‖M·x‖. */
    static void assertSolved(Eigenpairs pairs, CsrMatrix k, CsrMatrix m, double bound) {
        assertThat(pairs.converged()).as("%s; %s", pairs, pairs.explanation()).isTrue();
        assertOrthonormal(pairs, m);
        for (int j = 0; j < pairs.values().length; j++) {
            assertThat(residual(pairs, j, k, m))
                    .as("pair %d; %s", j, pairs.explanation())
                    .isLessThanOrEqualTo(1.001 * bound);
        }
    }

    static void assertOrthonormal(Eigenpairs pairs, CsrMatrix m) {
        double[][] x = pairs.vectors();
        for (int j = 0; j < x.length; j++) {
            double[] mx = m.times(x[j]);
            for (int i = 0; i <= j; i++) {
                assertThat(dot(x[i], mx)).as("%s", pairs.explanation()).isCloseTo(i == j ? 1 : 0, within(1e-9));
            }
        }
    }

    /** ‖K·x − λ·M·x‖ / ‖M·x‖. */
    static double residual(Eigenpairs pairs, int pair, CsrMatrix k, CsrMatrix m) {
        double[] kx = k.times(pairs.vectors()[pair]);
        double[] mx = m.times(pairs.vectors()[pair]);
        double value = pairs.values()[pair];
        return IntStream.range(0, kx.length)
                        .mapToDouble(i -> kx[i] - value * mx[i])
                        .reduce(0, Math::hypot)
                / Arrays.stream(mx).reduce(0, Math::hypot);
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }
}
