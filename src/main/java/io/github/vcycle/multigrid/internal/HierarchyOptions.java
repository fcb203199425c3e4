package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.Precision;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides a hierarchy and its cycle.
 *
 * @param revisits whether the first level that is cheap beside those above it is visited twice
 * @param coarseSize coarsening stops at a level with at most this many rows
 * @param factorisesCoarsest whether the coarsest level is factorised where smoothing it would not do
 * @param precision null for mixed, unless the levels turn out to need double
 */
public record HierarchyOptions(
        Coarsening coarsening,
        Smoother smoother,
        Cycle cycle,
        boolean revisits,
        int preSweeps,
        int postSweeps,
        int coarseSize,
        int maxLevels,
        boolean factorisesCoarsest,
        @Nullable Precision precision) {
    public static final int COARSE_SIZE = 100;
    public static final int MAX_LEVELS = 40;

    /** Whether a symmetric matrix gives a symmetric cycle. */
    public boolean keepsSymmetry() {
        return coarsening.keepsSymmetry()
                && smoother.keepsSymmetry()
                && preSweeps == postSweeps
                && !cycle.equals(Cycle.F)
                && isLinear();
    }

    public boolean isLinear() {
        return !cycle.equals(Cycle.K);
    }

    /** The smoother of the level that lies so far below the finest. */
    Smoother smoother(int depth) {
        return smoother instanceof LevelSmoothers each ? each.at(depth) : smoother;
    }
}
