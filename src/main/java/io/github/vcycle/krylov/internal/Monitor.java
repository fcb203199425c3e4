package io.github.vcycle.krylov.internal;

import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.parallel.Ranks;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts the iterations of a solve, records their residuals, and tells a method when to stop. */
final class Monitor {
    /** CG's residual may grow by the root of the condition number before it falls, but not by this much. */
    private static final double DIVERGED = 1e12;

    /** A method's rate is judged after this many iterations, and again at every multiple of it. */
    private static final int TRIAL = 20;

    /** More iterations help if those that the rate asks for are at most this many times those that were made. */
    private static final double WITHIN_REACH = 20;

    /** An attempt that has gone on for longer than this is likely to go on for a good part as long again, whatever its rate. */
    private static final int LONG = 100;

    private final Ranks ranks;
    private final ConvergenceTest test;
    private final SolveOptions options;
    private final DoubleUnaryOperator relative;
    private double[] history;

    /** For each iteration, the smoothest measure of the error that the method has. */
    private double[] progress;

    private double energy = Double.NaN;
    private double lastRatio;
    private int iterations;
    private boolean awaitsResidual;
    private @Nullable StopReason reason;

    // The attempt in progress.
    private int firstIteration;
    private double firstRatio;
    private double firstResidual;
    private GiveUp giveUp = GiveUp.NEVER;

    // The run in progress.
    private double startNorm;
    private double startRatio;
    private double targetRatio;

    /** Counts on from the history of earlier attempts. */
    Monitor(Ranks ranks, ConvergenceTest test, SolveOptions options, DoubleUnaryOperator relative, double[] earlier) {
        this.ranks = ranks;
        this.test = test;
        this.options = options;
        this.relative = relative;
        iterations = Math.max(0, earlier.length - 1);
        history = Arrays.copyOf(earlier, earlier.length + 64);
        progress = new double[history.length];
    }

    /** Begins an attempt from a residual with this norm and {@link ConvergenceTest#ratio}. */
    void beginAttempt(double norm, double ratio, GiveUp rule) {
        giveUp = rule;
        firstIteration = iterations;
        firstResidual = relative.applyAsDouble(norm);
        history[0] = iterations == 0 ? firstResidual : history[0];
        firstRatio = Math.max(1, ratio);
        energy = Double.NaN;
    }

    /** Begins a run from a true residual, which is to bring the ratio down to the target. */
    void beginRun(double norm, double ratio, double target) {
        startNorm = norm;
        startRatio = ratio;
        // A run that starts just short of the target must still make progress that rounding cannot hide.
        targetRatio = Math.min(ratio / 4, target);
        reason = null;
    }

    /** Reports r·M·r, which follows the energy of the error, while CG's residual may rise for long. */
    void energy(double rz) {
        energy = Math.sqrt(Math.abs(rz));
    }

    /** Reports an iteration that left the residual r with this norm. Returns whether to go on. */
    boolean step(Supplier<double[]> r, double norm) {
        double plain = test.plainRatio(norm);
        return advance(norm, plain <= targetRatio ? test.ratio(r, norm) : plain);
    }

    /** Reports an iteration after which the residual is this fraction of the run's first. Returns whether to go on. */
    boolean step(double fraction) {
        return advance(fraction * startNorm, fraction * startRatio);
    }

    /** Reports an iteration whose residual will be known only from the next {@link #verified} one. */
    void stepWithoutEstimate() {
        awaitsResidual = true;
    }

    /** Reports that the method cannot go on. Returns NaN, for the run to return. */
    double fail(StopReason why) {
        reason = why;
        return Double.NaN;
    }

    /** Reports a true residual, which replaces the method's last estimate. */
    void verified(double norm, double ratio) {
        if (awaitsResidual) {
            awaitsResidual = false;
            advance(norm, ratio);
        }
        history[iterations] = relative.applyAsDouble(norm);
    }

    private boolean advance(double norm, double ratio) {
        if (++iterations == history.length) {
            history = Arrays.copyOf(history, 2 * iterations);
            progress = Arrays.copyOf(progress, 2 * iterations);
        }
        history[iterations] = relative.applyAsDouble(norm);
        progress[iterations] = Double.isNaN(energy) ? ratio : energy;
        lastRatio = ratio;
        boolean wanted = options.listener().proceed(iterations, history[iterations]);
        if (ranks.any(!wanted || Thread.currentThread().isInterrupted())) {
            reason = StopReason.STOPPED;
        } else if (!(ratio <= DIVERGED * firstRatio)) {
            reason = StopReason.DIVERGED;
        } else if (ratio <= targetRatio) {
            reason = StopReason.CONVERGED;
        } else if (exhausted()) {
            reason = StopReason.LIMIT;
        } else if (done() % TRIAL == 0 && giveUp.now(done(), needed(targetRatio))) {
            reason = StopReason.TOO_SLOW;
        }
        return reason == null;
    }

    /** The iterations of this attempt. */
    int done() {
        return iterations - firstIteration;
    }

    /** How many more iterations would bring the ratio to the target, at the rate of the later half of the attempt. */
    private double needed(double target) {
        int window = done() / 2;
        double gain = Math.max(0, StrictMath.log(progress[iterations - window] / progress[iterations])) / window;
        return Math.max(done() > LONG ? done() / 4.0 : 0, StrictMath.log(lastRatio / target) / gain);
    }

    /** See {@link Result#iterationsNeeded}; NaN if there were too few iterations to tell. */
    double outlook() {
        double needed = done() < TRIAL / 2 ? Double.NaN : needed(1);
        return needed > WITHIN_REACH * done() || (done() > LONG && lastRatio >= firstRatio)
                ? Double.POSITIVE_INFINITY
                : needed;
    }

    /** The factor by which the last iteration reduced the residual. */
    double lastFactor() {
        return history[iterations] / (done() > 1 ? history[iterations - 1] : firstResidual);
    }

    /** The mean factor by which the iterations of this attempt reduced the residual; zero without any. */
    double meanFactor() {
        return done() == 0 ? 0 : StrictMath.pow(history[iterations] / firstResidual, 1.0 / done());
    }

    /** The restart length that the user asked for, or else the method's own. */
    int restart(int usual) {
        return options.restart().orElse(usual);
    }

    boolean exhausted() {
        return iterations >= options.maxIterations();
    }

    /** Why the run was stopped, as far as its recurrence knows; null if it ended to restart. */
    @Nullable
    StopReason reason() {
        return reason;
    }

    int iterations() {
        return iterations;
    }

    double[] history() {
        return Arrays.copyOf(history, iterations + 1);
    }
}
