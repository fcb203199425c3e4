package io.github.vcycle.cli.compare;

import static io.github.vcycle.cli.report.Table.format;

import io.github.vcycle.cli.Json;
import io.github.vcycle.cli.SolveRun;
import io.github.vcycle.cli.report.LabelledRun;
import io.github.vcycle.cli.report.Table;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.krylov.Status;
import io.github.vcycle.multigrid.internal.LevelTable;
import java.util.ArrayList;
import java.util.List;

/**
 * How every method fared on one system.
 *
 * @param size that of a gallery problem, or the rows of a file
 * @param seeded whether b was made from a known solution
 */
record Comparison(String title, int size, boolean seeded, SolveOptions options, List<LabelledRun> runs) {
    LevelTable.Size matrix() {
        return runs.get(0).run().levels().sizes().get(0);
    }

    boolean anyConverged() {
        return runs.stream().anyMatch(entry -> entry.run().solution().converged());
    }

    String heading() {
        return format("%s: %,d rows, %,d nonzeros", title, matrix().rows(), matrix().nonzeros());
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

    private static List<String> row(LabelledRun entry) {
        SolveRun run = entry.run();
        Solution solution = run.solution();
        double factor = solution.convergenceFactor();
        return List.of(
                entry.label(),
                format("%d", run.levels().sizes().size()),
                format("%.2f", run.levels().operatorComplexity()),
                format("%d", solution.iterations()),
                Double.isFinite(factor) ? format("%.4f", factor) : "-",
                format("%.2f", 1e3 * run.setupSeconds()),
                format("%.2f", 1e3 * entry.seconds()),
                format("%.1e", solution.relativeResidual()),
                run.error().isPresent() ? format("%.1e", run.error().getAsDouble()) : "-",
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
                runs.get(0).run().threads()));
        if (runs.stream().anyMatch(entry -> entry.run().solution().status() == Status.MAX_ITERATIONS)) {
            notes.add(format(
                    "budget: stopped unfinished after %d iterations; --max-iterations allows more.",
                    options.maxIterations()));
        }
        return notes;
    }

    /** A {@code solve} object for each method, with its label and the size. */
    List<Json.Fields> results() {
        return runs.stream()
                .<Json.Fields>map(entry -> json -> {
                    Json.field(json, "label", entry.label());
                    Json.field(json, "size", size);
                    entry.run().writeFields(json);
                })
                .toList();
    }
}
