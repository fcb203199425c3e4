package io.github.vcycle.coarsening.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Branchless;
import io.github.vcycle.sparse.packed.PiecewiseConstant;
import java.util.stream.IntStream;

/**
 * The aggregate of each of so many nodes, and the piecewise constant interpolation that follows.
 *
 * @param aggregate a column of the space for each node, or −1 for none
 */
public record AggregateLabels(int size, int[] aggregate, Halo space) {
    public int count() {
        return space.owned();
    }

    /** The number of this process's nodes that belong to an aggregate. */
    int members() {
        int members = 0;
        for (int node = 0; node < size; node++) {
            members += Branchless.isNotNegative(aggregate[node]);
        }
        return members;
    }

    /** The {@link #indicator} of unknowns that are not merged, in one process, if no aggregate crosses these blocks of nodes. */
    PiecewiseConstant piecewiseConstant(int blockSize, Blocks nodes) {
        int[] label = blockSize == 1
                ? aggregate
                : IntStream.range(0, size * blockSize)
                        .map(i -> aggregate[i / blockSize] < 0
                                ? -1
                                : aggregate[i / blockSize] * blockSize + i % blockSize)
                        .toArray();
        return new PiecewiseConstant(label, count() * blockSize, new Blocks(label.length, nodes.size() * blockSize));
    }

    /**
     * The piecewise constant interpolation for nodes of {@code blockSize} unknowns: each takes the value of the same
     * unknown of its aggregate or, if they are to be merged, the aggregate's only one.
     */
    public CsrMatrix indicator(int blockSize, boolean merged) {
        int[] rowStart = new int[size * blockSize + 1];
        for (int node = 0, i = 0, count = 0; node < size; node++) {
            for (int unknown = 0; unknown < blockSize; unknown++) {
                count += Branchless.isNotNegative(aggregate[node]);
                rowStart[++i] = count;
            }
        }
        int[] column = new int[rowStart[size * blockSize]];
        double[] one = new double[column.length];
        Blocks.of(size).forEach((from, to) -> {
            for (int node = from; node < to; node++) {
                for (int k = rowStart[node * blockSize], unknown = 0; k < rowStart[(node + 1) * blockSize]; k++) {
                    column[k] = merged ? aggregate[node] : aggregate[node] * blockSize + unknown++;
                    one[k] = 1;
                }
            }
        });
        return Halos.matrix(merged ? space : space.ownership().times(blockSize), rowStart, column, one);
    }
}
