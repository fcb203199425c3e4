package io.github.vcycle.krylov;

import io.github.vcycle.sparse.internal.Require;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The options of one solve. Immutable; each option gives a copy. */
public final class SolveOptions {
    private static final SolveOptions DEFAULTS = new SolveOptions(1e-8, 0, 500, 0, null, (iteration, residual) -> true);

    private final double tolerance;
    private final double absolute;
    private final int maxIterations;

    /** Zero leaves it to the method. */
    private final int restart;

    private final double @Nullable [] guess;
    private final IterationListener listener;

    private SolveOptions(
            double tolerance,
            double absolute,
            int maxIterations,
            int restart,
            double @Nullable [] guess,
            IterationListener listener) {
        this.tolerance = tolerance;
        this.absolute = absolute;
        this.maxIterations = maxIterations;
        this.restart = restart;
        this.guess = guess;
        this.listener = listener;
    }

    /** {@return a tolerance of 1e-8, at most 500 iterations, and a start from zero} */
    public static SolveOptions defaults() {
        return DEFAULTS;
    }

    /** {@return a copy that stops once ‖b − A·x‖₂ ≤ tolerance·‖b‖₂} */
    public SolveOptions tolerance(double tolerance) {
        return new SolveOptions(valid("tolerance", tolerance), absolute, maxIterations, restart, guess, listener);
    }

    /** {@return the tolerance on the relative residual} */
    public double tolerance() {
        return tolerance;
    }

    /** {@return a copy that also stops, as converged, once ‖b − A·x‖₂ ≤ norm} The default is zero. */
    public SolveOptions absoluteTolerance(double norm) {
        return new SolveOptions(tolerance, valid("absolute tolerance", norm), maxIterations, restart, guess, listener);
    }

    /** {@return the tolerance on the norm of the residual} */
    public double absoluteTolerance() {
        return absolute;
    }

    private static double valid(String name, double tolerance) {
        if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw new IllegalArgumentException("the " + name + " must be finite and not negative, not " + tolerance);
        }
        return tolerance;
    }

    /** {@return a copy with this limit on the iterations of all attempts together} */
    public SolveOptions maxIterations(int maxIterations) {
        Require.atLeast("the iteration limit", maxIterations, 0);
        return new SolveOptions(tolerance, absolute, maxIterations, restart, guess, listener);
    }

    /** {@return the iteration limit} */
    public int maxIterations() {
        return maxIterations;
    }

    /**
     * {@return a copy in which GMRES and flexible GMRES restart after this many iterations} The default is 30, unless
     * the chosen method needs more. Each iteration adds a vector to those held, or two in flexible GMRES.
     */
    public SolveOptions restart(int iterations) {
        Require.atLeast("the restart length", iterations, 1);
        return new SolveOptions(tolerance, absolute, maxIterations, iterations, guess, listener);
    }

    /** {@return the restart length, if one was given} */
    public OptionalInt restart() {
        return restart == 0 ? OptionalInt.empty() : OptionalInt.of(restart);
    }

    /** {@return a copy that starts from a copy of this x} */
    public SolveOptions guess(double[] x) {
        return new SolveOptions(
                tolerance,
                absolute,
                maxIterations,
                restart,
                Require.given("the guess", x).clone(),
                listener);
    }

    /** {@return a copy of the guess, if there is one} */
    public Optional<double[]> guess() {
        return Optional.ofNullable(guess).map(double[]::clone);
    }

    /** {@return a copy that reports each iteration to this listener} */
    public SolveOptions listener(IterationListener listener) {
        Require.given("the listener", listener);
        return new SolveOptions(tolerance, absolute, maxIterations, restart, guess, listener);
    }

    /** {@return the listener} */
    public IterationListener listener() {
        return listener;
    }
}
