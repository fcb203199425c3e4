package io.github.vcycle.sparse.assembly;

import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Branchless;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sums sparse rows in a dense array (Gustavson 1978). A column is listed whenever its sum was zero before, which
 * needs neither a marker array nor a branch; one that is listed twice reads as zero the second time and is dropped.
 */
public final class Accumulator {

    private final double[] sum;
    private int[] listed = new int[64];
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
        reserve(m.end(i) - m.start(i));
        size = addRow(factor, m, i, size);
    }

    // The inner loops end on !=, which keeps the JIT from unrolling them: they are too short to gain from it.
    private int addRow(double factor, CsrMatrix m, int i, int listedSoFar) {
        int count = listedSoFar;
        for (int k = m.start(i), end = m.end(i); k != end; k++) {
            count = add(sum, listed, count, m.column(k), factor * m.value(k));
        }
        return count;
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

    /** Adds the product of a row and a matrix, with each column replaced by its label if there are labels. */
    void addProduct(RowBuffer row, CsrMatrix m, int @Nullable [] label) {
        if (label != null) {
            for (int q = 0; q != row.size; q++) {
                addByLabel(row.value[q], m, row.column[q], label);
            }
            return;
        }
        long terms = 0;
        for (int q = 0; q != row.size; q++) {
            terms += m.end(row.column[q]) - m.start(row.column[q]);
        }
        reserve(RowAssembly.requireFits(terms));
        int count = size;
        for (int q = 0; q != row.size; q++) {
            count = addRow(row.value[q], m, row.column[q], count);
        }
        size = count;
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
            listed = Arrays.copyOf(listed, RowAssembly.grown((long) size + more));
        }
    }
}
