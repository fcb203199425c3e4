package io.github.vcycle.krylov.internal;

import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Require;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Locale;
import java.util.concurrent.CancellationException;

/**
 * Runs one method on one right-hand side; every solve and every trial does so here. A method's own residual drifts from the true
 * one, so whenever it stops, the residual is recomputed, and that alone decides the status.
 */
public final class Solve {
    /** The most that one run is asked to reduce the residual: beyond it a recurrence says nothing about x. */
    private static final double MAX_REDUCTION = 1e-14;

    /** What is asked of the next run once a recurrence has been caught drifting. */
    private static final double CAUTIOUS_REDUCTION = 1e-2;

    /** Far from the solution a plain iteration may rise for long before it falls; close to it, it has stagnated. */
    private static final int STAGNANT_FAR = 300;

    private static final int STAGNANT_NEAR = 8;
    private static final double NEAR = 1e-6;

    /** CG's residual rises by at most the root of the condition number; beyond this, x is not closing in on anything. */
    private static final double RISE = 1e8;

    /** An error of an exact solve that is bounded by this is not worth a second solve to measure. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A preconditioner that misses no more of the error than this factor is covered by the rate of convergence. */
    private static final double SIGHTED = 10;

    /** If rounding leaves this share of b, or a tenfold share of x in doubt, then x is mostly a null vector. */
    private static final double LOST = 1e-3;

    private final LinearSystem system;
    private final KrylovMethod method;
    private final LinearOperator m;
    private final Approximation current;
    private final Monitor monitor;
    private StopReason reason = StopReason.CONVERGED;
    private double lastCorrection = Double.NaN;
    private double error = Double.NaN;

    private Solve(LinearSystem system, Attempt attempt, double[] b, double[] x, SolveOptions options) {
        Require.vector(system.ranks(), "the right-hand side", b, system.rows());
        Require.vector(system.ranks(), "the guess", x, system.rows());
        this.system = system;
        method = attempt.method();
        m = attempt.preconditioner();
        current = new Approximation(system, b, x, options);
        monitor = new Monitor(system.ranks(), current.test, options, current::relative, attempt.history());
    }

    /** Solves from the start x, which then holds the best that was found. */
    public static Result run(LinearSystem system, Attempt attempt, double[] b, double[] x, SolveOptions options) {
        Solve solve = new Solve(system, attempt, b, x, options);
        if (attempt.start() != null) {
            solve.correctStart(attempt.start());
        }
        try {
            solve.converge(attempt.giveUp());
        } catch (CancellationException interrupted) {
            solve.current.verify();
            solve.current.revert();
            solve.reason = StopReason.STOPPED;
        }
        if (attempt.calibration() != null) {
            solve.refine(attempt.calibration());
        }
        return solve.finish();
    }

    /** Adds to the start what the operator makes of its residual, unless that spoils it. */
    private void correctStart(LinearOperator start) {
        if (current.verify() && current.ratio() > 1) {
            current.keep();
            double[] correction = new double[current.x.length];
            start.apply(current.r, correction);
            Vectors.add(1, correction, current.x);
        }
    }

    private void converge(GiveUp giveUp) {
        current.verify();
        if (!Double.isFinite(current.ratio())) {
            current.revert();
        }
        monitor.beginAttempt(current.norm(), current.ratio(), giveUp);
        if (current.ratio() > 1) {
            current.keep();
            reason = iterate(1);
        }
        if (reason == StopReason.LIMIT || reason == StopReason.STOPPED) {
            keepLastIfCloser();
        }
        current.revert();
        reason = passes() ? StopReason.CONVERGED : reason;
    }

    private boolean passes() {
        // A row that is far smaller than the others counts as solved once it is as right as rounding allows.
        return current.ratio() <= 1 || (current.passesPlainTest() && current.isAtRoundingLevel());
    }

    /** Runs the method, restarting as often as it takes, until the true residual's ratio is down to the target. */
    private StopReason iterate(double target) {
        double reduction = MAX_REDUCTION;
        int lastProgress = monitor.iterations();
        while (!monitor.exhausted()) {
            double before = current.ratio();
            monitor.beginRun(current.norm(), before, Math.max(target, before * reduction));
            lastCorrection = method.run(system, m, current.x, current.r, monitor);
            boolean drifted = monitor.reason() == StopReason.CONVERGED;
            boolean improved = current.verify();
            monitor.verified(current.norm(), current.ratio());
            if (current.ratio() <= target) {
                return StopReason.CONVERGED;
            }
            if (improved) {
                lastProgress = current.ratio() < (1 - 1e-9) * current.bestRatio() ? monitor.iterations() : lastProgress;
                current.keep();
            }
            StopReason failure = Double.isFinite(current.ratio()) ? monitor.reason() : StopReason.DIVERGED;
            if (failure != null && failure != StopReason.CONVERGED) {
                return failure;
            }
            boolean near = current.relative(current.norm()) - current.relative(0) < NEAR;
            if ((drifted && current.ratio() > 0.5 * before && reduction == CAUTIOUS_REDUCTION)
                    || monitor.iterations() - lastProgress >= (near ? STAGNANT_NEAR : STAGNANT_FAR)) {
                return current.isAtRoundingLevel() ? StopReason.ROUNDING : StopReason.STALLED;
            }
            reduction = drifted ? CAUTIOUS_REDUCTION : reduction;
        }
        return StopReason.LIMIT;
    }

    /** The first iterations often raise the residual of a smooth load while they remove most of its error. */
    private void keepLastIfCloser() {
        if (method.minimisesError() && current.ratio() < RISE * current.bestRatio()) {
            current.keep();
        } else if (current.ratio() > current.bestRatio()) {
            double[] last = current.x.clone();
            double lastError = system.ranks().max(current.preconditionedResidual(m));
            current.revert();
            if (lastError < system.ranks().max(current.preconditionedResidual(m))) {
                restore(last);
            }
        }
    }

    private void restore(double[] x) {
        Vectors.copy(x, current.x);
        current.verify();
        current.keep();
    }

    /** Estimates the error. While a converged x has few correct digits, asks for ever smaller residuals. */
    private void refine(Calibration calibration) {
        double allowedError = Result.allowedError(current.tolerance);
        error = estimateError(calibration);
        boolean falling = reason == StopReason.CONVERGED;
        while (falling && error > allowedError && !monitor.exhausted()) {
            double[] converged = current.x.clone();
            monitor.beginAttempt(current.norm(), current.ratio(), GiveUp.IF_CREEPING);
            current.forgetBest();
            double target = current.ratio() * Math.max(1e-4, 0.1 * allowedError / error);
            falling = iterate(target) == StopReason.CONVERGED;
            double refined = passes() ? estimateError(calibration) : Double.NaN;
            if (refined < 0.1 * error && isSighted(calibration)) {
                // Most of the error is gone, so the change in x shows how large it really was.
                Vectors.add(-1, current.x, converged);
                error = refined * Math.min(1, current.relativeToX(Vectors.maxAbs(converged)) / error);
            } else if (refined < error || (falling && Double.isFinite(refined))) {
                error = refined;
            } else {
                restore(converged);
                monitor.verified(current.norm(), current.ratio());
                falling = false;
            }
        }
    }

    /**
     * Ours. The error is the sum of the corrections still to come, which shrink about as the residuals did. Error that
     * the residual hides would show in the last correction, so only a large one calls for another cycle, on the true
     * residual. So does a preconditioner that has proved blind to some error.
     */
    private double estimateError(Calibration calibration) {
        boolean converged = reason == StopReason.CONVERGED;
        double bound = converged && monitor.done() == 1 ? calibration.bound().applyAsDouble(current.x) : Double.NaN;
        if (bound <= NEGLIGIBLE) {
            return bound;
        }
        double series = 1 / (1 - Math.min(0.99, monitor.meanFactor()));
        double last = series * current.relativeToX(lastCorrection);
        double extrapolated = last * Math.min(1, monitor.lastFactor());
        boolean cutShort = reason == StopReason.LIMIT || reason == StopReason.STOPPED;
        boolean small = converged && last <= Result.allowedError(current.tolerance);
        if (cutShort || (small && isSighted(calibration))) {
            return extrapolated;
        }
        double measured = Math.max(series, calibration.gain()) * current.relativeToX(current.preconditionedResidual(m));
        double unseen = Math.min(1, calibration.condition() * current.removable());
        return Math.max(unseen, extrapolated > measured && converged ? extrapolated : measured);
    }

    private static boolean isSighted(Calibration calibration) {
        return calibration.gain() <= SIGHTED && calibration.condition() == 0;
    }

    private Result finish() {
        current.unscale();
        double residual = current.relativeResidual();
        StopReason last = reason;
        if (reason == StopReason.ROUNDING && current.isInRange() && (current.removable() > LOST || error > 10 * LOST)) {
            last = StopReason.NUMERICALLY_SINGULAR;
        } else if ((reason == StopReason.CONVERGED || reason == StopReason.ROUNDING) && !current.isConsistent()) {
            last = StopReason.INCONSISTENT;
        }
        Result result = new Result(
                current.x,
                last,
                residual,
                current.tolerance,
                error,
                monitor.history(),
                monitor.outlook(),
                Result.Remarks.NONE);
        return result.isInaccurate() ? result.withWarning(largeError()) : result;
    }

    private String largeError() {
        return String.format(
                Locale.ROOT,
                "the residual is small, but the system is so ill-conditioned that the error of x is estimated at %.1e"
                        + " of its largest entry; %s",
                error,
                monitor.exhausted() ? "more iterations may lower it" : "further iterations did not lower it enough");
    }
}
