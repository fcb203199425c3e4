package io.github.vcycle;

import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.NotConvergedException;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.solving.Pivots;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Inertia;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/**
 * A matrix that is set up for solving A·x = b with any number of right-hand sides. Immutable: several threads may
 * solve at once, and each gets the bits it would get alone. Made by {@link Amg}.
 */
public final class Solver {
    private final Driver driver;

    Solver(Driver driver) {
        this.driver = driver;
    }

    /**
     * {@return the solution to the default tolerance}
     *
     * @throws NotConvergedException if the solve does not converge; it carries the best x found
     */
    public Solution solve(double[] b) {
        return solve(b, SolveOptions.defaults());
    }

    /**
     * {@return the solution under these options}
     *
     * @throws NotConvergedException if the solve does not converge; it carries the best x found
     */
    public Solution solve(double[] b, SolveOptions options) {
        return Result.requireConverged(attempt(b, options));
    }

    /** {@return the outcome of a solve, whatever its status} */
    public Solution attempt(double[] b, SolveOptions options) {
        return driver.solve(
                b, Require.given("the options", options).guess().orElseGet(() -> new double[driver.rows()]), options);
    }

    /**
     * {@return the solution, whose x is the caller's array} The solve starts from the options' guess, or else from
     * what x holds.
     *
     * @throws NotConvergedException if the solve does not converge; x then holds the best that was found
     */
    public Solution solveInto(double[] b, double[] x, SolveOptions options) {
        Require.length(driver.ranks(), "x", Require.given("x", x), driver.rows());
        Require.none(
                driver.ranks(),
                Optional.of("b and x must be different arrays").filter(fault -> b == x && b.length > 0));
        Require.given("the options", options).guess().ifPresent(guess -> {
            Require.vector(driver.ranks(), "the guess", guess, x.length);
            Vectors.copy(guess, x);
        });
        return Result.requireConverged(driver.solve(b, x, options));
    }

    /** {@return the solution to the default tolerance, started from x and left in it} See the other overload. */
    public Solution solveInto(double[] b, double[] x) {
        return solveInto(b, x, SolveOptions.defaults());
    }

    /**
     * {@return the solution for each right-hand side} They are found as by {@link #attemptAll}, or in turn if the options
     * have a listener, which could not tell them apart.
     *
     * @throws NotConvergedException for the first that does not converge
     */
    public List<Solution> solveAll(double[][] rightHandSides, SolveOptions options) {
        Require.arrays("the right-hand sides", rightHandSides);
        boolean heard = !Require.given("the options", options)
                .listener()
                .equals(SolveOptions.defaults().listener());
        return heard
                ? Arrays.stream(rightHandSides).map(b -> solve(b, options)).toList()
                : attemptAll(rightHandSides, column -> options).stream()
                        .map(Result::requireConverged)
                        .toList();
    }

    /**
     * {@return the outcome for each right-hand side, whatever its status} They go through a factorisation together, and under CG
     * up to eight are iterated together, where that is faster and the heap has room. Each gets the bits that it would get alone,
     * except that once one has had to fall back on another method, later ones begin with that.
     *
     * @param options those for each column, counted from 0; asked for once, in order, as its solve starts
     */
    public List<Solution> attemptAll(double[][] rightHandSides, IntFunction<SolveOptions> options) {
        return driver.solveAll(
                Require.arrays("the right-hand sides", rightHandSides), Require.given("the options", options));
    }

    /**
     * {@return the solver of Aᵀ·x = b, from the same set-up} It is a solver of Aᵀ in every way, so {@link #refresh} takes
     * new values of Aᵀ; only its levels are those of A.
     */
    public Solver transpose() {
        return new Solver(driver.transpose());
    }

    /** {@return the whole method, to look at, save or give to {@link Amg.Builder#plan}} */
    public Plan plan() {
        return new Plan(driver.plan(SolveOptions.defaults()));
    }

    /**
     * {@return a solver for new values on the same pattern, which keeps every P and R and redoes the products} If the
     * values have moved so far that P no longer fits, it is set up afresh, and its {@link #explanation} says so.
     *
     * @throws IllegalArgumentException if the pattern differs
     */
    public Solver refresh(CsrMatrix a) {
        driver.requirePatternOf(a);
        return new Solver(driver.refresh(a));
    }

    /**
     * {@return a solver for new values on the same pattern, preconditioned by this one's whole hierarchy} That costs
     * next to nothing, and more iterations the further the values have moved.
     *
     * @throws IllegalArgumentException if the pattern differs
     */
    public Solver reuseFor(CsrMatrix a) {
        driver.requirePatternOf(a);
        return new Solver(driver.reuseFor(a));
    }

    /** {@return the hierarchy, for inspection} If A lies beyond 2^±200, it is that of A times a power of two. */
    public Multigrid multigrid() {
        return driver.preconditioner();
    }

    /** {@return the coarsening that was chosen} If the method is not multigrid on the whole matrix, it only prints the method's name. */
    public Coarsening coarsening() {
        return driver.outline()
                .coarsening()
                .orElseGet(() -> new MethodName(driver.outline().name()));
    }

    /** {@return the Krylov method that was chosen} */
    public Krylov krylov() {
        return driver.krylov();
    }

    /** {@return the dimension of the null space that was found: zero unless the matrix is singular} */
    public long nullity() {
        return driver.nullity();
    }

    /**
     * {@return how many eigenvalues are positive, negative and zero} It is known if the matrix is symmetric and was factorised,
     * which {@link Amg.Builder#direct} asks for.
     */
    public Optional<Inertia> inertia() {
        return driver.pivots().flatMap(Pivots::inertia);
    }

    /** {@return the natural logarithm of |det A|, if the matrix was factorised} It is −∞ for a singular one. */
    public OptionalDouble logAbsDeterminant() {
        return driver.pivots().stream().mapToDouble(Pivots::logAbsDeterminant).findFirst();
    }

    /** {@return the sign of det A, which is 1, −1 or 0, if the matrix was factorised} */
    public OptionalInt determinantSign() {
        return driver.pivots().stream().mapToInt(Pivots::determinantSign).findFirst();
    }

    /** Removes from x its part in the null space that was found, if any. */
    public void removeNullSpace(double[] x) {
        Vectors.requireLength("x", Require.given("x", x), driver.rows());
        driver.removeNullSpace(x);
    }

    /** {@return what was chosen and why, a line each} The wording may change between releases. */
    public List<String> explanation() {
        return driver.explanation();
    }

    /** {@return what looks like a mistake in the matrix or the options, a line each} */
    public List<String> warnings() {
        return driver.warnings();
    }

    /** {@return the explanation and the table of levels} */
    @Override
    public String toString() {
        return String.join("\n", explanation()) + "\n" + multigrid();
    }
}
