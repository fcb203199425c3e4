package io.github.vcycle.cli;

import io.github.vcycle.choice.Request;
import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.complex.internal.Route;
import io.github.vcycle.complex.internal.Routes;
import io.github.vcycle.complex.internal.Structure;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code info} finds out about a complex matrix. */
final class ComplexFacts {
    private ComplexFacts() {}

    static MatrixFacts of(ComplexMatrix c) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("rows", c.rows());
        values.put("columns", c.columns());
        values.put("nonzeros", c.nonzeros());
        values.put("complex", true);
        Structure square = c.rows() == c.columns() ? new Structure(c) : null;
        values.put("symmetric", square != null && square.isSymmetric(false));
        values.put("hermitian", square != null && square.isHermitian(false));
        measure(c, values);
        if (square != null) {
            values.put("zero_diagonals", square.zeroDiagonals());
        }
        try {
            Route route = Routes.choose(c, new Request());
            values.put("solvable", true);
            values.put("method", route.real().plan().coarsening().toString());
            values.put("krylov", route.krylov().toString());
            return new MatrixFacts(values, route.explanation(), route.warnings());
        } catch (IllegalArgumentException refusal) {
            values.put("solvable", false);
            return new MatrixFacts(values, List.of("cannot be solved: " + refusal.getMessage()), List.of());
        }
    }

    private static void measure(ComplexMatrix c, Map<String, Object> values) {
        CsrMatrix a = c.real();
        CsrMatrix b = c.imaginary();
        MatrixFacts.measure(
                a.withValues(Vectors.of(a.nonzeros(), k -> StrictMath.hypot(a.value(k), b.value(k)))), a, values);
        values.put("imaginary_sum", MatrixFacts.sum(b));
    }
}
