package io.github.vcycle.coarsening;

import io.github.vcycle.sparse.CsrMatrix;

/**
 * A way to find the next coarser level. Classical AMG, aggregation and geometric multigrid differ in this alone.
 * Implementations are immutable: what one level must hand to the next travels in {@link Transfer#next}.
 */
@FunctionalInterface
public interface Coarsening {
    /** {@return the transfer between a level with this matrix and the next} With no coarse unknowns, coarsening ends. */
    Transfer coarsen(CsrMatrix a);

    /**
     * Checks the finest matrix before any level is built, even if it is too small to need one.
     *
     * @throws IllegalArgumentException if this coarsening was meant for another matrix
     */
    default void requireFits(CsrMatrix a) {}

    /** {@return whether R is a multiple of Pᵀ, as plain CG needs} */
    default boolean keepsSymmetry() {
        return true;
    }
}
