package io.github.vcycle.cli.compare;

import io.github.vcycle.cli.console.ProgressDisplay;
import io.github.vcycle.cli.run.KnownSolution;
import io.github.vcycle.cli.run.Rounds.Round;
import io.github.vcycle.cli.run.SolveRun;
import io.github.vcycle.cli.run.Stopwatch;
import io.github.vcycle.cli.run.TimedSolve;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.solving.Builders;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Global;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Times methods on one system. All are warmed up before any is timed, and then they take turns, so that neither the
 * JIT compiler nor a busy moment of the machine falls on one of them alone.
 */
final class Race {
    private static final int WARM_UP_ITERATIONS = 20;

    private static final int TURNS = 6;

    /** In its turn a method runs again, from scratch, until it has had this long or this many rounds. */
    private static final double TURN_SECONDS = 0.04;

    private static final int ROUNDS = 8;

    /** A method takes no further turn once its time, times the turns it has had, exceeds this. */
    private static final double ENOUGH_SECONDS = 1;

    private final CsrMatrix a;
    private final TimedSolve timed;

    /** Without a right-hand side, one is made from a known solution. */
    Race(CsrMatrix a, double @Nullable [][] rightHandSide, double readSeconds) {
        this.a = a;
        timed = new TimedSolve(
                Global.ranks(a), rightHandSide, () -> KnownSolution.of(a), readSeconds, step -> fraction -> {});
    }

    List<SolveRun> run(List<Contender> contenders, SolveOptions options) {
        List<SolveRun> best = new ArrayList<>();
        try (ProgressDisplay progress = ProgressDisplay.of("comparing")) {
            contenders.forEach(contender -> fastest(contender, options.maxIterations(WARM_UP_ITERATIONS)));
            for (Contender contender : contenders) {
                best.add(turn(contender, options));
                progress.reach(0.5 * best.size() / contenders.size());
            }
            for (int had = 1; had < TURNS; had++) {
                for (int k = 0; k < best.size(); k++) {
                    if (had * best.get(k).seconds() < ENOUGH_SECONDS) {
                        SolveRun next = turn(contenders.get(k), options);
                        best.set(k, next.seconds() < best.get(k).seconds() ? next : best.get(k));
                    }
                }
                progress.reach(0.5 + 0.5 * (had + 1) / TURNS);
            }
        }
        return best;
    }

    /** Leaves the hierarchy out, so that the methods do not hold their memory all at once. */
    private SolveRun turn(Contender contender, SolveOptions options) {
        Round best = fastest(contender, options);
        return timed.describe(
                best, 0, contender.label(), contender.method(), contender.explanation(best.solver()), false);
    }

    private Round fastest(Contender contender, SolveOptions options) {
        Stopwatch clock = new Stopwatch();
        Round best = round(contender, options);
        for (int k = 1; k < ROUNDS && clock.seconds() < TURN_SECONDS; k++) {
            Round next = round(contender, options);
            best = next.seconds() < best.seconds() ? next : best;
        }
        return best;
    }

    private Round round(Contender contender, SolveOptions options) {
        return timed.fastestOf(1, progress -> Driver.of(a, Builders.request(contender.builder())), column -> options);
    }
}
