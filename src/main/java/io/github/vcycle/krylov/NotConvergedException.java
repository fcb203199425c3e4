package io.github.vcycle.krylov;

/** Thrown when a solve ends without converging. The message says why and what to try. */
public final class NotConvergedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Solution solution;

    /** Wraps a solution that did not converge. */
    public NotConvergedException(Solution solution) {
        super(solution.message());
        this.solution = solution;
    }

    /** {@return the status, the history and the best x found} */
    public Solution solution() {
        return solution;
    }
}
