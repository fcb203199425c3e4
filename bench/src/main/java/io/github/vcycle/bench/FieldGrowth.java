package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.gallery.internal.Model;
import io.github.vcycle.gallery.internal.Problem;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How iterations, time and memory grow on systems of several fields, when nothing may be factorised. */
@Command(name = "fields", description = "Solve problems of several fields at one size and at ten times the unknowns.")
final class FieldGrowth implements Callable<Integer> {
    @Option(names = "--problems", split = ",", description = "Gallery problems that have fields.")
    List<Model> problems = List.of(Model.BIOT3D, Model.TWOPHASE3D, Model.SPECIES3D);

    @Option(names = "--rows", description = "About how many unknowns the smaller size has.")
    int rows = 50_000;

    @Option(names = "--repeat", description = "The fastest of this many runs counts.")
    int repeat = 2;

    @Option(names = "--no-hints", description = "Tell the solver neither the fields nor the coordinates.")
    boolean noHints;

    @Override
    public Integer call() {
        if (repeat < 1) {
            throw new IllegalArgumentException("--repeat must be at least 1, not " + repeat);
        }
        Table table = new Table(
                "problem", "size", "rows", "iterations", "set-up s", "solve s", "held MB", "bytes a row", "residual");
        boolean converged = true;
        for (Model model : problems) {
            int small = sizeNearest(model, rows);
            for (int size : List.of(small, sizeNearest(model, 10 * model.rows(small)))) {
                Run run = fastest(model, size);
                converged &= run.converged();
                table.add(
                        model.toString(),
                        Table.count(size),
                        Table.count(model.rows(size)),
                        run.iterations() + (run.converged() ? "" : ", not converged"),
                        Table.fixed(run.setUp(), 2),
                        Table.fixed(run.solve(), 2),
                        Table.fixed(run.bytes() / 1e6, 0),
                        Table.count(run.bytes() / model.rows(size)),
                        Table.scientific(run.residual(), 1));
            }
        }
        System.out.print(table);
        return converged ? 0 : 1;
    }

    private static int sizeNearest(Model model, long rows) {
        int size = 2;
        while (model.rows(size) + model.rows(size + 1) < 2 * rows) {
            size++;
        }
        return size;
    }

    private Run fastest(Model model, int size) {
        System.err.println(model + " at size " + size);
        long baseline = Heap.liveBytes();
        Problem problem = model.generate(size);
        int[] fields = problem.fields();
        if (fields == null) {
            throw new IllegalArgumentException(model + " has no fields");
        }
        Amg.Builder plain = Amg.builder().direct(false);
        double[][] nodes = problem.solidNodes();
        Amg.Builder builder = noHints ? plain : (nodes == null ? plain : plain.coordinates(nodes)).fields(fields);
        return Stream.generate(() -> once(builder, problem, baseline))
                .limit(repeat)
                .min(Comparator.comparingDouble(Run::seconds))
                .orElseThrow();
    }

    private static Run once(Amg.Builder builder, Problem problem, long baseline) {
        long start = System.nanoTime();
        Solver solver = builder.solver(problem.matrix());
        long built = System.nanoTime();
        Solution solution = solver.attempt(Objects.requireNonNull(problem.load()), SolveOptions.defaults());
        long solved = System.nanoTime();
        long bytes = Heap.liveBytesWith(solver) - baseline;
        return new Run(
                "default",
                (built - start) / 1e9,
                (solved - built) / 1e9,
                solution.iterations(),
                solution.relativeResidual(),
                bytes);
    }
}
