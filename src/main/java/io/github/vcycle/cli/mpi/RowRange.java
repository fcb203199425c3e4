package io.github.vcycle.cli.mpi;

import io.github.vcycle.sparse.CsrMatrix;
import java.util.stream.LongStream;

/** One rank's rows, from ≤ i < to, of so many in all. */
record RowRange(long rows, long from, long to) {
    /** Cutting at multiples of this keeps nodes of 2, 3 or 6 unknowns whole. */
    private static final int USUAL_NODES = 6;

    /** The same for every size of node that the analysis can detect, where ranges are long enough to afford it. */
    private static final int ALL_NODES = 60;

    /** A nearly equal share, in whole nodes. The last rank takes what is left over. */
    static RowRange of(long rows, int blockSize, int rank, int ranks) {
        if (rows % blockSize != 0) {
            throw new IllegalArgumentException(
                    "the block size " + blockSize + " does not divide the " + rows + " rows");
        }
        int nodes = rows / ranks >= 10 * ALL_NODES ? ALL_NODES : USUAL_NODES;
        long step = LongStream.iterate(blockSize, multiple -> multiple + blockSize)
                .filter(multiple -> multiple % nodes == 0)
                .findFirst()
                .orElseThrow();
        if (rows / ranks > CsrMatrix.MAX_SIZE - 2 * step) {
            throw new IllegalArgumentException(rows + " rows are too many for " + ranks
                    + " ranks, each of which can hold " + CsrMatrix.MAX_SIZE + "; use more ranks");
        }
        long to = rank == ranks - 1 ? rows : step * share(rows / step, rank + 1, ranks);
        return new RowRange(rows, step * share(rows / step, rank, ranks), to);
    }

    /** total·part/parts, without overflow. */
    private static long share(long total, int part, int parts) {
        return total / parts * part + total % parts * part / parts;
    }

    int count() {
        return (int) (to - from);
    }

    boolean contains(long row) {
        return row >= from && row < to;
    }
}
