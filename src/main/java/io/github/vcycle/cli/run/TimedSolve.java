package io.github.vcycle.cli.run;

import io.github.vcycle.cli.console.ProgressDisplay;
import io.github.vcycle.cli.run.Rounds.Round;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.solving.LinearSolver;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sets up and solves one system from scratch, real or complex, against the clock. */
public final class TimedSolve {
    private final Ranks ranks;
    private final @Nullable KnownSolution known;
    private final Rounds rounds;

    /**
     * Without right-hand sides, one is made from a known solution.
     *
     * @param progress begins the display of a named step
     */
    public TimedSolve(
            Ranks ranks,
            double @Nullable [][] given,
            Supplier<KnownSolution> seeded,
            double readSeconds,
            Function<String, ProgressDisplay> progress) {
        this.ranks = ranks;
        known = given == null ? seeded.get() : null;
        double[][] rightHandSides = given != null
                ? given
                : new double[][] {Objects.requireNonNull(known).rightHandSide()};
        rounds = new Rounds(rightHandSides, readSeconds, progress);
    }

    /** The last of several rounds with the times of the fastest. */
    public Round fastestOf(int count, Function<DoubleConsumer, LinearSolver> setUp, IntFunction<SolveOptions> options) {
        return rounds.fastestOf(count, setUp, options);
    }

    /** What is reported of one right-hand side. */
    public SolveRun describe(
            Round round, int column, String label, String method, List<String> explanation, boolean keepsLevels) {
        LinearSolver solver = round.solver();
        Solution solution = round.solutions().get(column);
        return new SolveRun(
                label,
                method,
                solver.krylov().toString(),
                solution,
                solver.preconditioner().table(),
                keepsLevels ? solver.preconditioner() : null,
                round.times().get(column),
                Parallel.threads(),
                ranks.count(),
                known == null ? OptionalDouble.empty() : OptionalDouble.of(known.error(solution.x(), solver)),
                explanation);
    }
}
