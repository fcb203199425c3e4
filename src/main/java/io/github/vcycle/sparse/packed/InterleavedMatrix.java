package io.github.vcycle.sparse.packed;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;

/** Products with {@link Interleaved} vectors in one process. With eight sums to each entry, plain CSR is the best layout. */
public record InterleavedMatrix(CsrMatrix a) implements Product {
    @Override
    public void apply(double[] x, double[] y) {
        blocks().forEach((from, to) -> apply(x, y, from, to));
    }

    /** Sets these rows of y = A·x. */
    public void apply(double[] x, double[] y, int from, int to) {
        Machine.KERNELS.multiply(a, x, y, from, to);
    }

    @Override
    public void add(double alpha, double[] x, double[] y) {
        blocks().forEach((from, to) -> Machine.KERNELS.add(alpha, a, x, y, from, to));
    }

    private Blocks blocks() {
        return Blocks.of(a.rows(), (long) Interleaved.WIDTH * a.nonzeros());
    }

    @Override
    public Product interleaved() {
        return this;
    }

    @Override
    public long bytes() {
        return 4L * a.rows() + 12L * a.nonzeros();
    }
}
