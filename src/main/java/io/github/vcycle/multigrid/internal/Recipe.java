package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.sparse.Precision;

/**
 * Everything that decides a hierarchy and its cycle.
 *
 * @param revisits whether the first level that is cheap beside those above it is visited twice
 * @param coarseSize coarsening stops at a level with at most this many rows
 */
public record Recipe(
        Coarsening coarsening,
        Smoother smoother,
        Cycle cycle,
        boolean revisits,
        int preSweeps,
        int postSweeps,
        int coarseSize,
        int maxLevels,
        Precision precision) {
    /** Whether a symmetric matrix gives a symmetric cycle. */
    public boolean keepsSymmetry() {
        return coarsening.keepsSymmetry()
                && smoother.keepsSymmetry()
                && preSweeps == postSweeps
                && !cycle.equals(Cycle.F);
    }
}
