package io.github.vcycle.cli.compare;

import io.github.vcycle.Solver;
import io.github.vcycle.cli.KnownSolution;
import io.github.vcycle.cli.Progress;
import io.github.vcycle.cli.SolveRun;
import io.github.vcycle.cli.Stopwatch;
import io.github.vcycle.cli.report.LabelledRun;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.multigrid.internal.LevelTable;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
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
    private final double[] b;
    private final @Nullable KnownSolution known;
    private final double readSeconds;

    private record Round(Solver solver, Solution solution, double setup, double solve, double[] atIteration) {}

    /** Without a right-hand side, one is made from a known solution. */
    Race(CsrMatrix a, double @Nullable [] rightHandSide, double readSeconds) {
        this.a = a;
        this.readSeconds = readSeconds;
        if (rightHandSide == null) {
            known = KnownSolution.of(a);
            b = known.rightHandSide();
        } else {
            known = null;
            b = rightHandSide;
        }
    }

    List<LabelledRun> run(List<Contender> contenders, SolveOptions options) {
        List<LabelledRun> best = new ArrayList<>();
        try (Progress progress = Progress.of("comparing")) {
            contenders.forEach(contender -> fastest(contender, options.maxIterations(WARM_UP_ITERATIONS)));
            for (Contender contender : contenders) {
                best.add(turn(contender, options));
                progress.reach(0.5 * best.size() / contenders.size());
            }
            for (int had = 1; had < TURNS; had++) {
                for (int k = 0; k < best.size(); k++) {
                    if (had * best.get(k).seconds() < ENOUGH_SECONDS) {
                        LabelledRun next = turn(contenders.get(k), options);
                        best.set(k, next.seconds() < best.get(k).seconds() ? next : best.get(k));
                    }
                }
                progress.reach(0.5 + 0.5 * (had + 1) / TURNS);
            }
        }
        return best;
    }

    private LabelledRun turn(Contender contender, SolveOptions options) {
        return new LabelledRun(contender.label(), describe(contender, fastest(contender, options)));
    }

    private Round fastest(Contender contender, SolveOptions options) {
        Stopwatch clock = new Stopwatch();
        Round best = round(contender, options);
        for (int k = 1; k < ROUNDS && clock.seconds() < TURN_SECONDS; k++) {
            Round next = round(contender, options);
            best = next.setup() + next.solve() < best.setup() + best.solve() ? next : best;
        }
        return best;
    }

    private Round round(Contender contender, SolveOptions options) {
        Stopwatch setUp = new Stopwatch();
        Solver solver = contender.setUp(a);
        double setupSeconds = setUp.seconds();
        DoubleStream.Builder atIteration = DoubleStream.builder().add(0);
        Stopwatch solve = new Stopwatch();
        Solution solution = solver.attempt(b, options.listener((iteration, residual) -> {
            atIteration.add(solve.seconds());
            return true;
        }));
        return new Round(
                solver,
                solution,
                setupSeconds,
                solve.seconds(),
                atIteration.build().toArray());
    }

    /** Leaves the hierarchy out, so that the methods do not hold their memory all at once. */
    private SolveRun describe(Contender contender, Round round) {
        Solver solver = round.solver();
        return new SolveRun(
                contender.method(),
                solver.krylov().toString(),
                round.solution(),
                LevelTable.of(solver.multigrid().levels()),
                null,
                readSeconds,
                round.setup(),
                round.solve(),
                round.atIteration(),
                Parallel.threads(),
                1,
                known == null
                        ? OptionalDouble.empty()
                        : known.error(round.solution().x(), solver),
                contender.explanation(solver));
    }
}
