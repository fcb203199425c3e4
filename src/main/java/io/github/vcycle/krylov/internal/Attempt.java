package io.github.vcycle.krylov.internal;

import io.github.vcycle.sparse.LinearOperator;
import org.jspecify.annotations.Nullable;

/**
 * One method for a {@link Solve} to run.
 *
 * @param start what is applied to the first residual before any iteration, as full multigrid is
 * @param calibration null if the preconditioner may be A⁻¹ times an unknown factor, and so says nothing of the error
 * @param history the relative residuals of earlier attempts, whose iterations count towards the limit
 */
public record Attempt(
        KrylovMethod method,
        LinearOperator preconditioner,
        @Nullable LinearOperator start,
        @Nullable Calibration calibration,
        GiveUp giveUp,
        double[] history) {
    /** One that runs to its end, and does not estimate its error. */
    public Attempt(KrylovMethod method, LinearOperator preconditioner) {
        this(method, preconditioner, null, null, GiveUp.NEVER, new double[0]);
    }

    public Attempt calibrated(Calibration known) {
        return new Attempt(method, preconditioner, start, known, giveUp, history);
    }

    public Attempt givingUp(GiveUp rule) {
        return new Attempt(method, preconditioner, start, calibration, rule, history);
    }
}
