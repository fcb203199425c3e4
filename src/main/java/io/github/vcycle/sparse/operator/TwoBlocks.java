package io.github.vcycle.sparse.operator;

import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of a block-triangular matrix, from approximate inverses of its two diagonal blocks: the first block's
 * unknowns are solved for, and their coupling is taken from the second block's right-hand side. Without a coupling it
 * is block-diagonal.
 */
final class TwoBlocks implements Operator {
    private final int[] firstUnknowns;
    private final Operator first;
    private final @Nullable Operator coupling;
    private final int[] secondUnknowns;
    private final Operator second;
    private final Pool<double[][]> scratch;

    TwoBlocks(int[] firstUnknowns, Operator first, @Nullable Operator coupling, int[] secondUnknowns, Operator second) {
        this.firstUnknowns = firstUnknowns;
        this.first = first;
        this.coupling = coupling;
        this.secondUnknowns = secondUnknowns;
        this.second = second;
        int n = firstUnknowns.length;
        int m = secondUnknowns.length;
        scratch = new Pool<>(() -> new double[][] {new double[n], new double[n], new double[m], new double[m]});
    }

    @Override
    public void apply(double[] r, double[] z) {
        scratch.use(work -> {
            Vectors.gather(r, firstUnknowns, work[0]);
            first.apply(work[0], work[1]);
            Vectors.scatter(work[1], firstUnknowns, z);
            Vectors.gather(r, secondUnknowns, work[2]);
            if (coupling != null) {
                coupling.apply(work[1], work[3]);
                Vectors.add(-1, work[3], work[2]);
            }
            second.apply(work[2], work[3]);
            Vectors.scatter(work[3], secondUnknowns, z);
        });
    }

    @Override
    public Operator transpose() {
        return new TwoBlocks(
                secondUnknowns,
                second.transpose(),
                coupling == null ? null : coupling.transpose(),
                firstUnknowns,
                first.transpose());
    }

    @Override
    public int rows() {
        return firstUnknowns.length + secondUnknowns.length;
    }

    @Override
    public int columns() {
        return rows();
    }

    @Override
    public double work() {
        return first.work() + second.work() + (coupling == null ? 0 : coupling.work()) + 2 * Cost.ENTRY * rows();
    }
}
