package io.github.vcycle.complex;

import io.github.vcycle.Amg;
import io.github.vcycle.Plan;
import io.github.vcycle.choice.Request;
import io.github.vcycle.complex.internal.ComplexArrays;
import io.github.vcycle.complex.internal.ComplexDriver;
import io.github.vcycle.complex.internal.ComplexDrivers;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.method.PlanText;
import io.github.vcycle.solving.Builders;
import io.github.vcycle.sparse.internal.Require;
import java.util.List;

/**
 * A complex matrix C = A + i·B that is set up for solving C·x = b with any number of right-hand sides. Immutable:
 * several threads may solve at once, and each gets the bits it would get alone.
 *
 * <p>Where A and B are semidefinite, whatever their signs and a common phase, GMRES runs with multigrid on their sum. A
 * Hermitian matrix is solved as a real symmetric one of twice the size, and a real one for each part of b in turn. Any
 * other is factorised, unless a trial shows multigrid to be faster.
 */
public final class ComplexSolver {
    private final ComplexDriver driver;

    private final Request request;

    private ComplexSolver(ComplexDriver driver, Request request) {
        this.request = request;
        this.driver = driver;
    }

    /** {@return a solver whose method is chosen from the matrix} */
    public static ComplexSolver of(ComplexMatrix c) {
        return of(c, Amg.builder());
    }

    /**
     * {@return a solver that keeps to these choices} Block sizes, coordinates and near-null vectors describe the complex
     * unknowns.
     *
     * @throws IllegalArgumentException if the matrix is not square, or no method that the choices allow can work on it
     */
    public static ComplexSolver of(ComplexMatrix c, Amg.Builder choices) {
        Request request = Builders.request(choices);
        return new ComplexSolver(
                ComplexDrivers.of(Require.given("the matrix", c).real(), c.imaginary(), request), request);
    }

    /**
     * {@return the solution to the default tolerance}
     *
     * @throws io.github.vcycle.krylov.NotConvergedException if the solve does not converge; it carries the best x found, interleaved
     */
    public ComplexSolution solve(ComplexVector b) {
        return solve(b, SolveOptions.defaults());
    }

    /**
     * {@return the solution under these options} A guess is given {@linkplain ComplexVector#interleaved interleaved}.
     *
     * @throws io.github.vcycle.krylov.NotConvergedException if the solve does not converge; it carries the best x found, interleaved
     */
    public ComplexSolution solve(ComplexVector b, SolveOptions options) {
        ComplexSolution solution = attempt(b, options);
        Result.requireConverged(solution.outcome());
        return solution;
    }

    /** {@return the outcome of a solve, whatever its status} */
    public ComplexSolution attempt(ComplexVector b, SolveOptions options) {
        int rows = driver.rows() / 2;
        double[] load = Require.given("the right-hand side", b).interleaved();
        double[] x = Require.given("the options", options).guess().orElseGet(() -> new double[2 * rows]);
        ComplexArrays.require("the right-hand side", load, rows);
        ComplexArrays.require("the guess", x, rows);
        Solution outcome = driver.solve(load, x, options);
        return new ComplexSolution(new ComplexVector(outcome.x().clone()), outcome);
    }

    /** {@return the solver of Cᵀ·x = b, without conjugation, from the same set-up} */
    public ComplexSolver transpose() {
        return new ComplexSolver(driver.transpose(), request);
    }

    /**
     * {@return a solver for new values, as at the next frequency, from as much of this set-up as still fits}
     *
     * @throws IllegalArgumentException if the size differs
     */
    public ComplexSolver refresh(ComplexMatrix c) {
        int rows = driver.rows() / 2;
        if (Require.given("the matrix", c).rows() != rows || c.columns() != rows) {
            throw new IllegalArgumentException("the set-up was for " + rows + " rows and columns, and this is a " + c);
        }
        return new ComplexSolver(request.limited(() -> driver.refresh(c.real(), c.imaginary(), request)), request);
    }

    /** {@return the whole method, to look at, save or give to {@link Amg.Builder#plan}} */
    public Plan plan() {
        return Plan.parse(PlanText.write(driver.plan(SolveOptions.defaults())));
    }

    /** {@return what was chosen and why, a line each} The wording may change between releases. */
    public List<String> explanation() {
        return driver.explanation();
    }

    /** {@return what looks like a mistake in the matrix, a line each} */
    public List<String> warnings() {
        return driver.warnings();
    }

    /** {@return the explanation, and the table of the real levels} */
    @Override
    public String toString() {
        return String.join("\n", explanation()) + "\n" + driver.preconditioner();
    }
}
