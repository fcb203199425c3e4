package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Accumulator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.block.BlockMatrix;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Vectors;

/**
 * The aggregates that each node interpolates from: its own, and the few that pull hardest on it. Ours. The pull is the
 * sum of the norms of the node's blocks with the aggregate's members. It is not symmetric: a soft node follows a stiff
 * neighbour, which takes no notice of it.
 */
final class InterpolationPattern {
    /** A point of a tetrahedron is interpolated from four corners; more fill the coarse matrix and save nothing. */
    private static final int MOST = 4;

    /** An aggregate with less than this share of the whole pull is left out. */
    private static final double FEEBLE = 0.05;

    private InterpolationPattern() {}

    /** The tentative T, with zero blocks added where P may have weights. */
    static BlockMatrix widened(BlockMatrix a, Tentative tentative) {
        BlockMatrix t = BlockMatrix.of(tentative.interpolation(), a.height(), tentative.coarseBlockSize())
                .withGhostRows(a);
        CsrMatrix own = t.graph();
        CsrMatrix graph = RowAssembly.build(a.graph().rows(), Halos.of(own), a.values().length, () -> {
            Accumulator pull = new Accumulator(own.columns());
            RowBuffer candidates = new RowBuffer();
            return (node, out) -> {
                if (own.start(node) < own.end(node)) {
                    double total = sumPulls(a, own, node, pull);
                    candidates.resize(0);
                    pull.moveTo(candidates);
                    out.appendRow(own, node);
                    appendStrongest(candidates, FEEBLE * total, own, node, out);
                }
            };
        });
        BlockMatrix p = BlockMatrix.zero(graph, t.height(), t.width());
        Blocks.of(graph.rows(), t.values().length).forEach((from, to) -> {
            for (int node = from; node < to; node++) {
                int length = t.at(own.end(node) - own.start(node));
                System.arraycopy(t.values(), t.at(own.start(node)), p.values(), p.at(graph.start(node)), length);
            }
        });
        return p;
    }

    private static double sumPulls(BlockMatrix a, CsrMatrix own, int node, Accumulator pull) {
        double total = 0;
        for (int k = a.graph().start(node); k < a.graph().end(node); k++) {
            int j = a.graph().column(k);
            double norm = j == node ? 0 : Math.sqrt(Vectors.dot(a.values(), a.values(), a.at(k), a.at(k + 1)));
            pull.addRow(norm, own, j);
            total += norm;
        }
        return total;
    }

    private static void appendStrongest(RowBuffer candidates, double least, CsrMatrix own, int node, RowBuffer out) {
        for (int count = own.end(node) - own.start(node); count < MOST; ) {
            int best = -1;
            double strongest = least;
            for (int k = 0; k < candidates.size(); k++) {
                if (candidates.value(k) > strongest) {
                    // The margin keeps rounding from deciding between equal pulls.
                    strongest = (1 + 1e-9) * candidates.value(k);
                    best = k;
                }
            }
            if (best < 0) {
                return;
            }
            int aggregate = candidates.column(best);
            candidates.set(best, aggregate, 0);
            if (own.get(node, aggregate) == 0) {
                out.append(aggregate, 1);
                count++;
            }
        }
    }
}
