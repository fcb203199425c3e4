package io.github.vcycle.gallery.internal;

import io.github.vcycle.sparse.CsrMatrix;
import java.math.BigInteger;

/** The checks on a problem's parameters. Each returns what it has checked. */
final class Require {
    private Require() {}

    static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be positive and finite, not " + value);
        }
        return value;
    }

    static double finite(long row, long column, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                    "the parameters are too extreme: entry (" + row + ", " + column + ") would be " + value);
        }
        return value;
    }

    /** Refuses a matrix that may not fit in arrays, before any memory is spent on it. */
    static int fits(long rows, int entriesPerRow) {
        if (rows > CsrMatrix.MAX_SIZE / entriesPerRow) {
            BigInteger entries = BigInteger.valueOf(rows).multiply(BigInteger.valueOf(entriesPerRow));
            throw new IllegalArgumentException("the matrix would have " + rows + " rows and up to " + entries
                    + " entries, but one process can hold " + CsrMatrix.MAX_SIZE + " entries");
        }
        return (int) rows;
    }
}
