package io.github.vcycle.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.cli.Run;
import io.github.vcycle.cli.console.Json;
import io.github.vcycle.cli.run.SolveRun;
import io.github.vcycle.gallery.Gallery;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.multigrid.internal.LevelTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** What is printed of solves whose estimates and warnings are dictated. */
class OutcomeTest {
    private final Solver solver = Amg.solver(Gallery.poisson(3));
    private final Solution solved = solver.solve(new double[] {1, 2, 3});

    @Test
    void oneSolveShowsItsEstimateAndWarnings() throws IOException {
        Outcome outcome = outcome(run(1.23e-9, 1e-9, "doubt"));
        assertThat(text(outcome).out()).contains("estimated error 1.2e-09");
        assertThat(text(outcome).err()).contains("vcycle: warning: odd matrix", "vcycle: warning: doubt");
        assertThat(json(outcome).number("error_estimate")).isEqualTo(1.23e-9);
        assertThat(json(outcome).list("warnings")).containsExactly("odd matrix", "doubt");
    }

    @Test
    void severalSolvesAreLabelledAndTheWorstSpeaksForAll() throws IOException {
        Outcome outcome = outcome(run(Double.NaN, 1e-10), run(0.5, 1e-9, "doubt"));
        assertThat(text(outcome).out()).containsOnlyOnce("estimated error");
        assertThat(text(outcome).err()).contains("vcycle: warning: column 2: doubt");
        assertThat(json(outcome).number("error_estimate")).isEqualTo(0.5);
        assertThat(json(outcome).each("solutions", "error_estimate")).containsExactly(null, 0.5);
        assertThat(json(outcome).list("warnings")).containsExactly("odd matrix", "column 2: doubt");
    }

    private Outcome outcome(SolveRun... runs) {
        return new Outcome(List.of(runs), solver.multigrid(), List.of("odd matrix"), "b.mtx", Map.of(), null);
    }

    private SolveRun run(double estimate, double residual, String... warnings) {
        Solution solution = (Solution) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Solution.class},
                (proxy, method, args) -> switch (method.getName()) {
                    case "errorEstimate" -> estimate;
                    case "relativeResidual" -> residual;
                    case "warnings" -> List.of(warnings);
                    default -> method.invoke(solved, args);
                });
        LevelTable levels = LevelTable.of(solver.multigrid().levels());
        return new SolveRun(
                "classical",
                "classical",
                "cg",
                solution,
                levels,
                null,
                new SolveRun.Times(0, 0, 0, new double[0]),
                1,
                1,
                OptionalDouble.empty(),
                List.of());
    }

    private static Run text(Outcome outcome) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        outcome.print(new PrintWriter(out), "A.mtx");
        outcome.printTrouble(new PrintWriter(err));
        return new Run(0, out.toString(), err.toString());
    }

    private static Run json(Outcome outcome) throws IOException {
        StringWriter out = new StringWriter();
        Json.print(new PrintWriter(out), outcome.fields());
        return new Run(0, out.toString(), "");
    }
}
