package io.github.vcycle.sparse.halo;

import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Optional;

/**
 * Sums and tests over all the ranks that hold rows of a matrix. In one process each returns what it is given; across
 * ranks all must call it together, and all get the same bits.
 */
public final class Global {
    private Global() {}

    public static Ranks ranks(CsrMatrix a) {
        return Halos.of(a).ranks();
    }

    /** Only a matrix can tell; any other operator is taken to be this process's alone. */
    public static Ranks ranksOf(LinearOperator a) {
        return a instanceof CsrMatrix matrix ? ranks(matrix) : Ranks.SINGLE;
    }

    /** The rows of the operator that this process holds; one that is not a matrix is taken to fit the vector. */
    public static int localRows(LinearOperator a, double[] vector) {
        return a instanceof CsrMatrix matrix ? matrix.rows() : vector.length;
    }

    public static boolean isDistributed(CsrMatrix a) {
        return ranks(a).count() > 1;
    }

    public static double rows(CsrMatrix a) {
        return sum(a, a.rows());
    }

    public static double columns(CsrMatrix a) {
        return sum(a, Halos.of(a).owned());
    }

    public static double nonzeros(CsrMatrix a) {
        return sum(a, a.nonzeros());
    }

    /** The number that all ranks know a column by, or a row of a square matrix. */
    public static long index(CsrMatrix a, int column) {
        return Halos.of(a).globalIndex(column);
    }

    /** A pseudo-random number in [0, 1) for a column, which does not depend on how the rows are spread. */
    public static double noise(CsrMatrix a, int column) {
        return Vectors.noise(index(a, column));
    }

    public static double sum(CsrMatrix a, double value) {
        return ranks(a).sum(value);
    }

    /** Replaces each value by its sum. */
    public static void sum(CsrMatrix a, double[] values) {
        ranks(a).sum(values);
    }

    public static double max(CsrMatrix a, double value) {
        return ranks(a).max(value);
    }

    public static double min(CsrMatrix a, double value) {
        return ranks(a).min(value);
    }

    public static boolean any(CsrMatrix a, boolean holds) {
        return ranks(a).any(holds);
    }

    /** The text of the lowest rank that has one. */
    public static Optional<String> first(CsrMatrix a, Optional<String> text) {
        return ranks(a).first(text);
    }

    public static double dot(CsrMatrix a, double[] x, double[] y) {
        return sum(a, Vectors.dot(x, y));
    }

    public static double maxAbs(CsrMatrix a, double[] x) {
        return max(a, Vectors.maxAbs(x));
    }
}
