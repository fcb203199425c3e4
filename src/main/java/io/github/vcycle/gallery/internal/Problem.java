package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.CsrMatrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A matrix, and what a solver can use of its origin.
 *
 * @param grid the sides, the first varying fastest, of a scalar problem on a regular grid with Dirichlet boundaries
 * @param blockSize the number of interleaved unknowns at a node
 * @param coordinates the positions, by axis, of the nodes: with fields those of field 0, and with a gradient the vertices
 * @param parents for each refinement of a nested mesh, the coarsest first, the two parents of each new unknown
 * @param fields the number of each unknown's field
 * @param gradient for edge elements, the discrete gradient
 * @param load the right-hand side that the physics gives
 */
public record Problem(
        CsrMatrix matrix,
        int @Nullable [] grid,
        int blockSize,
        double @Nullable [][] coordinates,
        @Nullable List<int[][]> parents,
        int @Nullable [] fields,
        @Nullable CsrMatrix gradient,
        double @Nullable [] load) {

    /** A problem of one field, without a load. */
    public Problem(
            CsrMatrix matrix,
            int @Nullable [] grid,
            int blockSize,
            double @Nullable [][] coordinates,
            @Nullable List<int[][]> parents) {
        this(matrix, grid, blockSize, coordinates, parents, null, null, null);
    }

    /** A scalar problem of which only the matrix is known. */
    public static Problem of(CsrMatrix matrix) {
        return new Problem(matrix, null, 1, null, null);
    }

    /** The same problem, said to be on a grid with these sides. */
    public Problem withGrid(int[] sides) {
        return new Problem(matrix, sides, blockSize, coordinates, parents, fields, gradient, load);
    }

    /** The coordinates, if they are those of an elastic body's nodes. */
    public double @Nullable [][] solidNodes() {
        return blockSize > 1 || fields != null ? coordinates : null;
    }

    static Problem onGrid(CsrMatrix matrix, int[] sides) {
        return new Problem(matrix, sides, 1, null, null);
    }
}
