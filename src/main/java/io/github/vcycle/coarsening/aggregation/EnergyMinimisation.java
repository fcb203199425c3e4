package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.parallel.RangeTask;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.block.BlockMatrix;
import io.github.vcycle.sparse.block.NodePivots;
import io.github.vcycle.sparse.block.SweepOrder;
import io.github.vcycle.sparse.block.Tiles;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;

/**
 * Lowers the energy of the columns of P on a fixed pattern, while P·B_c = B keeps the near-null space in its range
 * (Mandel, Brezina and Vaněk 1999). The constraint is local to each node, so Gauss-Seidel applies, which is ours: a
 * node's row of P moves by −D⁻¹·G, where G is its row of A·P on the pattern, projected onto the constraint. That needs
 * no damping and no second copy of P. B is relaxed in the same sweep, which lets it fall off towards a support.
 */
final class EnergyMinimisation {
    /** One forward and one backward. Further sweeps cost more than the iterations that they save. */
    private static final int SWEEPS = 2;

    /** Squared, since it applies to a Gram matrix. */
    private static final double DEPENDENT = 1e-12;

    private final BlockMatrix a;
    private final BlockMatrix p;
    private final int size;
    private final int modes;
    private final double[] inverse;
    /** B, with a block of size × modes for each node. */
    private final double[] fine;
    /** The square blocks R of B_c, their transposes, and Rᵀ·R. */
    private final double[] coarse;

    private final double[] transposed;
    private final double[] gram;

    private EnergyMinimisation(BlockMatrix a, double[] inverse, BlockMatrix p, double[] fine, double[] coarse) {
        this.a = a;
        this.p = p;
        this.inverse = inverse;
        size = p.height();
        modes = p.width();
        this.fine = withGhosts(a, size * modes, fine);
        this.coarse = withGhosts(p, modes * modes, coarse);
        transposed = new double[this.coarse.length];
        gram = new double[this.coarse.length];
        for (int at = 0; at < gram.length; at += modes * modes) {
            Tiles.transpose(modes, modes, this.coarse, at, transposed, at);
            Tiles.addProduct(modes, modes, modes, transposed, at, this.coarse, at, gram, at);
        }
    }

    /** Improves P, which starts as the tentative T on a wider pattern. Across ranks the result has ghost rows too. */
    static BlockMatrix minimise(CsrMatrix matrix, BlockMatrix a, BlockMatrix start, double[][] coarseModes) {
        double[] inverse = NodePivots.of(matrix, a.height(), a.diagonalBlocks()).inverse();
        SweepOrder order = new SweepOrder(a.graph(), 4L * matrix.nonzeros());
        double[] coarse = interleaved(orthogonalised(matrix, coarseModes));
        double[] fine = interpolated(start, coarse);
        BlockMatrix p = start;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            EnergyMinimisation step = new EnergyMinimisation(a, inverse, p.withGhostRows(a), fine, coarse);
            step.sweep(order, sweep % 2 == 0);
            p = step.p;
            fine = step.fine;
        }
        return p;
    }

    /** Rotations about a distant origin are nearly translations, and their Gram matrices would lose that difference. */
    private static double[][] orthogonalised(CsrMatrix matrix, double[][] vectors) {
        double[][] q = Vectors.copies(vectors);
        for (int c = 0; c < q.length; c++) {
            double before = Global.dot(matrix, q[c], q[c]);
            for (int earlier = 0; earlier < c; earlier++) {
                Vectors.add(-Global.dot(matrix, q[earlier], q[c]), q[earlier], q[c]);
            }
            double after = Global.dot(matrix, q[c], q[c]);
            Vectors.scale(after > DEPENDENT * DEPENDENT * before ? 1 / Math.sqrt(after) : 0, q[c], q[c]);
        }
        return q;
    }

    private static double[] interleaved(double[][] vectors) {
        return Vectors.of(vectors.length * vectors[0].length, k -> vectors[k % vectors.length][k / vectors.length]);
    }

    /** B = P·B_c. */
    private static double[] interpolated(BlockMatrix p, double[] ownedCoarse) {
        CsrMatrix graph = p.graph();
        int modes = p.width();
        double[] coarse = withGhosts(p, modes * modes, ownedCoarse);
        double[] fine = new double[p.at(graph.rows())];
        Blocks.of(graph.rows(), p.values().length).forEach((from, to) -> {
            for (int node = from; node < to; node++) {
                for (int k = graph.start(node); k < graph.end(node); k++) {
                    int at = graph.column(k) * modes * modes;
                    Tiles.addProduct(p.height(), modes, modes, p.values(), p.at(k), coarse, at, fine, p.at(node));
                }
            }
        });
        return fine;
    }

    /** So many numbers for each owned column of blocks, followed by those of the ghosts. */
    private static double[] withGhosts(BlockMatrix m, int numbers, double[] owned) {
        return Halos.of(m.graph()).ownership().times(numbers).extend(owned);
    }

    private void sweep(SweepOrder order, boolean forward) {
        Pool<Worker> workers = new Pool<>(Worker::new);
        RangeTask body = (from, to) -> workers.use(worker -> {
            for (int q = from; q < to; q++) {
                worker.relax(order.node(forward ? q : from + to - 1 - q));
            }
        });
        if (forward) {
            order.forward(body);
        } else {
            order.backward(body);
        }
    }

    /** One thread's scratch space. */
    private final class Worker {
        private final CsrMatrix pattern = p.graph();
        private final int area = size * modes;
        /** Where each aggregate's block starts in the gradient; 0, which is the place of A·B, for none. */
        private final int[] place = new int[pattern.columns()];

        private final double[] defect = new double[area];
        private final double[] multiplier = new double[area];
        private final double[] normal = new double[modes * modes];
        private final double[] step = new double[size * size];
        private double[] gradient = {};

        void relax(int node) {
            int first = pattern.start(node);
            int count = pattern.end(node) - first;
            if (count == 0) {
                return;
            }
            gradient = gradient.length > count * area ? gradient : new double[(count + 1) * area];
            Arrays.fill(gradient, 0, (count + 1) * area, 0);
            for (int k = 0; k != count; k++) {
                place[pattern.column(first + k)] = (k + 1) * area;
            }
            for (int k = a.graph().start(node), end = a.graph().end(node); k != end; k++) {
                addNeighbour(a.at(k), a.graph().column(k));
            }
            project(first, count);
            for (int k = 0; k != step.length; k++) {
                step[k] = -inverse[node * step.length + k];
            }
            Tiles.addProduct(size, size, modes, step, 0, gradient, 0, fine, node * area);
            for (int k = 0; k != count; k++) {
                Tiles.addProduct(size, size, modes, step, 0, gradient, (k + 1) * area, p.values(), p.at(first + k));
                place[pattern.column(first + k)] = 0;
            }
        }

        private void addNeighbour(int atA, int j) {
            Tiles.addProduct(size, size, modes, a.values(), atA, fine, j * area, gradient, 0);
            for (int k = pattern.start(j), end = pattern.end(j); k != end; k++) {
                int at = place[pattern.column(k)];
                if (at != 0) {
                    Tiles.addProduct(size, size, modes, a.values(), atA, p.values(), k * area, gradient, at);
                }
            }
        }

        /** The least change to G that makes G·B_c = A·B: it gains (A·B − G·B_c)·(B_cᵀ·B_c)⁻¹·B_cᵀ. */
        private void project(int first, int count) {
            Arrays.fill(defect, 0);
            Arrays.fill(normal, 0);
            for (int k = 0; k != count; k++) {
                int at = pattern.column(first + k) * normal.length;
                Tiles.addProduct(size, modes, modes, gradient, (k + 1) * area, coarse, at, defect, 0);
                for (int e = 0; e != normal.length; e++) {
                    normal[e] += gram[at + e];
                }
            }
            for (int e = 0; e != area; e++) {
                defect[e] = gradient[e] - defect[e];
            }
            Tiles.invert(modes, normal, 0, DEPENDENT, multiplier);
            Arrays.fill(multiplier, 0);
            Tiles.addProduct(size, modes, modes, defect, 0, normal, 0, multiplier, 0);
            for (int k = 0; k != count; k++) {
                int at = pattern.column(first + k) * normal.length;
                Tiles.addProduct(size, modes, modes, multiplier, 0, transposed, at, gradient, (k + 1) * area);
            }
        }
    }
}
