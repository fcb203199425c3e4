package io.github.vcycle.smoothing;

import io.github.vcycle.parallel.Pool;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Vectors;

/** A choice of smoother and its options. Immutable; {@link #prepare} makes it ready for the matrix of one level. */
public interface Smoother {
    /** {@return this smoother, set up for a square matrix} */
    Relaxation prepare(CsrMatrix a, Precision precision);

    /**
     * {@return the adjoint of what {@link #prepare} gives} It relaxes Aᵀ, and its sweep before the coarse correction
     * is the transpose of the other's sweep after it.
     */
    default Relaxation prepareTranspose(CsrMatrix a, Precision precision) {
        return prepare(a.transpose(), precision);
    }

    /** {@return whether the sweep after the coarse correction is the adjoint of the one before, as plain CG needs} */
    default boolean keepsSymmetry() {
        return true;
    }

    /** {@return one sweep from zero as an operator r ↦ z, for using the smoother alone or under a Krylov method} */
    default LinearOperator preconditioner(CsrMatrix a) {
        Relaxation relaxation = prepare(a, Precision.DOUBLE);
        Pool<double[]> work = new Pool<>(() -> new double[a.rows()]);
        return (r, z) -> {
            Vectors.requireOperands(r, a.rows(), z, a.rows());
            work.use(array -> relaxation.beforeFromZero(r, z, array));
        };
    }
}
