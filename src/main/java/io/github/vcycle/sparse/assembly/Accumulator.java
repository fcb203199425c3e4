package io.github.vcycle.sparse.assembly;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Branchless;
import java.util.Arrays;

/**
 * Sums sparse rows in a dense array (Gustavson 1978). A column is listed whenever its sum was zero before, which
 * needs neither a marker array nor a branch; one that is listed twice reads as zero the second time and is dropped.
 */
public final class Accumulator {

    private final double[] sum;

    /** So long that it hardly ever grows, and the JIT leaves that path out of the loops. */
    private int[] listed = new int[2048];

    private int size;

    public Accumulator(int columns) {
        sum = new double[columns];
    }

    public void add(int j, double value) {
        reserve(1);
        size = add(sum, listed, size, j, value);
    }

    /** Adds factor times row i of the matrix. */
    public void addRow(double factor, CsrMatrix m, int i) {
        int k = m.start(i);
        int end = m.end(i);
        reserve(end - k);
        int count = size;
        // The inner loops end on !=, which keeps the JIT from unrolling them: they are too short to gain from it.
        for (; k != end; k++) {
            count = add(sum, listed, count, m.column(k), factor * m.value(k));
        }
        size = count;
    }

    /** Like {@link #addRow}, with each column replaced by its label, if it has one. */
    public void addByLabel(double factor, CsrMatrix m, int i, int[] label) {
        int k = m.start(i);
        int end = m.end(i);
        reserve(end - k);
        int count = size;
        for (; k != end; k++) {
            int j = m.column(k);
            if (label[j] >= 0) {
                count = add(sum, listed, count, label[j], factor * m.value(k));
            }
        }
        size = count;
    }

    /** Appends the nonzero sums to the buffer, and starts afresh. */
    public void moveTo(RowBuffer out) {
        out.reserve(size);
        int count = out.size;
        for (int k = 0; k < size; k++) {
            int j = listed[k];
            double value = sum[j];
            sum[j] = 0;
            out.set(count, j, value);
            count += 1 - Branchless.isPositiveZero(value);
        }
        out.size = count;
        size = 0;
    }

    /** Adds row i of the product of two matrices. */
    void addProduct(CsrMatrix left, int i, CsrMatrix right) {
        for (int q = left.start(i), end = left.end(i); q != end; q++) {
            addRow(left.value(q), right, left.column(q));
        }
    }

    /** Adds the product of another sum, which starts afresh, and a matrix. */
    void addProduct(Accumulator left, CsrMatrix right) {
        for (int q = 0, end = left.size; q != end; q++) {
            int j = left.listed[q];
            double factor = left.sum[j];
            left.sum[j] = 0;
            addRow(factor, right, j);
        }
        left.size = 0;
    }

    private static int add(double[] sum, int[] listed, int count, int j, double value) {
        double before = sum[j];
        sum[j] = before + value;
        listed[count] = j;
        // A sum that starts from +0.0 is never −0.0.
        return count + Branchless.isPositiveZero(before);
    }

    private void reserve(int more) {
        if (more > listed.length - size) {
            listed = Arrays.copyOf(listed, Capacity.grown((long) size + more));
        }
    }
}
