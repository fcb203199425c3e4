package io.github.vcycle.solving;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Request;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.internal.KrylovMethod;
import io.github.vcycle.krylov.internal.KrylovMethods;
import io.github.vcycle.method.Linearity;
import io.github.vcycle.method.Preconditioner;
import io.github.vcycle.sparse.internal.Symmetry;
import org.jspecify.annotations.Nullable;

/**
 * The Krylov method that runs over a preconditioner, and why.
 *
 * @param isNamed whether the user named it, so that it must not be changed
 */
record Iteration(Krylov krylov, String reason, boolean isNamed, int restart, boolean fullMultigrid) {
    /**
     * The one that was named, if it can run, or else the one that suits the matrix and the preconditioner.
     *
     * @param restart that of GMRES if the method calls for it, and otherwise zero
     */
    static Iteration of(Request request, int restart, MatrixProperties matrix, Preconditioner m) {
        int length = restart > 0 ? restart : KrylovMethod.RESTART;
        if (request.krylov != null) {
            requireSuits(request.krylov, m);
            // A plan is what ran, and CG that broke down went on under GMRES then too.
            return new Iteration(request.krylov, "as requested", request.plan == null, length, request.fullMultigrid);
        }
        String obstacle = !matrix.symmetric()
                ? "the matrix is not symmetric"
                : !matrix.mayBeDefinite()
                        ? "the matrix is indefinite"
                        : m.linearity() == Linearity.LINEAR
                                ? "the preconditioner is not symmetric"
                                : restart > 0 && request.plan == null ? "the matrix may be indefinite" : null;
        return obstacle == null
                ? new Iteration(Krylov.CG, "since the matrix is symmetric", false, length, request.fullMultigrid)
                : new Iteration(Krylov.GMRES, "since " + obstacle, false, length, request.fullMultigrid);
    }

    /** Refuses, before any set-up, a Krylov method that cannot take the matrix. */
    static void requireSuits(@Nullable Krylov krylov, ReducedMatrix matrix) {
        MatrixProperties inner = matrix.inner().properties();
        if ((krylov != Krylov.CG && krylov != Krylov.MINRES) || inner.symmetric()) {
            return;
        }
        if (inner.parts() > 1) {
            throw new IllegalArgumentException(
                    krylov + " needs a complex matrix to be Hermitian, and this one is not; use gmres or bicgstab");
        }
        throw new IllegalArgumentException(krylov.name() + " needs a symmetric matrix, but "
                + Symmetry.firstViolation(inner.matrix()).orElse("this one is not") + "; use gmres or bicgstab"
                + (matrix.scaled().triangular() ? ", or mirror the matrix if only one triangle was stored" : ""));
    }

    private static void requireSuits(Krylov krylov, Preconditioner m) {
        if ((krylov == Krylov.MINRES || krylov == Krylov.BICGSTAB) && m.linearity() == Linearity.NONLINEAR) {
            throw new IllegalArgumentException("the K-cycle is not linear, as " + krylov + " needs; use cg or fgmres");
        }
        if (krylov == Krylov.MINRES && m.linearity() != Linearity.SYMMETRIC) {
            throw new IllegalArgumentException("MINRES needs a symmetric preconditioner, but this one, "
                    + m.outline().title() + ", is not; use gmres");
        }
    }

    /** Whether this is CG and was only chosen. */
    boolean mayLeaveCg() {
        return krylov == Krylov.CG && !isNamed;
    }

    Iteration underGmres(String why) {
        return new Iteration(Krylov.GMRES, why, false, restart, fullMultigrid);
    }

    /** A new instance, for one solve. */
    KrylovMethod newMethod(Linearity linearity) {
        boolean flexible = krylov == Krylov.GMRES && linearity == Linearity.NONLINEAR;
        return KrylovMethods.named(
                (flexible ? Krylov.FGMRES : krylov).name(), linearity == Linearity.SYMMETRIC, restart);
    }
}
