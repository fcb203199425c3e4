package io.github.vcycle.transform;

import io.github.vcycle.analysis.RowSample;
import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.halo.NoHalo;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Breadth-first renumbering (Cuthill and McKee 1969): far-apart neighbours waste cache and cut every block. */
final class Renumbering {
    /** A smaller matrix stays in cache and has few blocks, whatever its order. */
    private static final int SMALL = 1 << 17;

    private static final double SCATTERED = 0.25;

    private Renumbering() {}

    static boolean isScattered(CsrMatrix a, RowSample sample) {
        return !Global.isDistributed(a) && a.nonzeros() >= SMALL && sample.farShare() >= SCATTERED;
    }

    /**
     * The new order, in which the unknowns of a node stay together. There is none across ranks, or once the front is a
     * large part of the graph: hubs leave no order with a narrow band.
     */
    static Optional<int[]> breadthFirst(CsrMatrix a, int blockSize) {
        if (Global.isDistributed(a)) {
            return Optional.empty();
        }
        Unknowns.requireWholeNodes(a, blockSize);
        int n = a.rows();
        int[] order = new int[n + blockSize];
        boolean[] seen = new boolean[n];
        int tail = 0;
        for (int root = 0, head = 0; root < n; root++) {
            tail = visit(root, blockSize, seen, order, tail);
            for (; head < tail; head++) {
                for (int k = a.start(order[head]), end = a.end(order[head]); k < end; k++) {
                    tail = visit(a.column(k), blockSize, seen, order, tail);
                }
                if (tail - head > n / 5) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(Arrays.copyOf(order, n));
    }

    private static int visit(int i, int blockSize, boolean[] seen, int[] order, int tail) {
        if (seen[i]) {
            return tail;
        }
        int first = blockSize == 1 ? i : i - i % blockSize;
        for (int unknown = 0; unknown < blockSize; unknown++) {
            seen[first + unknown] = true;
            order[tail + unknown] = first + unknown;
        }
        return tail + blockSize;
    }

    /** Π·A·Qᵀ, with any {@link Padding}. */
    static CsrMatrix permuted(CsrMatrix a, int[] order, int @Nullable [] columnOrder) {
        int[] place = new int[a.rows()];
        int[] rowStart = new int[order.length + 1];
        Blocks blocks = Blocks.of(order.length, a.nonzeros());
        blocks.forEach((from, to) -> {
            for (int k = from; k < to; k++) {
                if (order[k] == Padding.ADDED) {
                    rowStart[k + 1] = 1;
                } else {
                    place[columnOrder == null ? k : columnOrder[k]] = k;
                    rowStart[k + 1] = a.end(order[k]) - a.start(order[k]);
                }
            }
        });
        int[] column = new int[RowAssembly.accumulate(rowStart)];
        double[] value = new double[column.length];
        blocks.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                if (order[i] == Padding.ADDED) {
                    column[rowStart[i]] = i;
                    value[rowStart[i]] = Padding.diagonal(a, order, i);
                    continue;
                }
                for (int k = a.start(order[i]), p = rowStart[i]; p < rowStart[i + 1]; k++, p++) {
                    column[p] = place[a.column(k)];
                    value[p] = a.value(k);
                }
            }
        });
        return Halos.matrix(order.length == a.rows() ? Halos.of(a) : new NoHalo(order.length), rowStart, column, value);
    }
}
