package io.github.vcycle.cli.compare;

import io.github.vcycle.cli.report.Axis;
import io.github.vcycle.cli.report.Page;
import io.github.vcycle.cli.report.Pens;
import io.github.vcycle.cli.report.Plot;
import io.github.vcycle.cli.report.Sections;
import io.github.vcycle.gallery.internal.Problem;
import java.util.List;

/** The page of a comparison: the largest size in full, then the growth and the other sizes. */
final class CompareReport {
    private CompareReport() {}

    /** The comparisons are in order of size, and the problem is that of the last. */
    static Page of(List<Comparison> comparisons, Problem problem) {
        Comparison largest = comparisons.get(comparisons.size() - 1);
        Page page = new Page("Methods compared", largest.heading());
        addTable(page, largest);
        Sections.convergence(page, largest.runs());
        if (comparisons.size() > 1) {
            addGrowth(page, Growth.of(comparisons));
        }
        Sections.levels(page, largest.runs());
        Sections.pictures(page, problem, null);
        for (Comparison smaller : comparisons.subList(0, comparisons.size() - 1)) {
            page.section(smaller.heading());
            addTable(page, smaller);
        }
        return page;
    }

    private static void addTable(Page page, Comparison comparison) {
        page.table(comparison.table());
        page.notes(comparison.notes());
    }

    private static void addGrowth(Page page, List<Growth> growths) {
        Plot iterations = new Plot("Iterations against size", Axis.log("unknowns"), Axis.log("iterations"));
        Plot time = new Plot("Time against size", Axis.log("unknowns"), Axis.log("seconds, with set-up"));
        Pens pens = new Pens();
        for (Growth growth : growths) {
            Plot.Pen pen = pens.next(growth.method());
            iterations.markedLine(growth.label(), pen, growth.unknowns(), growth.iterations());
            time.markedLine(growth.label(), pen, growth.unknowns(), growth.seconds());
        }
        page.section("Growth");
        page.paragraph("A method is optimal if its iterations stay level, so that its time grows as N.");
        page.plots(iterations, time);
        page.table(Growth.table(growths));
        page.notes(List.of(Growth.NOTE));
    }
}
