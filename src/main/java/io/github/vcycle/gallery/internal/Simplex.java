package io.github.vcycle.gallery.internal;

/** The P1 stiffness matrix of one triangle or tetrahedron after another. */
final class Simplex {
    private final int dimension;
    private final double[][] vertex;

    /** The gradient of each vertex's shape function, times the determinant of the edges from vertex 0. */
    private final double[][] normal;

    private double divisor;

    Simplex(int dimension) {
        this.dimension = dimension;
        this.vertex = new double[dimension + 1][];
        this.normal = new double[dimension + 1][dimension];
    }

    void setVertex(int k, double[] position) {
        vertex[k] = position;
    }

    /** To be called once the vertices are set. The normals are the cofactors of the matrix of edges. */
    void measure() {
        double determinant = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double sum = 0;
            for (int k = 0; k < dimension; k++) {
                normal[k + 1][axis] = cofactor(k, axis);
                sum += normal[k + 1][axis];
            }
            normal[0][axis] = -sum;
            determinant += edge(0, axis) * normal[1][axis];
        }
        // The volume is |det| / dimension!, and each of the two gradients brings 1 / det.
        divisor = Math.abs(determinant) * (dimension == 2 ? 2 : 6);
    }

    /** ∫∇φᵢ·∇φⱼ over the simplex. */
    double stiffness(int i, int j) {
        double dot = 0;
        for (int axis = 0; axis < dimension; axis++) {
            dot += normal[i][axis] * normal[j][axis];
        }
        return dot / divisor;
    }

    private double cofactor(int k, int axis) {
        if (dimension == 2) {
            return (k == axis ? 1 : -1) * edge(1 - k, 1 - axis);
        }
        int l = (k + 1) % 3;
        int m = (k + 2) % 3;
        int p = (axis + 1) % 3;
        int q = (axis + 2) % 3;
        return edge(l, p) * edge(m, q) - edge(l, q) * edge(m, p);
    }

    private double edge(int k, int axis) {
        return vertex[k + 1][axis] - vertex[0][axis];
    }
}
