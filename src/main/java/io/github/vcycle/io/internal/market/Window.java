package io.github.vcycle.io.internal.market;

import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;

/** The values at positions [from, to) of a long sequence. Memory is taken as values arrive. */
final class Window {
    private final long from;
    private final long to;
    private double[] values = new double[0];

    Window(long from, long to) {
        this.from = from;
        this.to = to;
    }

    void set(long position, double value) {
        if (position >= from && position < to) {
            if (position - from >= values.length) {
                grow(position - from + 1);
            }
            values[(int) (position - from)] = value;
        }
    }

    double get(long position) {
        return position - from < values.length ? values[(int) (position - from)] : 0;
    }

    private void grow(long needed) {
        if (needed > CsrMatrix.MAX_SIZE) {
            throw new OutOfMemoryError("more values than an array holds");
        }
        values = Arrays.copyOf(values, (int) Math.min(Math.min(to - from, CsrMatrix.MAX_SIZE), 2 * needed));
    }

    /** The values as the columns of a table that was listed row by row. */
    double[][] columns(int rows, int columns) {
        if (columns == 1) {
            return new double[][] {values.length == rows ? values : Arrays.copyOf(values, rows)};
        }
        double[][] table = new double[columns][rows];
        for (int k = 0; k < Math.min(values.length, (long) rows * columns); k++) {
            table[k % columns][k / columns] = values[k];
        }
        return table;
    }
}
