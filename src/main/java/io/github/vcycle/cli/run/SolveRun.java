package io.github.vcycle.cli.run;

import io.github.vcycle.krylov.Solution;
import io.github.vcycle.multigrid.Multigrid;
import io.github.vcycle.multigrid.internal.LevelTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One solve, with all that is reported of it.
 *
 * @param label what tables and legends call it
 * @param multigrid the hierarchy, unless the method has none or it was dropped to save memory
 * @param error max|x − x*|/max|x*|, if the solution x* is known
 */
public record SolveRun(
        String label,
        String method,
        String krylov,
        Solution solution,
        LevelTable levels,
        @Nullable Multigrid multigrid,
        Times times,
        int threads,
        int ranks,
        OptionalDouble error,
        List<String> explanation) {

    /**
     * The seconds that each step took.
     *
     * @param atIteration for each entry of the residual history, the time since the solve began
     */
    public record Times(double read, double setup, double solve, double[] atIteration) {}

    /** Set-up and solve together. */
    public double seconds() {
        return times.setup() + times.solve();
    }

    /** The size of the matrix. */
    public LevelTable.Size finest() {
        return levels.sizes().get(0);
    }

    /** The JSON fields of a {@code solve} object. */
    public Map<String, Object> fields() {
        Map<String, Object> fields = solutionFields();
        fields.put("method", method);
        fields.put("krylov", krylov);
        fields.put("explanation", explanation);
        fields.put("levels", levels.sizes().stream().map(SolveRun::fields).toList());
        if (!levels.blocks().isEmpty()) {
            fields.put("blocks", levels.blocks().stream().map(SolveRun::fields).toList());
        }
        fields.put("operator_complexity", levels.operatorComplexity());
        fields.put("grid_complexity", levels.gridComplexity());
        fields.put("read_seconds", times.read());
        fields.put("setup_seconds", times.setup());
        fields.put("threads", threads);
        fields.put("ranks", ranks);
        return fields;
    }

    /** The JSON fields that depend on the right-hand side. */
    public Map<String, Object> solutionFields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("status", solution.status());
        fields.put("message", solution.message());
        fields.put("iterations", solution.iterations());
        fields.put("relative_residual", solution.relativeResidual());
        fields.put("convergence_factor", solution.convergenceFactor());
        fields.put("error_estimate", solution.errorEstimate());
        error.ifPresent(known -> fields.put("error", known));
        fields.put("residual_history", solution.residualHistory());
        fields.put("fallbacks", solution.fallbacks());
        fields.put("solve_seconds", times.solve());
        return fields;
    }

    private static Map<String, Object> fields(LevelTable.Block block) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", block.name());
        fields.put("levels", block.sizes().stream().map(SolveRun::fields).toList());
        return fields;
    }

    private static Map<String, Object> fields(LevelTable.Size size) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("rows", size.rows());
        fields.put("nonzeros", size.nonzeros());
        fields.put("bytes", size.bytes());
        return fields;
    }

    public SolveRun with(Times other) {
        return new SolveRun(
                label, method, krylov, solution, levels, multigrid, other, threads, ranks, error, explanation);
    }
}
