package io.github.vcycle.sparse.block;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.halo.Halos;
import java.util.Arrays;

/**
 * The product Pᵀ·A·P of block matrices, in one process. Row I is (row I of Pᵀ·A)·P, and a row of Pᵀ·A stays in cache.
 * For a symmetric A only the upper triangle is formed, and the result is symmetric to the last bit.
 */
public final class BlockGalerkin {
    private final BlockMatrix a;
    private final BlockMatrix p;
    private final boolean symmetric;
    private final int coarse;
    private final CsrMatrix restriction;
    private final int[][] columns;
    private final double[][] values;

    private BlockGalerkin(BlockMatrix a, BlockMatrix p, boolean symmetric) {
        this.a = a;
        this.p = p;
        this.symmetric = symmetric;
        coarse = p.width();
        restriction = p.transposedGraph();
        columns = new int[restriction.rows()][];
        values = new double[restriction.rows()][];
    }

    /** The product, without its zeros. */
    public static CsrMatrix of(BlockMatrix a, BlockMatrix p, boolean symmetric) {
        return new BlockGalerkin(a, p, symmetric).product();
    }

    private CsrMatrix product() {
        Pool<Worker> workers = new Pool<>(Worker::new);
        Blocks.of(columns.length, 8L * a.values().length)
                .forEach((from, to) -> workers.use(worker -> {
                    for (int node = from; node < to; node++) {
                        worker.formRow(node);
                    }
                }));
        CsrMatrix mirror = mirror();
        int rows = columns.length * coarse;
        return RowAssembly.build(
                rows, Halos.of(p.graph()).ownership().times(coarse), a.values().length, () -> (i, out) -> {
                    writeRow(i / coarse, i % coarse, mirror, out);
                });
    }

    /** One thread's sums. */
    private final class Worker {
        private final int fine = p.height();
        private final BlockAccumulator ra = new BlockAccumulator(a.graph().columns(), coarse * fine);
        private final BlockAccumulator rap = new BlockAccumulator(columns.length, coarse * coarse);
        private final double[] r = new double[coarse * fine];

        void formRow(int node) {
            for (int q = restriction.start(node); q < restriction.end(node); q++) {
                Tiles.transpose(fine, coarse, p.values(), p.at((int) restriction.value(q)), r, 0);
                addRowOfA(restriction.column(q));
            }
            for (int q = 0; q < ra.size(); q++) {
                addRowOfP(q, symmetric ? node : 0);
            }
            columns[node] = new int[rap.size()];
            Arrays.setAll(columns[node], rap::column);
            values[node] = Arrays.copyOf(rap.values(), rap.size() * coarse * coarse);
            ra.clear();
            rap.clear();
        }

        private void addRowOfA(int i) {
            CsrMatrix graph = a.graph();
            for (int k = graph.start(i), end = graph.end(i); k != end; k++) {
                int at = ra.at(graph.column(k));
                Tiles.addProduct(coarse, fine, fine, r, 0, a.values(), a.at(k), ra.values(), at);
            }
        }

        private void addRowOfP(int q, int firstColumn) {
            CsrMatrix graph = p.graph();
            for (int k = graph.start(ra.column(q)), end = graph.end(ra.column(q)); k != end; k++) {
                if (graph.column(k) >= firstColumn) {
                    int at = rap.at(graph.column(k));
                    Tiles.addProduct(
                            coarse, fine, coarse, ra.values(), q * r.length, p.values(), p.at(k), rap.values(), at);
                }
            }
        }
    }

    /** The blocks that were left to symmetry: entry (J, I) says where block (I, J) starts in its row. */
    private CsrMatrix mirror() {
        return RowAssembly.build(columns.length, Halos.of(p.graph()), columns.length, () -> (node, out) -> {
                    for (int k = 0; symmetric && k < columns[node].length; k++) {
                        if (columns[node][k] != node) {
                            out.append(columns[node][k], k * coarse * coarse);
                        }
                    }
                })
                .transpose();
    }

    private void writeRow(int node, int r, CsrMatrix mirror, RowBuffer out) {
        for (int k = mirror.start(node); k < mirror.end(node); k++) {
            int j = mirror.column(k);
            write(j, 0, coarse, values[j], (int) mirror.value(k) + r, coarse, out);
        }
        for (int k = 0; k < columns[node].length; k++) {
            int j = columns[node][k];
            int at = k * coarse * coarse;
            int mirrored = symmetric && j == node ? r : 0;
            write(j, 0, mirrored, values[node], at + r, coarse, out);
            write(j, mirrored, coarse, values[node], at + r * coarse, 1, out);
        }
    }

    /** Appends some unknowns of node j, from a row or a column of a block. */
    private void write(int j, int from, int to, double[] block, int at, int stride, RowBuffer out) {
        for (int c = from; c != to; c++) {
            if (block[at + c * stride] != 0) {
                out.append(j * coarse + c, block[at + c * stride]);
            }
        }
    }
}
