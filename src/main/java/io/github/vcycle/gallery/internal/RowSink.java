package io.github.vcycle.gallery.internal;

/** Receives the nonzero entries of a matrix in order of rows, and within a row in order of columns. */
@FunctionalInterface
public interface RowSink {
    void accept(long row, long column, double value);
}
