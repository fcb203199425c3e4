package io.github.vcycle.krylov.internal;

import io.github.vcycle.krylov.Status;
import java.util.Locale;

/** How an attempt ended, more finely than the status tells, with the words for the user. */
public enum Verdict {
    CONVERGED(Status.CONVERGED, "converged", ""),
    INCONSISTENT(
            Status.INCONSISTENT,
            "the matrix is singular and the right-hand side is not in its range",
            "x is the least-squares solution. For a Neumann problem or a graph Laplacian, b must sum to zero on each"
                    + " connected component."),
    STOPPED(Status.STOPPED, "stopped on request", ""),
    ROUNDING(
            Status.STAGNATED,
            "rounding error keeps the residual from falling further",
            "Double precision cannot reach this tolerance on this system; ask for a larger one."),
    LIMIT(
            Status.MAX_ITERATIONS,
            "the iteration limit was reached",
            "Allow more iterations or try the ilu smoother; for elasticity, give the coordinates or a near-null space."),
    TOO_SLOW(Status.MAX_ITERATIONS, "convergence was too slow", ""),
    STALLED(
            Status.STAGNATED,
            "the residual stopped falling",
            "The matrix may be indefinite, or singular with b outside its range. Try the ilu smoother or a direct solver."),
    DIVERGED(
            Status.DIVERGED,
            "the iteration diverged",
            "The matrix may be indefinite, or x too large for a double. Try gmres with the ilu smoother, or a direct solver."),
    INDEFINITE(
            Status.BREAKDOWN,
            "CG found the matrix or the preconditioner to be indefinite",
            "Multigrid needs a definite matrix. Try gmres with the ilu smoother, or a direct solver."),
    BREAKDOWN(
            Status.BREAKDOWN,
            "the Krylov method broke down",
            "The matrix may be singular or indefinite. Try gmres with the ilu smoother, or a direct solver.");

    private final Status status;
    private final String cause;
    private final String advice;

    Verdict(Status status, String cause, String advice) {
        this.status = status;
        this.cause = cause;
        this.advice = advice;
    }

    public Status status() {
        return status;
    }

    public String cause() {
        return cause;
    }

    /** Whether a sturdier method might have done better. */
    public boolean blamesMethod() {
        return compareTo(LIMIT) >= 0;
    }

    String describe(int iterations, double residual, double tolerance) {
        return String.format(
                        Locale.ROOT,
                        "%s after %d iteration%s: relative residual %.2e, tolerance %.2e. %s",
                        cause,
                        iterations,
                        iterations == 1 ? "" : "s",
                        residual,
                        tolerance,
                        advice)
                .strip();
    }
}
