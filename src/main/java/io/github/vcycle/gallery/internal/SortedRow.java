package io.github.vcycle.gallery.internal;

import io.github.vcycle.gallery.internal.RowRule.RowSink;

/** Sums the terms of one short row, which may come in any order of columns. */
final class SortedRow {
    private final long[] columns;
    private final double[] values;
    private int count;

    SortedRow(int capacity) {
        columns = new long[capacity];
        values = new double[capacity];
    }

    /** A negative column stands for a value on the boundary, and is left out. */
    void add(long column, double value) {
        if (column < 0) {
            return;
        }
        int place = 0;
        while (place < count && columns[place] < column) {
            place++;
        }
        if (place == count || columns[place] != column) {
            System.arraycopy(columns, place, columns, place + 1, count - place);
            System.arraycopy(values, place, values, place + 1, count - place);
            columns[place] = column;
            values[place] = 0;
            count++;
        }
        values[place] += value;
    }

    void emit(long row, RowSink sink) {
        for (int k = 0; k < count; k++) {
            sink.accept(row, columns[k], values[k]);
        }
    }
}
