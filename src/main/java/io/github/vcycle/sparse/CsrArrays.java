package io.github.vcycle.sparse;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.halo.NoHalo;
import java.util.Arrays;

/** Turns arrays from outside into a valid matrix, or says what is wrong with them. */
final class CsrArrays {
    private static final String ONE_BASED = "; the arrays look one-based, but indices start at 0";

    private CsrArrays() {}

    static void requireShape(int rows, int columns) {
        if (Math.min(rows, columns) < 0 || Math.max(rows, columns) > CsrMatrix.MAX_SIZE) {
            throw new IllegalArgumentException("a matrix cannot be " + rows + " x " + columns);
        }
    }

    static void requireEntry(int rows, int columns, int i, int j, double value) {
        if (i < 0 || i >= rows || j < 0 || j >= columns) {
            throw new IllegalArgumentException("entry (" + i + ", " + j + ") lies outside the " + rows + " x " + columns
                    + " matrix" + (i >= 0 && j >= 0 && i <= rows && j <= columns ? ONE_BASED : ""));
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("entry (" + i + ", " + j + ") is " + value + ", not a finite number");
        }
    }

    /** Refuses a matrix in which a sum has overflowed. */
    static void requireFinite(CsrMatrix a) {
        double faults = Blocks.of(a.nonzeros()).sum((from, to) -> {
            for (int k = from; k < to; k++) {
                if (!Double.isFinite(a.value(k))) {
                    return 1;
                }
            }
            return 0;
        });
        for (int i = 0; faults > 0 && i < a.rows(); i++) {
            for (int k = a.start(i); k < a.end(i); k++) {
                requireEntry(a.rows(), a.columns(), i, a.column(k), a.value(k));
            }
        }
    }

    /** Sorts the first {@code count} triplets into rows, leaving the given arrays as they are. */
    static CsrMatrix fromTriplets(int rows, int columns, int count, int[] row, int[] column, double[] value) {
        requireShape(rows, columns);
        int[] rowStart = new int[rows + 1];
        for (int k = 0; k < count; k++) {
            requireEntry(rows, columns, row[k], column[k], value[k]);
            rowStart[row[k] + 1]++;
        }
        RowAssembly.accumulate(rowStart);
        int[] next = Arrays.copyOf(rowStart, rows);
        int[] sortedColumn = new int[count];
        double[] sortedValue = new double[count];
        for (int k = 0; k < count; k++) {
            int position = next[row[k]]++;
            sortedColumn[position] = column[k];
            sortedValue[position] = value[k];
        }
        return validated(rows, columns, rowStart, sortedColumn, sortedValue);
    }

    static CsrMatrix validated(int rows, int columns, int[] rowStart, int[] column, double[] value) {
        requireShape(rows, columns);
        requireRowStarts(rows, rowStart, Math.min(column.length, value.length));
        double duplicates = Blocks.of(rows, rowStart[rows]).sum((from, to) -> {
            int found = 0;
            for (int i = from; i < to; i++) {
                boolean increasing = true;
                for (int k = rowStart[i], previous = -1; k < rowStart[i + 1]; previous = column[k++]) {
                    requireEntry(rows, columns, i, column[k], value[k]);
                    increasing &= column[k] > previous;
                }
                found += increasing ? 0 : sort(column, value, rowStart[i], rowStart[i + 1]);
            }
            return found;
        });
        return duplicates == 0
                ? Halos.matrix(new NoHalo(columns), rowStart, column, value)
                : merged(rows, columns, rowStart, column, value);
    }

    private static void requireRowStarts(int rows, int[] rowStart, int entries) {
        if (rowStart.length != rows + 1) {
            throw new IllegalArgumentException(
                    "rowStart has " + rowStart.length + " numbers, but " + rows + " rows need " + (rows + 1));
        }
        if (rowStart[0] != 0) {
            throw new IllegalArgumentException(
                    "rowStart[0] is " + rowStart[0] + ", not 0" + (rowStart[0] == 1 ? ONE_BASED : ""));
        }
        for (int i = 0; i < rows; i++) {
            if (rowStart[i + 1] < rowStart[i]) {
                throw new IllegalArgumentException(
                        "rowStart falls from " + rowStart[i] + " to " + rowStart[i + 1] + " at row " + i);
            }
        }
        if (rowStart[rows] > entries) {
            throw new IllegalArgumentException("rowStart ends at " + rowStart[rows]
                    + ", but the column and value arrays hold only " + entries + " entries");
        }
    }

    /** Sorts one row stably, so that duplicates are summed in the order given, and returns how many there are. */
    private static int sort(int[] column, double[] value, int from, int to) {
        long[] keys = new long[to - from];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = ((long) column[from + k] << 32) | k;
        }
        Arrays.sort(keys);
        double[] unsorted = Arrays.copyOfRange(value, from, to);
        int duplicates = 0;
        for (int k = 0; k < keys.length; k++) {
            column[from + k] = (int) (keys[k] >> 32);
            value[from + k] = unsorted[(int) keys[k]];
            duplicates += k > 0 && column[from + k] == column[from + k - 1] ? 1 : 0;
        }
        return duplicates;
    }

    private static CsrMatrix merged(int rows, int columns, int[] rowStart, int[] column, double[] value) {
        int size = 0;
        for (int i = 0, k = 0; i < rows; i++) {
            for (int end = rowStart[i + 1]; k < end; k++) {
                if (size > rowStart[i] && column[size - 1] == column[k]) {
                    value[size - 1] += value[k];
                    requireEntry(rows, columns, i, column[k], value[size - 1]);
                } else {
                    column[size] = column[k];
                    value[size++] = value[k];
                }
            }
            rowStart[i + 1] = size;
        }
        return Halos.matrix(new NoHalo(columns), rowStart, Arrays.copyOf(column, size), Arrays.copyOf(value, size));
    }
}
