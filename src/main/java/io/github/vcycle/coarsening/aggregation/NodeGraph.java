package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.LevelInfo;
import io.github.vcycle.coarsening.Strength;
import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Accumulator;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.block.BlockMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Spectrum;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;

/** The strength of the links between nodes of several unknowns, or where signs say nothing about strength. */
final class NodeGraph {
    /** Large aggregates pay for the many coarse unknowns of a near-null space, so with one fewer links are weak. */
    private static final double LENIENCE = 0.4;

    private NodeGraph() {}

    static StrengthGraph of(LevelInfo level, double theta, Strength measure) {
        CsrMatrix a = level.matrix();
        int size = level.blockSize();
        if (level.hasNearNullSpace()) {
            return StrengthGraph.of(links(a, size), LENIENCE * theta);
        }
        return size == 1
                ? StrengthGraph.of(a, theta, measure)
                : StrengthGraph.of(links(Unknowns.decoupled(level.matrix(), level.blockSize()), size), theta);
    }

    /** The same for a level with a near-null space, from its blocks. */
    static StrengthGraph of(LevelInfo level, BlockMatrix a, double theta) {
        CsrMatrix graph = a.graph();
        int size = a.height();
        double[] scale = Halos.of(graph)
                .ownership()
                .times(size)
                .extend(Vectors.of(
                        level.matrix().rows(),
                        i -> level.diagonal(i) == 0 ? 0 : 1 / Math.sqrt(Math.abs(level.diagonal(i)))));
        CsrMatrix links = RowAssembly.build(graph.rows(), Halos.of(graph), a.values().length, () -> (n, out) -> {
            int first = out.size();
            for (int k = graph.start(n); k < graph.end(n); k++) {
                double squares = 0;
                for (int r = 0, at = a.at(k), j = graph.column(k) * size; r != size; r++) {
                    for (int c = 0; c != size; c++) {
                        double scaled = scale[n * size + r] * a.values()[at++] * scale[j + c];
                        squares += scaled * scaled;
                    }
                }
                if (squares != 0) {
                    out.append(graph.column(k), squares);
                }
            }
            toLinks(out, first, n, size);
        });
        return StrengthGraph.of(links, LENIENCE * theta);
    }

    /** An M-matrix whose link between two nodes is the root mean square of their block of D^−½·A·D^−½. */
    static CsrMatrix links(CsrMatrix a, int blockSize) {
        int nodes = a.rows() / blockSize;
        int[] nodeOfRow = new int[a.columns()];
        Arrays.setAll(nodeOfRow, i -> i / blockSize);
        Halo.Labels node = Halos.of(a)
                .ownership()
                .extendLabels(nodeOfRow, Halos.of(a).ownership().newSpace(nodes));
        double[] inverse = Ghosts.values(a, Spectrum.reciprocals(a.diagonal()));
        return RowAssembly.build(nodes, node.space(), a.nonzeros(), () -> {
            Accumulator squares = new Accumulator(node.space().size());
            return (n, out) -> {
                for (int i = n * blockSize; i < (n + 1) * blockSize; i++) {
                    addSquares(a, i, inverse, node.label(), squares);
                }
                int first = out.size();
                squares.moveTo(out);
                toLinks(out, first, n, blockSize);
            };
        });
    }

    /** Adds the scaled squares of row i to their nodes, a run of neighbouring columns at a time. */
    private static void addSquares(CsrMatrix a, int i, double[] inverse, int[] node, Accumulator squares) {
        for (int k = a.start(i), end = a.end(i); k != end; ) {
            int n = node[a.column(k)];
            double run = 0;
            do {
                run += Math.abs(a.value(k) * inverse[i] * (a.value(k) * inverse[a.column(k)]));
            } while (++k != end && node[a.column(k)] == n);
            squares.add(n, run);
        }
    }

    /** The diagonal balances the links, but is at least 1, so that a node with feeble links counts as dominant. */
    private static void toLinks(RowBuffer row, int first, int node, int blockSize) {
        int diagonal = -1;
        double total = 0;
        for (int k = first; k < row.size(); k++) {
            if (row.column(k) == node) {
                diagonal = k;
            } else {
                double link = Math.sqrt(row.value(k) / blockSize);
                row.set(k, row.column(k), -link);
                total += link;
            }
        }
        if (diagonal >= 0) {
            row.set(diagonal, node, Math.max(1, total));
        }
    }
}
