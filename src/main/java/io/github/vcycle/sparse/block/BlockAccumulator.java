package io.github.vcycle.sparse.block;

import io.github.vcycle.sparse.assembly.Capacity;
import java.util.Arrays;

/** Sums a sparse row of blocks (Gustavson 1978). They lie side by side in the order of arrival, and so stay in cache. */
final class BlockAccumulator {
    private final int area;
    /** For each column, where its block starts, plus one; zero if it has none. */
    private final int[] place;

    private int[] column = new int[16];
    private double[] values;
    private int size;

    BlockAccumulator(int columns, int area) {
        this.area = area;
        place = new int[columns];
        values = new double[column.length * area];
    }

    /** Where the block of column j starts in {@link #values}, which this call may replace. */
    int at(int j) {
        return place[j] != 0 ? place[j] - 1 : open(j);
    }

    private int open(int j) {
        if (size == column.length) {
            column = Arrays.copyOf(column, Capacity.grown(size + 1L));
            values = Arrays.copyOf(values, BlockPattern.entries(column.length, area, 1));
        }
        column[size] = j;
        place[j] = size * area + 1;
        return size++ * area;
    }

    int size() {
        return size;
    }

    int column(int position) {
        return column[position];
    }

    double[] values() {
        return values;
    }

    void clear() {
        for (int k = 0; k < size; k++) {
            place[column[k]] = 0;
        }
        Arrays.fill(values, 0, size * area, 0);
        size = 0;
    }
}
