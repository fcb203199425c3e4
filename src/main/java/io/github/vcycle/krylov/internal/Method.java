package io.github.vcycle.krylov.internal;

import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.sparse.LinearOperator;

/** One of the iterations. It trusts its own recurrences; {@link Iteration} checks the result. */
public interface Method {
    /** Why a run ended. */
    enum Ending {
        /** The monitor said to stop. */
        MONITOR,
        /** The method wants to start afresh from the true residual. */
        RESTART,
        /** The matrix or the preconditioner is not definite. */
        INDEFINITE,
        /** A denominator vanished. */
        BREAKDOWN
    }

    /** A new instance, for one solve. A CG whose preconditioner is not symmetric is run in its flexible form. */
    static Method of(Krylov krylov, boolean symmetricPreconditioner) {
        return switch (krylov) {
            case CG -> new ConjugateGradients(!symmetricPreconditioner);
            case GMRES -> new Gmres();
            case BICGSTAB -> new BiCgStab();
            case NONE -> new PlainIteration();
        };
    }

    /** Improves x, whose residual is r, reporting every iteration to the monitor. May overwrite r. */
    Ending run(LinearSystem system, LinearOperator m, double[] x, double[] r, Monitor monitor);
}
