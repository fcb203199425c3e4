package io.github.vcycle.gallery;

import io.github.vcycle.gallery.internal.ElasticBody;
import io.github.vcycle.gallery.internal.SolidBody;
import io.github.vcycle.gallery.internal.TetrahedralBody;
import io.github.vcycle.sparse.CsrMatrix;

/**
 * Linear elasticity on a square or a cube of unit cells, with Young's modulus 1 and Poisson's ratio 0.3. The
 * face where the last coordinate is 0 is clamped, and its nodes are left out. Unknowns are interleaved: node i moves
 * along axis p by unknown i·dimension + p.
 */
public final class Elasticity {
    private final SolidBody body;
    private final CsrMatrix matrix;

    private Elasticity(SolidBody body) {
        this.body = body;
        this.matrix = body.toMatrix();
    }

    /**
     * {@return side² elements in plane strain} They have 2·side·(side + 1) unknowns.
     *
     * @throws IllegalArgumentException if the side is below 1 or the matrix too large
     */
    public static Elasticity plate(int side) {
        return new Elasticity(ElasticBody.of(2, side));
    }

    /**
     * {@return side³ bricks} They have 3·side·(side + 1)² unknowns.
     *
     * @throws IllegalArgumentException if the side is below 1 or the matrix too large
     */
    public static Elasticity cube(int side) {
        return new Elasticity(ElasticBody.of(3, side));
    }

    /**
     * {@return side³ cubes, each cut into six tetrahedra of degree 1 or 2} With n = degree·side, they have
     * 3·n·(n + 1)² unknowns.
     *
     * @throws IllegalArgumentException if the degree is another, the side is below 1 or the matrix too large
     */
    public static Elasticity tetrahedra(int side, int degree) {
        return new Elasticity(TetrahedralBody.of(degree, side));
    }

    /** {@return the stiffness matrix, which is symmetric and positive definite} */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** {@return the number of axes, and of unknowns at a node: 2 or 3} */
    public int dimension() {
        return body.dimension();
    }

    /** {@return new arrays of the nodes' positions, indexed by axis and then by node} */
    public double[][] coordinates() {
        return body.coordinates();
    }
}
