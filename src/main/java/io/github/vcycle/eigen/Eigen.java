package io.github.vcycle.eigen;

import io.github.vcycle.Amg;
import io.github.vcycle.choice.Request;
import io.github.vcycle.eigen.internal.EigenSearch;
import io.github.vcycle.eigen.internal.Goal;
import io.github.vcycle.solving.Builders;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Finds a few eigenpairs of K·x = λ·M·x, for a symmetric K and a positive semidefinite M. Immutable; each option gives a
 * copy.
 *
 * <pre>{@code
 * Eigenpairs modes = Eigen.lowest(10).solve(k, m);
 * Eigenpairs inside = Eigen.nearest(4, 1.5).tolerance(1e-9).solve(k);
 * }</pre>
 *
 * <p>K may be singular or indefinite, and M singular. A row of K that is a row of the identity holds its unknown at
 * zero, and adds no pair. Across ranks, every rank passes its rows of the same matrices.
 *
 * <p>A search throws {@link IllegalArgumentException} if a matrix is not symmetric, if M is of another size or is found
 * to be indefinite, or if there are fewer pairs than are wanted. If its thread is interrupted in a factorisation, it
 * throws a {@link java.util.concurrent.CancellationException}.
 */
public final class Eigen {
    private final Goal goal;
    private final Request choices;
    private final double[][] start;
    private final EigenListener listener;

    private Eigen(Goal goal, Request choices, double[][] start, EigenListener listener) {
        this.goal = goal;
        this.choices = choices;
        this.start = start;
        this.listener = listener;
    }

    /** {@return a search for so many pairs with the lowest eigenvalues} */
    public static Eigen lowest(int count) {
        return of(count, OptionalDouble.empty());
    }

    /** {@return a search for so many pairs with the eigenvalues nearest to a target} It needs a factorisation. */
    public static Eigen nearest(int count, double target) {
        if (!Double.isFinite(target)) {
            throw new IllegalArgumentException("the target must be a finite number, not " + target);
        }
        return of(count, OptionalDouble.of(target));
    }

    private static Eigen of(int count, OptionalDouble near) {
        Goal goal = new Goal(Require.atLeast("the number of eigenpairs", count, 1), near, 1e-6, 500);
        return new Eigen(goal, Request.NOTHING, new double[0][], (iteration, values, residuals) -> true);
    }

    /**
     * {@return a copy that ends once ‖K·x − λ·M·x‖₂ ≤ tolerance·‖M·x‖₂·max|λ| for every pair} The maximum is over the
     * pairs returned. A residual that is down to rounding error passes too. The default is 1e-6.
     */
    public Eigen tolerance(double tolerance) {
        Require.inside("the tolerance", tolerance, 0, 1);
        return new Eigen(
                new Goal(goal.count(), goal.near(), tolerance, goal.maxIterations()), choices, start, listener);
    }

    /** {@return a copy that gives up after so many iterations} The default is 500. */
    public Eigen maxIterations(int iterations) {
        Require.atLeast("the number of iterations", iterations, 1);
        return new Eigen(new Goal(goal.count(), goal.near(), goal.tolerance(), iterations), choices, start, listener);
    }

    /**
     * {@return a copy with these hints and choices for K − σ·M} {@link Amg.Builder#direct} decides between Lanczos on the
     * factorisation and LOBPCG on multigrid, and a plan or any option of multigrid asks for LOBPCG with that preconditioner.
     */
    public Eigen using(Amg.Builder builder) {
        return new Eigen(goal, Builders.request(builder), start, listener);
    }

    /** {@return a copy that starts from these vectors, such as those of a similar problem} Any number will do. */
    public Eigen start(double[]... vectors) {
        return new Eigen(goal, choices, Vectors.copies(vectors), listener);
    }

    /** {@return a copy that tells the listener of each iteration, and stops if it says so} */
    public Eigen listener(EigenListener newListener) {
        return new Eigen(goal, choices, start, Require.given("the listener", newListener));
    }

    /**
     * {@return the pairs of K·x = λ·x}
     *
     * @throws PairsNotConvergedException if the search does not converge; it carries the best pairs found
     */
    public Eigenpairs solve(CsrMatrix k) {
        return requireConverged(attempt(k));
    }

    /**
     * {@return the pairs of K·x = λ·M·x}
     *
     * @throws PairsNotConvergedException if the search does not converge; it carries the best pairs found
     */
    public Eigenpairs solve(CsrMatrix k, CsrMatrix m) {
        return requireConverged(attempt(k, m));
    }

    /** {@return the outcome of the search for K·x = λ·x, whatever its status} */
    public Eigenpairs attempt(CsrMatrix k) {
        return search(k, null);
    }

    /** {@return the outcome of the search for K·x = λ·M·x, whatever its status} */
    public Eigenpairs attempt(CsrMatrix k, CsrMatrix m) {
        return search(k, Require.given("the mass matrix", m));
    }

    private Eigenpairs search(CsrMatrix k, @Nullable CsrMatrix m) {
        Require.given("the matrix", k);
        return new Eigenpairs(choices.limited(() -> EigenSearch.run(k, m, goal, choices, start, listener::proceed)));
    }

    private static Eigenpairs requireConverged(Eigenpairs pairs) {
        if (!pairs.converged()) {
            throw new PairsNotConvergedException(pairs);
        }
        return pairs;
    }
}
