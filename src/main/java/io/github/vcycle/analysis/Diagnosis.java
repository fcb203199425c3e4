package io.github.vcycle.analysis;

import io.github.vcycle.direct.Matching;
import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.halo.Ghosts;
import io.github.vcycle.sparse.halo.Global;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What is suspect about a matrix, in words for the user. Rows count from 1. */
public final class Diagnosis {
    private static final String FROM_ONE = " (counting from 1)";

    private Diagnosis() {}

    /** Says so if all entries lie on one side of the diagonal, as when a file holds half of a symmetric matrix. */
    public static Optional<String> triangle(MatrixProperties properties) {
        String cure = properties.parts() == 1
                ? " of a symmetric matrix was stored, mirror it (--mirror, or CsrMatrix.mirrored)"
                : " was stored, add the other, or write symmetric or hermitian in the file's banner";
        return Optional.of("the matrix is triangular; if only one triangle" + cure)
                .filter(any -> properties.triangular());
    }

    /** Names the first negative diagonal entry of a symmetric matrix that has positive ones too. */
    public static Optional<String> mixedSigns(MatrixProperties properties) {
        return !properties.mixedSigns() || !properties.symmetric()
                ? Optional.empty()
                : describeFirst(
                        properties.matrix(),
                        i -> properties.diagonal()[i] < 0,
                        i -> "the matrix is indefinite, which multigrid is not made for: its diagonal has both signs,"
                                + " and is first negative in row " + properties.number(i) + FROM_ONE);
    }

    /** Names the first row without any entry, and counts the others. */
    public static Optional<String> emptyRows(MatrixProperties properties) {
        int[] empty = properties.empty();
        long others = (long) Global.sum(properties.matrix(), empty.length) / properties.parts() - 1;
        return others < 0
                ? Optional.empty()
                : Global.first(
                        properties.matrix(),
                        Arrays.stream(empty)
                                .mapToObj(i -> "the matrix is singular, since row " + properties.number(i) + FROM_ONE
                                        + " is empty"
                                        + (others == 0
                                                ? ""
                                                : others == 1 ? ", as is one more" : ", as are " + others + " more"))
                                .findFirst());
    }

    /** In a whole sentence, names an empty row whose entry of b is not zero. */
    public static Optional<String> loadedEmptyRow(MatrixProperties properties, double[] b) {
        return Global.first(
                properties.matrix(),
                Arrays.stream(properties.empty())
                        .filter(i -> b[i] != 0)
                        .mapToObj(i -> "No x can satisfy row " + properties.number(i) + FROM_ONE
                                + ", which is empty while its entry of b is not zero.")
                        .findFirst());
    }

    /** Names an unknown that no equation is left for, whatever the values of the entries, if there is one. */
    public static Optional<String> structuralSingularity(MatrixProperties properties) {
        CsrMatrix a = properties.matrix();
        if (properties.zeroDiagonal().isEmpty() || Global.isDistributed(a)) {
            return Optional.empty();
        }
        return Matching.leftOver(a)
                .map(left -> "the matrix is structurally singular: however the equations are paired with unknowns,"
                        + " some are left over, such as row " + properties.number(left.row())
                        + " and column " + properties.number(left.column()) + FROM_ONE);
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
                .findFirst();
        return describeFirst(
                a,
                i -> culprit.apply(i).isPresent(),
                i -> "entry (" + properties.number(i) + ", "
                        + properties.number(culprit.apply(i).orElseThrow())
                        + ") outweighs the two diagonal entries beside it" + FROM_ONE);
    }

    private static Optional<String> describeFirst(CsrMatrix a, IntPredicate atFault, IntFunction<String> words) {
        int row = Blocks.of(a.rows(), a.nonzeros()).first(atFault);
        return Global.first(a, row < 0 ? Optional.empty() : Optional.of(words.apply(row)));
    }
}
