package io.github.vcycle.solving;

import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;

/**
 * Bounds how much weaker a Laplacian has become. Its energy is a sum over its couplings and its row sums, so if none of
 * them has shrunk by more than a factor, no vector's energy has, and a preconditioner of the old one understates an error by
 * no more.
 */
final class Weakening {
    /** A row sum of less than this share of the diagonal is rounding. */
    private static final double ROUNDING = 1e-13;

    private Weakening() {}

    /** That factor, or infinity unless both matrices are like Laplacians on one pattern. */
    static double of(SystemMatrix earlier, SystemMatrix now) {
        CsrMatrix old = earlier.matrix();
        CsrMatrix a = now.matrix();
        if (Global.any(a, !a.hasPatternOf(old))
                || !now.properties().mayBeDefinite()
                || !earlier.properties().mayBeDefinite()
                || !now.traits(1).isLikeALaplacian()) {
            return Double.POSITIVE_INFINITY;
        }
        double[] diagonal = earlier.properties().diagonal();
        double[] newDiagonal = now.properties().diagonal();
        double weakening = Blocks.of(a.rows(), a.nonzeros()).max((from, to) -> {
            double most = 1;
            for (int i = from; i < to; i++) {
                double oldSum = 0;
                double sum = 0;
                for (int k = a.start(i), end = a.end(i); k != end; k++) {
                    oldSum += old.value(k);
                    sum += a.value(k);
                    most = larger(most, old.value(k), a.value(k));
                }
                double rounding = ROUNDING * Math.abs(diagonal[i]);
                if (Math.abs(oldSum) > rounding) {
                    most = larger(most, oldSum, sum);
                } else if (Math.abs(sum) > ROUNDING * Math.abs(newDiagonal[i])) {
                    // The old matrix may have been singular, and its preconditioner blind to the constants.
                    return Double.POSITIVE_INFINITY;
                }
            }
            return most;
        });
        return Global.max(a, weakening);
    }

    private static double larger(double most, double before, double after) {
        return Math.abs(before) > most * Math.abs(after) ? Math.abs(before / after) : most;
    }
}
