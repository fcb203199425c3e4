package io.github.vcycle.sparse.operator;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.packed.Interleaved;
import io.github.vcycle.sparse.packed.InterleavedMatrix;
import java.util.Optional;

/**
 * A map that can be a part of a preconditioner. Any number of threads may apply it at once. Across ranks its shape and
 * work are those of this rank's part.
 */
public interface Operator extends LinearOperator {
    int rows();

    int columns();

    /** What one application costs, in the unit of {@link Cost}. */
    double work();

    /** The transpose, which may take a pass over the entries to make. */
    Operator transpose();

    /** Applies the map to each vector, with the bits that it would get alone. */
    default void applyAll(double[][] x, double[][] y) {
        for (int k = 0; k < x.length; k++) {
            apply(x[k], y[k]);
        }
    }

    /** This map for {@link Interleaved} vectors, for one thread of one process, if it has kernels for them. */
    default Optional<LinearOperator> interleaved() {
        return Optional.empty();
    }

    /** The same map with a pass of full multigrid in place of each cycle. */
    default Operator fullMultigrid() {
        return this;
    }

    /** One whose entries can be written down. */
    interface Explicit extends Operator {
        CsrMatrix matrix();

        @Override
        Explicit transpose();

        @Override
        default Optional<LinearOperator> interleaved() {
            return Optional.of(new InterleavedMatrix(matrix()));
        }
    }
}
