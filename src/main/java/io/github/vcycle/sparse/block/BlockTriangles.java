package io.github.vcycle.sparse.block;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.internal.Branchless;
import java.util.stream.IntStream;

/**
 * The part of a square matrix that one process owns, taken apart by nodes as D + L + U. L couples a node to those
 * before it in a {@link SweepOrder}, and U to those after it. Each is stored in the order in which it is solved,
 * L forwards and U backwards, so that memory is always read upwards.
 */
public final class BlockTriangles {
    private final int size;
    private final CsrMatrix a;
    private final CsrMatrix graph;
    private final SweepOrder order;
    private final int[] position;
    private final int[] lowerStart;
    private final int[] upperStart;
    private final double[] diagonal;
    private final PackedBlocks lower;
    private final PackedBlocks upper;

    /** Splits a matrix with {@code size} unknowns at each node. */
    public BlockTriangles(BlockPattern pattern, int size, SweepOrder order, Precision precision) {
        this.size = size;
        this.order = order;
        a = pattern.matrix();
        graph = pattern.graph();
        int nodes = graph.rows();
        position = new int[nodes];
        for (int q = 0; q < nodes; q++) {
            position[order.node(q)] = q;
        }
        lowerStart = new int[nodes + 1];
        upperStart = new int[nodes + 1];
        Blocks.of(nodes, graph.nonzeros()).forEach(this::count);
        RowAssembly.accumulate(lowerStart);
        RowAssembly.accumulate(upperStart);
        diagonal = new double[BlockPattern.entries(nodes, size, size)];
        PackedBlocks[] both = new PackedBlocks[2];
        Parallel.sideBySide(
                a.nonzeros(),
                () -> both[0] = new PackedBlocks(size, size, lowerStart, precision),
                () -> both[1] = new PackedBlocks(size, size, upperStart, precision));
        lower = both[0];
        upper = both[1];
        Pool<BlockRow> rows = new Pool<>(() -> new BlockRow(pattern, size, size));
        Blocks.of(nodes, a.nonzeros())
                .forEach((from, to) -> rows.use(row -> {
                    for (int node = from; node < to; node++) {
                        fill(node, row.gather(node));
                    }
                }));
    }

    private void count(int from, int to) {
        for (int node = from; node < to; node++) {
            int q = position[node];
            for (int k = graph.start(node); k < graph.end(node); k++) {
                int j = graph.column(k);
                if (j < position.length) {
                    lowerStart[q + 1] += Branchless.isNegative(position[j] - q);
                    upperStart[position.length - q] += Branchless.isNegative(q - position[j]);
                }
            }
        }
    }

    private void fill(int node, double[] row) {
        int q = position[node];
        int area = size * size;
        int below = lowerStart[q];
        int above = upperStart[position.length - 1 - q];
        for (int k = graph.start(node), at = 0; k < graph.end(node); k++, at += area) {
            int j = graph.column(k);
            if (j == node) {
                System.arraycopy(row, at, diagonal, node * area, area);
            } else if (j < position.length && position[j] < q) {
                lower.setBlock(below++, j, row, at);
            } else if (j < position.length) {
                upper.setBlock(above++, j, row, at);
            }
        }
    }

    /** The blocks of D, node after node. */
    public double[] diagonal() {
        return diagonal;
    }

    public PackedBlocks lower() {
        return lower;
    }

    public PackedBlocks upper() {
        return upper;
    }

    /** A block for each node, in double and in the order of the sweep. Each multiplies a vector of one node. */
    public PackedBlocks perNode(double[] blocks) {
        int nodes = position.length;
        PackedBlocks packed =
                new PackedBlocks(size, size, IntStream.rangeClosed(0, nodes).toArray(), Precision.DOUBLE);
        for (int q = 0; q < nodes; q++) {
            packed.setBlock(q, 0, blocks, order.node(q) * size * size);
        }
        return packed;
    }
}
