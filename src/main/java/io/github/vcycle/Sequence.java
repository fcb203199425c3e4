package io.github.vcycle;

import io.github.vcycle.krylov.NotConvergedException;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.solving.Stepper;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Optional;

/**
 * Solves the systems of a simulation one after another. From counted work it decides at each step whether to keep the
 * preconditioner, to refresh it, to set it up afresh or to factorise, and it starts from the best combination of earlier
 * answers. The matrix may change in any way. The same calls give the same bits.
 *
 * <p>Beside a solver it holds at most 32 vectors, and no more than fit an eighth of the heap. It serves one thread at a
 * time. Made by {@link Amg.Builder#sequence}.
 */
public final class Sequence {
    /** What a step did about the set-up. */
    public enum Action {
        /** Nothing, since the matrix was the last one. */
        NOTHING,
        /** It kept the preconditioner of earlier values. */
        KEPT,
        /** It kept the interpolation, or the order of a factorisation, and did the rest again. */
        REFRESHED,
        /** It set up afresh. */
        SET_UP,
        /** It changed to a factorisation. */
        FACTORISED
    }

    /**
     * What one step did.
     *
     * @param action what it did about the set-up
     * @param reason why, in words that may change between releases
     * @param answers the dimension of the space of earlier answers that it started from
     */
    public record Step(Action action, String reason, int answers) {}

    private final Stepper stepper;

    Sequence(Stepper stepper) {
        this.stepper = stepper;
    }

    /**
     * {@return the solution of the next system, to the default tolerance}
     *
     * @throws NotConvergedException if the solve does not converge; the sequence can still be used
     */
    public Solution solve(CsrMatrix a, double[] b) {
        return solve(a, b, SolveOptions.defaults());
    }

    /**
     * {@return the solution of the next system under these options} A guess takes the place of the earlier answers.
     *
     * @throws NotConvergedException if the solve does not converge; the sequence can still be used
     */
    public Solution solve(CsrMatrix a, double[] b, SolveOptions options) {
        return Result.requireConverged(attempt(a, b, options));
    }

    /** {@return the outcome of solving the next system, whatever its status} */
    public Solution attempt(CsrMatrix a, double[] b, SolveOptions options) {
        return stepper.solve(a, b, options);
    }

    /** {@return what the last step did; nothing before the first} */
    public Optional<Step> lastStep() {
        return stepper.last()
                .map(step -> new Step(Action.valueOf(step.action().name()), step.reason(), step.answers()));
    }

    /** {@return the solver of the last matrix, for its explanation, its warnings or its transpose; nothing before the first step} */
    public Optional<Solver> solver() {
        return stepper.driver().map(Solver::new);
    }
}
