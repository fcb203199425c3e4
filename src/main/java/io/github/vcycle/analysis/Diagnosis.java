package io.github.vcycle.analysis;

import io.github.vcycle.direct.Matching;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What is suspect about a matrix, in words for the user. Rows count from 1. */
public final class Diagnosis {
    private Diagnosis() {}

    /** What looks like a mistake before any solve, by multigrid or not. */
    public static List<String> warnings(MatrixProperties properties, boolean multigrid) {
        List<String> warnings = new ArrayList<>();
        if (properties.triangular()) {
            warnings.add("the matrix is triangular; if only one triangle of a symmetric matrix was stored, mirror it"
                    + " (--mirror, or CsrMatrix.mirrored)");
        }
        if (multigrid && properties.symmetric() && properties.mixedSigns()) {
            double[] d = properties.diagonal();
            describeFirst(
                            properties.matrix(),
                            i -> d[i] < 0,
                            i -> "the matrix is indefinite, which multigrid is not made for: its"
                                    + " diagonal has both signs, and is first negative in row "
                                    + number(properties.matrix(), i))
                    .ifPresent(warnings::add);
        }
        return warnings;
    }

    /** Names an unknown that no equation is left for, whatever the values of the entries, if there is one. */
    public static Optional<String> structuralSingularity(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        if (properties.zeroDiagonal().isEmpty() || Global.isDistributed(a)) {
            return Optional.empty();
        }
        return Matching.leftOver(a)
                .map(left -> "the matrix is structurally singular: however the equations are paired with unknowns,"
                        + " some are left over, such as row " + (left.row() + 1)
                        + " and column " + (left.column() + 1) + " (counting from 1)");
    }

    /** A proof that a symmetric matrix is indefinite, if a 2 × 2 minor gives one. Worth a pass once a solve has failed. */
    public static Optional<String> indefiniteMinor(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        if (!properties.symmetric()) {
            return Optional.empty();
        }
        double[] root = Ghosts.values(
                a, Vectors.of(a.rows(), i -> Math.sqrt(Math.abs(properties.diagonal()[i]))));
        IntFunction<OptionalInt> culprit = i -> IntStream.range(a.start(i), a.end(i))
                .filter(k -> Math.abs(a.value(k)) > (1 + 1e-9) * root[i] * root[a.column(k)])
                .map(a::column)
                .filter(j -> j >= a.rows() || a.get(j, i) != 0)
                .findFirst();
        return describeFirst(
                a,
                i -> culprit.apply(i).isPresent(),
                i -> "entry (" + number(a, i) + ", "
                        + number(a, culprit.apply(i).orElseThrow()) + ") outweighs the two diagonal entries beside it");
    }

    private static Optional<String> describeFirst(CsrMatrix a, IntPredicate atFault, IntFunction<String> words) {
        int row = Blocks.of(a.rows(), a.nonzeros()).first(atFault);
        return Global.first(a, row < 0 ? Optional.empty() : Optional.of(words.apply(row) + " (counting from 1)"));
    }

    private static long number(CsrMatrix a, int index) {
        return Global.index(a, index) + 1;
    }
}
