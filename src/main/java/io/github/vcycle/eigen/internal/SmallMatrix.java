package io.github.vcycle.eigen.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A small dense matrix, stored by columns: a projection onto a basis, or coefficients in that basis. */
final class SmallMatrix {
    /** The entry in row i and column j. */
    @FunctionalInterface
    interface Entry {
        double at(int i, int j);
    }

    private final int rows;
    private final double[][] columns;

    SmallMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = new double[columns][rows];
    }

    static SmallMatrix of(int rows, int columns, Entry entry) {
        SmallMatrix a = new SmallMatrix(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                a.columns[j][i] = entry.at(i, j);
            }
        }
        return a;
    }

    static SmallMatrix identity(int size) {
        return of(size, size, (i, j) -> i == j ? 1 : 0);
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns.length;
    }

    double get(int i, int j) {
        return columns[j][i];
    }

    void set(int i, int j, double value) {
        columns[j][i] = value;
    }

    /** Copies the block in, with its first entry at (top, left). */
    void set(int top, int left, SmallMatrix block) {
        for (int j = 0; j < block.columns(); j++) {
            System.arraycopy(block.columns[j], 0, columns[left + j], top, block.rows);
        }
    }

    /** Copies the block in at (top, left), and its transpose at (left, top). */
    void setSymmetric(int top, int left, SmallMatrix block) {
        set(top, left, block);
        set(left, top, block.transpose());
    }

    /** The same entries in a matrix of another size, cut or filled with zeros. */
    SmallMatrix resized(int newRows, int newColumns) {
        return of(newRows, newColumns, (i, j) -> i < rows && j < columns() ? get(i, j) : 0);
    }

    SmallMatrix rows(int from, int to) {
        return of(to - from, columns(), (i, j) -> get(from + i, j));
    }

    SmallMatrix columns(int from, int to) {
        return columns(IntStream.range(from, to).toArray());
    }

    SmallMatrix columns(int[] chosen) {
        return of(rows, chosen.length, (i, j) -> get(i, chosen[j]));
    }

    /** [A B]. */
    SmallMatrix beside(SmallMatrix b) {
        return of(rows, columns() + b.columns(), (i, j) -> j < columns() ? get(i, j) : b.get(i, j - columns()));
    }

    /** A above B. */
    SmallMatrix above(SmallMatrix b) {
        return of(rows + b.rows, columns(), (i, j) -> i < rows ? get(i, j) : b.get(i - rows, j));
    }

    SmallMatrix transpose() {
        return of(columns(), rows, (i, j) -> get(j, i));
    }

    /** A + factor·B. */
    SmallMatrix plus(double factor, SmallMatrix b) {
        return of(rows, columns(), (i, j) -> get(i, j) + factor * b.get(i, j));
    }

    SmallMatrix negated() {
        return of(rows, columns(), (i, j) -> -get(i, j));
    }

    /** A·diag(factors). */
    SmallMatrix scaled(double[] factors) {
        return of(rows, columns(), (i, j) -> get(i, j) * factors[j]);
    }

    SmallMatrix times(SmallMatrix b) {
        SmallMatrix product = new SmallMatrix(rows, b.columns());
        for (int j = 0; j < b.columns(); j++) {
            double[] sum = product.columns[j];
            for (int k = 0; k < columns(); k++) {
                double[] column = columns[k];
                double factor = b.get(k, j);
                for (int i = 0; i < rows; i++) {
                    sum[i] += factor * column[i];
                }
            }
        }
        return product;
    }

    /** Cᵀ·A·C, for a symmetric A. */
    SmallMatrix congruent(SmallMatrix c) {
        return c.transpose().times(times(c)).symmetrised();
    }

    SmallMatrix symmetrised() {
        return of(rows, rows, (i, j) -> (get(i, j) + get(j, i)) / 2);
    }

    double[] diagonal() {
        return IntStream.range(0, rows).mapToDouble(i -> get(i, i)).toArray();
    }

    double columnNorm(int j) {
        return Math.sqrt(Arrays.stream(columns[j]).map(entry -> entry * entry).sum());
    }
}
