package io.github.vcycle.solving;

import io.github.vcycle.choice.Request;
import io.github.vcycle.choice.Rules;
import io.github.vcycle.choice.Work;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.internal.Result;
import io.github.vcycle.krylov.internal.StopReason;
import io.github.vcycle.method.SystemMatrix;
import io.github.vcycle.multigrid.internal.Factorisation;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Require;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves one system after another, and decides from counted work how much of the set-up to do again for each. */
public final class Stepper {
    /** What was done about the set-up, from the least to the most. */
    public enum Action {
        NOTHING,
        KEPT,
        REFRESHED,
        SET_UP,
        FACTORISED
    }

    /** What was done and why, and the dimension of the space of earlier answers that the solve started from. */
    public record Step(Action action, String reason, int answers) {}

    // What a hierarchy takes to set up and to refresh, in its own iterations.
    private static final double SET_UP = 12;
    private static final double REFRESH = 4;

    /** A condition number that grows by this factor adds about as many iterations as a refresh costs. */
    private static final double SPREAD = 2;

    /** The first iteration gains less than the others, as if the solve had this many more digits to gain. */
    private static final double FIRST_DIGITS = 0.7;

    private final Request request;
    private final EarlierAnswers answers = new EarlierAnswers();
    private @Nullable Driver driver;
    private @Nullable CsrMatrix matrix;
    private @Nullable Step last;
    private Thrift keeping = new Thrift();
    private Thrift refreshing = new Thrift();

    // The work for each digit, as it was straight after the last set-up, and after the last set-up or refresh.
    private double freshRate;
    private double refreshedRate;

    // What the steps of this size have come to.
    private int steps;
    private int matrices;
    private double spent;
    private @Nullable Factorisation planned;

    public Stepper(Request request) {
        this.request = request;
    }

    public Optional<Step> last() {
        return Optional.ofNullable(last);
    }

    public Optional<Driver> driver() {
        return Optional.ofNullable(driver);
    }

    public Result solve(CsrMatrix a, double[] b, SolveOptions options) {
        Require.given("the options", options);
        Require.vector(
                Global.ranks(Require.given("the matrix", a)),
                "the right-hand side",
                Require.given("the right-hand side", b),
                a.rows());
        options.guess().ifPresent(guess -> Require.vector(Global.ranks(a), "the guess", guess, a.rows()));
        return request.limited(() -> step(a, b, options));
    }

    private Result step(CsrMatrix a, double[] b, SolveOptions options) {
        Driver old = driver;
        boolean resized = old == null || Global.any(a, old.rows() != a.rows());
        boolean isNew = resized || Global.any(a, !isSame(Objects.requireNonNull(matrix), a));
        ReducedMatrix reduced = old != null && !isNew ? old.system.matrix : ReducedMatrix.of(a, request);
        Step step = old == null || resized
                ? new Step(Action.SET_UP, old == null ? "this is the first matrix" : "the size has changed", 0)
                : decide(old, reduced, isNew);
        Driver next = prepare(step.action, resized ? null : old, a, reduced);
        if (resized) {
            forgetAll();
        }
        // From here on nothing is refused, so a refused step leaves the sequence as it was.
        driver = next;
        matrix = a;
        steps++;
        matrices += isNew ? 1 : 0;
        boolean projects = !next.system.isExact() && options.guess().isEmpty();
        if (!projects) {
            answers.clear();
        }
        double[] start = projects
                ? answers.start(a, isNew, reduced.scaled().mayBeDefinite(), b)
                : options.guess().orElseGet(() -> new double[b.length]);
        Result result = finish(new Step(step.action, step.reason, answers.size()), a, b, start.clone(), options);
        if (projects && result.converged()) {
            answers.add(start, result.x(), result.history()[0]);
        }
        return result;
    }

    private static boolean isSame(CsrMatrix old, CsrMatrix a) {
        return old.equals(a)
                || (a.hasPatternOf(old) && Blocks.of(a.nonzeros()).first(k -> a.value(k) != old.value(k)) < 0);
    }

    private void forgetAll() {
        answers.clear();
        keeping = new Thrift();
        refreshing = new Thrift();
        steps = 0;
        matrices = 0;
        spent = 0;
        planned = null;
    }

    private Step decide(Driver old, ReducedMatrix reduced, boolean isNew) {
        if (factorisationPays(old, reduced)) {
            return new Step(Action.FACTORISED, "a factorisation would have been cheaper over the steps so far", 0);
        }
        if (!isNew && (!old.system.setting.isReused() || keeping.pays())) {
            return new Step(Action.NOTHING, "the matrix is the same", 0);
        }
        Optional<String> misfit = old.chosen.misfit(reduced);
        if (misfit.isPresent() || reduced.exponent() != old.system.matrix.exponent()) {
            return new Step(Action.SET_UP, misfit.orElse("the scale has changed"), 0);
        }
        if (keeping.pays() && refreshWork(old) > 2 * old.system.iterationWork() && isNear(old, reduced)) {
            return new Step(Action.KEPT, "its extra iterations cost less than a refresh", 0);
        }
        return refreshing.pays() || factors(old).isPresent()
                ? new Step(Action.REFRESHED, "keeping the preconditioner would cost more", 0)
                : new Step(Action.SET_UP, "the interpolation no longer fits well enough", 0);
    }

    /** The future is taken to be as long as the past, and like it. It is asked less and less often, since the answer takes work. */
    private boolean factorisationPays(Driver old, ReducedMatrix reduced) {
        return steps > 1
                && Integer.bitCount(steps) <= 2
                && factors(old).isEmpty()
                && request.mayFactorise()
                && request.mayChangeMethod()
                && !Global.isDistributed(reduced.matrix())
                && factorisations(reduced.inner()) < spent;
    }

    /** What the steps so far would have taken. One symbolic phase serves for all later questions. */
    private double factorisations(SystemMatrix a) {
        double solves = (double) steps / matrices;
        if (planned == null) {
            // The guess at a numeric phase is hopeful, and a symbolic phase in vain is a real loss.
            double doubt = matrices > 1 ? 2 : 1;
            double guess = doubt * Work.guess(a, matrices, solves, spent / doubt);
            if (guess >= spent) {
                return guess;
            }
            planned = a.factorisation();
        }
        return Work.planned(a, planned, matrices, solves);
    }

    /**
     * Whether the diagonal has changed by much the same factor in every row since the set-up. The spread of those factors is a
     * lower bound on how much worse the kept preconditioner would be.
     */
    private static boolean isNear(Driver old, ReducedMatrix reduced) {
        double[] before = old.system
                .setting
                .earlier()
                .orElse(old.system.matrix.inner())
                .properties()
                .diagonal();
        double[] now = reduced.inner().properties().diagonal();
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < now.length; i++) {
            if (before[i] != 0) {
                double ratio = Math.abs(now[i] / before[i]);
                least = ratio < least ? ratio : least;
                most = ratio > most ? ratio : most;
            }
        }
        CsrMatrix a = reduced.matrix();
        return -Global.min(a, -most) <= SPREAD * Global.min(a, least);
    }

    private static Optional<Factorisation> factors(Driver driver) {
        return driver.system.setting.m().findings().factors().map(Factorisation.Inverse::plan);
    }

    private static double refreshWork(Driver driver) {
        boolean oneLevel = driver.outline().levels().size() == 1
                && driver.outline().parts().isEmpty();
        return factors(driver)
                .map(planned -> Work.numeric(planned.entries(), planned.flops(), 0))
                .orElseGet(() -> (oneLevel ? 1 : REFRESH) * driver.system.iterationWork());
    }

    private Driver prepare(Action action, @Nullable Driver old, CsrMatrix a, ReducedMatrix reduced) {
        if (old == null) {
            return new Driver(a, ChosenMethod.of(reduced, request, Rules.TABLE, Optional.empty()), false, null);
        }
        return switch (action) {
            case NOTHING -> old;
            case KEPT -> new Driver(a, old.chosen.reusedFor(reduced), false, old.preconditioner());
            case REFRESHED -> new Driver(a, old.chosen.refreshed(reduced), false, null);
            case SET_UP -> new Driver(a, old.chosen.again(reduced), false, null);
            case FACTORISED ->
                new Driver(
                        a,
                        ChosenMethod.of(
                                reduced, request.with(direct -> direct.direct = true), Rules.TABLE, Optional.empty()),
                        false,
                        null);
        };
    }

    /** Solves, and does more of the set-up if what it has turns out to cost more than that would. */
    private Result finish(Step first, CsrMatrix a, double[] b, double[] x, SolveOptions options) {
        Step step = first;
        double[] history = {};
        while (true) {
            last = step;
            Driver current = Objects.requireNonNull(driver);
            boolean kept = current.system.setting.isReused();
            boolean provisional = kept || (step.action == Action.REFRESHED && !current.system.isExact());
            double iteration = current.system.iterationWork();
            double spared = kept && (refreshing.pays() || factors(current).isPresent())
                    ? refreshWork(current)
                    : (SET_UP - (kept ? 0 : REFRESH)) * iteration;
            int done = Math.max(0, history.length - 1);
            double digits = FIRST_DIGITS - StrictMath.log10(Math.max(1e-16, options.tolerance()));
            double affordable = done + 2 + (digits * (kept ? refreshedRate : freshRate) + spared) / iteration;
            boolean limited = provisional && affordable < options.maxIterations();
            Driver.Ending ending =
                    current.resume(b, x, limited ? options.maxIterations((int) affordable) : options, history, limited);
            Result result = ending.result();
            boolean fails = limited
                    && (result.reason().blamesMethod()
                            || result.isInaccurate()
                            || result.reason() == StopReason.NUMERICALLY_SINGULAR);
            account(
                    step.action,
                    current,
                    fails ? Double.POSITIVE_INFINITY : (result.iterations() - done) * iteration,
                    digits(result, done),
                    spared);
            if (!fails) {
                ending.changed().ifPresent(method -> driver = new Driver(a, method, false, null));
                return result;
            }
            Action more =
                    kept && (refreshing.pays() || factors(current).isPresent()) ? Action.REFRESHED : Action.SET_UP;
            step = new Step(
                    more,
                    "the solve was slow with the " + (kept ? "kept" : "refreshed") + " preconditioner",
                    step.answers);
            driver = prepare(more, current, a, current.system.matrix);
            history = result.history();
        }
    }

    private static double digits(Result result, int done) {
        double gained = StrictMath.log10(
                result.history()[done] / Math.max(result.relativeResidual(), 0.1 * result.tolerance()));
        return FIRST_DIGITS + (gained > 0 && Double.isFinite(gained) ? gained : 0);
    }

    private void account(Action action, Driver current, double work, double digits, double spared) {
        double iteration = current.system.iterationWork();
        spent += Double.isFinite(work) ? work : spared;
        if (current.system.setting.isReused()) {
            keeping.took(work - digits * refreshedRate, spared);
            return;
        }
        if (action == Action.NOTHING) {
            return;
        }
        keeping.renewed();
        // A solve that starts at its answer shows no rate.
        refreshedRate = work > 0 && Double.isFinite(work) ? work / digits : iteration;
        if (action == Action.REFRESHED) {
            spent += refreshWork(current);
            refreshing.took(work - digits * freshRate, spared);
        } else {
            spent += steps > 1 ? SET_UP * iteration : 0;
            refreshing.renewed();
            freshRate = refreshedRate;
        }
    }
}
