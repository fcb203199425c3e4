package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Ranks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.LinearOperator;

/** The ranks that an operator is spread over, and how many of its rows this process holds. */
public record Extent(Ranks ranks, int rows) {
    /** Only a matrix can tell; any other operator is taken to be this process's alone, and to fit the vector. */
    public static Extent of(LinearOperator a, double[] vector) {
        return a instanceof CsrMatrix matrix
                ? new Extent(matrix.halo().ranks(), matrix.rows())
                : new Extent(Ranks.SINGLE, vector.length);
    }
}
