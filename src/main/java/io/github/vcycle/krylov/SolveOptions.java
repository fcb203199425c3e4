package io.github.vcycle.krylov;

import io.github.vcycle.sparse.internal.Require;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options of one solve. Immutable; each option gives a copy. */
public final class SolveOptions {
    private static final SolveOptions DEFAULTS = new SolveOptions(1e-8, 500, null, (iteration, residual) -> true);

    private final double tolerance;
    private final int maxIterations;
    private final double @Nullable [] guess;
    private final IterationListener listener;

    private SolveOptions(double tolerance, int maxIterations, double @Nullable [] guess, IterationListener listener) {
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
        this.guess = guess;
        this.listener = listener;
    }

    /** {@return a tolerance of 1e-8, at most 500 iterations, and a start from zero} */
    public static SolveOptions defaults() {
        return DEFAULTS;
    }

    /** {@return a copy that stops once ‖b − A·x‖₂ ≤ tolerance·‖b‖₂} */
    public SolveOptions tolerance(double tolerance) {
        if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
            throw new IllegalArgumentException("the tolerance must be finite and not negative, not " + tolerance);
        }
        return new SolveOptions(tolerance, maxIterations, guess, listener);
    }

    /** {@return the tolerance on the relative residual} */
    public double tolerance() {
        return tolerance;
    }

    /** {@return a copy with this limit on the iterations of all attempts together} */
    public SolveOptions maxIterations(int maxIterations) {
        return new SolveOptions(tolerance, Require.atLeast("the iteration limit", maxIterations, 0), guess, listener);
    }

    /** {@return the iteration limit} */
    public int maxIterations() {
        return maxIterations;
    }

    /** {@return a copy that starts from a copy of this x} */
    public SolveOptions guess(double[] x) {
        return new SolveOptions(tolerance, maxIterations, x.clone(), listener);
    }

    /** {@return a copy of the guess, if there is one} */
    public Optional<double[]> guess() {
        return Optional.ofNullable(guess).map(double[]::clone);
    }

    /** {@return a copy that reports each iteration to this listener} */
    public SolveOptions listener(IterationListener listener) {
        return new SolveOptions(tolerance, maxIterations, guess, listener);
    }

    /** {@return the listener} */
    public IterationListener listener() {
        return listener;
    }
}
