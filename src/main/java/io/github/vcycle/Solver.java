package io.github.vcycle;

import io.github.vcycle.analysis.Analysis;
import io.github.vcycle.analysis.Diagnosis;
import io.github.vcycle.analysis.Request;
import io.github.vcycle.analysis.Survey;
import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.coarsening.geometric.Geometric;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.NotConvergedException;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.Iteration;
import io.github.vcycle.krylov.internal.LinearSystem;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.PackedMatrix;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Symmetry;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A matrix that is set up for solving A·x = b with any number of right-hand sides. Immutable: several threads may
 * solve at once, and each gets the bits it would get alone. Made by {@link Amg}.
 */
public final class Solver {
    /** A matrix whose diagonal lies beyond 2^±this is scaled, so that products of vectors stay in range. */
    private static final int EXTREME = 200;

    private final CsrMatrix given;
    private final Request request;
    private final Analysis analysis;
    private final Survey survey;
    private final Preconditioner preconditioner;
    private final Attempts attempts;
    private final LinearSystem system;
    private final Krylov krylov;
    private final long nullity;
    private final List<String> explanation;
    private final List<String> warnings;

    private Solver(
            CsrMatrix given,
            int exponent,
            Survey survey,
            Request request,
            Analysis analysis,
            Preconditioner preconditioner) {
        this.given = given;
        this.survey = survey;
        this.request = request;
        this.analysis = analysis;
        this.preconditioner = preconditioner;
        CsrMatrix a = survey.matrix();
        attempts = new Attempts(analysis, survey, preconditioner);
        Krylov planned = analysis.policy().plan().krylov();
        krylov = planned == Krylov.CG && !survey.symmetric() ? Krylov.GMRES : planned;

        Optional<Singularity> singular = Singularity.of(survey, analysis, preconditioner);
        system = new LinearSystem(
                // In double, packing saves less than it costs; across ranks it overlaps the halo exchange.
                a.halo().ranks().count() == 1 ? a : new PackedMatrix(a, Precision.DOUBLE),
                exponent,
                a.halo().ranks(),
                rowWeights(survey),
                singular.<Consumer<double[]>>map(spaces -> spaces.right()::remove)
                        .orElse(null),
                singular.<Consumer<double[]>>map(spaces -> spaces.left()::remove)
                        .orElse(null));
        List<String> lines = new ArrayList<>(analysis.explanation());
        lines.addAll(preconditioner.notes());
        nullity = singular.map(spaces -> spaces.right().dimension()).orElse(0L);
        if (nullity > 0) {
            lines.add(
                    "singular: the null space has dimension " + nullity + ", and x will be the minimum-norm solution");
        }
        explanation = List.copyOf(lines);
        warnings = List.copyOf(Diagnosis.warnings(survey));
    }

    static Solver of(CsrMatrix a, Request request) {
        Survey plain = Survey.of(a);
        requireSuitsKrylov(plain, request);
        int middle = (Math.getExponent(plain.largestDiagonal()) + Math.getExponent(plain.smallestDiagonal())) / 2;
        int exponent = Math.abs(middle) > EXTREME && !(request.coarsening instanceof Geometric) ? -middle & ~1 : 0;
        Survey survey = scaled(plain, exponent);
        Analysis analysis = Analysis.of(survey, request);
        CsrMatrix finest = exponent == 0 ? a : survey.matrix();

        return new Solver(a, exponent, survey, request, analysis, Preconditioner.of(finest, analysis, request));
    }

    private static Survey scaled(Survey survey, int exponent) {
        return exponent == 0 ? survey : Survey.of(survey.matrix().scaled(Math.scalb(1.0, exponent)));
    }

    private static void requireSuitsKrylov(Survey survey, Request request) {
        if (request.krylov == Krylov.CG && !survey.symmetric()) {
            throw new IllegalArgumentException("CG needs a symmetric matrix, but "
                    + Symmetry.firstViolation(survey.matrix()).orElse("this one is not") + "; use gmres or bicgstab"
                    + (survey.triangular() ? ", or mirror the matrix if only one triangle was stored" : ""));
        }
        if (request.krylov == Krylov.NONE && Cycle.ADDITIVE.equals(request.cycle)) {
            throw new IllegalArgumentException("the additive cycle is only a preconditioner; it needs a Krylov method");
        }
    }

    private static LinearSystem.@Nullable RowWeights rowWeights(Survey survey) {
        double[] d = survey.diagonal();
        double unit = Math.sqrt(survey.smallestDiagonal()) * Math.sqrt(survey.largestDiagonal());
        return survey.spread() <= 2
                ? null
                : new LinearSystem.RowWeights(
                        Vectors.of(d.length, i -> 1 / (d[i] == 0 ? unit : Math.abs(d[i]))), survey.spread());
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
        return run(b, options.guess().orElseGet(() -> new double[given.rows()]), options);
    }

    /**
     * {@return the solution, whose x is the caller's array} The solve starts from the options' guess, or else from
     * what x holds.
     *
     * @throws NotConvergedException if the solve does not converge; x then holds the best that was found
     */
    public Solution solveInto(double[] b, double[] x, SolveOptions options) {
        Require.none(
                system.ranks(),
                Optional.of("b and x must be different arrays").filter(fault -> b == x && b.length > 0));
        Require.length(system.ranks(), "x", x, given.rows());
        options.guess().ifPresent(guess -> {
            Require.vector(system.ranks(), "the guess", guess, x.length);
            Vectors.copy(guess, x);
        });
        return Result.requireConverged(run(b, x, options));
    }

    /** {@return the solution to the default tolerance, started from x and left in it} See the other overload. */
    public Solution solveInto(double[] b, double[] x) {
        return solveInto(b, x, SolveOptions.defaults());
    }

    /**
     * {@return the solution for each right-hand side}
     *
     * @throws NotConvergedException for the first that does not converge
     */
    public List<Solution> solveAll(double[][] rightHandSides, SolveOptions options) {
        return Arrays.stream(rightHandSides).map(b -> solve(b, options)).toList();
    }

    private Solution run(double[] b, double[] x, SolveOptions options) {
        return request.limited(() -> {
            Iteration iteration = new Iteration(system, given.rows(), b, x, options);
            // With these rows satisfied from the start, the iteration stays in the space where A is symmetric.
            iteration.adjustStart((rhs, start) -> {
                for (int i : survey.pinned()) {
                    start[i] = rhs[i] / survey.diagonal()[i];
                }
            });
            if (request.fullMultigrid) {
                iteration.correctStart(preconditioner.fullMultigrid());
            }
            return attempts.run(iteration, krylov);
        });
    }

    /**
     * {@return a solver for new values on the same pattern, which keeps every P and R and redoes the products}
     *
     * @throws IllegalArgumentException if the pattern differs
     */
    public Solver refresh(CsrMatrix a) {
        return successor(
                a, changed -> preconditioner.refreshed(system.exponent() == 0 ? a : changed.matrix(), changed));
    }

    /**
     * {@return a solver for new values on the same pattern, preconditioned by this one's whole hierarchy} That costs
     * next to nothing, and more iterations the further the values have moved.
     *
     * @throws IllegalArgumentException if the pattern differs
     */
    public Solver reuseFor(CsrMatrix a) {
        return successor(a, changed -> preconditioner);
    }

    private Solver successor(CsrMatrix a, Function<Survey, Preconditioner> hierarchy) {
        return request.limited(() -> {
            Patterns.requireSame(given, a);
            Survey changed = scaled(Survey.of(a), system.exponent());
            requireSuitsKrylov(changed, request);
            return new Solver(a, system.exponent(), changed, request, analysis, hierarchy.apply(changed));
        });
    }

    /** {@return the hierarchy, for inspection} If A lies beyond 2^±200, it is that of A times a power of two. */
    public Multigrid multigrid() {
        return preconditioner;
    }

    /** {@return the coarsening that was chosen} */
    public Coarsening coarsening() {
        return analysis.policy().plan().recipe().coarsening();
    }

    /** {@return the Krylov method that was chosen} */
    public Krylov krylov() {
        return krylov;
    }

    /** {@return the dimension of the null space that was found: zero unless the matrix is singular} */
    public long nullity() {
        return nullity;
    }

    /** {@return what was chosen and why, a line each} The wording may change between releases. */
    public List<String> explanation() {
        return explanation;
    }

    /** {@return what looks like a mistake in the matrix, a line each} */
    public List<String> warnings() {
        return warnings;
    }

    /** {@return the explanation and the table of levels} */
    @Override
    public String toString() {
        return String.join("\n", explanation) + "\n" + preconditioner;
    }
}
