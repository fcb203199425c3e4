package io.github.vcycle.coarsening;

import io.github.vcycle.sparse.CsrMatrix;
import java.util.Map;

/**
 * A way to find the next coarser level. Classical AMG, aggregation and geometric multigrid differ in this alone.
 * Implementations are immutable: what one level must hand to the next travels in the {@link Transfer}.
 */
@FunctionalInterface
public interface Coarsening {
    /** {@return the transfer between a level with this matrix and the next} With no coarse unknowns, coarsening ends. */
    Transfer coarsen(CsrMatrix a);

    /** {@return the transfer between this level and the next} The set-up calls this; by default only A is used. */
    default Transfer coarsen(LevelInfo level) {
        return coarsen(level.matrix());
    }

    /**
     * Checks the finest matrix before any level is built, even if it is too small to need one.
     *
     * @throws IllegalArgumentException if this coarsening was meant for another matrix
     */
    default void requireFits(CsrMatrix a) {}

    /** {@return the finest level, with whatever this coarsening's own options say about it} */
    default LevelInfo describe(LevelInfo finest) {
        return finest;
    }

    /** {@return whether the near-null space of a level is put to use} If not, giving one is refused. */
    default boolean usesNearNullSpace() {
        return false;
    }

    /**
     * {@return whether the finest matrix may be rescaled and renumbered first} That makes constants smooth and rows
     * local, and is wrong for a coarsening that holds a grid or anything else tied to the user's unknowns.
     */
    default boolean allowsChangeOfVariables() {
        return false;
    }

    /** {@return whether R is a multiple of Pᵀ, as plain CG needs} */
    default boolean keepsSymmetry() {
        return true;
    }

    /**
     * {@return the options by their names in the text of a plan} There are none if text cannot hold them all, as for a
     * coarsening of your own; a plan then refers to the coarsening that is given with it.
     */
    default Map<String, String> settings() {
        return Map.of();
    }

    /** A coarsening that uses all that is known about a level. */
    @FunctionalInterface
    interface Informed extends Coarsening {
        @Override
        Transfer coarsen(LevelInfo level);

        @Override
        default Transfer coarsen(CsrMatrix a) {
            return coarsen(describe(LevelInfo.of(a)));
        }

        @Override
        default boolean usesNearNullSpace() {
            return true;
        }
    }
}
