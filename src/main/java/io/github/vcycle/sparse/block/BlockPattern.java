package io.github.vcycle.sparse.block;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.Capacity;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.assembly.RowBuffer;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.halo.Halo;
import io.github.vcycle.sparse.halo.Halos;
import java.util.Arrays;

/**
 * Which blocks of a matrix hold an entry. Any entry of a block may be missing.
 *
 * @param matrix the same matrix, in which column c of node j is number j·width + c, for ghosts too
 * @param graph a row and a column for each node, and a 1 for each block
 */
public record BlockPattern(CsrMatrix matrix, CsrMatrix graph) {
    /** The pattern of blocks of height × width entries. Each rank must own whole nodes. */
    public static BlockPattern of(CsrMatrix a, int height, int width) {
        Halo.Ownership owners = Halos.of(a).ownership();
        Halo nodes = owners.newSpace(Halos.of(a).owned() / width);
        if (!Global.isDistributed(a)) {
            return new BlockPattern(a, graph(a, height, width, nodes));
        }
        int[] column = new int[a.columns()];
        Arrays.setAll(column, j -> j / width);
        Halo.Labels node = owners.extendLabels(column, nodes);
        Arrays.setAll(column, j -> node.label()[j] * width + (int) (Global.index(a, j) % width));
        CsrMatrix whole = Halos.renumbered(a, node.space().ownership().times(width), column);
        return new BlockPattern(whole, graph(whole, height, width, node.space()));
    }

    private static CsrMatrix graph(CsrMatrix a, int height, int width, Halo nodes) {
        return RowAssembly.build(a.rows() / height, nodes, a.nonzeros(), () -> new RowAssembly.RowWriter() {
            /** Marks go on single columns, so that only a new block costs a division. */
            private final int[] seen = new int[a.columns()];

            private int visit;

            @Override
            public void write(int node, RowBuffer out) {
                int mark = ++visit;
                for (int k = a.start(node * height), end = a.start((node + 1) * height); k < end; k++) {
                    if (seen[a.column(k)] != mark) {
                        int j = a.column(k) / width;
                        for (int c = 0; c != width; c++) {
                            seen[j * width + c] = mark;
                        }
                        out.append(j, 1);
                    }
                }
            }
        });
    }

    static int entries(int blocks, int height, int width) {
        return Capacity.requireFits((long) blocks * height * width);
    }
}
