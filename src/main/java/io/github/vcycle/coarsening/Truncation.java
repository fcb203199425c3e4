package io.github.vcycle.coarsening;

import io.github.vcycle.coarsening.internal.Weights;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Require;

/**
 * Thins the rows of an interpolation (Stüben 2001), which thins every coarser matrix. The weights that remain are scaled so that
 * the row keeps its sum, and with it the constants.
 *
 * @param maxWeights the most weights that a row keeps, the largest ones
 * @param threshold weights below this fraction of the row's largest are dropped
 */
public record Truncation(int maxWeights, double threshold) {
    /** Keeps every weight. */
    public static final Truncation NONE = new Truncation(Integer.MAX_VALUE, 0);

    /** Checks that at least one weight is kept and that the threshold is from 0 to 1. */
    public Truncation {
        Require.atLeast("the number of weights", maxWeights, 1);
        Require.fraction("the truncation threshold", threshold);
    }

    /** {@return P with each row thinned} */
    public CsrMatrix apply(CsrMatrix p) {
        return RowAssembly.build(p.rows(), Halos.of(p), p.nonzeros(), () -> (i, out) -> {
            int first = out.size();
            out.appendRow(p, i);
            Weights.truncate(out, first, maxWeights, threshold);
        });
    }
}
