package io.github.vcycle.krylov.internal;

import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * One solve, which may make several attempts with different methods. A method's own residual drifts from the true one,
 * so whenever a method stops, the residual is recomputed here, and that alone decides the status.
 */
public final class Iteration {
    /** The most that one run is asked to reduce the residual: beyond it a recurrence says nothing about x. */
    private static final double MAX_REDUCTION = 1e-14;

    /** What is asked of the next run once a recurrence has been caught drifting. */
    private static final double CAUTIOUS_REDUCTION = 1e-2;

    /** Far from the solution a plain iteration may rise for long before it falls; close to it, that is rounding. */
    private static final int PATIENCE_FAR = 300;

    private static final int PATIENCE_NEAR = 8;
    private static final double NEAR = 1e-6;

    private final LinearSystem system;
    private final SolveOptions options;
    private final Iterate iterate;
    private final Monitor monitor;
    private Verdict verdict = Verdict.LIMIT;

    /** Starts from x, which will hold the solution after {@link #finish}. */
    public Iteration(LinearSystem system, int rows, double[] b, double[] x, SolveOptions options) {
        Require.vector(system.ranks(), "the right-hand side", b, rows);
        Require.vector(system.ranks(), "the guess", x, rows);
        this.system = system;
        this.options = options;
        iterate = new Iterate(system, b, x, options.tolerance());
        monitor = new Monitor(system.ranks(), iterate.goal, options, iterate::relative);
    }

    /** Lets the step improve the start, given b and x as they are scaled for the system's operator. */
    public void adjustStart(BiConsumer<double[], double[]> step) {
        iterate.adjust(step);
    }

    /** Adds M·(b − A·x) to the start, unless that spoils it. */
    public void correctStart(LinearOperator m) {
        if (iterate.verify() && iterate.miss() > 1) {
            iterate.keep();
            double[] correction = new double[iterate.x.length];
            m.apply(iterate.r, correction);
            Vectors.add(1, correction, iterate.x);
        }
    }

    /**
     * Makes one attempt from the best x so far.
     *
     * @param impatient whether to give up early when the rate is too slow, because another attempt can follow
     */
    public Verdict run(Method method, LinearOperator m, boolean impatient) {
        iterate.verify();
        if (!Double.isFinite(iterate.miss())) {
            iterate.revert();
        }
        if (monitor.iterations() == 0) {
            monitor.verified(iterate.norm(), iterate.miss());
        }
        monitor.beginAttempt(iterate.miss(), impatient);
        verdict = iterate.miss() <= 1 ? Verdict.CONVERGED : runs(method, m);
        iterate.revert();
        if (verdict != Verdict.CONVERGED && iterate.goal.metUpToRounding(iterate.r, iterate.norm(), iterate.x)) {
            verdict = Verdict.CONVERGED;
        }
        return verdict;
    }

    private Verdict runs(Method method, LinearOperator m) {
        iterate.keep();
        double reduction = MAX_REDUCTION;
        int lastProgress = monitor.iterations();
        while (!monitor.exhausted()) {
            double before = iterate.miss();
            monitor.beginRun(iterate.norm(), before, reduction);
            Method.Ending ending = method.run(system, m, iterate.x, iterate.r, monitor);
            boolean claimedGoal = monitor.reason() == Monitor.Reason.GOAL;
            boolean improved = iterate.verify();
            monitor.verified(iterate.norm(), iterate.miss());
            if (iterate.miss() <= 1) {
                return Verdict.CONVERGED;
            }
            if (improved) {
                lastProgress = iterate.miss() < (1 - 1e-9) * iterate.bestMiss() ? monitor.iterations() : lastProgress;
                iterate.keep();
            }
            Optional<Verdict> failure = failure(ending);
            if (failure.isPresent()) {
                return failure.get();
            }
            if (claimedGoal && iterate.miss() > 0.5 * before && reduction == CAUTIOUS_REDUCTION) {
                return Verdict.ROUNDING;
            }
            reduction = claimedGoal ? CAUTIOUS_REDUCTION : reduction;
            boolean near = iterate.relative(iterate.norm()) - iterate.relative(0) < NEAR;
            if (!monitor.exhausted() && monitor.iterations() - lastProgress >= (near ? PATIENCE_NEAR : PATIENCE_FAR)) {
                return near ? Verdict.ROUNDING : Verdict.STALLED;
            }
        }
        return Verdict.LIMIT;
    }

    private Optional<Verdict> failure(Method.Ending ending) {
        if (monitor.reason() == Monitor.Reason.STOPPED) {
            return Optional.of(Verdict.STOPPED);
        }
        if (monitor.reason() == Monitor.Reason.DIVERGED || !Double.isFinite(iterate.miss())) {
            return Optional.of(Verdict.DIVERGED);
        }
        if (monitor.reason() == Monitor.Reason.TOO_SLOW) {
            return Optional.of(Verdict.TOO_SLOW);
        }
        return switch (ending) {
            case INDEFINITE -> Optional.of(Verdict.INDEFINITE);
            case BREAKDOWN -> Optional.of(Verdict.BREAKDOWN);
            case MONITOR, RESTART -> Optional.empty();
        };
    }

    public int iterations() {
        return monitor.iterations();
    }

    public boolean exhausted() {
        return monitor.exhausted();
    }

    /**
     * Ends the solve.
     *
     * @param hint what is known about the matrix that may explain a failure, as sentences that begin with a space
     */
    public Result finish(List<String> fallbacks, String hint) {
        iterate.unscale();
        Verdict last = verdict == Verdict.CONVERGED && !iterate.isConsistent() ? Verdict.INCONSISTENT : verdict;
        double residual = iterate.relative(iterate.norm());
        String message = last.describe(monitor.iterations(), residual, options.tolerance());
        if (last.status() != Status.CONVERGED && residual <= options.tolerance()) {
            message += " The residual is small only because a few rows are far larger than the rest.";
        }
        message += last.blamesMethod() ? hint : "";
        return new Result(iterate.x, last.status(), residual, monitor.history(), message, List.copyOf(fallbacks));
    }
}
