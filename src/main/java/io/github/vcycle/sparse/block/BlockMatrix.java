package io.github.vcycle.sparse.block;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.halo.NoHalo;

/**
 * A sparse matrix of dense blocks, with one index for each: block compressed sparse row form.
 *
 * @param graph a row and a column for each node, and an entry for each block
 * @param values the block at position k of the graph, by rows, from k·height·width on
 */
public record BlockMatrix(CsrMatrix graph, int height, int width, double[] values) {
    /** Zero blocks on the given graph. */
    public static BlockMatrix zero(CsrMatrix graph, int height, int width) {
        return new BlockMatrix(graph, height, width, new double[BlockPattern.entries(graph.nonzeros(), height, width)]);
    }

    /** The same matrix in blocks, which are filled up with zeros. */
    public static BlockMatrix of(CsrMatrix matrix, int height, int width) {
        BlockPattern pattern = BlockPattern.of(matrix, height, width);
        CsrMatrix graph = pattern.graph();
        BlockMatrix blocks = zero(graph, height, width);
        Pool<BlockRow> rows = new Pool<>(() -> new BlockRow(pattern, height, width));
        Blocks.of(graph.rows(), matrix.nonzeros())
                .forEach((from, to) -> rows.use(row -> {
                    for (int node = from; node < to; node++) {
                        row.gather(node, blocks.values, blocks.at(graph.start(node)));
                    }
                }));
        return blocks;
    }

    /** Where the block at a position of the graph starts among the values. */
    public int at(int position) {
        return position * height * width;
    }

    /** A new array of the blocks on the diagonal, node after node. */
    public double[] diagonalBlocks() {
        double[] diagonal = new double[at(graph.rows())];
        Blocks.of(graph.rows(), graph.nonzeros()).forEach((from, to) -> {
            for (int node = from; node < to; node++) {
                for (int k = graph.start(node); k < graph.end(node); k++) {
                    if (graph.column(k) == node) {
                        System.arraycopy(values, at(k), diagonal, at(node), at(1));
                    }
                }
            }
        });
        return diagonal;
    }

    /** The same matrix, entry by entry, without its zeros. */
    public CsrMatrix toCsr() {
        return toCsr(graph.rows(), false);
    }

    /** The rows of the first so many nodes. */
    public CsrMatrix toCsr(int nodes, boolean withZeros) {
        Halo columns = Halos.of(graph).ownership().times(width);
        return RowAssembly.build(nodes * height, columns, values.length, () -> (i, out) -> {
            int node = i / height;
            int offset = i % height * width;
            for (int k = graph.start(node); k < graph.end(node); k++) {
                for (int c = 0; c != width; c++) {
                    double value = values[at(k) + offset + c];
                    if (withZeros || value != 0) {
                        out.append(graph.column(k) * width + c, value);
                    }
                }
            }
        });
    }

    /**
     * This matrix's rows for the nodes that A owns, followed by those of its ghosts, so that A can multiply it. In one
     * process that is this matrix itself.
     */
    public BlockMatrix withGhostRows(BlockMatrix a) {
        if (!Global.isDistributed(a.graph)) {
            return this;
        }
        Halo unknowns = Halos.of(a.graph).ownership().times(height);
        return of(unknowns.rowExchange().appendGhostRows(toCsr(a.graph.rows(), true)), height, width);
    }

    /** The graph of the transpose, in one process. Its entries are the positions that their blocks have here. */
    CsrMatrix transposedGraph() {
        int[] rowStart = new int[graph.columns() + 1];
        for (int k = 0; k < graph.nonzeros(); k++) {
            rowStart[graph.column(k) + 1]++;
        }
        int[] column = new int[RowAssembly.accumulate(rowStart)];
        double[] position = new double[column.length];
        int[] next = rowStart.clone();
        for (int i = 0; i < graph.rows(); i++) {
            for (int k = graph.start(i); k < graph.end(i); k++) {
                int q = next[graph.column(k)]++;
                column[q] = i;
                position[q] = k;
            }
        }
        return Halos.matrix(new NoHalo(graph.rows()), rowStart, column, position);
    }

    public long bytes() {
        return 4L * graph.rows() + 12L * graph.nonzeros() + 8L * values.length;
    }
}
