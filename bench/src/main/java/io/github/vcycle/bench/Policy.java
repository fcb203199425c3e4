package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;

/** The ways in which a simulation can call the solver. */
enum Policy {
    /** A new solver at every step, from zero. */
    FRESH,
    /** The last solver, refreshed, from the last x. */
    REFRESH,
    /** The library decides what to keep. */
    SEQUENCE;

    /** What solves the steps of one run. */
    BiFunction<CsrMatrix, double[], Solution> start(Amg.Builder builder) {
        return switch (this) {
            case FRESH -> (a, b) -> builder.solver(a).solve(b);
            case REFRESH -> new Refreshing(builder);
            case SEQUENCE -> builder.sequence()::solve;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static final class Refreshing implements BiFunction<CsrMatrix, double[], Solution> {
        private final Amg.Builder builder;
        private Optional<Solver> last = Optional.empty();
        private SolveOptions options = SolveOptions.defaults();

        Refreshing(Amg.Builder builder) {
            this.builder = builder;
        }

        @Override
        public Solution apply(CsrMatrix a, double[] b) {
            Solver solver = last.map(old -> old.refresh(a)).orElseGet(() -> builder.solver(a));
            Solution solution = solver.solve(b, options);
            last = Optional.of(solver);
            options = options.guess(solution.x());
            return solution;
        }
    }
}
