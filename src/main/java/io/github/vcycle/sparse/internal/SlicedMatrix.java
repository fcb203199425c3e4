package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import org.jspecify.annotations.Nullable;

/**
 * Sliced ELLPACK: four rows at a time, their entries interleaved and padded with zeros to the longest. The four sums
 * run side by side and share one loop exit, whose misprediction is what makes CSR slow on short, uneven rows.
 */
final class SlicedMatrix {
    private final Blocks blocks;
    private final int[] sliceStart;
    private final int[] column;
    private final Values value;

    /** Packs the entries in columns first ≤ j < last, which are then counted from the first. */
    SlicedMatrix(CsrMatrix a, int first, int last, Precision precision) {
        int rows = a.rows();
        blocks = Blocks.of(rows, a.nonzeros() + rows / 4L);
        sliceStart = new int[(rows + 3) / 4 + 1];
        blocks.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                sliceStart[i / 4 + 1] = Math.max(sliceStart[i / 4 + 1], 4 * length(a, i, first, last));
            }
        });
        column = new int[RowAssembly.accumulate(sliceStart)];
        value = new Values(column.length, precision);
        blocks.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                pack(a, i, first, last);
            }
        });
    }

    private static int length(CsrMatrix a, int i, int first, int last) {
        if (last - first == a.columns()) {
            return a.end(i) - a.start(i);
        }
        int length = 0;
        for (int k = a.start(i), end = a.end(i); k < end; k++) {
            length += a.column(k) >= first && a.column(k) < last ? 1 : 0;
        }
        return length;
    }

    private void pack(CsrMatrix a, int i, int first, int last) {
        int slot = sliceStart[i >> 2] + (i & 3);
        if (slot >= sliceStart[(i >> 2) + 1]) {
            return;
        }
        for (int k = a.start(i), end = a.end(i); k < end; k++) {
            int j = a.column(k);
            if (j >= first && j < last) {
                column[slot] = j - first;
                value.set(slot, a.value(k));
                slot += 4;
            }
        }
        // Padding keeps column 0, which stays in cache.
    }

    /** Sets y = base + α·A·x. The base may be y itself, or null for zero. */
    void multiply(double @Nullable [] base, double alpha, double[] x, double[] y) {
        if (column.length > 0 || base != y) {
            blocks.forEach((from, to) -> multiply(base, alpha, x, y, from, to));
        }
    }

    private void multiply(double @Nullable [] base, double alpha, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i += 4) {
            int k = sliceStart[i >> 2];
            int end = sliceStart[(i >> 2) + 1];
            if (k == end && base == y) {
                continue;
            }
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (; k != end; k += 4) {
                s0 += value.get(k) * x[column[k]];
                s1 += value.get(k + 1) * x[column[k + 1]];
                s2 += value.get(k + 2) * x[column[k + 2]];
                s3 += value.get(k + 3) * x[column[k + 3]];
            }
            store(base, y, i, to - 1, alpha * s0, alpha * s1, alpha * s2, alpha * s3);
        }
    }

    /** Sets y = base + s on the four rows from i, none of which goes past the last. */
    static void store(
            double @Nullable [] base, double[] y, int i, int last, double s0, double s1, double s2, double s3) {
        int i1 = Math.min(i + 1, last);
        int i2 = Math.min(i + 2, last);
        int i3 = Math.min(i + 3, last);
        if (base != null) {
            s0 += base[i];
            s1 += base[i1];
            s2 += base[i2];
            s3 += base[i3];
        }
        // Lanes past the last row are empty, and the true value is written over theirs.
        y[i3] = s3;
        y[i2] = s2;
        y[i1] = s1;
        y[i] = s0;
    }

    long bytes() {
        return 4L * (sliceStart.length + (long) column.length) + value.bytes();
    }
}
