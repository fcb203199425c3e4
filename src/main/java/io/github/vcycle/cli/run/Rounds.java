package io.github.vcycle.cli.run;

import io.github.vcycle.cli.console.ProgressDisplay;
import io.github.vcycle.cli.run.SolveRun.Times;
import io.github.vcycle.krylov.IterationListener;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.solving.LinearSolver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/** Times the set-up of a solver, and its solves for all right-hand sides. */
public final class Rounds {
    private final double[][] rightHandSides;

    private final double readSeconds;
    private final Function<String, ProgressDisplay> progress;

    /** One set-up, and a solution and its times for each right-hand side. */
    public record Round(LinearSolver solver, List<Solution> solutions, List<Times> times) {
        public double seconds() {
            return total(times);
        }
    }

    Rounds(double[][] rightHandSides, double readSeconds, Function<String, ProgressDisplay> progress) {
        this.rightHandSides = rightHandSides;

        this.readSeconds = readSeconds;
        this.progress = progress;
    }

    /** The last of several rounds with the times of the fastest. All give the same bits, and two solvers never coexist. */
    Round fastestOf(int rounds, Function<DoubleConsumer, LinearSolver> setUp, IntFunction<SolveOptions> options) {
        List<List<Times>> times = new ArrayList<>();
        for (int k = 1; k < rounds; k++) {
            times.add(round(setUp, options).times());
            // The next round starts as the first did, with no garbage to collect.
            System.gc();
        }
        Round last = round(setUp, options);
        times.add(last.times());
        times.sort(Comparator.comparingDouble(Rounds::total));
        return new Round(last.solver(), last.solutions(), times.get(0));
    }

    private static double total(List<Times> times) {
        return times.get(0).setup() + times.stream().mapToDouble(Times::solve).sum();
    }

    /** Solves for each right-hand side, with the options for its column. */
    private Round round(Function<DoubleConsumer, LinearSolver> setUp, IntFunction<SolveOptions> options) {
        Stopwatch clock = new Stopwatch();
        LinearSolver solver;
        ProgressDisplay settingUp = progress.apply("setting up");
        try (settingUp) {
            solver = setUp.apply(settingUp::reach);
        }
        double setupSeconds = clock.seconds();
        try (ProgressDisplay bar = progress.apply("solving")) {
            return solve(solver, options, setupSeconds, bar);
        }
    }

    private Round solve(
            LinearSolver solver, IntFunction<SolveOptions> options, double setupSeconds, ProgressDisplay bar) {
        List<Watch> watches = new ArrayList<>();
        double[] done = {0};
        DoubleConsumer gained = gain -> {
            done[0] += gain;
            bar.reach(done[0] / rightHandSides.length);
        };
        Stopwatch clock = new Stopwatch();
        List<Solution> solutions = solver.solveAll(rightHandSides, column -> {
            Watch watch = new Watch(options.apply(column), gained);
            watches.add(watch);
            return watch.options.listener(watch);
        });
        // Columns that are iterated together share their time.
        double seconds = clock.seconds();
        double watched = watches.stream().mapToDouble(watch -> watch.last).sum();
        List<Times> times = watches.stream()
                .map(watch -> new Times(
                        readSeconds,
                        setupSeconds,
                        watched > 0 ? seconds * watch.last / watched : seconds / watches.size(),
                        watch.atIteration
                                .build()
                                .map(time -> watched > seconds ? time * seconds / watched : time)
                                .toArray()))
                .toList();
        return new Round(solver, solutions, times);
    }

    /** Notes when each iteration of one column ends, and tells what share of its solve that was. */
    private static final class Watch implements IterationListener {
        private final Stopwatch clock = new Stopwatch();
        private final DoubleStream.Builder atIteration = DoubleStream.builder().add(0);
        private final SolveOptions options;
        private final DoubleConsumer gained;
        private double last;
        private double share;

        Watch(SolveOptions options, DoubleConsumer gained) {
            this.options = options;
            this.gained = gained;
        }

        @Override
        public boolean proceed(int iteration, double residual) {
            last = clock.seconds();
            atIteration.add(last);
            // How near the end is: the share of the digits gained, or of the iterations spent.
            double digits = Math.log(residual) / Math.log(options.tolerance());
            double now = Math.min(1, Math.max((double) iteration / options.maxIterations(), digits));
            if (now > share) {
                gained.accept(now - share);
                share = now;
            }
            return true;
        }
    }
}
