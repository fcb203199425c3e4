package io.github.vcycle.coarsening.geometric;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.Splitting;
import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.coarsening.internal.AlgebraicTransfer;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Require;
import java.util.Arrays;
import java.util.List;

/**
 * Geometric multigrid (Bank and Dupont 1981) for linear finite elements on meshes made by bisecting edges. On each mesh the nodes of the one
 * before keep their numbers and the new nodes follow. A new node takes the mean of its two parents, so Pᵀ·A·P is the
 * stiffness matrix of the coarser mesh.
 */
public final class NestedMeshes implements Coarsening {
    private static final int BOUNDARY = -1;

    private final List<int[][]> parents;

    private NestedMeshes(List<int[][]> parents) {
        this.parents = parents;
    }

    /**
     * {@return the coarsening that undoes these refinements}
     *
     * @param parents a table for each refinement, coarsest first, with the pair of parents of each new node; −1 stands
     *     for a node on a Dirichlet boundary, which is not an unknown
     */
    public static NestedMeshes of(List<int[][]> parents) {
        return new NestedMeshes(parents.stream()
                .map(table -> Arrays.stream(table).map(int[]::clone).toArray(int[][]::new))
                .toList());
    }

    @Override
    public void requireFits(CsrMatrix a) {
        Require.oneProcess(a, "nested meshes");
        long added = parents.stream().mapToLong(table -> table.length).sum();
        if (added > a.rows()) {
            throw new IllegalArgumentException(
                    "the parent tables add " + added + " nodes, but the matrix has only " + a.rows() + " rows");
        }
        int old = a.rows() - (int) added;
        for (int level = 0; level < parents.size(); old += parents.get(level++).length) {
            for (int k = 0; k < parents.get(level).length; k++) {
                int[] pair = parents.get(level)[k];
                if (pair.length != 2
                        || Math.min(pair[0], pair[1]) < BOUNDARY
                        || Math.max(pair[0], pair[1]) >= old
                        || (pair[0] == pair[1] && pair[0] != BOUNDARY)) {
                    throw new IllegalArgumentException(
                            "row " + k + " of parent table " + level + " is " + Arrays.toString(pair)
                                    + ", but node " + (old + k) + " needs two different parents from 0 to " + (old - 1)
                                    + ", or -1 for the boundary");
                }
            }
        }
    }

    @Override
    public Transfer coarsen(CsrMatrix a) {
        requireFits(a);
        if (parents.isEmpty()) {
            return Transfer.of(new Triplets(a.rows(), 0).toMatrix(), this);
        }
        int[][] table = parents.get(parents.size() - 1);
        int old = a.rows() - table.length;
        CsrMatrix p = RowAssembly.build(a.rows(), new NoHalo(old), a.rows(), () -> (i, out) -> {
            if (i < old) {
                out.append(i, 1);
                return;
            }
            for (int parent : table[i - old]) {
                if (parent != BOUNDARY) {
                    out.append(parent, 0.5);
                }
            }
        });
        NestedMeshes next = new NestedMeshes(parents.subList(0, parents.size() - 1));
        return new AlgebraicTransfer(p, next, Splitting.of(a.rows(), i -> i < old));
    }

    @Override
    public String toString() {
        return "geometric";
    }
}
