package io.github.vcycle.sparse.packed;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.WarmUp;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.assembly.RowAssembly;
import io.github.vcycle.sparse.halo.NoHalo;
import io.github.vcycle.sparse.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The strictly lower or upper triangle of each diagonal block of a matrix, sliced as in {@link SlicedMatrix}. The split is ours: seven
 * near entries of a slice are kept apart: the six that couple its four rows, and the one that links it to the slice
 * solved just before. Substitution is sequential in those alone, and they need no column index. The last rows of a
 * matrix may not fill a slice; they have no near entries, and go one at a time.
 */
public final class Triangle implements Substitution {
    /** Near entries in the order of substitution: (0,−1) (1,0) (2,0) (2,1) (3,0) (3,1) (3,2). */
    private static final int NEAR = 7;
    /** Where each lane's column 0 is among them. */
    private static final int[] NEAR_START = {1, 1, 2, 4};

    private final boolean lower;
    private final Blocks blocks;
    private final int[] sliceStart;
    private final int[] column;
    private final Values value;
    private final Values near;

    /** An empty triangle with room for the given number of slots in each slice, counted from index 1. */
    Triangle(boolean lower, Blocks blocks, int[] slots, Precision precision) {
        this.lower = lower;
        this.blocks = blocks;
        column = new int[RowAssembly.accumulate(slots)];
        sliceStart = slots;
        value = new Values(column.length, precision);
        near = new Values(Math.multiplyExact(NEAR, blocks.length() / 4), precision);
    }

    private Triangle(Layout layout, Values value, Values near) {
        lower = layout.lower();
        blocks = layout.blocks();
        sliceStart = layout.sliceStart();
        column = layout.column();
        this.value = value;
        this.near = near;
    }

    /** All but the values, with the position in a matrix that each comes from, or −1 for a zero. */
    record Layout(boolean lower, Blocks blocks, int[] sliceStart, int[] column, int[] source, int[] nearSource) {
        Triangle filled(CsrMatrix a, Precision precision) {
            return new Triangle(this, Values.picked(a, source, precision), Values.picked(a, nearSource, precision));
        }
    }

    /** The layout of a triangle whose values are the positions of its entries, counted from 1. */
    Layout asLayout() {
        return new Layout(lower, blocks, sliceStart, column, value.positions(), near.positions());
    }

    /** Points the padding of these rows at a column that substitution has written before it reaches them. */
    void pad(int from, int to, int safeColumn) {
        Arrays.fill(column, sliceStart[from >> 2], sliceStart[(to + 3) >> 2], safeColumn);
    }

    int firstSlot(int i) {
        return sliceStart[i >> 2] + (i & 3);
    }

    void set(int slot, int j, double entry) {
        column[slot] = j;
        value.set(slot, entry);
    }

    void setNear(int i, int j, double entry) {
        near.set(nearSlot(i, Math.abs(i - j)), entry);
    }

    private int nearSlot(int i, int distance) {
        return NEAR * (i >> 2) + NEAR_START[lane(i)] + lane(i) - distance;
    }

    /** How many rows of its slice are solved before row i. */
    private int lane(int i) {
        return lower ? i & 3 : ~i & 3;
    }

    @Override
    public void solve(double[] inverseDiagonal, double[] b, double[] x) {
        blocks.forEach((from, to) -> {
            int whole = to & ~3;
            if (lower) {
                WarmUp.inPieces(
                        from,
                        whole,
                        (first, last) -> forward(inverseDiagonal, b, x, first, last, first > from ? x[first - 1] : 0));
                for (int i = whole; i < to; i++) {
                    x[i] = inverseDiagonal[i] * lessRow(b[i], i, x);
                }
            } else {
                for (int i = to - 1; i >= whole; i--) {
                    x[i] = inverseDiagonal[i] * lessRow(b[i], i, x);
                }
                WarmUp.inPieces(
                        0,
                        whole - from,
                        (done, upTo) -> backward(
                                inverseDiagonal,
                                b,
                                x,
                                whole - upTo,
                                whole - done,
                                whole - done < to ? x[whole - done] : 0));
            }
        });
    }

    // The inner loops end on !=, which keeps the JIT from unrolling them: they are too short to gain from it.

    private void forward(double[] d, double[] b, double[] x, int from, int to, double previous) {
        double x3 = previous;
        for (int i = from, k = sliceStart[from >> 2], m = NEAR * (from >> 2); i < to; i += 4, m += NEAR) {
            double s0 = b[i];
            double s1 = b[i + 1];
            double s2 = b[i + 2];
            double s3 = b[i + 3];
            for (int end = sliceStart[(i >> 2) + 1]; k != end; k += 4) {
                s0 -= value.get(k) * x[column[k]];
                s1 -= value.get(k + 1) * x[column[k + 1]];
                s2 -= value.get(k + 2) * x[column[k + 2]];
                s3 -= value.get(k + 3) * x[column[k + 3]];
            }
            // Each x waits for the one before it through one product and one subtraction only.
            double x0 = d[i] * s0 - d[i] * near.get(m) * x3;
            double x1 = d[i + 1] * s1 - d[i + 1] * near.get(m + 1) * x0;
            double x2 = d[i + 2] * (s2 - near.get(m + 2) * x0) - d[i + 2] * near.get(m + 3) * x1;
            x3 = d[i + 3] * (s3 - near.get(m + 4) * x0 - near.get(m + 5) * x1) - d[i + 3] * near.get(m + 6) * x2;
            x[i] = x0;
            x[i + 1] = x1;
            x[i + 2] = x2;
            x[i + 3] = x3;
        }
    }

    private void backward(double[] d, double[] b, double[] x, int from, int to, double next) {
        double x0 = next;
        for (int i = to - 4, k = sliceStart[to >> 2] - 4, m = NEAR * (i >> 2); i >= from; i -= 4, m -= NEAR) {
            double s0 = b[i];
            double s1 = b[i + 1];
            double s2 = b[i + 2];
            double s3 = b[i + 3];
            for (int end = sliceStart[i >> 2] - 4; k != end; k -= 4) {
                s0 -= value.get(k) * x[column[k]];
                s1 -= value.get(k + 1) * x[column[k + 1]];
                s2 -= value.get(k + 2) * x[column[k + 2]];
                s3 -= value.get(k + 3) * x[column[k + 3]];
            }
            double x3 = d[i + 3] * s3 - d[i + 3] * near.get(m) * x0;
            double x2 = d[i + 2] * s2 - d[i + 2] * near.get(m + 1) * x3;
            double x1 = d[i + 1] * (s1 - near.get(m + 2) * x3) - d[i + 1] * near.get(m + 3) * x2;
            x0 = d[i] * (s0 - near.get(m + 4) * x3 - near.get(m + 5) * x2) - d[i] * near.get(m + 6) * x1;
            x[i] = x0;
            x[i + 1] = x1;
            x[i + 2] = x2;
            x[i + 3] = x3;
        }
    }

    @Override
    public void subtract(double @Nullable [] base, double[] x, double[] y) {
        // No row waits for another here, so the cut may be finer than the blocks.
        Blocks.of(blocks.length(), (column.length + 2L * blocks.length()) / 2).forEach((from, to) -> {
            int whole = to & ~3;
            if (lower) {
                subtractLower(base, x, y, from, whole);
            } else {
                subtractUpper(base, x, y, from, whole, whole < x.length ? x[whole] : 0);
            }
            for (int i = whole; i < to; i++) {
                y[i] = lessRow(base == null ? 0 : base[i], i, x);
            }
        });
    }

    private void subtractLower(double @Nullable [] base, double[] x, double[] y, int from, int to) {
        double previous = from > 0 ? x[from - 1] : 0;
        for (int i = from, k = sliceStart[from >> 2], m = NEAR * (from >> 2); i < to; i += 4, m += NEAR) {
            double s0 = base == null ? 0 : base[i];
            double s1 = base == null ? 0 : base[i + 1];
            double s2 = base == null ? 0 : base[i + 2];
            double s3 = base == null ? 0 : base[i + 3];
            for (int end = sliceStart[(i >> 2) + 1]; k != end; k += 4) {
                s0 -= value.get(k) * x[column[k]];
                s1 -= value.get(k + 1) * x[column[k + 1]];
                s2 -= value.get(k + 2) * x[column[k + 2]];
                s3 -= value.get(k + 3) * x[column[k + 3]];
            }
            double x0 = x[i];
            double x1 = x[i + 1];
            double x2 = x[i + 2];
            y[i] = s0 - near.get(m) * previous;
            y[i + 1] = s1 - near.get(m + 1) * x0;
            y[i + 2] = s2 - near.get(m + 2) * x0 - near.get(m + 3) * x1;
            y[i + 3] = s3 - near.get(m + 4) * x0 - near.get(m + 5) * x1 - near.get(m + 6) * x2;
            previous = x[i + 3];
        }
    }

    private void subtractUpper(double @Nullable [] base, double[] x, double[] y, int from, int to, double next) {
        double previous = next;
        for (int i = to - 4, k = sliceStart[to >> 2] - 4, m = NEAR * (i >> 2); i >= from; i -= 4, m -= NEAR) {
            double s0 = base == null ? 0 : base[i];
            double s1 = base == null ? 0 : base[i + 1];
            double s2 = base == null ? 0 : base[i + 2];
            double s3 = base == null ? 0 : base[i + 3];
            for (int end = sliceStart[i >> 2] - 4; k != end; k -= 4) {
                s0 -= value.get(k) * x[column[k]];
                s1 -= value.get(k + 1) * x[column[k + 1]];
                s2 -= value.get(k + 2) * x[column[k + 2]];
                s3 -= value.get(k + 3) * x[column[k + 3]];
            }
            double x3 = x[i + 3];
            double x2 = x[i + 2];
            double x1 = x[i + 1];
            y[i + 3] = s3 - near.get(m) * previous;
            y[i + 2] = s2 - near.get(m + 1) * x3;
            y[i + 1] = s1 - near.get(m + 2) * x3 - near.get(m + 3) * x2;
            y[i] = s0 - near.get(m + 4) * x3 - near.get(m + 5) * x2 - near.get(m + 6) * x1;
            previous = x[i];
        }
    }

    /** The base less row i of T·x, for a row without near entries. Its padding may point at an x that is not written yet. */
    private double lessRow(double base, int i, double[] x) {
        double rest = base;
        for (int k = firstSlot(i); k < sliceStart[(i >> 2) + 1]; k += 4) {
            rest -= value.get(k) == 0 ? 0 : value.get(k) * x[column[k]];
        }
        return rest;
    }

    @Override
    public Substitution interleaved() {
        int rows = blocks.length();
        int step = lower ? 1 : -1;
        double[] link = Vectors.of(rows, i -> (i | 3) < rows ? near.get(nearSlot(i, 1)) : 0);
        CsrMatrix others = RowAssembly.build(rows, new NoHalo(rows), column.length + (long) rows, () -> (i, out) -> {
            boolean whole = (i | 3) < rows;
            int slots = (sliceStart[(i >> 2) + 1] - sliceStart[i >> 2]) / 4;
            for (int s = 0; s < slots; s++) {
                int k = firstSlot(i) + 4 * (lower || !whole ? s : slots - 1 - s);
                if (value.get(k) != 0) {
                    out.append(column[k], value.get(k));
                }
            }
            for (int distance = whole ? lane(i) : 0; distance > 1; distance--) {
                double entry = near.get(nearSlot(i, distance));
                if (entry != 0) {
                    out.append(i - step * distance, entry);
                }
            }
        });
        return new InterleavedTriangle(step, blocks, link, others);
    }

    @Override
    public long bytes() {
        return 4L * (sliceStart.length + (long) column.length) + value.bytes() + near.bytes();
    }
}
