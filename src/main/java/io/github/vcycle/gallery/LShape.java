package io.github.vcycle.gallery;

import io.github.vcycle.gallery.internal.LShapeMesh;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.List;

/**
 * Linear (P1) elements for −Δ on nested triangle meshes of an L: the square (−1, 1)² without the quarter where x ≥ 0
 * and y ≤ 0. The boundary is Dirichlet, and its nodes are left out.
 *
 * <p>The coarsest mesh has squares of side 1/2, each cut along its rising diagonal, and five unknowns. A refinement
 * cuts every triangle into four. The unknowns of the coarser mesh keep their numbers, and the new ones follow.
 */
public final class LShape {
    private final LShapeMesh mesh;
    private final CsrMatrix matrix;

    private LShape(LShapeMesh mesh) {
        this.mesh = mesh;
        this.matrix = mesh.toMatrix();
    }

    /**
     * {@return the problem after a number of refinements} It has (3n − 1)(n − 1) unknowns, where n = 2^(refinements +
     * 1) is the number of cells along half a side.
     *
     * @throws IllegalArgumentException if the number is negative or the matrix too large
     */
    public static LShape refined(int refinements) {
        return new LShape(LShapeMesh.refined(refinements));
    }

    /** {@return the stiffness matrix of the finest mesh} */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** {@return new arrays of the unknowns' x and y} */
    public double[][] coordinates() {
        return mesh.coordinates();
    }

    /**
     * {@return a new table for each refinement, the coarsest first} A table has a row {a, b} for each new unknown: the
     * ends of the edge that it halves, with −1 for an end on the boundary.
     */
    public List<int[][]> parents() {
        return mesh.parents();
    }
}
