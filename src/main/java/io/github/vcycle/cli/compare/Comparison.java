package io.github.vcycle.cli.compare;

import static io.github.vcycle.cli.report.Table.format;

import io.github.vcycle.cli.report.Page;
import io.github.vcycle.cli.report.Sections;
import io.github.vcycle.cli.report.Table;
import io.github.vcycle.cli.run.SolveRun;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How every method fared on one system.
 *
 * @param size that of a gallery problem, or the rows of a file
 * @param seeded whether b was made from a known solution
 */
record Comparison(String title, int size, boolean seeded, SolveOptions options, List<SolveRun> runs) {
    boolean anyConverged() {
        return runs.stream().anyMatch(run -> run.solution().converged());
    }

    String heading() {
        return Sections.heading(title, runs.get(0));
    }

    Table table() {
        return new Table(
                List.of(
                        "method",
                        "levels",
                        "complexity",
                        "iterations",
                        "factor",
                        "set-up ms",
                        "total ms",
                        "residual",
                        "error",
                        "status"),
                runs.stream().map(Comparison::row).toList());
    }

    private static List<String> row(SolveRun run) {
        Solution solution = run.solution();
        return List.of(
                run.label(),
                format("%d", run.levels().sizes().size()),
                format("%.2f", run.levels().operatorComplexity()),
                format("%d", solution.iterations()),
                Table.numberOrDash("%.4f", solution.convergenceFactor()),
                format("%.2f", 1e3 * run.times().setup()),
                format("%.2f", 1e3 * run.seconds()),
                format("%.1e", solution.relativeResidual()),
                Table.numberOrDash("%.1e", run.error().orElse(Double.NaN)),
                solution.status() == Status.MAX_ITERATIONS
                        ? "budget"
                        : solution.status().toString());
    }

    /** What a reader of the table needs to know, a sentence each. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add(format(
                "Tolerance %.1e, %s. Times are the fastest of a warm JVM; threads: %d.",
                options.tolerance(),
                seeded ? "b = A x for a seeded random x" : "b as given",
                runs.get(0).threads()));
        if (runs.stream().anyMatch(run -> run.solution().status() == Status.MAX_ITERATIONS)) {
            notes.add(format(
                    "budget: stopped unfinished after %d iterations; --max-iterations allows more.",
                    options.maxIterations()));
        }
        return notes;
    }

    /** A {@code solve} object for each method, with its label and the size. */
    Stream<Map<String, Object>> results() {
        return runs.stream().map(run -> {
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("label", run.label());
            fields.put("size", size);
            fields.putAll(run.fields());
            return fields;
        });
    }

    /** The page: the last and largest size in full, whose problem is given, then the growth and the other sizes. */
    static Page page(List<Comparison> comparisons, Problem problem) {
        Comparison largest = comparisons.get(comparisons.size() - 1);
        Page page = new Page("Methods compared", largest.heading());
        addTable(page, largest);
        Sections.convergence(page, largest.runs());
        if (comparisons.size() > 1) {
            Growth.addSection(page, growths(comparisons));
        }
        Sections.levels(page, largest.runs());
        Sections.pictures(page, problem, null);
        for (Comparison smaller : comparisons.subList(0, comparisons.size() - 1)) {
            page.section(smaller.heading());
            addTable(page, smaller);
        }
        return page;
    }

    static List<Growth> growths(List<Comparison> comparisons) {
        return Growth.of(
                comparisons.stream().flatMap(each -> each.runs.stream()).toList());
    }

    private static void addTable(Page page, Comparison comparison) {
        page.table(comparison.table());
        page.notes(comparison.notes());
    }
}
