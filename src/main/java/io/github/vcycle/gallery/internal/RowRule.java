package io.github.vcycle.gallery.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.halo.NoHalo;
import java.math.BigInteger;

/** A square matrix of which any row can be computed alone, so that threads and ranks can each make their own. */
public interface RowRule {
    long rows();

    /** A bound on the number of entries in a row. */
    int longestRow();

    /** Emits the entries of a row, in order of columns. May be called from several threads. */
    void write(long row, RowSink sink);

    /** Emits rows from ≤ i < to. */
    default void write(long from, long to, RowSink sink) {
        for (long row = from; row < to; row++) {
            write(row, sink);
        }
    }

    /** The whole matrix, built in parallel. Rows are made twice, first to count, so that only the result is held. */
    default CsrMatrix toMatrix() {
        int rows = requireFits(rows(), longestRow());
        Blocks blocks = Blocks.of(rows, rows() * longestRow());
        int[] rowStart = new int[rows + 1];
        blocks.forEach((from, to) -> write(from, to, (i, j, entry) -> rowStart[(int) i + 1]++));
        int[] column = new int[RowAssembly.accumulate(rowStart)];
        double[] value = new double[column.length];
        blocks.forEach((from, to) -> write(from, to, new RowSink() {
            private int position = rowStart[from];

            @Override
            public void accept(long i, long j, double entry) {
                column[position] = (int) j;
                value[position++] = requireFinite(i, j, entry);
            }
        }));
        return Halos.matrix(new NoHalo(rows), rowStart, column, value);
    }

    /** The part of the problem whose rows are these, the first of which has the given number. */
    default Problem part(CsrMatrix rows, long first) {
        return Problem.of(rows);
    }

    /** The matrix, with whatever else is known about its origin. */
    default Problem toProblem() {
        return Problem.of(toMatrix());
    }

    private static double requireFinite(long row, long column, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                    "the parameters are too extreme: entry (" + row + ", " + column + ") would be " + value);
        }
        return value;
    }

    /** Refuses a matrix that may not fit in arrays, before any memory is spent on it. */
    static int requireFits(long rows, int entriesPerRow) {
        if (rows > CsrMatrix.MAX_SIZE / entriesPerRow) {
            BigInteger entries = BigInteger.valueOf(rows).multiply(BigInteger.valueOf(entriesPerRow));
            throw new IllegalArgumentException("the matrix would have " + rows + " rows and up to " + entries
                    + " entries, but one process can hold " + CsrMatrix.MAX_SIZE + " entries");
        }
        return (int) rows;
    }

    /** Receives the entries of a matrix in order of rows, and within a row in order of columns. */
    @FunctionalInterface
    interface RowSink {
        void accept(long row, long column, double value);
    }
}
