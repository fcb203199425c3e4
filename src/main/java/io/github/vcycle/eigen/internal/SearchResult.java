package io.github.vcycle.eigen.internal;

import io.github.vcycle.krylov.Status;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The result of a search, in the user's units.
 *
 * @param good for each pair, whether its residual is acceptable
 */
public record SearchResult(
        double[] values,
        double[][] vectors,
        double[] residuals,
        boolean[] good,
        Status status,
        String message,
        int iterations,
        List<String> explanation) {
    /** The verdict. Whatever a method says, it has converged only if the recomputed residuals do. */
    static SearchResult of(MethodResult ending, Goal goal, SearchMonitor monitor) {
        Pairs pairs = ending.pairs();
        boolean[] good = new boolean[pairs.size()];
        for (int j = 0; j < good.length; j++) {
            good[j] = pairs.isAcceptable(j, goal);
        }
        double[] residuals = SearchMonitor.relative(pairs.values(), pairs.norms());
        Status status = ending.status() == Status.CONVERGED && !pairs.meet(goal) ? Status.STAGNATED : ending.status();
        String steps = monitor.iterations() + (monitor.iterations() == 1 ? " iteration" : " iterations");
        boolean rounded = IntStream.range(0, good.length).anyMatch(j -> residuals[j] > goal.tolerance());
        String message = status == Status.CONVERGED
                ? "converged in " + steps + (rounded ? ", as far as rounding error allows" : "")
                : cause(status, steps) + "; "
                        + (pairs.meet(goal) ? "every residual is small, but " + ending.doubt() : list(good));
        return new SearchResult(
                monitor.inUsersUnits(pairs.values()),
                pairs.vectors(),
                residuals,
                good,
                status,
                message,
                monitor.iterations(),
                monitor.explanation());
    }

    private static String cause(Status status, String steps) {
        return switch (status) {
            case MAX_ITERATIONS -> "not converged within the limit of " + steps;
            case STOPPED -> "stopped after " + steps;
            case STAGNATED -> "the search gained nothing more after " + steps;
            default -> "the preconditioner failed after " + steps;
        };
    }

    private static String list(boolean[] good) {
        String numbers = IntStream.range(0, good.length)
                .filter(j -> good[j])
                .mapToObj(j -> String.valueOf(j + 1))
                .collect(Collectors.joining(", "));
        return numbers.isEmpty() ? "no pair is good" : "the good pairs, counting from 1, are " + numbers;
    }
}
