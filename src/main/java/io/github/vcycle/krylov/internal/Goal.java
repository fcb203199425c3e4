package io.github.vcycle.krylov.internal;

/**
 * What a residual must meet. Beside ‖r‖ ≤ tolerance·‖b‖, the same must hold, with some slack, once the rows are brought
 * to one scale; otherwise a few penalty rows could fill both norms while the rest of x is still wrong.
 */
final class Goal {
    private static final double SLACK = 10;

    /** The rows of W·A are of order 1, so computing W·r errs by about this times ‖x‖. */
    private static final double ROUNDING = 4e-15;

    private final LinearSystem system;
    private final double plain;
    private final double weighted;

    /** A goal of the given norm, for a right-hand side whose norm times the tolerance is at least that. */
    Goal(LinearSystem system, double[] b, double tolerance, double norm) {
        this.system = system;
        // A tolerance of zero still has to leave residuals comparable.
        plain = Math.max(norm, 1e-150);
        LinearSystem.RowWeights rows = system.rowWeights();
        weighted = rows == null || rows.spread() <= SLACK
                ? Double.POSITIVE_INFINITY
                : SLACK * Math.max(tolerance, 1e-100) * system.weightedNorm(b);
    }

    /** The factor by which a residual with this norm misses the plain goal. */
    double plainMiss(double norm) {
        return norm / plain;
    }

    /** The factor by which a residual with this norm misses the whole goal: at most 1 if it meets it. */
    double miss(double[] r, double norm) {
        return Double.isInfinite(weighted)
                ? plainMiss(norm)
                : Math.max(plainMiss(norm), system.weightedNorm(r) / weighted);
    }

    /** Whether the plain goal is met and the scaled rows are as right as rounding allows. */
    boolean metUpToRounding(double[] r, double norm, double[] x) {
        return plainMiss(norm) <= 1 && system.weightedNorm(r) <= ROUNDING * system.norm(x);
    }
}
