package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;

/**
 * A square matrix taken apart as A = D + L + U + E. L and U are the triangles of the diagonal blocks, and E couples
 * different blocks or ranks.
 */
public record Triangles(double[] diagonal, Triangle lower, Triangle upper, CsrMatrix external) {
    public static Triangles of(CsrMatrix a, Blocks blocks, Precision precision) {
        double[] diagonal = new double[a.rows()];
        int[] lowerSlots = new int[(a.rows() + 3) / 4 + 1];
        int[] upperSlots = new int[lowerSlots.length];
        int[] externalStart = new int[a.rows() + 1];
        forEachSlice(a, blocks, (first, last, low, high) -> {
            int widestBelow = 0;
            int widestAbove = 0;
            for (int i = first; i < last; i++) {
                int below = 0;
                int above = 0;
                int beforeBlock = 0;
                int afterBlock = 0;
                for (int k = a.start(i), end = a.end(i); k < end; k++) {
                    int j = a.column(k);
                    below += (j - first) >>> 31;
                    above += (last - 1 - j) >>> 31;
                    beforeBlock += (j - low) >>> 31;
                    afterBlock += (high - 1 - j) >>> 31;
                }
                widestBelow = Math.max(widestBelow, below - beforeBlock);
                widestAbove = Math.max(widestAbove, above - afterBlock);
                externalStart[i + 1] = beforeBlock + afterBlock;
            }
            lowerSlots[first / 4 + 1] = 4 * widestBelow;
            upperSlots[first / 4 + 1] = 4 * widestAbove;
        });
        int[] externalColumn = new int[RowAssembly.accumulate(externalStart)];
        double[] externalValue = new double[externalColumn.length];
        Triangle lower = new Triangle(true, blocks, lowerSlots, precision);
        Triangle upper = new Triangle(false, blocks, upperSlots, precision);
        forEachSlice(a, blocks, (first, last, low, high) -> {
            for (int i = first; i < last; i++) {
                int below = lower.firstSlot(i);
                int above = upper.firstSlot(i);
                int outside = externalStart[i];
                for (int k = a.start(i), end = a.end(i); k < end; k++) {
                    int j = a.column(k);
                    double value = a.value(k);
                    if (j < low || j >= high) {
                        externalColumn[outside] = j;
                        externalValue[outside++] = value;
                    } else if (j < first) {
                        lower.set(below, first - 1 - j, value);
                        below += 4;
                    } else if (j >= last) {
                        upper.set(above, j - last, value);
                        above += 4;
                    } else if (j < i) {
                        lower.setInner(i, j, value);
                    } else if (j > i) {
                        upper.setInner(j, i, value);
                    } else {
                        diagonal[i] = value;
                    }
                }
            }
        });
        return PackedMatrix.safe(precision, diagonal) == precision
                ? new Triangles(
                        diagonal,
                        lower,
                        upper,
                        CsrMatrix.trusted(a.halo(), externalStart, externalColumn, externalValue))
                : of(a, blocks, Precision.DOUBLE);
    }

    /** Work on the rows of a slice, whose columns from {@code low} up to {@code high} belong to the triangles. */
    private interface Slice {
        void run(int first, int last, int low, int high);
    }

    private static void forEachSlice(CsrMatrix a, Blocks blocks, Slice slice) {
        Blocks.of(a.rows(), a.nonzeros()).forEach((from, to) -> {
            for (int first = from; first < to; first += 4) {
                int low = Math.max(first - first % blocks.size(), first - Triangle.REACH);
                slice.run(first, Math.min(first + 4, to), low, endColumn(blocks, first));
            }
        });
    }

    /** The column after the last of row i that belongs to U. Reach is counted in slices, so L mirrors U. */
    public static int endColumn(Blocks blocks, int i) {
        int first = i & ~3;
        return first
                + Math.min(
                        Math.min(blocks.size() - first % blocks.size(), blocks.length() - first), Triangle.REACH + 4);
    }
}
