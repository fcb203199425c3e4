package io.github.vcycle.gallery;

import io.github.vcycle.gallery.internal.BoxStencil;
import io.github.vcycle.gallery.internal.JitteredMesh;
import io.github.vcycle.gallery.internal.PowerLawGraph;
import io.github.vcycle.gallery.internal.StarStencil;
import io.github.vcycle.sparse.CsrMatrix;

/**
 * Scalar model problems; see also {@link Elasticity}, {@link LShape}, {@link Staggered} and {@link CoupledProblem}.
 *
 * <p>A side counts unknowns, and the first side varies fastest in their numbering. Boundaries are Dirichlet and
 * eliminated, unless a method says otherwise. Columns increase along each row, no zero is stored, and the same
 * arguments give the same bits. Every method throws {@link IllegalArgumentException} if a size is too small, if a
 * coefficient is out of range, or if the matrix might need more than {@link CsrMatrix#MAX_SIZE} entries.
 */
public final class Gallery {
    private Gallery() {}

    /**
     * {@return −Δ on a grid of d = 1, 2 or 3 sides} The stencil is not scaled: 2d at the centre, and −1 at each
     * neighbour along an axis.
     */
    public static CsrMatrix poisson(int... sides) {
        return StarStencil.poisson(sides).toMatrix();
    }

    /**
     * {@return −Δ on a tensor grid whose spacing may be uneven} This is the symmetric finite-volume matrix, divided
     * by the product of each axis's first spacing. Spacing 1 gives {@link #poisson}, and spacing 2 a quarter of it,
     * so it rediscretises that problem on a coarser grid.
     *
     * @param axes for each of 1 to 3 axes, its increasing points, the two on the boundary included
     */
    public static CsrMatrix poissonOn(double[]... axes) {
        return StarStencil.poissonOn(axes).toMatrix();
    }

    /** {@return the 27-point Laplacian on a cube} It has 26 at the centre and −1 at all points around it. */
    public static CsrMatrix poisson27(int side) {
        return BoxStencil.poisson27(side).toMatrix();
    }

    /**
     * {@return −Δ with Neumann boundaries on a grid of 1, 2 or 3 sides} This is the Laplacian of the grid's graph. It
     * is singular, and the constants are its null space.
     */
    public static CsrMatrix neumann(int... sides) {
        return StarStencil.neumann(sides).toMatrix();
    }

    /**
     * {@return bilinear (Q1) elements for −∇·(K∇u) on a square} K is diag(1, ε), rotated.
     *
     * @param epsilon the diffusion across the strong direction; positive
     * @param degrees the angle from the first axis to the strong direction, towards the second axis
     */
    public static CsrMatrix anisotropic(int side, double epsilon, double degrees) {
        return BoxStencil.anisotropic(side, epsilon, degrees).toMatrix();
    }

    /**
     * {@return finite volumes for −∇·(k∇u) on side³ unit cells, with k jumping by up to 10⁶} Each cube of cells has
     * its own k, with log₁₀ k uniform in (−3, 3), and a face takes the harmonic mean of its two cells.
     *
     * @param cube the number of cells along a cube of constant k
     */
    public static CsrMatrix jumps(int side, int cube, long seed) {
        return StarStencil.jumps(side, cube, seed).toMatrix();
    }

    /**
     * {@return upwind differences for −εΔu + v·∇u on the unit square, times h²} The flow circles the centre:
     * v = (Y(1 − X²), −X(1 − Y²)), where X = 2x − 1 and Y = 2y − 1. The result is a nonsymmetric M-matrix.
     *
     * @param epsilon the diffusion; positive
     */
    public static CsrMatrix convectionDiffusion(int side, double epsilon) {
        return StarStencil.convectionDiffusion(side, epsilon).toMatrix();
    }

    /**
     * {@return linear (P1) elements for −Δ on irregular triangles} The side² points of a unit grid are moved at
     * random, and each cell is cut along its Delaunay diagonal. A row away from the boundary has 5 to 9 entries.
     */
    public static CsrMatrix mesh2d(int side, long seed) {
        return JitteredMesh.triangles(side, seed).toMatrix();
    }

    /**
     * {@return linear (P1) elements for −Δ on irregular tetrahedra} The side³ points of a unit grid are moved at
     * random, and each cell is cut into six around a diagonal that varies. A row away from the boundary has 7 to 27
     * entries.
     */
    public static CsrMatrix mesh3d(int side, long seed) {
        return JitteredMesh.tetrahedra(side, seed).toMatrix();
    }

    /**
     * {@return the Laplacian of a connected graph with hubs, on at least two nodes} Degrees follow a power law, and the log₁₀ of a weight is
     * uniform in (−2, 2). The matrix is singular, and the constants are its null space.
     */
    public static CsrMatrix powerLawGraph(int nodes, long seed) {
        return PowerLawGraph.laplacian(nodes, seed);
    }
}
