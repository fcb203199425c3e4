package io.github.vcycle.sparse.assembly;

import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import java.util.Arrays;

/** A growing list of (column, value) entries, into which rows are written one after another. */
public final class RowBuffer {
    int[] column = new int[64];
    double[] value = new double[64];
    int size;

    /** An empty buffer of a given capacity. The JVM zeroes an array on the thread that asks for it, so two ask. */
    static RowBuffer withRoom(int capacity) {
        RowBuffer buffer = new RowBuffer();
        Parallel.sideBySide(
                capacity, () -> buffer.value = new double[capacity], () -> buffer.column = new int[capacity]);
        return buffer;
    }

    public int size() {
        return size;
    }

    public int column(int position) {
        return column[position];
    }

    public double value(int position) {
        return value[position];
    }

    public void set(int position, int j, double entry) {
        column[position] = j;
        value[position] = entry;
    }

    public void append(int j, double entry) {
        reserve(1);
        set(size++, j, entry);
    }

    /** Appends row i of the matrix. */
    public void appendRow(CsrMatrix m, int i) {
        int start = m.start(i);
        int length = m.end(i) - start;
        reserve(length);
        for (int k = 0, first = size; k < length; k++) {
            set(first + k, m.column(start + k), m.value(start + k));
        }
        size += length;
    }

    RowBuffer copy() {
        RowBuffer copy = new RowBuffer();
        copy.column = Arrays.copyOf(column, size);
        copy.value = Arrays.copyOf(value, size);
        copy.size = size;
        return copy;
    }

    /** Moves the end: back to forget entries, or forward over ones that were reserved and set. */
    public void resize(int newSize) {
        size = newSize;
    }

    /** Makes room to {@link #set} this many entries past the end. */
    public void reserve(int more) {
        if (more > column.length - size) {
            setCapacity(Capacity.grown((long) size + more));
        }
    }

    void setCapacity(int capacity) {
        column = Arrays.copyOf(column, capacity);
        value = Arrays.copyOf(value, capacity);
    }
}
