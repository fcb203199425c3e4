package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import io.github.vcycle.io.MatrixMarket;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.krylov.SolveOptions;
import io.github.vcycle.sparse.CsrMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Robustness: iterations on other people's matrices, with b = A·x for a seeded x, and both solvers at their defaults. */
@Command(name = "matrices", description = "Count iterations on a folder of Matrix Market files, beside hypre's.")
final class Matrices implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A folder of .mtx and .mtx.gz files.")
    Path folder;

    private final Table table =
            new Table("matrix", "rows", "nonzeros", "method", "complexity", "vcycle iterations", "hypre iterations");
    private int tried;
    private int solvedByVcycle;
    private int solvedByHypre;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path scratch = Files.createTempFile("vcycle-bench", ".bin");
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.mtx(\\.gz)?"))
                    .sorted()
                    .toList()) {
                String name = file.getFileName().toString().replaceFirst("\\.mtx(\\.gz)?$", "");
                System.err.println(name);
                Optional<CsrMatrix> a = readSquare(file);
                if (a.isPresent()) {
                    compare(name, a.get(), scratch);
                }
            }
        } finally {
            Files.delete(scratch);
        }
        table.add("solved", "", "", "", "", solvedByVcycle + " of " + tried, solvedByHypre + " of " + tried);
        System.out.print(table);
        return 0;
    }

    private static Optional<CsrMatrix> readSquare(Path file) {
        try {
            CsrMatrix a = MatrixMarket.readMatrix(file);
            if (a.rows() == a.columns()) {
                return Optional.of(a);
            }
            System.err.println("  skipped: a " + a + " is not square");
        } catch (IOException e) {
            System.err.println("  skipped: " + e.getMessage());
        }
        return Optional.empty();
    }

    private void compare(String name, CsrMatrix a, Path scratch) throws IOException, InterruptedException {
        Equations equations = Equations.of(a, a.times(Equations.noise(a.rows())), 1, 0);
        equations.write(scratch);
        Outcome hypre = Outcome.ofHypre(scratch, 1, false);
        List<String> row = new ArrayList<>(List.of(name, Table.count(a.rows()), Table.count(a.nonzeros())));
        row.addAll(vcycle(equations));
        row.add(hypre.best().map(run -> Table.count(run.iterations())).orElseGet(hypre::failure));
        table.add(row);
        tried++;
        solvedByHypre += hypre.best().isPresent() ? 1 : 0;
    }

    private List<String> vcycle(Equations equations) {
        try {
            Solver solver = Amg.solver(equations.a());
            Solution solution = solver.attempt(equations.b(), SolveOptions.defaults());
            solvedByVcycle += solution.converged() ? 1 : 0;
            return List.of(
                    solver.coarsening() + ", " + solver.krylov()
                            + (solution.fallbacks().isEmpty() ? "" : ", fallback"),
                    Table.fixed(solver.multigrid().operatorComplexity(), 2),
                    solution.converged()
                            ? Table.count(solution.iterations())
                            : solution.status().toString());
        } catch (IllegalArgumentException e) {
            System.err.println("  refused: " + e.getMessage());
            return List.of("", "", "refused");
        }
    }
}
