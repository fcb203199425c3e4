package io.github.vcycle.krylov;

import java.util.Locale;

/** How a solve ended. */
public enum Status {
    /** ‖b − A·x‖₂ ≤ tolerance·‖b‖₂ for the x returned, and not merely because a few huge rows fill the norms. */
    CONVERGED,
    /** The iteration limit came first. */
    MAX_ITERATIONS,
    /** The residual stopped falling, usually because rounding puts the tolerance out of reach. */
    STAGNATED,
    /** The residual grew without bound. */
    DIVERGED,
    /** The method could not go on, as CG cannot on an indefinite matrix. */
    BREAKDOWN,
    /** The matrix is singular and b is not in its range; x is the least-squares solution. */
    INCONSISTENT,
    /** The listener asked to stop, or the thread was interrupted. */
    STOPPED;

    /** {@return the name in lower case, as the command line prints it} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
