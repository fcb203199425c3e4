package io.github.vcycle;

import io.github.vcycle.analysis.DiscreteGradient;
import io.github.vcycle.choice.Request;
import io.github.vcycle.coarsening.Coarsening;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.method.DirectMethod;
import io.github.vcycle.method.Hints;
import io.github.vcycle.multigrid.Cycle;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.multigrid.internal.LevelSmoothers;
import io.github.vcycle.smoothing.Smoother;
import io.github.vcycle.solving.Builders;
import io.github.vcycle.solving.CheckedPreconditioner;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.solving.Stepper;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Builds solvers and preconditioners.
 *
 * <pre>{@code
 * double[] x = Amg.solver(a).solve(b).x();
 * Multigrid m = Amg.builder().cycle(Cycle.W).preconditioner(a);
 * }</pre>
 *
 * <p>Set-up throws {@link IllegalArgumentException} for a matrix that is not square, or that no method which
 * the options allow can work on. If its thread is interrupted, it throws a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Amg {
    private Amg() {}

    /** {@return a solver whose method is chosen from the matrix} */
    public static Solver solver(CsrMatrix a) {
        return builder().solver(a);
    }

    /** {@return a preconditioner whose method is chosen from the matrix} It is symmetric if the matrix is symmetric and definite. See {@link Builder#preconditioner}. */
    public static Multigrid preconditioner(CsrMatrix a) {
        return builder().preconditioner(a);
    }

    /** {@return a builder that leaves every choice open} */
    public static Builder builder() {
        return new Builder(Request.NOTHING);
    }

    /** Choices that override the automatic ones. Immutable; each option gives a copy. */
    public static final class Builder {
        static {
            Builders.readBy(builder -> ((Builder) builder).request);
        }

        private final Request request;

        private Builder(Request request) {
            this.request = request;
        }

        private Builder with(Consumer<Request> change) {
            return new Builder(request.with(change));
        }

        private Builder knowing(Consumer<Hints> change) {
            return with(r -> r.hints = r.hints.with(change));
        }

        /**
         * {@return a copy that runs this plan, untried and without fallbacks} Hints such as coordinates and fields are not
         * part of a plan, and are given beside it.
         */
        public Builder plan(Plan plan) {
            return with(r -> r.plan = Require.given("the plan", plan).lines);
        }

        /** {@return a copy that weighs the set-up against this many solves} The default is one. */
        public Builder solves(int count) {
            return with(r -> r.solves = Require.atLeast("the number of solves", count, 1));
        }

        /** {@return the same for solves to this tolerance, in place of the default one} It does not set their tolerance. */
        public Builder solves(int count, double tolerance) {
            return solves(count)
                    .with(r -> r.tolerance =
                            SolveOptions.defaults().tolerance(tolerance).tolerance());
        }

        /** {@return a copy with this way of finding coarse levels} That of a solver without any asks for such a method again. */
        public Builder coarsening(Coarsening coarsening) {
            if (coarsening instanceof MethodName method) {
                return direct(method.name().equals(DirectMethod.NAME)).with(r -> r.coarsening = null);
            }
            return with(r -> r.coarsening = Require.given("the coarsening", coarsening));
        }

        /** {@return a copy with this smoother on every level} */
        public Builder smoother(Smoother smoother) {
            return with(r -> r.smoother = Require.given("the smoother", smoother));
        }

        /** {@return a copy with a smoother for each level, finest first} The last serves all further levels. */
        public Builder smoothers(Smoother... smoothers) {
            Arrays.stream(Require.given("the smoothers", smoothers)).forEach(each -> Require.given("a smoother", each));
            return smoother(LevelSmoothers.of(List.of(smoothers)));
        }

        /** {@return a copy with this cycle} The default is V; if the coarsening is left open too, one small level is visited twice. */
        public Builder cycle(Cycle cycle) {
            return with(r -> r.cycle = Require.given("the cycle", cycle));
        }

        /** {@return a copy with this many sweeps before and after the coarse correction} The default is one of each. */
        public Builder sweeps(int before, int after) {
            Require.atLeast("the number of sweeps before", before, 0);
            Require.atLeast("the number of sweeps after", after, 0);
            Require.atLeast("the number of sweeps before and after together", Math.max(before, after), 1);
            return with(r -> {
                r.preSweeps = before;
                r.postSweeps = after;
            });
        }

        /** {@return a copy with this Krylov method} {@link Krylov#NONE} gives the standalone solver. */
        public Builder krylov(Krylov krylov) {
            return with(r -> r.krylov = Require.given("the Krylov method", krylov));
        }

        /** {@return a copy that stores the hierarchy in this precision} */
        public Builder precision(Precision precision) {
            return with(r -> r.precision = Require.given("the precision", precision));
        }

        /** {@return a copy that stops coarsening at a level of at most this many rows} The default is 100. */
        public Builder coarseSize(int rows) {
            return with(r -> r.coarseSize = Require.atLeast("the coarse size", rows, 1));
        }

        /** {@return a copy with at most this many levels} With one, the smoother works alone. The default is 40. */
        public Builder maxLevels(int levels) {
            return with(r -> r.maxLevels = Require.atLeast("the number of levels", levels, 1));
        }

        /** {@return a copy for this many interleaved unknowns at each node} By default the matrix is examined. */
        public Builder blockSize(int unknowns) {
            return knowing(hints -> hints.blockSize = Require.atLeast("the block size", unknowns, 1));
        }

        /** {@return a copy that aggregates so as to represent these vectors, on which A is nearly zero} */
        public Builder nearNullSpace(double[]... vectors) {
            Require.atLeast(
                    "the number of near-null vectors", Require.arrays("the near-null vectors", vectors).length, 1);
            return knowing(hints -> hints.nearNullSpace = Vectors.copies(vectors));
        }

        /**
         * {@return a copy for a solid, given for each axis the coordinates of the nodes} With {@link #fields}, the nodes
         * are those of the first field. A node's unknowns are its displacements and then, if the matrix has the rows for
         * them, its rotations: three unknowns in a plane and six in space, as in beams and shells.
         */
        public Builder coordinates(double[]... axes) {
            Require.between("the number of coordinate axes", Require.arrays("the coordinates", axes).length, 1, 3);
            for (int axis = 0; axis < axes.length; axis++) {
                Vectors.requireLength("coordinate axis " + axis, axes[axis], axes[0].length);
            }
            return knowing(hints -> {
                hints.coordinates = Vectors.copies(axes);
                hints.nearNullSpace = null;
                hints.blockSize = null;
            });
        }

        /**
         * {@return a copy for a system whose unknowns belong to the fields of these numbers} There may be any number of
         * fields, with their unknowns in any order. In a saddle point, the fields without a diagonal, or else the one of
         * the highest number, are the pressures or multipliers. By default the fields are found from the matrix.
         */
        public Builder fields(int[] field) {
            return knowing(
                    hints -> hints.fields = Require.given("the fields", field).clone());
        }

        /**
         * {@return a copy for a saddle point whose Schur complement resembles this matrix, but for a factor} An example is the
         * pressure mass matrix over the viscosity. Its rows are the pressures in their order.
         */
        public Builder schurApproximation(CsrMatrix s) {
            return knowing(hints -> hints.schur = Require.given("the Schur approximation", s));
        }

        /**
         * {@return a copy for edge elements of the lowest order, which get the auxiliary-space method} It runs in one process.
         *
         * @param g the discrete gradient, edges by vertices
         * @param vertices for each axis, the coordinates of the vertices
         */
        public Builder gradient(CsrMatrix g, double[]... vertices) {
            return knowing(hints -> hints.gradient =
                    DiscreteGradient.of(Require.given("the gradient", g), Require.arrays("the vertices", vertices)));
        }

        /** {@return a copy whose solves start, or not, with one pass of full multigrid} By default they do not. */
        public Builder fullMultigrid(boolean enabled) {
            return with(r -> r.fullMultigrid = enabled);
        }

        /** {@return a copy that may, or not, take another method when the first proves slow or fails} It may by default. */
        public Builder fallback(boolean enabled) {
            return with(r -> r.fallback = enabled);
        }

        /**
         * {@return a copy that factorises the matrix, or one that never does} By default it is factorised where that
         * is expected to be faster than multigrid. With {@code false}, no level of over 5,000 rows is factorised
         * either, unless {@link #coarseSize} asks for it.
         */
        public Builder direct(boolean factorise) {
            return with(r -> r.direct = factorise);
        }

        /**
         * {@return a copy that starts no factorisation that needs more bytes than this} The default is 50 times the
         * memory of the matrix, but at least 500 MB. Nor is one started that would not fit the heap.
         */
        public Builder directMemory(long bytes) {
            if (bytes < 0) {
                throw new IllegalArgumentException(
                        "the memory for a factorisation must not be negative, but is " + bytes);
            }
            return with(r -> r.directMemory = bytes);
        }

        /** {@return a copy that tells the listener, on the calling thread, what fraction of a factorisation is done} */
        public Builder progress(DoubleConsumer listener) {
            return with(r -> r.progress = Require.given("the listener", listener));
        }

        /** {@return a copy that uses at most this many threads, the caller's included} By default, one a processor. */
        public Builder threads(int threads) {
            return with(r -> r.threads = Require.atLeast("the number of threads", threads, 1));
        }

        /** {@return a solver for the matrix} */
        public Solver solver(CsrMatrix a) {
            return new Solver(Driver.of(a, request));
        }

        /** {@return a new sequence, for the many related systems of a simulation} */
        public Sequence sequence() {
            request.requireConsistent();
            return new Sequence(new Stepper(request));
        }

        /**
         * {@return a preconditioner for the matrix: one cycle from zero} It is chosen for a Krylov method; to iterate
         * with the cycle alone, say so with {@link Krylov#NONE}.
         */
        public Multigrid preconditioner(CsrMatrix a) {
            return request.limited(() -> CheckedPreconditioner.of(Require.given("the matrix", a), request));
        }
    }
}
