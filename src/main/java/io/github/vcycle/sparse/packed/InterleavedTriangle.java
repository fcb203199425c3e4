package io.github.vcycle.sparse.packed;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Triangle} for {@link Interleaved} vectors, with its operations in the same order.
 *
 * @param step the direction of substitution: 1 in a lower triangle, −1 in an upper one
 * @param link for each row, the near entry that couples it to the row solved just before
 * @param others the other entries that are not zero
 */
record InterleavedTriangle(int step, Blocks blocks, double[] link, CsrMatrix others) implements Substitution {
    @Override
    public void solve(double[] inverseDiagonal, double[] b, double[] x) {
        blocks.forEach((from, to) -> Machine.KERNELS.solve(step, link, others, inverseDiagonal, b, x, from, to));
    }

    @Override
    public void subtract(double @Nullable [] base, double[] x, double[] y) {
        Blocks.of(link.length, y.length)
                .forEach((from, to) -> Machine.KERNELS.subtract(step, link, others, base, x, y, from, to));
    }

    @Override
    public Substitution interleaved() {
        return this;
    }

    @Override
    public long bytes() {
        return 12L * (link.length + (long) others.nonzeros());
    }
}
