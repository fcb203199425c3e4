package io.github.vcycle.sparse.packed;

import io.github.vcycle.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The loops over {@link Interleaved} vectors, each on a range of rows. The JIT does not vectorise them, so they have a plain
 * form and one in the Vector API, which give the same bits.
 */
public interface Kernels {
    /** Sets y = A·x. */
    void multiply(CsrMatrix a, double[] x, double[] y, int from, int to);

    /** Adds α·A·x to y. */
    void add(double alpha, CsrMatrix a, double[] x, double[] y, int from, int to);

    /** Solves (D + T)·x = b in a block of an {@link InterleavedTriangle}, which the first three make up. */
    void solve(
            int step,
            double[] link,
            CsrMatrix others,
            double[] inverseDiagonal,
            double[] b,
            double[] x,
            int from,
            int to);

    /** Sets y = base − T·x. */
    void subtract(
            int step,
            double[] link,
            CsrMatrix others,
            double @Nullable [] base,
            double[] x,
            double[] y,
            int from,
            int to);

    /** Sets z = x + β·y, with a β for each lane; z may be either of them. */
    void combine(double[] x, double[] beta, double[] y, double[] z, int from, int to);

    /** Adds the products of x and y in every so many rows to one row of the sums. */
    void addProducts(double[] x, double[] y, int from, int to, int stride, double[] sums, int row);
}
