package io.github.vcycle.krylov.internal;

import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.parallel.Ranks;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Counts the iterations of a solve, records their residuals, and tells a method when to stop. */
public final class Monitor {
    /** Why a method was told to stop. */
    enum Reason {
        NONE,
        GOAL,
        LIMIT,
        STOPPED,
        DIVERGED,
        TOO_SLOW
    }

    /** CG's residual may grow by the root of the condition number before it falls, but not by this much. */
    private static final double DIVERGED = 1e12;

    /** A method's rate is judged after this many iterations, and again at every multiple of it. */
    private static final int TRIAL = 20;

    private final Ranks ranks;
    private final Goal goal;
    private final SolveOptions options;
    private final DoubleUnaryOperator relative;

    private double[] history = new double[64];
    private double[] leastMiss = new double[64];
    private int iterations;
    private boolean awaitsResidual;
    private Reason reason = Reason.NONE;

    // The attempt in progress.
    private int firstIteration;
    private double firstMiss;
    private boolean impatient;

    // The run in progress.
    private double startNorm;
    private double startMiss;
    private double targetMiss;

    Monitor(Ranks ranks, Goal goal, SolveOptions options, DoubleUnaryOperator relative) {
        this.ranks = ranks;
        this.goal = goal;
        this.options = options;
        this.relative = relative;
    }

    /** Begins an attempt. An impatient one is stopped as soon as its rate shows that it will not finish in time. */
    void beginAttempt(double miss, boolean impatient) {
        this.impatient = impatient;
        firstIteration = iterations;
        firstMiss = miss;
        leastMiss[iterations] = miss;
        reason = Reason.NONE;
    }

    /** Begins a run from a true residual, which is to reach the goal or else shrink by the given factor. */
    void beginRun(double norm, double miss, double reduction) {
        startNorm = norm;
        startMiss = miss;
        // A run that starts just short of the goal must still make progress that rounding cannot hide.
        targetMiss = Math.min(miss / 4, Math.max(1, miss * reduction));
        reason = Reason.NONE;
    }

    /** Reports an iteration that left the residual r with this norm. Returns whether to go on. */
    boolean step(double[] r, double norm) {
        double plain = goal.plainMiss(norm);
        return advance(norm, plain <= targetMiss ? goal.miss(r, norm) : plain);
    }

    /** Reports an iteration after which the residual is this fraction of the run's first. Returns whether to go on. */
    boolean step(double fraction) {
        return advance(fraction * startNorm, fraction * startMiss);
    }

    /** Reports an iteration whose residual will be known only from the next {@link #verified} one. */
    void stepWithoutEstimate() {
        awaitsResidual = true;
    }

    /** Reports a true residual, which replaces the method's last estimate. */
    void verified(double norm, double miss) {
        if (awaitsResidual) {
            awaitsResidual = false;
            advance(norm, miss);
        }
        history[iterations] = relative.applyAsDouble(norm);
    }

    private boolean advance(double norm, double miss) {
        if (++iterations == history.length) {
            history = Arrays.copyOf(history, 2 * iterations);
            leastMiss = Arrays.copyOf(leastMiss, 2 * iterations);
        }
        history[iterations] = relative.applyAsDouble(norm);
        leastMiss[iterations] = Math.min(leastMiss[iterations - 1], miss);
        boolean wanted = options.listener().proceed(iterations, history[iterations]);
        if (ranks.any(!wanted || Thread.currentThread().isInterrupted())) {
            reason = Reason.STOPPED;
        } else if (!(miss <= DIVERGED * firstMiss)) {
            reason = Reason.DIVERGED;
        } else if (miss <= targetMiss) {
            reason = Reason.GOAL;
        } else if (exhausted()) {
            reason = Reason.LIMIT;
        } else if (impatient && tooSlow()) {
            reason = Reason.TOO_SLOW;
        }
        return reason == Reason.NONE;
    }

    /** Extrapolates the rate of the later half of the attempt. */
    private boolean tooSlow() {
        int done = iterations - firstIteration;
        int left = options.maxIterations() - iterations;
        if (done % TRIAL != 0 || left < TRIAL) {
            return false;
        }
        int window = done / 2;
        double gainPerIteration = StrictMath.log(leastMiss[iterations - window] / leastMiss[iterations]) / window;
        return gainPerIteration * left < StrictMath.log(leastMiss[iterations] / targetMiss);
    }

    boolean exhausted() {
        return iterations >= options.maxIterations();
    }

    Reason reason() {
        return reason;
    }

    int iterations() {
        return iterations;
    }

    double[] history() {
        return Arrays.copyOf(history, iterations + 1);
    }
}
