package io.github.vcycle.cli;

import io.github.vcycle.analysis.MatrixProperties;
import io.github.vcycle.analysis.Traits;
import io.github.vcycle.choice.Profile;
import io.github.vcycle.choice.Request;
import io.github.vcycle.nullspace.Components;
import io.github.vcycle.solving.Driver;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Symmetry;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What {@code info} finds out about a matrix, under the names and in the order of its JSON fields. */
final class MatrixFacts {
    static final String UNSOLVABLE = "cannot be solved: ";

    private final Map<String, Object> values = new LinkedHashMap<>();
    private final List<String> explanation = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Facts that were found elsewhere. */
    MatrixFacts(Map<String, Object> values, List<String> explanation, List<String> warnings) {
        this.values.putAll(values);
        this.explanation.addAll(explanation);
        this.warnings.addAll(warnings);
    }

    MatrixFacts(CsrMatrix a, Request request) {
        boolean square = a.rows() == a.columns();
        values.put("rows", a.rows());
        values.put("columns", a.columns());
        values.put("nonzeros", a.nonzeros());
        Optional<String> asymmetry = square ? Symmetry.firstViolation(a) : Optional.empty();
        values.put("symmetric", square && asymmetry.isEmpty());
        asymmetry.ifPresent(entry -> values.put("asymmetry", entry));
        measure(a, a, values);
        if (square) {
            values.put(
                    "zero_diagonals",
                    Arrays.stream(a.diagonal()).filter(d -> d == 0).count());
        }
        try {
            analyse(a, request);
        } catch (IllegalArgumentException refusal) {
            values.put("solvable", false);
            explanation.add(UNSOLVABLE + refusal.getMessage());
        }
    }

    /** Adds the norms of a matrix with entries of these sizes, and the sum of its real part. */
    static void measure(CsrMatrix a, CsrMatrix real, Map<String, Object> values) {
        double[] columnSums = new double[a.columns()];
        double largestRowSum = 0;
        int longestRow = 0;
        for (int i = 0; i < a.rows(); i++) {
            double rowSum = 0;
            for (int k = a.start(i); k < a.end(i); k++) {
                rowSum += Math.abs(a.value(k));
                columnSums[a.column(k)] += Math.abs(a.value(k));
            }
            largestRowSum = Math.max(largestRowSum, rowSum);
            longestRow = Math.max(longestRow, a.end(i) - a.start(i));
        }
        values.put("norm_1", Arrays.stream(columnSums).max().orElse(0));
        values.put("norm_inf", largestRowSum);
        values.put("sum", sum(real));
        values.put("longest_row", longestRow);
    }

    static double sum(CsrMatrix a) {
        return IntStream.range(0, a.nonzeros()).mapToDouble(a::value).sum();
    }

    private void analyse(CsrMatrix a, Request request) {
        MatrixProperties properties = MatrixProperties.of(a);
        Profile profile = new Profile(Driver.forMethods(a, request), request);
        Traits traits = profile.isSmoothable() ? profile.traits() : profile.a().traits(1);
        values.put("diagonal_signs", signs(properties));
        values.put("diagonal_spread", properties.spread());
        values.put("pinned_rows", properties.pinned().length);
        values.put("components", Components.of(properties.matrix()).count());
        // Where a trial decides, only the set-up itself can tell.
        Driver solver = Driver.of(a, request);
        values.put("null_space_dimension", solver.nullity());
        values.put("block_size", traits.blockSize());
        values.put("dominance", traits.dominance());
        values.put("wrong_sign_share", traits.positiveShare());
        values.put("jump_share", traits.jumpShare());
        values.put("solvable", true);
        values.put("method", solver.outline().name());
        values.put("krylov", solver.krylov().toString());
        explanation.addAll(solver.explanation());
        warnings.addAll(solver.warnings());
    }

    private static String signs(MatrixProperties properties) {
        if (properties.hasNegativeDiagonal()) {
            return properties.hasPositiveDiagonal() ? "mixed" : "negative";
        }
        return properties.hasPositiveDiagonal() ? "positive" : "none";
    }

    /** Why a solve would refuse the matrix, if it would. */
    Optional<String> refusal() {
        return Boolean.TRUE.equals(values.get("solvable"))
                ? Optional.empty()
                : Optional.of(explanation.get(0).substring(UNSOLVABLE.length()));
    }

    List<String> warnings() {
        return warnings;
    }

    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>(values);
        fields.put("explanation", explanation);
        fields.put("warnings", warnings);
        return fields;
    }

    void print(PrintWriter out) {
        values.forEach((name, value) -> {
            // The explanation gives these, with their reasons.
            if (!List.of("solvable", "method", "krylov").contains(name)) {
                out.printf(Locale.ROOT, "%-22s%s%n", label(name), text(value));
            }
        });
        out.println();
        explanation.forEach(out::println);
    }

    private static String label(String key) {
        return key.equals("wrong_sign_share") ? "positive couplings" : key.replace('_', ' ');
    }

    private static String text(Object value) {
        if (value instanceof Double number) {
            return String.format(Locale.ROOT, "%.6g", number)
                    .replaceFirst("(\\.\\d*?[1-9])0+(?=e|$)|\\.0+(?=e|$)", "$1");
        }
        return value instanceof Boolean truth ? (truth ? "yes" : "no") : value.toString();
    }
}
