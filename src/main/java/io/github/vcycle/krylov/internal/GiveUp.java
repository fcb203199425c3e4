package io.github.vcycle.krylov.internal;

/** Decides whether an attempt that is slow should end before its limit. */
@FunctionalInterface
public interface GiveUp {
    GiveUp NEVER = (done, needed) -> false;

    /** For a method that is worth nothing unless it is quick. */
    GiveUp IF_CREEPING = (done, needed) -> done >= 60 && needed > 10.0 * done;

    /** Whether to end an attempt that has taken so many iterations, and would take so many more at its rate. */
    boolean now(int done, double needed);
}
