package io.github.vcycle.solving;

import io.github.vcycle.analysis.CurlCurl;
import io.github.vcycle.analysis.Diagnosis;
import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.choice.Plan;
import io.github.vcycle.choice.Request;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.krylov.internal.KrylovMethod;
import io.github.vcycle.krylov.internal.LinearSystem;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.krylov.internal.Solve;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.multigrid.internal.Preconditioner;
import io.github.vcycle.nullspace.NullSpace;
import io.github.vcycle.nullspace.RoundedEntries;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Symmetry;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;

/** One matrix with all that its solves share: the preconditioner, the null spaces, and the plans to fall back on. */
public final class ReadySystem {
    /** A matrix whose diagonal lies beyond 2^±this is scaled, so that products of vectors stay in range. */
    private static final int EXTREME = 200;

    /** A solve of more iterations is worth a look at why. */
    private static final int SLOW = 100;

    private final Request request;
    private final ChosenMultigrid multigrid;
    private final Prepared prepared;
    private final LinearSystem system;
    private final Attempts attempts;
    private final ManyColumns columns;
    private final Lazy<Optional<NullSpace>> roundedNullSpace;
    private final Lazy<Boolean> lacksGradient;
    private final long nullity;
    private final List<String> warnings;

    private ReadySystem(Request request, ChosenMultigrid multigrid, Prepared prepared, LinearOperator preconditioner) {
        this.request = request;
        this.multigrid = multigrid;
        this.prepared = prepared;
        if (request.krylov == Krylov.MINRES && !prepared.plan().method().keepsSymmetry()) {
            String fault = prepared.matrix().zeroDiagonal().isPresent()
                    ? "none is built for a matrix with zeros on its diagonal, as a saddle point has"
                    : "this cycle of " + prepared.plan().method() + " is not";
            throw new IllegalArgumentException("MINRES needs a symmetric preconditioner, but " + fault + "; use gmres");
        }
        system = prepared.system().get();
        attempts = new Attempts(request, prepared, preconditioner, multigrid.untried);
        columns = new ManyColumns(prepared, preconditioner);
        roundedNullSpace =
                new Lazy<>(() -> RoundedEntries.nullSpace(prepared.policy().finest(prepared.matrix())));
        lacksGradient = new Lazy<>(() ->
                prepared.plan().coarsens() && !Global.isDistributed(matrix()) && CurlCurl.looksLike(prepared.matrix()));
        nullity = prepared.nullSpaces()
                .get()
                .map(spaces -> spaces.right().dimension())
                .orElse(0L);
        List<String> found = new ArrayList<>(
                Diagnosis.warnings(prepared.matrix(), prepared.plan().coarsens()));
        found.addAll(prepared.policy().warnings());
        if (prepared.preconditioner().nullity() > 0) {
            Diagnosis.structuralSingularity(prepared.matrix()).ifPresent(found::add);
        }
        warnings = List.copyOf(found);
    }

    private ReadySystem(Request request, ChosenMultigrid multigrid) {
        this(request, multigrid, multigrid.prepared, multigrid.prepared.preconditioner());
    }

    public static ReadySystem of(CsrMatrix a, Request request) {
        MatrixProperties plain = suitingKrylov(MatrixProperties.of(a), request);
        int middle = (Math.getExponent(plain.largestDiagonal()) + Math.getExponent(plain.smallestDiagonal())) / 2;
        // A coarsening that is tied to the user's unknowns may make coarse matrices on the user's scale.
        boolean mayScale = request.coarsening == null
                || request.coarsening.allowsChangeOfVariables()
                || request.coarsening.usesNearNullSpace();
        int exponent = Math.abs(middle) > EXTREME && plain.largestDiagonal() > 0 && mayScale ? -middle & ~1 : 0;
        MatrixProperties matrix =
                exponent == 0 ? plain : MatrixProperties.of(plain.matrix().scaled(Math.scalb(1.0, exponent)));
        return new ReadySystem(request, ChosenMultigrid.of(a, matrix, exponent, request, List.of()));
    }

    private static MatrixProperties suitingKrylov(MatrixProperties matrix, Request request) {
        if ((request.krylov == Krylov.CG || request.krylov == Krylov.MINRES) && !matrix.symmetric()) {
            throw new IllegalArgumentException(request.krylov.name() + " needs a symmetric matrix, but "
                    + Symmetry.firstViolation(matrix.matrix()).orElse("this one is not") + "; use gmres or bicgstab"
                    + (matrix.triangular() ? ", or mirror the matrix if only one triangle was stored" : ""));
        }
        if (request.krylov == Krylov.NONE && Cycle.ADDITIVE.equals(request.cycle)) {
            throw new IllegalArgumentException("the additive cycle is only a preconditioner; it needs a Krylov method");
        }
        if ((request.krylov == Krylov.MINRES || request.krylov == Krylov.BICGSTAB) && Cycle.K.equals(request.cycle)) {
            throw new IllegalArgumentException(
                    "the K-cycle is not linear, as " + request.krylov + " needs; use cg or fgmres");
        }
        return matrix;
    }

    public ReadySystem refresh(CsrMatrix a) {
        return new ReadySystem(request, multigrid.refresh(a, suitingKrylov(multigrid.propertiesOf(a), request)));
    }

    /** The old cycle knows nothing of rows that have been fixed since, and is not symmetric in those that were freed. */
    public ReadySystem reuseFor(CsrMatrix a) {
        MatrixProperties matrix = suitingKrylov(multigrid.propertiesOf(a), request);
        Prepared old = multigrid.prepared;
        int[] fixed = without(matrix.pinned(), old.matrix().pinned());
        boolean freed = system.ranks().any(without(old.matrix().pinned(), matrix.pinned()).length > 0);
        Plan plan = freed && request.krylov == null
                ? old.plan().withoutCg("since the cycle is not symmetric in rows that are no longer fixed")
                : old.plan();
        Preconditioner m = old.preconditioner();
        return new ReadySystem(
                request,
                multigrid,
                Prepared.of(matrix, old.exponent(), old.policy(), plan, m),
                fixed.length == 0 ? m : apartFrom(fixed, matrix.diagonal(), m));
    }

    private static int[] without(int[] rows, int[] sorted) {
        return Arrays.stream(rows)
                .filter(i -> Arrays.binarySearch(sorted, i) < 0)
                .toArray();
    }

    /** M on the other rows, and the inverse of the diagonal on the fixed ones. */
    private static LinearOperator apartFrom(int[] fixed, double[] diagonal, LinearOperator m) {
        Pool<double[]> scratch = new Pool<>(() -> new double[diagonal.length]);
        return (r, z) -> scratch.use(free -> {
            Vectors.copy(r, free);
            Arrays.stream(fixed).forEach(i -> free[i] = 0);
            m.apply(free, z);
            Arrays.stream(fixed).forEach(i -> z[i] = r[i] / diagonal[i]);
        });
    }

    /** Solves from the start x, which then holds the result. */
    public Solution solve(double[] b, double[] x, SolveOptions options) {
        return solve(b, x, options, plan().newKrylovMethod());
    }

    /** Solves for each column, with the result that it would get alone. */
    public List<Solution> solveAll(double[][] b, IntFunction<SolveOptions> options) {
        return columns.solve(b.length, (k, first) -> {
            SolveOptions own = options.apply(k);
            return solve(b[k], own.guess().orElseGet(() -> new double[matrix().rows()]), own, first);
        });
    }

    private Solution solve(double[] b, double[] x, SolveOptions options, KrylovMethod first) {
        Ranks ranks = system.ranks();
        boolean dropsGuess = nullity > 0 && ranks.any(Vectors.maxAbs(x) > 0) && !ranks.any(Vectors.maxAbs(b) > 0);
        Solve solve = new Solve(system, matrix().rows(), b, x, options);
        solve.adjustStart(prepared::satisfyPinnedRows);
        if (request.fullMultigrid) {
            solve.correctStart(prepared.preconditioner().fullMultigrid());
        }
        Result result;
        try {
            result = attempts.run(solve, first);
        } catch (CancellationException interrupted) {
            result = solve.stop();
        }
        if ((result.iterations() > SLOW || result.status() == Status.MAX_ITERATIONS) && lacksGradient.get()) {
            result = result.withWarning(Advice.GRADIENT);
        }
        if (dropsGuess) {
            return result.withWarning("b is zero, so x is zero, the solution of least norm, and the guess was dropped;"
                    + " for the null vector nearest to a guess g, solve A d = -A g and take g + d");
        }
        return nullity > 0 || prepared.exponent() != 0
                ? result
                : RoundedEntries.warning(prepared.matrix().level(), b, x, roundedNullSpace)
                        .map(result::withWarning)
                        .orElse(result);
    }

    public CsrMatrix matrix() {
        return prepared.matrix().matrix();
    }

    public Multigrid multigrid() {
        return multigrid;
    }

    /** The cycle without the checks that a user's gets, so it need not be linear. */
    public LinearOperator preconditioner() {
        return prepared.preconditioner();
    }

    public Plan plan() {
        return prepared.plan();
    }

    public long nullity() {
        return nullity;
    }

    public void removeNullSpace(double[] x) {
        prepared.nullSpaces().get().ifPresent(spaces -> spaces.right().remove(x));
    }

    public List<String> explanation() {
        List<String> lines = new ArrayList<>(plan().explanation());
        lines.addAll(multigrid.notes());
        if (nullity > 0) {
            lines.add(
                    "singular: the null space has dimension " + nullity + ", and x will be the minimum-norm solution");
        }
        return List.copyOf(lines);
    }

    public List<String> warnings() {
        return warnings;
    }
}
