package io.github.vcycle.cli.report;

import static io.github.vcycle.cli.report.Table.format;

import io.github.vcycle.cli.SolveRun;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.multigrid.internal.LevelTable;
import java.util.List;
import java.util.stream.IntStream;

/** The page of one solve. */
public final class SolveReport {
    private SolveReport() {}

    public static Page of(String title, Problem problem, SolveRun run) {
        LevelTable levels = run.levels();
        LevelTable.Size finest = levels.sizes().get(0);
        List<LabelledRun> runs = List.of(new LabelledRun(run.method(), run));
        Page page =
                new Page("Solve report", format("%s: %,d rows, %,d nonzeros", title, finest.rows(), finest.nonzeros()));
        page.table(result(run));
        if (!run.solution().converged()) {
            page.paragraph(run.solution().message());
        }
        page.notes(run.explanation());
        page.notes(run.solution().fallbacks());
        Sections.convergence(page, runs);
        Sections.levels(page, runs);
        page.table(new Table(
                List.of("level", "rows", "nonzeros", "per row", "MB"),
                IntStream.range(0, levels.sizes().size())
                        .mapToObj(level -> row(level, levels.sizes().get(level)))
                        .toList()));
        page.notes(List.of(format(
                "Operator complexity %.2f, grid complexity %.2f.",
                levels.operatorComplexity(), levels.gridComplexity())));
        // The pictures need the whole matrix.
        if (run.ranks() == 1) {
            Sections.pictures(page, problem, run);
        }
        return page;
    }

    private static Table result(SolveRun run) {
        Solution solution = run.solution();
        double factor = solution.convergenceFactor();
        return new Table(
                List.of("status", "iterations", "factor", "residual", "error", "set-up ms", "solve ms", "threads"),
                List.of(List.of(
                        solution.status().toString(),
                        format("%d", solution.iterations()),
                        Double.isFinite(factor) ? format("%.4f", factor) : "-",
                        format("%.1e", solution.relativeResidual()),
                        run.error().isPresent() ? format("%.1e", run.error().getAsDouble()) : "-",
                        format("%.2f", 1e3 * run.setupSeconds()),
                        format("%.2f", 1e3 * run.solveSeconds()),
                        format("%d", run.threads()))));
    }

    private static List<String> row(int level, LevelTable.Size size) {
        return List.of(
                format("%d", level),
                format("%,d", size.rows()),
                format("%,d", size.nonzeros()),
                format("%.1f", (double) size.nonzeros() / Math.max(1, size.rows())),
                format("%.2f", size.bytes() / 1e6));
    }
}
