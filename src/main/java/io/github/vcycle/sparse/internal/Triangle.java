package io.github.vcycle.sparse.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.sparse.Precision;
import org.jspecify.annotations.Nullable;

/**
 * The strictly lower or upper triangle of each diagonal block of a matrix, sliced as in {@link SlicedMatrix}. The six
 * entries that couple the four rows of a slice are kept apart, so that substitution is sequential in those alone.
 * The other columns are 16-bit offsets from the slice.
 */
public final class Triangle {
    /** How far from its slice an entry can be. */
    static final int REACH = Character.MAX_VALUE + 1;

    /** Where a lane's entries start among the six: (1,0) (2,0) (2,1) (3,0) (3,1) (3,2), transposed if upper. */
    private static final int[] INNER = {0, 0, 1, 3};

    private final boolean lower;
    private final Blocks blocks;
    private final int[] sliceStart;
    private final char[] offset;
    private final Values value;
    private final Values inner;

    /** An empty triangle with room for the given number of slots in each slice, counted from index 1. */
    Triangle(boolean lower, Blocks blocks, int[] slots, Precision precision) {
        this.lower = lower;
        this.blocks = blocks;
        offset = new char[RowAssembly.accumulate(slots)];
        sliceStart = slots;
        value = new Values(offset.length, precision);
        inner = new Values(Math.multiplyExact(6, slots.length - 1), precision);
    }

    int firstSlot(int lane) {
        return sliceStart[lane >> 2] + (lane & 3);
    }

    /** Stores an entry that has this many columns between it and its slice. */
    void set(int slot, int distance, double entry) {
        offset[slot] = (char) distance;
        value.set(slot, entry);
    }

    /** Stores an entry that couples two lanes of one slice. */
    void setInner(int later, int earlier, double entry) {
        inner.set(6 * (later >> 2) + INNER[later & 3] + (earlier & 3), entry);
    }

    /** Solves (D + T)·x = b by substitution in each block, given D⁻¹. The vectors b and x may be one array. */
    public void solve(double[] inverseDiagonal, double[] b, double[] x) {
        blocks.forEach((from, to) -> {
            if (lower) {
                forward(inverseDiagonal, b, x, from, to);
            } else {
                backward(inverseDiagonal, b, x, from, to);
            }
        });
    }

    // Padding has offset 0, the row next to the slice, which substitution has already written.
    private void forward(double[] d, double[] b, double[] x, int from, int to) {
        for (int i = from; i < to; i += 4) {
            int i1 = Math.min(i + 1, to - 1);
            int i2 = Math.min(i + 2, to - 1);
            int i3 = Math.min(i + 3, to - 1);
            double s0 = b[i];
            double s1 = b[i1];
            double s2 = b[i2];
            double s3 = b[i3];
            int origin = i - 1;
            for (int k = sliceStart[i >> 2], end = sliceStart[(i >> 2) + 1]; k != end; k += 4) {
                s0 -= value.get(k) * x[origin - offset[k]];
                s1 -= value.get(k + 1) * x[origin - offset[k + 1]];
                s2 -= value.get(k + 2) * x[origin - offset[k + 2]];
                s3 -= value.get(k + 3) * x[origin - offset[k + 3]];
            }
            // Each x waits for the one before it through one product and one subtraction only.
            int m = 6 * (i >> 2);
            double x0 = d[i] * s0;
            double x1 = d[i1] * s1 - d[i1] * inner.get(m) * x0;
            double x2 = d[i2] * (s2 - inner.get(m + 1) * x0) - d[i2] * inner.get(m + 2) * x1;
            double x3 = d[i3] * (s3 - inner.get(m + 3) * x0 - inner.get(m + 4) * x1) - d[i3] * inner.get(m + 5) * x2;
            // Lanes past the last row are empty, and the true value is written over theirs.
            x[i3] = x3;
            x[i2] = x2;
            x[i1] = x1;
            x[i] = x0;
        }
    }

    private void backward(double[] d, double[] b, double[] x, int from, int to) {
        for (int i = (to - 1) & ~3; i >= from; i -= 4) {
            int i1 = Math.min(i + 1, to - 1);
            int i2 = Math.min(i + 2, to - 1);
            int i3 = Math.min(i + 3, to - 1);
            double s0 = b[i];
            double s1 = b[i1];
            double s2 = b[i2];
            double s3 = b[i3];
            int origin = i + 4;
            for (int k = sliceStart[i >> 2], end = sliceStart[(i >> 2) + 1]; k != end; k += 4) {
                s0 -= value.get(k) * x[origin + offset[k]];
                s1 -= value.get(k + 1) * x[origin + offset[k + 1]];
                s2 -= value.get(k + 2) * x[origin + offset[k + 2]];
                s3 -= value.get(k + 3) * x[origin + offset[k + 3]];
            }
            int m = 6 * (i >> 2);
            double x3 = d[i3] * s3;
            double x2 = d[i2] * s2 - d[i2] * inner.get(m + 5) * x3;
            double x1 = d[i1] * (s1 - inner.get(m + 4) * x3) - d[i1] * inner.get(m + 2) * x2;
            double x0 = d[i] * (s0 - inner.get(m + 3) * x3 - inner.get(m + 1) * x2) - d[i] * inner.get(m) * x1;
            x[i3] = x3;
            x[i2] = x2;
            x[i1] = x1;
            x[i] = x0;
        }
    }

    /** Sets y = base − T·x. The base may be y itself, or null for zero. */
    public void subtract(double @Nullable [] base, double[] x, double[] y) {
        blocks.forEach((from, to) -> {
            if (lower) {
                subtractLower(base, x, y, from, to);
            } else {
                subtractUpper(base, x, y, from, to);
            }
        });
    }

    private void subtractLower(double @Nullable [] base, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i += 4) {
            int m = 6 * (i >> 2);
            double x0 = x[i];
            double x1 = x[Math.min(i + 1, to - 1)];
            double x2 = x[Math.min(i + 2, to - 1)];
            double s0 = 0;
            double s1 = inner.get(m) * x0;
            double s2 = inner.get(m + 1) * x0 + inner.get(m + 2) * x1;
            double s3 = inner.get(m + 3) * x0 + inner.get(m + 4) * x1 + inner.get(m + 5) * x2;
            int origin = i - 1;
            for (int k = sliceStart[i >> 2], end = sliceStart[(i >> 2) + 1]; k != end; k += 4) {
                s0 += value.get(k) * x[origin - offset[k]];
                s1 += value.get(k + 1) * x[origin - offset[k + 1]];
                s2 += value.get(k + 2) * x[origin - offset[k + 2]];
                s3 += value.get(k + 3) * x[origin - offset[k + 3]];
            }
            SlicedMatrix.store(base, y, i, to - 1, -s0, -s1, -s2, -s3);
        }
    }

    private void subtractUpper(double @Nullable [] base, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i += 4) {
            int m = 6 * (i >> 2);
            double x1 = x[Math.min(i + 1, to - 1)];
            double x2 = x[Math.min(i + 2, to - 1)];
            double x3 = x[Math.min(i + 3, to - 1)];
            double s0 = inner.get(m) * x1 + inner.get(m + 1) * x2 + inner.get(m + 3) * x3;
            double s1 = inner.get(m + 2) * x2 + inner.get(m + 4) * x3;
            double s2 = inner.get(m + 5) * x3;
            double s3 = 0;
            int origin = i + 4;
            for (int k = sliceStart[i >> 2], end = sliceStart[(i >> 2) + 1]; k != end; k += 4) {
                s0 += value.get(k) * x[origin + offset[k]];
                s1 += value.get(k + 1) * x[origin + offset[k + 1]];
                s2 += value.get(k + 2) * x[origin + offset[k + 2]];
                s3 += value.get(k + 3) * x[origin + offset[k + 3]];
            }
            SlicedMatrix.store(base, y, i, to - 1, -s0, -s1, -s2, -s3);
        }
    }

    public long bytes() {
        return 4L * sliceStart.length + 2L * offset.length + value.bytes() + inner.bytes();
    }
}
