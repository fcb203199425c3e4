package io.github.vcycle.smoothing;

import io.github.vcycle.sparse.internal.Vectors;

/**
 * A smoother that is set up for one matrix A. Several threads may use it at once, so all that changes lives in the
 * arguments: the right-hand side b, the iterate x, and a work vector of the same length whose contents are arbitrary.
 */
public interface Relaxation {
    /** Improves x by the sweep that comes before the coarse correction. */
    void before(double[] b, double[] x, double[] work);

    /** Improves x by the sweep that comes after the coarse correction; by default the same one. */
    default void after(double[] b, double[] x, double[] work) {
        before(b, x, work);
    }

    /** Sets r = b − A·x. */
    void residual(double[] b, double[] x, double[] r);

    /** Overwrites x with the result of {@link #before} from zero. */
    default void beforeFromZero(double[] b, double[] x, double[] work) {
        Vectors.fill(x, 0);
        before(b, x, work);
    }

    /** Sets r = b − A·x straight after {@link #beforeFromZero} had r as its work vector, which may allow a short cut. */
    default void firstResidual(double[] b, double[] x, double[] r) {
        residual(b, x, r);
    }

    /** {@return the memory that this relaxation holds, in bytes, or zero if it does not say} */
    default long bytes() {
        return 0;
    }
}
