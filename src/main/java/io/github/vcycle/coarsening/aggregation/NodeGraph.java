package io.github.vcycle.coarsening.aggregation;

import io.github.vcycle.coarsening.StrengthGraph;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Accumulator;
import io.github.vcycle.sparse.internal.Halo;
import io.github.vcycle.sparse.internal.RowAssembly;
import io.github.vcycle.sparse.internal.Spectrum;
import java.util.Arrays;

/** The strength of the links between nodes of several unknowns, or where signs say nothing about strength. */
final class NodeGraph {
    private NodeGraph() {}

    /** The graph in which the link between two nodes is the root mean square of their block of D^−½·A·D^−½. */
    static StrengthGraph of(CsrMatrix a, int blockSize, double theta) {
        int nodes = a.rows() / blockSize;
        int[] nodeOfRow = new int[a.columns()];
        Arrays.setAll(nodeOfRow, i -> i / blockSize);
        Halo.Labels node = a.halo().extendLabels(nodeOfRow, a.halo().newSpace(nodes));
        double[] inverse = a.halo().extend(Spectrum.reciprocals(a.diagonal()));
        CsrMatrix links = RowAssembly.build(nodes, node.space(), a.nonzeros(), () -> {
            Accumulator squares = new Accumulator(node.space().size());
            return (n, out) -> {
                for (int i = n * blockSize; i < (n + 1) * blockSize; i++) {
                    for (int k = a.start(i), end = a.end(i); k < end; k++) {
                        int j = a.column(k);
                        squares.add(node.label()[j], Math.abs(a.value(k) * inverse[i] * (a.value(k) * inverse[j])));
                    }
                }
                int first = out.size();
                squares.moveTo(out);
                for (int k = first; k < out.size(); k++) {
                    out.set(k, out.column(k), out.column(k) == n ? 1 : -Math.sqrt(out.value(k) / blockSize));
                }
            };
        });
        return StrengthGraph.of(links, theta);
    }
}
