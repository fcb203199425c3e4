package io.github.vcycle.krylov.internal;

import io.github.vcycle.krylov.NotConvergedException;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.Status;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The outcome of a solve, as values from which its message is made last.
 *
 * @param tolerance the relative residual that was asked for
 * @param iterationsNeeded after a limit, how many more iterations the rate promises; infinite if it promises nothing
 *
 */
public record Result(
        double[] x,
        StopReason reason,
        double relativeResidual,
        double tolerance,
        double errorEstimate,
        double[] history,
        double iterationsNeeded,
        Remarks remarks)
        implements Solution {
    /**
     * What there is to say beyond the figures.
     *
     * @param advice what may explain a failure and what is left to try, in whole sentences
     * @param plan the text of the plan that ended the solve, if that is not the solver's own
     */
    public record Remarks(String advice, List<String> fallbacks, Optional<String> plan, List<String> warnings) {
        static final Remarks NONE = new Remarks("", List.of(), Optional.empty(), List.of());
    }
    /** An x has too few correct digits if its error exceeds both this, and the tolerance times the factor below. */
    private static final double FEW_DIGITS = 1e-3;

    private static final double ILL_CONDITIONED = 1e3;

    public static Solution requireConverged(Solution solution) {
        if (!solution.converged()) {
            throw new NotConvergedException(solution);
        }
        return solution;
    }

    /** The largest error of x that is as small as this tolerance leads a user to expect. */
    static double allowedError(double tolerance) {
        return Math.max(FEW_DIGITS, ILL_CONDITIONED * tolerance);
    }

    /** Whether the residual is small, but x has too few correct digits. */
    public boolean isInaccurate() {
        return reason == StopReason.CONVERGED && errorEstimate > allowedError(tolerance);
    }

    public Result withCopyOfX() {
        return withAnswerOf(this, x.clone());
    }

    /** The same, as one that an interrupt has ended. */
    public Result stopped() {
        return new Result(
                x, StopReason.STOPPED, relativeResidual, tolerance, errorEstimate, history, iterationsNeeded, remarks);
    }

    /** The same with the answer of another attempt, which this array holds. */
    public Result withAnswerOf(Result other, double[] answer) {
        return new Result(
                answer,
                reason,
                other.relativeResidual,
                tolerance,
                other.errorEstimate,
                history,
                iterationsNeeded,
                remarks);
    }

    private Result with(Remarks others) {
        return new Result(x, reason, relativeResidual, tolerance, errorEstimate, history, iterationsNeeded, others);
    }

    public Result withAdvice(String advice) {
        return with(new Remarks(advice, remarks.fallbacks, remarks.plan, remarks.warnings));
    }

    public Result withFallbacks(List<String> fallbacks, String plan) {
        return with(new Remarks(remarks.advice, List.copyOf(fallbacks), Optional.of(plan), remarks.warnings));
    }

    public Result withWarning(String warning) {
        List<String> all =
                Stream.concat(remarks.warnings.stream(), Stream.of(warning)).toList();
        return with(new Remarks(remarks.advice, remarks.fallbacks, remarks.plan, all));
    }

    @Override
    public List<String> fallbacks() {
        return remarks.fallbacks;
    }

    @Override
    public List<String> warnings() {
        return remarks.warnings;
    }

    @Override
    public Status status() {
        return reason.status();
    }

    @Override
    public String message() {
        String outcome = String.format(
                Locale.ROOT,
                "%s after %d iteration%s: relative residual %.2e, tolerance %.2e.",
                reason.cause(),
                iterations(),
                iterations() == 1 ? "" : "s",
                relativeResidual,
                tolerance);
        String hidden = !converged() && relativeResidual <= tolerance
                ? "The residual is small only because a few rows are far larger than the rest."
                : "";
        return Stream.of(outcome, reason == StopReason.LIMIT ? outlook() : reason.advice(), hidden, remarks.advice)
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String outlook() {
        if (Double.isNaN(iterationsNeeded)) {
            return "Allow more iterations; these are too few to show a rate.";
        }
        return Double.isInfinite(iterationsNeeded)
                ? "At this rate, a higher limit would not help."
                : "Allow more iterations: at this rate it takes about " + Math.max(1, Math.round(iterationsNeeded))
                        + " more.";
    }

    @Override
    public int iterations() {
        return history.length - 1;
    }

    @Override
    public double[] residualHistory() {
        return history.clone();
    }

    @Override
    public double convergenceFactor() {
        return convergenceFactor(history);
    }

    public static double convergenceFactor(double[] history) {
        int iterations = history.length - 1;
        return iterations == 0 ? Double.NaN : StrictMath.pow(history[iterations] / history[0], 1.0 / iterations);
    }

    @Override
    public String toString() {
        return message();
    }
}
