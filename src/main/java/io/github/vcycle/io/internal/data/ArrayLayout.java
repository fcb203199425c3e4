package io.github.vcycle.io.internal.data;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Triplets;

/**
 * Where each of an array's values goes. Indices count from zero and are as the file gave them: the methods throw an
 * {@link IllegalArgumentException} that names the first bad entry. They may keep and reorder the arrays.
 */
public interface ArrayLayout {
    int rows();

    int columns();

    CsrMatrix matrix(double[] values);

    /** Where the imaginary parts go. Ask before placing the real ones, which may reorder the indices. */
    default ArrayLayout imaginary() {
        return this;
    }

    /** Rows [from, to) as dense columns. */
    default double[][] table(double[] values, int from, int to) {
        CsrMatrix a = matrix(values);
        double[][] table = new double[columns()][to - from];
        for (int i = from; i < to; i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                table[a.column(k)][i - from] = a.value(k);
            }
        }
        return table;
    }

    /** The value, if it is finite and its place lies in the array. */
    default double checked(long i, long j, double value) {
        if (i < 0 || i >= rows() || j < 0 || j >= columns()) {
            throw new IllegalArgumentException(
                    "found " + entry(i, j) + ", expected one inside " + rows() + " x " + columns());
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("found " + value + " for " + entry(i, j) + ", expected a finite number");
        }
        return value;
    }

    private static String entry(long i, long j) {
        return "entry (" + i + ", " + j + "), counting from zero";
    }

    /** Requires that offsets divide at most so many entries among so many lines. */
    static void requireStarts(int[] start, int lines, int entries) {
        if (start.length != lines + 1) {
            throw new IllegalArgumentException("found " + start.length + " index pointers, expected " + (lines + 1));
        }
        for (int k = 0; k <= lines; k++) {
            int least = k == 0 ? 0 : start[k - 1];
            int most = k == 0 ? 0 : entries;
            if (start[k] < least || start[k] > most) {
                throw new IllegalArgumentException("found " + start[k] + " as index pointer " + k
                        + ", counting from zero, expected from " + least + " to " + most);
            }
        }
    }

    /** Every value, row by row or column by column. As a matrix, it stores no zeros. */
    record Dense(int rows, int columns, boolean byRows) implements ArrayLayout {
        private double get(double[] values, int i, int j) {
            return checked(i, j, values[byRows ? i * columns + j : j * rows + i]);
        }

        @Override
        public CsrMatrix matrix(double[] values) {
            Triplets entries = new Triplets(rows, columns);
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    double value = get(values, i, j);
                    if (value != 0) {
                        entries.add(i, j, value);
                    }
                }
            }
            return entries.toMatrix();
        }

        @Override
        public double[][] table(double[] values, int from, int to) {
            double[][] table = new double[columns][to - from];
            for (int j = 0; j < columns; j++) {
                // All rows are checked, so that processes that keep different ones raise the same fault.
                for (int i = 0; i < rows; i++) {
                    double value = get(values, i, j);
                    if (i >= from && i < to) {
                        table[j][i - from] = value;
                    }
                }
            }
            return table;
        }
    }

    /** Compressed sparse rows, or columns. */
    record Compressed(int rows, int columns, boolean byRows, int[] start, int[] index) implements ArrayLayout {
        @Override
        public CsrMatrix matrix(double[] values) {
            int lines = byRows ? rows : columns;
            requireStarts(start, lines, Math.min(index.length, values.length));
            for (int line = 0; line < lines; line++) {
                requireLine(line, values);
            }
            CsrMatrix stored = CsrMatrix.wrap(lines, byRows ? columns : rows, start, index, values);
            return byRows ? stored : stored.transpose();
        }

        @Override
        public ArrayLayout imaginary() {
            return new Compressed(rows, columns, byRows, start.clone(), index.clone());
        }

        private void requireLine(int line, double[] values) {
            for (int k = start[line]; k < start[line + 1]; k++) {
                checked(byRows ? line : index[k], byRows ? index[k] : line, values[k]);
            }
        }
    }

    /** A row and a column for each value. */
    record Coordinates(int rows, int columns, int[] row, int[] column) implements ArrayLayout {
        @Override
        public CsrMatrix matrix(double[] values) {
            for (int k = 0; k < Math.min(values.length, Math.min(row.length, column.length)); k++) {
                checked(row[k], column[k], values[k]);
            }
            return CsrMatrix.fromTriplets(rows, columns, row, column, values);
        }
    }
}
