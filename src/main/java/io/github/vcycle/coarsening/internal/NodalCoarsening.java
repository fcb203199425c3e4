package io.github.vcycle.coarsening.internal;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halos;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One interpolation for all unknowns of a node, from coarsening a matrix on the nodes alone (Clees 2005). Whatever couples the
 * unknowns of a node then does so on every level, where a smoother that solves for whole nodes takes care of it.
 *
 * @param ofNodes what coarsens the matrix of the nodes
 * @param nodes that matrix on a coarse level; on the finest it is the most elliptic block
 */
public record NodalCoarsening(Coarsening ofNodes, @Nullable CsrMatrix nodes) implements Coarsening {
    /** A level of no more nodes than this lies on one rank. */
    private static final int GATHERED = 1000;

    /** A block whose rows sum to more than this share of their diagonal holds a reaction, which says nothing of smoothness. */
    private static final double REACTIVE = 0.05;

    public NodalCoarsening(Coarsening ofNodes) {
        this(ofNodes, null);
    }

    @Override
    public Transfer coarsen(CsrMatrix a) {
        return coarsen(LevelInfo.of(a));
    }

    @Override
    public Transfer coarsen(LevelInfo level) {
        int size = level.blockSize();
        CsrMatrix primary = nodes != null ? nodes : primary(level.matrix(), size);
        Transfer scalar = ofNodes.coarsen(LevelInfo.of(primary));
        CsrMatrix spread = scalar.interpolation();
        CsrMatrix p = Halos.of(spread).ownership().concentrate(spread, GATHERED);
        CsrMatrix each = RowAssembly.build(
                size * p.rows(), Halos.of(p).ownership().times(size), (long) size * p.nonzeros(), () -> (i, out) -> {
                    for (int k = p.start(i / size), end = p.end(i / size); k < end; k++) {
                        out.append(size * p.column(k) + i % size, p.value(k));
                    }
                });
        return Transfer.of(each, new NodalCoarsening(scalar.next(), primary.galerkin(p.transpose(), p)), size);
    }

    private static CsrMatrix primary(CsrMatrix a, int size) {
        NodeBlocks.Block best = NodeBlocks.mostElliptic(a, size);
        CsrMatrix block =
                a.submatrix(everyNth(a.rows(), size, best.equation()), everyNth(a.rows(), size, best.unknown()));
        return RowAssembly.build(block.rows(), Halos.of(block), block.nonzeros(), () -> (i, out) -> {
            double others = 0;
            for (int k = block.start(i), end = block.end(i); k < end; k++) {
                if (block.column(k) != i) {
                    out.append(block.column(k), best.sign() * block.value(k));
                    others += best.sign() * block.value(k);
                }
            }
            double own = best.sign() * block.get(i, i);
            double diagonal = best.rowSum() > REACTIVE || own <= 0 ? Math.abs(others) : own;
            out.append(i, diagonal > 0 ? diagonal : 1);
        });
    }

    private static int[] everyNth(int rows, int size, int first) {
        return IntStream.range(0, rows / size).map(node -> size * node + first).toArray();
    }

    @Override
    public String toString() {
        return "nodal";
    }
}
