package io.github.vcycle.cli.report;

import static io.github.vcycle.cli.report.Table.format;

import io.github.vcycle.cli.report.Plot.Axis;
import io.github.vcycle.cli.report.Plot.Pens;
import io.github.vcycle.cli.run.SolveRun;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.multigrid.internal.LevelTable;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page of {@code solve}, and the parts of it that the page of {@code compare} shares. */
public final class Sections {
    /** Where a residual of exactly zero is drawn. */
    private static final double FLOOR = 1e-17;

    /** A method that diverges leaves the plot here, rather than flatten the others. */
    private static final double CEILING = 1e4;

    private static final int MOST_MARKERS = 40;

    private Sections() {}

    /** The whole page of one solve. */
    public static Page solvePage(String title, Problem problem, SolveRun run, PlanNode plan) {
        LevelTable levels = run.levels();
        List<SolveRun> runs = List.of(run);
        Page page = new Page("Solve report", heading(title, run));
        page.table(result(run));
        if (!run.solution().converged()) {
            page.paragraph(run.solution().message());
        }
        page.notes(run.explanation());
        page.notes(run.solution().fallbacks());
        convergence(page, runs);
        page.section("Plan");
        page.paragraph(
                "This is the method that ran. --json gives it as text, which can be edited and run with --plan.");
        page.tree(plan.children());
        levels(page, runs);
        page.table(table(levels.sizes()));
        for (LevelTable.Block block : levels.blocks()) {
            page.paragraph("The " + block.name() + ":");
            page.table(table(block.sizes()));
        }
        page.notes(List.of(format(
                "Operator complexity %.2f, grid complexity %.2f.",
                levels.operatorComplexity(), levels.gridComplexity())));
        // The pictures need the whole matrix.
        if (run.ranks() == 1) {
            pictures(page, problem, run);
        }
        return page;
    }

    private static Table result(SolveRun run) {
        Solution solution = run.solution();
        return new Table(
                List.of(
                        "status",
                        "iterations",
                        "factor",
                        "residual",
                        "estimated error",
                        "error",
                        "set-up ms",
                        "solve ms",
                        "threads"),
                List.of(List.of(
                        solution.status().toString(),
                        format("%d", solution.iterations()),
                        Table.numberOrDash("%.4f", solution.convergenceFactor()),
                        format("%.1e", solution.relativeResidual()),
                        Table.numberOrDash("%.1e", solution.errorEstimate()),
                        Table.numberOrDash("%.1e", run.error().orElse(Double.NaN)),
                        format("%.2f", 1e3 * run.times().setup()),
                        format("%.2f", 1e3 * run.times().solve()),
                        format("%d", run.threads()))));
    }

    private static Table table(List<LevelTable.Size> sizes) {
        return new Table(
                List.of("level", "rows", "nonzeros", "per row", "MB"),
                IntStream.range(0, sizes.size())
                        .mapToObj(level -> row(level, sizes.get(level)))
                        .toList());
    }

    private static List<String> row(int level, LevelTable.Size size) {
        return List.of(
                format("%d", level),
                format("%,d", size.rows()),
                format("%,d", size.nonzeros()),
                format("%.1f", (double) size.nonzeros() / Math.max(1, size.rows())),
                format("%.2f", size.bytes() / 1e6));
    }

    public static String heading(String title, SolveRun run) {
        return format(
                "%s: %,d rows, %,d nonzeros",
                title, run.finest().rows(), run.finest().nonzeros());
    }

    /** The residual against iteration and against time. Methods differ by orders of magnitude, so several get log axes. */
    public static void convergence(Page page, List<SolveRun> runs) {
        boolean several = runs.size() > 1;
        double highest = runs.stream()
                .flatMapToDouble(run -> Arrays.stream(run.solution().residualHistory()))
                .filter(Double::isFinite)
                .reduce(1, Math::max);
        // A factorisation ends far below the tolerance, and would squeeze the other curves into half the plot.
        double lowest = runs.stream()
                .filter(run -> several && run.solution().iterations() > 2)
                .flatMapToDouble(run -> Arrays.stream(run.solution().residualHistory()))
                .filter(value -> value >= FLOOR && value < 1)
                .min()
                .orElse(Double.NaN);
        Axis residual = Axis.log("relative residual").between(lowest, several ? Math.min(highest, CEILING) : highest);
        Axis milliseconds = several
                ? Axis.log("milliseconds, with set-up")
                : Axis.linear("milliseconds, with set-up", 0, Double.NaN);
        Plot byIteration = new Plot(
                "Residual against iteration", several ? Axis.log("iteration") : Axis.count("iteration"), residual);
        Plot byTime = new Plot("Residual against time", milliseconds, residual);
        Pens pens = new Pens();
        for (SolveRun run : runs) {
            double[] history = run.solution().residualHistory();
            int[] shown = thinned(history.length);
            double[] iterations = Vectors.of(shown.length, k -> shown[k]);
            double[] residuals = Vectors.of(shown.length, k -> Math.max(history[shown[k]], FLOOR));
            double[] times = Vectors.of(
                    shown.length, k -> 1e3 * (run.times().setup() + run.times().atIteration()[shown[k]]));
            Plot.Pen pen = pens.next(run.method());
            boolean marked = !several && shown.length <= MOST_MARKERS;
            byIteration.curve(run.label(), pen, marked, iterations, residuals);
            byTime.curve(run.label(), pen, marked, times, residuals);
        }
        page.section("Convergence");
        page.plots(byIteration, byTime);
    }

    /** Every one of the first hundred indices, then steps of 2%, and the last. */
    private static int[] thinned(int length) {
        IntStream early = IntStream.iterate(0, i -> i < length - 1, i -> i + Math.max(1, i / 50));
        return IntStream.concat(early, IntStream.of(length - 1)).toArray();
    }

    private static Stream<LevelTable.Block> hierarchies(SolveRun run) {
        return Stream.concat(
                Stream.of(new LevelTable.Block(run.method(), run.levels().sizes(), false)),
                run.levels().blocks().stream());
    }

    /** The sizes of the levels, once for each coarsening and each block. */
    public static void levels(Page page, List<SolveRun> runs) {
        Plot rows = new Plot("Unknowns on each level", Axis.count("level"), Axis.log("rows")).sized(520, 280);
        Plot nonzeros = new Plot("Nonzeros on each level", Axis.count("level"), Axis.log("nonzeros")).sized(520, 280);
        Set<String> seen = new HashSet<>();
        Pens pens = new Pens();
        for (LevelTable.Block hierarchy :
                runs.stream().flatMap(Sections::hierarchies).toList()) {
            String method = hierarchy.name();
            List<LevelTable.Size> sizes = hierarchy.sizes();
            if (sizes.size() > 1 && seen.add(method)) {
                double[] levels = Vectors.of(sizes.size(), k -> k);
                Plot.Pen pen = pens.next(method);
                rows.markedLine(method, pen, levels, Vectors.of(sizes.size(), k ->
                        (double) sizes.get(k).rows()));
                nonzeros.markedLine(method, pen, levels, Vectors.of(sizes.size(), k ->
                        (double) sizes.get(k).nonzeros()));
            }
        }
        page.section("Levels");
        if (seen.isEmpty()) {
            page.paragraph("The matrix was not coarsened.");
        } else {
            page.paragraph(
                    "A cycle costs in proportion to the nonzeros of all levels, so the faster they fall, the cheaper it is.");
            page.plots(rows, nonzeros);
        }
    }

    /**
     * The pictures that only some problems have.
     *
     * @param run the solve that the page is about, if it is about one
     */
    public static void pictures(Page page, Problem problem, @Nullable SolveRun run) {
        int[] sides = problem.grid();
        if (sides != null && sides.length == 2) {
            CoarsePoints.add(
                    page,
                    problem.matrix(),
                    sides,
                    run != null && run.method().equals("classical") ? run.multigrid() : null);
        }
        if (FourierModes.suit(problem.matrix())) {
            FourierModes.add(page, problem.matrix().rows());
        }
    }
}
