package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.CsrMatrix;

/** The stiffness matrix of an elastic body, with a node's displacements interleaved, and where its nodes are. */
public interface SolidBody extends RowRule {
    // Young's modulus 1 and Poisson's ratio 0.3 give the Lamé constants λ = 15/26 and μ = 10/26.
    int LAMBDA = 15;
    int MU = 10;
    int LAME_DENOMINATOR = 26;

    int dimension();

    /** The coordinates of so many nodes from the first, by axis. */
    double[][] coordinates(long first, int count);

    default double[][] coordinates() {
        return coordinates(0, Math.toIntExact(rows() / dimension()));
    }

    @Override
    default Problem part(CsrMatrix rows, long first) {
        return new Problem(rows, null, dimension(), coordinates(first / dimension(), rows.rows() / dimension()), null);
    }

    @Override
    default Problem toProblem() {
        return part(toMatrix(), 0);
    }
}
