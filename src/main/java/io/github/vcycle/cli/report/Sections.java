package io.github.vcycle.cli.report;

import io.github.vcycle.cli.SolveRun;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.multigrid.internal.LevelTable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parts that the pages of {@code solve} and {@code compare} share. */
public final class Sections {
    /** Where a residual of exactly zero is drawn. */
    private static final double FLOOR = 1e-17;

    /** A method that diverges leaves the plot here, rather than flatten the others. */
    private static final double CEILING = 1e4;

    private static final int MOST_MARKERS = 40;

    private Sections() {}

    /** The residual against iteration and against time. Methods differ by orders of magnitude, so several get log axes. */
    public static void convergence(Page page, List<LabelledRun> runs) {
        boolean several = runs.size() > 1;
        double highest = runs.stream()
                .flatMapToDouble(entry -> Arrays.stream(entry.run().solution().residualHistory()))
                .filter(Double::isFinite)
                .reduce(1, Math::max);
        Axis residual =
                Axis.log("relative residual").between(Double.NaN, several ? Math.min(highest, CEILING) : highest);
        Axis milliseconds = several
                ? Axis.log("milliseconds, with set-up")
                : Axis.linear("milliseconds, with set-up", 0, Double.NaN);
        Plot byIteration = new Plot(
                "Residual against iteration", several ? Axis.log("iteration") : Axis.count("iteration"), residual);
        Plot byTime = new Plot("Residual against time", milliseconds, residual);
        Pens pens = new Pens();
        for (LabelledRun entry : runs) {
            SolveRun run = entry.run();
            double[] history = run.solution().residualHistory();
            int[] shown = thinned(history.length);
            double[] residuals = Arrays.stream(shown)
                    .mapToDouble(i -> Math.max(history[i], FLOOR))
                    .toArray();
            double[] times = Arrays.stream(Plot.pick(run.secondsAtIteration(), shown))
                    .map(seconds -> 1e3 * (run.setupSeconds() + seconds))
                    .toArray();
            Plot.Pen pen = pens.next(run.method());
            boolean marked = !several && shown.length <= MOST_MARKERS;
            byIteration.curve(
                    entry.label(),
                    pen,
                    marked,
                    Arrays.stream(shown).asDoubleStream().toArray(),
                    residuals);
            byTime.curve(entry.label(), pen, marked, times, residuals);
        }
        page.section("Convergence");
        page.plots(byIteration, byTime);
    }

    /** Every one of the first hundred indices, then steps of 2%, and the last. */
    private static int[] thinned(int length) {
        IntStream early = IntStream.iterate(0, i -> i < length - 1, i -> i + Math.max(1, i / 50));
        return IntStream.concat(early, IntStream.of(length - 1)).toArray();
    }

    /** The sizes of the levels, once for each coarsening. */
    public static void levels(Page page, List<LabelledRun> runs) {
        Plot rows = new Plot("Unknowns on each level", Axis.count("level"), Axis.log("rows")).sized(520, 280);
        Plot nonzeros = new Plot("Nonzeros on each level", Axis.count("level"), Axis.log("nonzeros")).sized(520, 280);
        Set<String> seen = new HashSet<>();
        Pens pens = new Pens();
        for (LabelledRun entry : runs) {
            String method = entry.run().method();
            List<LevelTable.Size> sizes = entry.run().levels().sizes();
            if (sizes.size() > 1 && seen.add(method)) {
                double[] levels =
                        IntStream.range(0, sizes.size()).asDoubleStream().toArray();
                Plot.Pen pen = pens.next(method);
                rows.markedLine(
                        method,
                        pen,
                        levels,
                        sizes.stream()
                                .mapToLong(LevelTable.Size::rows)
                                .asDoubleStream()
                                .toArray());
                nonzeros.markedLine(
                        method,
                        pen,
                        levels,
                        sizes.stream()
                                .mapToLong(LevelTable.Size::nonzeros)
                                .asDoubleStream()
                                .toArray());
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
