package io.github.vcycle.eigen.internal;

/**
 * How well a pair solves the problem, in the units of an eigenvalue.
 *
 * @param norm ‖K·x − λ·M·x‖₂ / ‖M·x‖₂
 * @param rounding what rounding each term of K·x and λ·M·x once may add to that
 */
record Residual(double norm, double rounding) {
    static final Residual UNKNOWN = new Residual(Double.POSITIVE_INFINITY, 0);

    /** Once an iteration gains no more, a residual up to this many roundings is put down to them. */
    static final double MOST_ROUNDINGS = 50;

    /** At most 1 once the norm is within the target, or so small that no iteration could improve it. */
    double excess(double target) {
        return norm == 0 ? 0 : norm / Math.max(target, rounding);
    }

    /** Whether the norm is within the target, or down to rounding error. */
    boolean isAcceptable(double target) {
        return norm <= Math.max(target, MOST_ROUNDINGS * rounding);
    }
}
