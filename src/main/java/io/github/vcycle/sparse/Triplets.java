package io.github.vcycle.sparse;

import io.github.vcycle.sparse.assembly.Capacity;
import java.util.Arrays;

/**
 * Assembles a matrix from entries given in any order, summing duplicates, as finite-element codes need. Each entry
 * takes 16 bytes until the matrix is built. Not safe for use from several threads. To assemble on one mesh
 * many times, use {@link ElementAssembler}.
 */
public final class Triplets {
    private final int rows;
    private final int columns;
    private int[] row = new int[16];
    private int[] column = new int[16];
    private double[] value = new double[16];
    private int count;

    /** Starts an empty matrix of the given shape. */
    public Triplets(int rows, int columns) {
        CsrArrays.requireShape(rows, columns);
        this.rows = rows;
        this.columns = columns;
    }

    /**
     * Adds to the entry (i, j), counted from zero.
     *
     * @return this assembly
     * @throws IllegalArgumentException if the entry lies outside the matrix or is not finite
     */
    public Triplets add(int i, int j, double summand) {
        CsrArrays.requireEntry(rows, columns, i, j, summand);
        if (count == row.length) {
            int capacity = Capacity.grown(count + 1L);
            row = Arrays.copyOf(row, capacity);
            column = Arrays.copyOf(column, capacity);
            value = Arrays.copyOf(value, capacity);
        }
        row[count] = i;
        column[count] = j;
        value[count++] = summand;
        return this;
    }

    /** {@return the sum of the entries added so far} More may be added afterwards. */
    public CsrMatrix toMatrix() {
        return CsrArrays.fromTriplets(rows, columns, count, row, column, value);
    }
}
