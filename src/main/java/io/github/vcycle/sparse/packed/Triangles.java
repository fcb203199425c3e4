package io.github.vcycle.sparse.packed;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.Halos;
import io.github.vcycle.sparse.internal.Branchless;

/**
 * A square matrix taken apart as A = D + L + U + E. L and U are the triangles of the diagonal blocks, and E couples
 * different blocks or ranks. D stays in double and takes up what rounding the rest of its row to float loses: a
 * Laplacian's lowest eigenvalues lie in its row sums, far below the last digit of a float.
 */
public record Triangles(Precision precision, double[] diagonal, Triangle lower, Triangle upper, CsrMatrix external) {
    /** Splits the matrix, in double if its diagonal shows that float would not do. */
    public static Triangles of(CsrMatrix a, Blocks blocks, Precision precision) {
        Triangles parts = new Sorter(a, blocks, precision).parts();
        return PackedMatrix.safe(precision, parts.diagonal) == precision
                ? parts
                : new Sorter(a, blocks, Precision.DOUBLE).parts();
    }

    /** Counts the entries of each part, and then puts them in place. */
    private static final class Sorter {
        private final CsrMatrix a;
        private final Blocks blocks;
        private final Precision precision;
        private final double[] diagonal;
        private final Triangle lower;
        private final Triangle upper;
        private final int[] externalStart;
        private final int[] externalColumn;
        private final double[] externalValue;

        Sorter(CsrMatrix a, Blocks blocks, Precision precision) {
            this.a = a;
            this.blocks = blocks;
            this.precision = precision;
            int[][] slots = new int[2][(a.rows() + 3) / 4 + 1];
            externalStart = new int[a.rows() + 1];
            forEachRange((from, to, low, high) -> count(from, to, low, high, slots[0], slots[1]));
            // The JVM zeroes an array on the thread that asks for it.
            Triangle[] both = new Triangle[2];
            double[][] room = new double[1][];
            Parallel.sideBySide(
                    a.nonzeros(),
                    () -> both[0] = new Triangle(true, blocks, slots[0], precision),
                    () -> both[1] = new Triangle(false, blocks, slots[1], precision),
                    () -> room[0] = new double[a.rows()],
                    () -> RowAssembly.accumulate(externalStart));
            lower = both[0];
            upper = both[1];
            diagonal = room[0];
            externalColumn = new int[externalStart[a.rows()]];
            externalValue = new double[externalColumn.length];
            forEachRange(this::fill);
        }

        Triangles parts() {
            return new Triangles(
                    precision,
                    diagonal,
                    lower,
                    upper,
                    Halos.matrix(Halos.of(a), externalStart, externalColumn, externalValue));
        }

        /** Work on some rows of the block that runs from {@code low} up to {@code high}. */
        private interface Range {
            void run(int from, int to, int low, int high);
        }

        private void forEachRange(Range range) {
            Blocks.of(a.rows(), a.nonzeros()).forEach((from, to) -> {
                for (int block = blocks.blockOf(from); blocks.start(block) < to; block++) {
                    int low = blocks.start(block);
                    int high = blocks.end(block);
                    range.run(Math.max(from, low), Math.min(to, high), low, high);
                }
            });
        }

        private void count(int from, int to, int low, int high, int[] lowerSlots, int[] upperSlots) {
            for (int i = from; i < to; i++) {
                int first = firstNear(i, high);
                int last = lastNear(i, high);
                int below = 0;
                int above = 0;
                for (int k = a.start(i), end = a.end(i); k != end; k++) {
                    int j = a.column(k);
                    if (j < low || j >= high) {
                        externalStart[i + 1]++;
                    } else {
                        below += Branchless.isNegative(j - first);
                        above += Branchless.isNegative(last - j);
                    }
                }
                int slice = (i >> 2) + 1;
                lowerSlots[slice] = Math.max(lowerSlots[slice], 4 * below);
                upperSlots[slice] = Math.max(upperSlots[slice], 4 * above);
            }
        }

        private void fill(int from, int to, int low, int high) {
            lower.pad(from, to, low);
            upper.pad(from, to, high - 1);
            int outside = externalStart[from];
            for (int i = from; i < to; i++) {
                int first = firstNear(i, high);
                int last = lastNear(i, high);
                int below = lower.firstSlot(i);
                int above = upper.firstSlot(i);
                double lost = 0;
                for (int k = a.start(i), end = a.end(i); k != end; k++) {
                    int j = a.column(k);
                    double value = a.value(k);
                    lost += j == i ? 0 : Values.lost(value, precision);
                    if (j < low || j >= high) {
                        externalColumn[outside] = j;
                        externalValue[outside++] = value;
                    } else if (j < first) {
                        lower.set(below, j, value);
                        below += 4;
                    } else if (j > last) {
                        upper.set(above, j, value);
                        above += 4;
                    } else if (j < i) {
                        lower.setNear(i, j, value);
                    } else if (j > i) {
                        upper.setNear(i, j, value);
                    } else {
                        diagonal[i] = value;
                    }
                }
                diagonal[i] += lost;
            }
        }

        /** The first column that is near row i: the start of its slice, or the row before it. */
        private static int firstNear(int i, int high) {
            return (i | 3) < high ? Math.min(i & ~3, i - 1) : i;
        }

        private static int lastNear(int i, int high) {
            return (i | 3) < high ? Math.max(i | 3, i + 1) : i;
        }
    }
}
