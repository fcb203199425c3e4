package io.github.vcycle.cli;

import io.github.vcycle.choice.Request;
import io.github.vcycle.complex.ComplexMatrix;
import io.github.vcycle.complex.internal.ComplexDrivers;
import io.github.vcycle.solving.LinearSolver;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Symmetry;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What {@code info} finds out about a complex matrix. */
final class ComplexFacts {
    private ComplexFacts() {}

    static MatrixFacts of(ComplexMatrix c, Request request) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("rows", c.rows());
        values.put("columns", c.columns());
        values.put("nonzeros", c.nonzeros());
        values.put("complex", true);
        boolean square = c.rows() == c.columns();
        boolean symmetric = square && mirrors(c.real(), 1);
        values.put("symmetric", symmetric && mirrors(c.imaginary(), 1));
        values.put("hermitian", symmetric && mirrors(c.imaginary(), -1));
        measure(c, values);
        if (square) {
            values.put(
                    "zero_diagonals",
                    IntStream.range(0, c.rows())
                            .filter(i ->
                                    c.real().get(i, i) == 0 && c.imaginary().get(i, i) == 0)
                            .count());
        }
        try {
            LinearSolver solver = ComplexDrivers.of(c.real(), c.imaginary(), request);
            values.put("solvable", true);
            values.put("method", solver.outline().name());
            values.put("krylov", solver.krylov().toString());
            return new MatrixFacts(values, solver.explanation(), solver.warnings());
        } catch (IllegalArgumentException refusal) {
            values.put("solvable", false);
            return new MatrixFacts(values, List.of(MatrixFacts.UNSOLVABLE + refusal.getMessage()), List.of());
        }
    }

    /** Whether the transpose of the part is the part times the sign. */
    private static boolean mirrors(CsrMatrix part, int sign) {
        CsrMatrix gap = CsrMatrix.sum(1, part, -sign, part.transpose());
        return largest(gap) <= Symmetry.TOLERANCE * largest(part);
    }

    private static double largest(CsrMatrix a) {
        return Vectors.maxAbs(Vectors.of(a.nonzeros(), a::value));
    }

    private static void measure(ComplexMatrix c, Map<String, Object> values) {
        CsrMatrix a = c.real();
        CsrMatrix b = c.imaginary();
        MatrixFacts.measure(
                a.withValues(Vectors.of(a.nonzeros(), k -> StrictMath.hypot(a.value(k), b.value(k)))), a, values);
        values.put("imaginary_sum", MatrixFacts.sum(b));
    }
}
