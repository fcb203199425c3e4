package io.github.vcycle.sparse;

/** A linear map y = A·x known only by its action: a matrix, a preconditioner, or a stencil that is never stored. */
@FunctionalInterface
public interface LinearOperator {
    /**
     * Overwrites y with A·x.
     *
     * @param x the argument, which is not changed
     * @param y the result, a different array from x; what it held before does not matter
     */
    void apply(double[] x, double[] y);
}
