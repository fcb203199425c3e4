package io.github.vcycle.krylov.internal;

import io.github.vcycle.krylov.Status;

/** Why an attempt ended, more finely than the status tells, with what is true of it whatever the method. */
public enum StopReason {
    CONVERGED(Status.CONVERGED, "converged", ""),
    INCONSISTENT(
            Status.INCONSISTENT,
            "the matrix is singular and the right-hand side is not in its range",
            "x is the least-squares solution. For a Neumann problem or a graph Laplacian, b must sum to zero on each"
                    + " connected component; on a body without supports, forces and torques must balance."),
    STOPPED(Status.STOPPED, "stopped on request", ""),
    ROUNDING(
            Status.STAGNATED,
            "rounding error keeps the residual from falling further",
            "Double precision cannot reach this tolerance on this system; ask for a larger one."),
    NUMERICALLY_SINGULAR(
            Status.STAGNATED,
            "x has grown so large that the rounding error of A x hides b",
            "The matrix is singular to double precision, and b does not seem to be in its range."),
    LIMIT(Status.MAX_ITERATIONS, "the iteration limit was reached", ""),
    TOO_SLOW(Status.STAGNATED, "convergence was too slow", ""),
    STALLED(Status.STAGNATED, "the residual stopped falling", ""),
    DIVERGED(Status.DIVERGED, "the iteration diverged, or x is too large for a double", ""),
    INDEFINITE(Status.BREAKDOWN, "CG found the matrix or the preconditioner to be indefinite", ""),
    INDEFINITE_PRECONDITIONER(Status.BREAKDOWN, "MINRES found the preconditioner to be indefinite", "GMRES takes any."),
    BREAKDOWN(Status.BREAKDOWN, "the Krylov method broke down", "");

    private final Status status;
    private final String cause;
    private final String advice;

    StopReason(Status status, String cause, String advice) {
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
        return switch (this) {
            case CONVERGED, INCONSISTENT, STOPPED, ROUNDING, NUMERICALLY_SINGULAR -> false;
            case LIMIT, TOO_SLOW, STALLED, DIVERGED, INDEFINITE, INDEFINITE_PRECONDITIONER, BREAKDOWN -> true;
        };
    }

    String advice() {
        return advice;
    }
}
