package io.github.vcycle.krylov;

import io.github.vcycle.krylov.internal.Attempt;
import io.github.vcycle.krylov.internal.Calibration;
import io.github.vcycle.krylov.internal.KrylovMethod;
import io.github.vcycle.krylov.internal.KrylovMethods;
import io.github.vcycle.krylov.internal.LinearSystem;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.krylov.internal.Solve;
import io.github.vcycle.krylov.internal.StopReason;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import java.util.Locale;

/** The iterations that a preconditioner can drive. They see only operators, so A need not be stored. */
public enum Krylov {
    /** Conjugate gradients, for a symmetric definite matrix and preconditioner. */
    CG,
    /** GMRES, preconditioned from the right and {@linkplain SolveOptions#restart(int) restarted}, for any matrix. */
    GMRES,
    /** BiCGStab, for any matrix. It needs less memory than GMRES, and two cycles an iteration. */
    BICGSTAB,
    /** No acceleration: x ← x + M·(b − A·x). With a multigrid cycle as M, this is the standalone solver. */
    NONE,
    /** Flexible GMRES (Saad 1993), for a preconditioner that varies or is not linear. It holds twice the vectors. */
    FGMRES,
    /** MINRES (Paige and Saunders 1975), for any symmetric matrix and a symmetric definite preconditioner. */
    MINRES;

    /**
     * {@return the solution of A·x = b}
     *
     * @param a across MPI ranks it must be the {@code localRows()} themselves, not an operator that wraps them
     * @param preconditioner an approximation of A⁻¹
     * @throws NotConvergedException if the solve does not converge
     */
    public Solution solve(LinearOperator a, LinearOperator preconditioner, double[] b, SolveOptions options) {
        return Result.requireConverged(attempt(a, preconditioner, b, options));
    }

    /** {@return the outcome of solving A·x = b, whatever its status} */
    public Solution attempt(LinearOperator a, LinearOperator preconditioner, double[] b, SolveOptions options) {
        Require.given("the matrix", a);
        Require.given("the right-hand side", b);
        double[] x = Require.given("the options", options).guess().orElseGet(() -> new double[b.length]);
        Attempt attempt = new Attempt(
                KrylovMethods.named(name(), true, KrylovMethod.RESTART),
                Require.given("the preconditioner", preconditioner));
        Result result = Solve.run(
                LinearSystem.of(a, Global.localRows(a, b), Global.ranksOf(a)),
                preconditioner instanceof Multigrid ? attempt.calibrated(Calibration.TRUSTED) : attempt,
                b,
                x,
                options);
        return result.reason() == StopReason.INDEFINITE ? result.withAdvice("GMRES takes any matrix.") : result;
    }

    /** {@return the name in lower case, as the command line prints it} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
