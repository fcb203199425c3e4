package io.github.vcycle.smoothing;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.block.BlockPattern;
import io.github.vcycle.sparse.block.BlockTriangles;
import io.github.vcycle.sparse.block.NodePivots;
import io.github.vcycle.sparse.block.PackedBlocks;
import io.github.vcycle.sparse.block.SweepOrder;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;
import io.github.vcycle.sparse.packed.PackedMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Gauss-Seidel sweeps over nodes on A = D̃ + L + U + E, where E holds the couplings to other ranks and D − D̃. A forward
 * sweep leaves b − L·x behind, which spares the next step its pass over L, as in Eisenstat (1981).
 */
final class BlockRelaxation implements Relaxation {
    private final int size;
    private final boolean bothWays;
    private final SweepOrder order;
    private final Blocks positions;
    private final int last;
    private final PackedBlocks lower;
    private final PackedBlocks upper;
    private final PackedBlocks pivot;
    private final PackedBlocks inverse;
    private final @Nullable PackedMatrix rest;

    private BlockRelaxation(
            int size,
            boolean bothWays,
            SweepOrder order,
            BlockTriangles parts,
            NodePivots pivots,
            @Nullable PackedMatrix rest) {
        this.size = size;
        this.bothWays = bothWays;
        this.order = order;
        this.rest = rest;
        lower = parts.lower();
        upper = parts.upper();
        last = pivots.added().length / size - 1;
        positions = Blocks.of(last + 1, lower.bytes() / 8);
        pivot = parts.perNode(pivots.blocks());
        inverse = parts.perNode(pivots.inverse());
    }

    /** The sweeps for A, or their adjoints, which relax Aᵀ in the same order and with the transposed pivots. */
    static Relaxation of(CsrMatrix a, int size, Precision precision, boolean bothWays, boolean transposed) {
        BlockPattern pattern = BlockPattern.of(a, size, size);
        SweepOrder order = new SweepOrder(pattern.graph(), a.nonzeros());
        BlockTriangles parts = new BlockTriangles(pattern, size, order, precision);
        NodePivots pivots = NodePivots.of(a, size, parts.diagonal());
        CsrMatrix relaxed = transposed ? a.transpose() : a;
        if (transposed) {
            parts = new BlockTriangles(BlockPattern.of(relaxed, size, size), size, order, precision);
            pivots = pivots.transposed(size);
        }
        PackedMatrix rest = Global.isDistributed(a) ? rest(relaxed, pivots.added()) : null;
        return new BlockRelaxation(size, bothWays, order, parts, pivots, rest);
    }

    private static PackedMatrix rest(CsrMatrix a, double[] added) {
        CsrMatrix e = RowAssembly.build(a.rows(), Halos.of(a), a.nonzeros(), () -> (i, out) -> {
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                if (a.column(k) >= a.rows()) {
                    out.append(a.column(k), a.value(k));
                }
            }
            if (added[i] != 0) {
                out.append(i, -added[i]);
            }
        });
        return new PackedMatrix(e, Precision.DOUBLE);
    }

    @Override
    public void before(double[] b, double[] x, double[] work) {
        if (bothWays && rest == null) {
            subtractUpper(null, x, work);
            forwardKeeping(b, x, work, false);
            backward(work, x);
            return;
        }
        subtractUpper(b, x, work);
        subtractRest(x, work);
        forward(work, x);
        if (bothWays) {
            sweepBack(b, x, work);
        }
    }

    @Override
    public void after(double[] b, double[] x, double[] work) {
        if (bothWays) {
            before(b, x, work);
        } else {
            sweepBack(b, x, work);
        }
    }

    @Override
    public void beforeFromZero(double[] b, double[] x, double[] work) {
        if (bothWays && rest == null) {
            forwardKeeping(b, x, work, true);
            backward(work, x);
            return;
        }
        forward(b, x);
        if (bothWays) {
            sweepBack(b, x, work);
        }
    }

    private void sweepBack(double[] b, double[] x, double[] work) {
        subtractLower(b, x, work);
        subtractRest(x, work);
        backward(work, x);
    }

    @Override
    public void firstResidual(double[] b, double[] x, double[] r) {
        if (bothWays) {
            // The backward sweep left (D̃ + U)·x in r.
            Vectors.combine(b, -1, r, r);
            subtractLower(r, x, r);
        } else {
            subtractUpper(null, x, r);
        }
        subtractRest(x, r);
    }

    @Override
    public void residual(double[] b, double[] x, double[] r) {
        positions.forEach((from, to) -> {
            double[] own = new double[size];
            for (int q = from; q < to; q++) {
                int at = order.node(q) * size;
                System.arraycopy(x, at, own, 0, size);
                pivot.row(q, -1, own, b, at, r, at);
            }
        });
        subtractLower(r, x, r);
        subtractUpper(r, x, r);
        subtractRest(x, r);
    }

    /** Solves (D̃ + L)·x = b. */
    private void forward(double[] b, double[] x) {
        order.forward((from, to) -> {
            double[] sum = new double[size];
            for (int q = from; q < to; q++) {
                int at = order.node(q) * size;
                lower.row(q, -1, x, b, at, sum, 0);
                inverse.row(q, 1, sum, null, 0, x, at);
            }
        });
    }

    /** A forward sweep that is given −U·x in the work vector, unless x is zero, and leaves b − L·x there. */
    private void forwardKeeping(double[] b, double[] x, double[] work, boolean fromZero) {
        order.forward((from, to) -> {
            double[] sum = new double[size];
            for (int q = from; q < to; q++) {
                int at = order.node(q) * size;
                lower.row(q, -1, x, b, at, sum, 0);
                for (int c = 0; c != size; c++) {
                    double kept = sum[c];
                    sum[c] += fromZero ? 0 : work[at + c];
                    work[at + c] = kept;
                }
                inverse.row(q, 1, sum, null, 0, x, at);
            }
        });
    }

    /** Solves (D̃ + U)·x = b. */
    private void backward(double[] b, double[] x) {
        order.backward((from, to) -> {
            double[] sum = new double[size];
            for (int q = to - 1; q >= from; q--) {
                int at = order.node(q) * size;
                upper.row(last - q, -1, x, b, at, sum, 0);
                inverse.row(q, 1, sum, null, 0, x, at);
            }
        });
    }

    /** Sets y = base − L·x. */
    private void subtractLower(double[] base, double[] x, double[] y) {
        positions.forEach((from, to) -> {
            for (int q = from; q < to; q++) {
                int at = order.node(q) * size;
                lower.row(q, -1, x, base, at, y, at);
            }
        });
    }

    /** Sets y = base − U·x, where null is zero. */
    private void subtractUpper(double @Nullable [] base, double[] x, double[] y) {
        positions.forEach((from, to) -> {
            for (int q = from; q < to; q++) {
                int at = order.node(last - q) * size;
                upper.row(q, -1, x, base, at, y, at);
            }
        });
    }

    private void subtractRest(double[] x, double[] y) {
        if (rest != null) {
            rest.add(-1, x, y);
        }
    }

    @Override
    public long bytes() {
        return lower.bytes() + upper.bytes() + pivot.bytes() + inverse.bytes() + (rest == null ? 0 : rest.bytes());
    }
}
