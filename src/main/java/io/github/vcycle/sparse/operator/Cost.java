package io.github.vcycle.sparse.operator;

import io.github.vcycle.sparse.CsrMatrix;

/**
 * The unit in which work is counted, so that no choice depends on a clock: about what an iteration of multigrid-CG spends
 * on one nonzero of its levels. The factors are ratios of warm times, and need only be right within a factor of two.
 */
public final class Cost {
    /** An entry of a sparse product, or of a pass over a vector. */
    public static final double ENTRY = 0.3;

    /** An entry of the factors, in one solve with them. */
    public static final double SUBSTITUTION = 0.7;

    private Cost() {}

    /** A product with this rank's rows. */
    public static double product(CsrMatrix a) {
        return ENTRY * a.nonzeros() + a.rows();
    }
}
