package io.github.vcycle.cli.compare;

import io.github.vcycle.cli.console.Json;
import io.github.vcycle.cli.console.Subcommand;
import io.github.vcycle.cli.report.Page;
import io.github.vcycle.cli.run.Stopwatch;
import io.github.vcycle.cli.storage.GivenHints;
import io.github.vcycle.cli.storage.HintOptions;
import io.github.vcycle.cli.storage.Problems;
import io.github.vcycle.coarsening.geometric.Grid;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.io.internal.file.OutputFile;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Require;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code vcycle compare}: checks, runs every method at every size, writes, prints. */
@Command(
        name = "compare",
        description = "Runs every method that applies, from Jacobi to multigrid, and prints one table.",
        footer = {
            "  vcycle compare poisson2d --size 127 --report page.html",
            "  vcycle compare poisson2d --size 31,63,127,255",
            "  vcycle compare K.mtx --coordinates nodes.mtx",
            "  vcycle compare A.mtx --grid 128x37 --json"
        })
public final class CompareCommand extends Subcommand {
    /** The default budget, as iterations times nonzeros. Unlike a limit on time, it gives the same table every run. */
    private static final long WORK = 2_000_000_000L;

    private static final int LEAST_ITERATIONS = 500;
    private static final int MOST_ITERATIONS = 20_000;

    @Parameters(paramLabel = "MATRIX", description = Problems.ARGUMENT)
    private String name = "";

    @Option(
            names = "--size",
            paramLabel = "N",
            split = ",",
            description =
                    "Generate the gallery problem at this size. Several sizes show how each method's cost" + " grows.")
    private List<Integer> sizes = new ArrayList<>();

    @Option(
            names = "--grid",
            paramLabel = "SIDES",
            description = "Add the geometric methods, on a grid with these sides, as in 128x37.")
    private @Nullable Grid grid;

    @Option(
            names = "--rhs",
            paramLabel = "FILE",
            description = "Read the right-hand side (default: A x for a random x with a fixed seed).")
    private @Nullable Path rhs;

    @Option(names = "--tolerance", paramLabel = "T", description = "Stop once |b - A x| <= T |b| (default: 1e-8).")
    private double tolerance = SolveOptions.defaults().tolerance();

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Stop each method after N iterations (default: 2e9 divided by the nonzeros, but from 500"
                    + " to 20000).")
    private @Nullable Integer maxIterations;

    @Option(names = "--json", description = "Print one JSON object instead of text.")
    private boolean json;

    @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with plots.")
    private @Nullable Path report;

    @Mixin
    private HintOptions hints = new HintOptions();

    @Override
    protected int run() throws IOException {
        SolveOptions options = SolveOptions.defaults().tolerance(tolerance);
        Optional<Model> model = Problems.model(name, sizes.isEmpty() ? null : sizes.get(0));
        check(model);
        List<Integer> descending =
                sizes.stream().distinct().sorted(Comparator.reverseOrder()).toList();
        // The largest goes first: it runs out of memory soonest, and warms up all the code that the others need.
        Integer first = descending.stream()
                .findFirst()
                .or(() -> model.map(Model::defaultSize))
                .orElse(null);
        Stopwatch reading = new Stopwatch();
        Problem largest = load(first);
        List<Comparison> comparisons = new ArrayList<>(List.of(compare(largest, first, options, reading)));
        for (int k = 1; k < descending.size(); k++) {
            reading = new Stopwatch();
            comparisons.add(0, compare(load(descending.get(k)), descending.get(k), options, reading));
        }
        if (report != null) {
            OutputFile.write(report, Comparison.page(comparisons, largest));
        }
        print(comparisons);
        if (comparisons.stream().allMatch(Comparison::anyConverged)) {
            return SUCCESS;
        }
        err().println("vcycle: no method converged; 'vcycle solve' tries sturdier ones, and says what else to try");
        return NOT_CONVERGED;
    }

    private void check(Optional<Model> model) throws IOException {
        for (int size : sizes) {
            // Counting the rows refuses a size that is too large, before the smaller ones have taken their time.
            model.orElseThrow().rows(Require.atLeast("--size", size, 1));
        }
        if (maxIterations != null) {
            Require.atLeast("--max-iterations", maxIterations, 1);
        }
        refuseIf(sizes.size() > 1 && (grid != null || rhs != null), "--grid and --rhs fit one size, not several");
        refuseIf(sizes.size() > 1 && !hints.files().isEmpty(), "a file of hints fits one size, not several");
        hints.check(Path.of(name), rhs);
        if (report != null) {
            Page.requireWritable(
                    report,
                    Stream.concat(Stream.of(model.isPresent() ? null : Path.of(name), rhs), hints.files().stream())
                            .filter(Objects::nonNull)
                            .toList());
        }
    }

    private Problem load(@Nullable Integer size) throws IOException {
        Problem problem = Problems.load(name, size);
        return grid == null ? problem : problem.withGrid(grid.sides());
    }

    private Comparison compare(Problem problem, @Nullable Integer size, SolveOptions options, Stopwatch reading)
            throws IOException {
        CsrMatrix a = problem.matrix();
        GivenHints given = hints.read(problem);
        Race race = new Race(a, rightHandSide(a.rows()), reading.seconds());
        int budget = (int) Math.max(LEAST_ITERATIONS, Math.min(WORK / Math.max(1, a.nonzeros()), MOST_ITERATIONS));
        SolveOptions limited = options.maxIterations(Objects.requireNonNullElse(maxIterations, budget));
        return new Comparison(
                Problems.title(name, size),
                Objects.requireNonNullElse(size, a.rows()),
                rhs == null,
                limited,
                race.run(Contender.all(problem, given), limited));
    }

    private double @Nullable [][] rightHandSide(int rows) throws IOException {
        if (rhs == null) {
            return null;
        }
        double[][] columns = Problems.read(rhs, source -> source.readColumns(rows));
        refuseIf(columns.length != 1, rhs + ": found " + columns.length + " right-hand sides, but compare takes one");
        return columns;
    }

    private void print(List<Comparison> comparisons) throws IOException {
        List<Growth> growths = comparisons.size() > 1 ? Comparison.growths(comparisons) : List.of();
        if (json) {
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put(
                    "results", comparisons.stream().flatMap(Comparison::results).toList());
            fields.put("growth", growths.stream().map(Growth::fields).toList());
            Json.print(out(), fields);
            return;
        }
        List<String> blocks = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            blocks.addAll(List.of(
                    comparison.heading(), comparison.table().toString(), String.join("\n", comparison.notes())));
        }
        if (!growths.isEmpty()) {
            blocks.addAll(List.of("growth", Growth.table(growths).toString(), Growth.NOTE));
        }
        out().println(String.join("\n\n", blocks));
    }
}
