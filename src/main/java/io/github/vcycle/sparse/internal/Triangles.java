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
        CsrMatrix external = RowAssembly.build(a.rows(), a.halo(), a.nonzeros(), () -> (i, out) -> {
            int low = firstColumn(blocks, i);
            int high = endColumn(blocks, i);
            int below = 0;
            int above = 0;
            for (int k = a.start(i), end = a.end(i); k < end; k++) {
                int j = a.column(k);
                if (j < low || j >= high) {
                    out.append(j, a.value(k));
                } else if (j == i) {
                    diagonal[i] = a.value(k);
                } else {
                    below += (j - (i & ~3)) >>> 31;
                    above += ((i | 3) - j) >>> 31;
                }
            }
            lowerSlots[i / 4 + 1] = Math.max(lowerSlots[i / 4 + 1], 4 * below);
            upperSlots[i / 4 + 1] = Math.max(upperSlots[i / 4 + 1], 4 * above);
        });
        Precision safe = PackedMatrix.safe(precision, diagonal);
        Triangle lower = new Triangle(true, blocks, lowerSlots, safe);
        Triangle upper = new Triangle(false, blocks, upperSlots, safe);
        Blocks.of(a.rows(), a.nonzeros()).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                pack(a, i, firstColumn(blocks, i), endColumn(blocks, i), lower, upper);
            }
        });
        return new Triangles(diagonal, lower, upper, external);
    }

    /** The first column of row i that belongs to L. */
    public static int firstColumn(Blocks blocks, int i) {
        return Math.max(i - i % blocks.size(), i - Triangle.REACH);
    }

    /** The column after the last of row i that belongs to U. */
    public static int endColumn(Blocks blocks, int i) {
        return i + Math.min(Math.min(blocks.size() - i % blocks.size(), blocks.length() - i), Triangle.REACH + 1);
    }

    private static void pack(CsrMatrix a, int i, int low, int high, Triangle lower, Triangle upper) {
        int first = i & ~3;
        int below = lower.firstSlot(i);
        int above = upper.firstSlot(i);
        for (int k = a.start(i), end = a.end(i); k < end; k++) {
            int j = a.column(k);
            if (j < low || j >= high) {
                continue;
            }
            if (j < first) {
                lower.set(below, first, j, a.value(k));
                below += 4;
            } else if (j > first + 3) {
                upper.set(above, first, j, a.value(k));
                above += 4;
            } else if (j < i) {
                lower.setInner(i, j, a.value(k));
            } else if (j > i) {
                upper.setInner(j, i, a.value(k));
            }
        }
    }
}
