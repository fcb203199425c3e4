package io.github.vcycle.cli.solve;

import io.github.vcycle.cli.console.Subcommand;
import io.github.vcycle.cli.run.SolveRun;
import io.github.vcycle.cli.run.SolveRun.Times;
import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.krylov.Solution;
import io.github.vcycle.method.DirectMethod;
import io.github.vcycle.method.PlanNode;
import io.github.vcycle.method.PlanText;
import io.github.vcycle.multigrid.Multigrid;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What came of one set-up and its solves, in words and as JSON.
 *
 * @param runs one for each right-hand side
 * @param rhsSource where b was read from, or null if it was made from a known solution
 * @param facts the JSON fields that only {@code solve} has
 * @param complex the matrix if the system is complex, and then each x is interleaved
 */
record Outcome(
        List<SolveRun> runs,
        Multigrid multigrid,
        List<String> matrixWarnings,
        @Nullable String rhsSource,
        Map<String, Object> facts,
        @Nullable ComplexMatrix complex) {
    /** The run that speaks for all: one that failed, if any did, with the largest residual. Its time is that of all. */
    SolveRun worst() {
        SolveRun worst = runs.get(0);
        double seconds = 0;
        for (SolveRun run : runs) {
            worst = isWorse(run.solution(), worst.solution()) ? run : worst;
            seconds += run.times().solve();
        }
        Times own = worst.times();
        return worst.with(new Times(own.read(), own.setup(), seconds, own.atIteration()));
    }

    private static boolean isWorse(Solution one, Solution other) {
        return one.converged() == other.converged()
                ? one.relativeResidual() > other.relativeResidual()
                : other.converged();
    }

    /** Those about the matrix, then those of each solve. */
    private List<String> warnings() {
        List<String> all = new ArrayList<>(matrixWarnings);
        for (int column = 0; column < runs.size(); column++) {
            for (String warning : runs.get(column).solution().warnings()) {
                all.add(label(column) + warning);
            }
        }
        return all;
    }

    /** What starts a line about one right-hand side. */
    private String label(int column) {
        return runs.size() == 1 ? "" : "column " + (column + 1) + ": ";
    }

    PlanNode plan() {
        return PlanText.read(String.valueOf(facts.get("plan")));
    }

    double[][] columns() {
        return runs.stream().map(run -> run.solution().x()).toArray(double[][]::new);
    }

    Map<String, Object> fields() {
        Map<String, Object> fields = worst().fields();
        fields.putAll(facts);
        fields.put("rhs", rhsSource == null ? "seeded" : "given");
        if (rhsSource != null) {
            fields.put("rhs_source", rhsSource);
        }
        if (complex != null) {
            fields.put("complex", true);
        }
        fields.put("warnings", warnings());
        if (runs.size() > 1) {
            fields.put("solutions", runs.stream().map(SolveRun::solutionFields).toList());
        }
        return fields;
    }

    /** The matrix, the choices, the levels, the result and the times. */
    void print(PrintWriter out, String title) {
        SolveRun run = worst();
        long rows = complex == null ? run.finest().rows() : complex.rows();
        long nonzeros = complex == null ? run.finest().nonzeros() : complex.nonzeros();
        out.println("matrix: " + title + ", " + count(rows, "row") + ", " + count(nonzeros, "nonzero"));
        out.println("right-hand side: "
                + Objects.requireNonNullElse(rhsSource, "none given, so b = A x for a seeded random x"));
        run.explanation().forEach(out::println);
        out.println();
        out.println(run.levels());
        out.println();
        for (int column = 0; column < runs.size(); column++) {
            printResult(out, label(column), runs.get(column));
        }
        out.printf(
                Locale.ROOT,
                "time: read %.3f s, set-up %.3f s, solve %.3f s, on %s%s%n",
                run.times().read(),
                run.times().setup(),
                run.times().solve(),
                run.ranks() > 1 ? run.ranks() + " ranks of " : "",
                count(run.threads(), "thread"));
    }

    /** The warnings, and why each solve that failed did so. */
    void printTrouble(PrintWriter err) {
        warnings().forEach(warning -> Subcommand.warn(err, warning));
        for (int column = 0; column < runs.size(); column++) {
            Solution solution = runs.get(column).solution();
            if (!solution.converged()) {
                err.println("vcycle: " + label(column) + solution.message());
            }
        }
    }

    private static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    private static void printResult(PrintWriter out, String label, SolveRun run) {
        Solution solution = run.solution();
        solution.fallbacks().forEach(change -> out.println(label + "fallback: " + change));
        boolean direct = run.method().equals(DirectMethod.NAME);
        out.print(label
                + (solution.converged() ? "converged in " : "not converged (" + solution.status() + ") after ")
                + count(solution.iterations(), direct ? "substitution" : "iteration"));
        if (!direct && Double.isFinite(solution.convergenceFactor())) {
            out.printf(Locale.ROOT, ", factor %.3g", solution.convergenceFactor());
        }
        out.printf(Locale.ROOT, ", true residual %.2e", solution.relativeResidual());
        if (Double.isFinite(solution.errorEstimate())) {
            out.printf(Locale.ROOT, ", estimated error %.1e", solution.errorEstimate());
        }
        run.error().ifPresent(error -> out.printf(Locale.ROOT, ", error %.2e", error));
        out.println();
    }
}
