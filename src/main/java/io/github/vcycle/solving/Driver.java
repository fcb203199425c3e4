package io.github.vcycle.solving;

import io.github.vcycle.analysis.CurlCurl;
import io.github.vcycle.choice.Request;
import io.github.vcycle.choice.Rules;
import io.github.vcycle.krylov.Krylov;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.krylov.internal.GiveUp;
import io.github.vcycle.krylov.internal.KrylovMethod;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.krylov.internal.StopReason;
import io.github.vcycle.method.DirectMethod;
import io.github.vcycle.method.Outline;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanText;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.nullspace.NullSpace;
import io.github.vcycle.nullspace.RoundedEntries;
import io.github.vcycle.parallel.Lazy;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Patterns;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One matrix with all that its solves share. Every solver, real or complex, runs its solves here, within its thread limit. */
public final class Driver implements LinearSolver {
    /** A solve of more iterations is worth a look at why. */
    private static final int SLOW = 100;

    private final CsrMatrix given;
    final ChosenMethod chosen;
    final PreconditionedSystem system;
    private final CheckedPreconditioner preconditioner;
    private final Fallbacks fallbacks;
    private final ManyColumns columns;
    private final List<String> warnings;
    private final Lazy<Optional<NullSpace>> roundedNullSpace;
    private final Lazy<Boolean> lacksGradient;

    /** With a preconditioner to show if it is that of earlier values, and otherwise null. */
    Driver(CsrMatrix given, ChosenMethod chosen, boolean transposed, @Nullable CheckedPreconditioner shown) {
        this.given = given;
        this.chosen = chosen;
        system = (transposed ? chosen.system().transpose() : chosen.system()).calibrated();
        system.linearSystem();
        preconditioner = shown != null ? shown : new CheckedPreconditioner(given, chosen, system);
        fallbacks = new Fallbacks(chosen, system);
        columns = new ManyColumns(system);
        warnings = Account.warnings(chosen, system);
        SystemMatrix inner = system.matrix.inner();
        roundedNullSpace = new Lazy<>(() ->
                RoundedEntries.nullSpace(inner.matrix(), system.m().findings().suspects()));
        lacksGradient = new Lazy<>(() -> system.m().outline().parts().isEmpty()
                && !Global.isDistributed(given)
                && CurlCurl.looksLike(inner.properties()));
        inner.forget();
    }

    public static Driver of(CsrMatrix a, Request request) {
        return request.limited(() -> {
            ReducedMatrix matrix = ReducedMatrix.of(Require.given("the matrix", a), request);
            return new Driver(a, ChosenMethod.of(matrix, request, Rules.TABLE, Optional.empty()), false, null);
        });
    }

    /** The matrix as the rules and the methods see it. */
    public static SystemMatrix forMethods(CsrMatrix a, Request request) {
        return ReducedMatrix.of(a, request).inner();
    }

    private boolean isTransposed() {
        return system.setting.isTransposed();
    }

    @Override
    public Driver transpose() {
        return chosen.request.limited(() -> new Driver(given, chosen, !isTransposed(), null));
    }

    /** Refuses new values that have not the pattern of this system's matrix. */
    public void requirePatternOf(CsrMatrix a) {
        Patterns.requireSame(
                given, isTransposed() ? Require.given("the matrix", a).transpose() : Require.given("the matrix", a));
    }

    /** A driver for new values of this system's matrix, from as much of the set-up as still fits. */
    public Driver refresh(CsrMatrix a) {
        return next(a, chosen::refresh, null);
    }

    /** A driver for new values of this system's matrix, with this preconditioner as it is. */
    public Driver reuseFor(CsrMatrix a) {
        return next(a, chosen::reusedFor, preconditioner);
    }

    private Driver next(
            CsrMatrix a, Function<ReducedMatrix, ChosenMethod> method, @Nullable CheckedPreconditioner shown) {
        return chosen.request.limited(() -> {
            CsrMatrix next = isTransposed() ? a.transpose() : a;
            return new Driver(next, method.apply(chosen.reduced(next)), isTransposed(), shown);
        });
    }

    @Override
    public Result solve(double[] b, double[] x, SolveOptions options) {
        return chosen.request.limited(() -> new Run(b, x, options).from(fallbacks.start(), UnaryOperator.identity()));
    }

    /** A solve, and the method that ended it if that is not this driver's. */
    record Ending(Result result, Optional<ChosenMethod> changed) {}

    /** Solves on after attempts that left this history, with this method alone or with its fallbacks too. */
    Ending resume(double[] b, double[] x, SolveOptions options, double[] history, boolean alone) {
        Run run = new Run(b, x, options);
        run.history = history;
        run.alone = alone;
        Result result = run.from(fallbacks.start(), UnaryOperator.identity());
        return new Ending(
                result,
                Optional.of(run.course)
                        .filter(course -> !course.system.equals(system))
                        .map(Fallbacks.Course::method));
    }

    /** Once a column has had to change the method, those that start later begin with the one that worked. */
    @Override
    public List<Solution> solveAll(double[][] b, IntFunction<SolveOptions> options) {
        Fallbacks.Course[] course = {fallbacks.start()};
        return chosen.request.limited(() -> columns.solve(b.length, (k, joining) -> {
            SolveOptions own = Require.given("the options", options.apply(k));
            Run run = new Run(b[k], own.guess().orElseGet(() -> new double[rows()]), own);
            Result result = run.from(course[0], course[0].system.equals(system) ? joining : UnaryOperator.identity());
            course[0] = result.fallbacks().isEmpty() || result.reason().blamesMethod() ? course[0] : run.course;
            return result;
        }));
    }

    /** One solve, through as many methods as it takes. Each preconditioner starts from the user's x, so that its plan alone gives the same bits. */
    private final class Run {
        private final double[] b;
        private final double[] x;
        private final SolveOptions options;
        private final double @Nullable [] guess;
        private final List<String> changes = new ArrayList<>();
        private Fallbacks.Course course = fallbacks.start();
        private PreconditionedSystem started = system;
        private double[] history = {};
        private boolean alone;
        private @Nullable Result best;
        private boolean seemsIndefinite;

        Run(double[] b, double[] x, SolveOptions options) {
            this.b = Require.given("the right-hand side", b);
            this.x = x;
            this.options = options;
            guess = Vectors.maxAbs(x) == 0 ? null : x.clone();
        }

        Result from(Fallbacks.Course first, UnaryOperator<KrylovMethod> joining) {
            course = first;
            started = first.system;
            double[] toBeat = {Double.POSITIVE_INFINITY};
            GiveUp giveUp = (done, needed) -> !alone && course.givesUp(done, needed, toBeat);
            Result result =
                    course.system.solve(b, x, options, joining.apply(course.system.newMethod()), giveUp, history);
            if (alone && !result.converged()) {
                return result;
            }
            try {
                while (!alone && result.iterations() < options.maxIterations() && movesOn(result, toBeat[0])) {
                    result = course.system.solve(b, x, options, course.system.newMethod(), giveUp, result.history());
                }
            } catch (CancellationException interrupted) {
                result = result.stopped();
            }
            return finish(result);
        }

        /** Goes back to the start with the next method, if there is one. */
        private boolean movesOn(Result result, double toBeat) {
            seemsIndefinite |= result.reason() == StopReason.INDEFINITE;
            Optional<Fallbacks.Course> next = course.after(result, toBeat);
            if (next.isEmpty()) {
                return false;
            }
            boolean sameMethod = next.get().system.setting.equals(course.system.setting);
            boolean samePreconditioner = next.get().system.inverse.equals(course.system.inverse);
            course = next.get();
            changes.add((result.isInaccurate()
                            ? "x had few correct digits"
                            : result.reason().cause()) + " after " + result.iterations() + " iterations; going on with "
                    + (sameMethod ? "the null vectors that a search found" : course.system.title()));
            if (best == null || result.relativeResidual() < best.relativeResidual()) {
                best = result.withCopyOfX();
            }
            if (sameMethod || !samePreconditioner) {
                Vectors.copy(guess == null ? new double[x.length] : guess, x);
                started = course.system;
            }
            return true;
        }

        private Result finish(Result last) {
            Result result = last;
            if (best != null
                    && !last.converged()
                    && last.status() != Status.INCONSISTENT
                    && best.relativeResidual() < last.relativeResidual()) {
                Vectors.copy(best.x(), x);
                result = last.withAnswerOf(best, x);
            }
            if (!course.system.equals(system)) {
                result = result.withFallbacks(changes, PlanText.write(started.plan(options)));
            }
            if (!result.converged() && result.status() != Status.STOPPED) {
                result = result.withAdvice(Advice.of(result, b, seemsIndefinite, chosen.request, course));
            }
            if ((result.iterations() > SLOW || result.status() == Status.MAX_ITERATIONS) && lacksGradient.get()) {
                result = result.withWarning(Advice.GRADIENT);
            }
            Ranks ranks = system.linearSystem().ranks();
            if (nullity() > 0) {
                return ranks.any(guess != null) && !ranks.any(Vectors.maxAbs(b) > 0)
                        ? result.withWarning(Advice.DROPPED_GUESS)
                        : result;
            }
            return system.matrix.exponent() != 0
                    ? result
                    : RoundedEntries.warning(system.matrix.inner().level(), b, x, roundedNullSpace)
                            .map(result::withWarning)
                            .orElse(result);
        }
    }

    @Override
    public int rows() {
        return given.rows();
    }

    public Ranks ranks() {
        return Global.ranks(given);
    }

    @Override
    public CheckedPreconditioner preconditioner() {
        return preconditioner;
    }

    @Override
    public Outline outline() {
        return system.m().outline();
    }

    @Override
    public Krylov krylov() {
        return system.iteration().krylov();
    }

    @Override
    public PlanNode plan(SolveOptions options) {
        return system.plan(options);
    }

    /** What the factors tell of the matrix, if it is real and was itself factorised. */
    public Optional<Pivots> pivots() {
        return system.m()
                .findings()
                .factors()
                .filter(factors -> system.m().plan().value().equals(DirectMethod.NAME) && system.a.parts() == 1)
                .map(factors -> Pivots.of(given, factors.factors(), system.matrix.exponent()));
    }

    public long nullity() {
        return system.nullSpaces().dimension();
    }

    @Override
    public void removeNullSpace(double[] x) {
        system.nullSpaces().right().ifPresent(space -> space.remove(x));
    }

    @Override
    public List<String> explanation() {
        return Account.explanation(chosen, system);
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
