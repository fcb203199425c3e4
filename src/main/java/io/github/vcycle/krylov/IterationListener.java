package io.github.vcycle.krylov;

/** Hears of every iteration, on the thread that called the solver. */
@FunctionalInterface
public interface IterationListener {
    /**
     * {@return whether to go on} Otherwise the solve ends as {@link Status#STOPPED}, unless it has converged.
     *
     * @param iteration counted from 1
     * @param relativeResidual ‖r‖₂/‖b‖₂ as the method tracks it
     */
    boolean proceed(int iteration, double relativeResidual);
}
