package io.github.vcycle.direct;

import io.github.vcycle.parallel.Parallel;

/**
 * The dense updates, in which nearly all operations are done. HotSpot vectorises a loop only if its body is small and
 * all its arrays have the same index. Hence each column is an array of its own, and the innermost loop updates two
 * columns by three, the largest tile that it still vectorises. There is no {@link Math#fma}, which would be very slow
 * on a processor that lacks the instruction.
 */
final class DenseKernels {
    /** Two target columns of this many rows stay in the first cache, and the panel's share in the second. */
    private static final int STRIP = 768;

    private static final int TASK_COLUMNS = 48;
    private static final long MIN_PARALLEL_FLOPS = 1 << 19;

    private DenseKernels() {}

    /** c[j][i] −= Σₖ a[k][i]·b[k][j] over k &lt; depth, for from ≤ j &lt; to and i ≤ j. */
    static void updateTriangle(double[][] c, int from, int to, double[][] a, double[][] b, int depth) {
        if ((long) to * to * depth < MIN_PARALLEL_FLOPS) {
            updateColumns(c, from, to, a, b, depth);
            return;
        }
        Parallel.run((to - from + TASK_COLUMNS - 1) / TASK_COLUMNS, task -> {
            int end = to - task * TASK_COLUMNS;
            updateColumns(c, Math.max(from, end - TASK_COLUMNS), end, a, b, depth);
        });
    }

    /** c[i] −= Σₖ a[k][i]·b[k][j] over k &lt; depth, for i &lt; length. */
    static void updateColumn(double[] c, int length, double[][] a, double[][] b, int j, int depth) {
        int k = 0;
        for (; k + 4 <= depth; k += 4) {
            subtractFour(c, length, a, k, b[k][j], b[k + 1][j], b[k + 2][j], b[k + 3][j]);
        }
        for (; k < depth; k++) {
            subtract(c, length, a[k], b[k][j]);
        }
    }

    /** c[i] −= Σₛ a[k + s][i]·bₛ for i &lt; length. */
    private static void subtractFour(
            double[] c, int length, double[][] a, int k, double b0, double b1, double b2, double b3) {
        double[] a0 = a[k];
        double[] a1 = a[k + 1];
        double[] a2 = a[k + 2];
        double[] a3 = a[k + 3];
        for (int i = 0; i < length; i++) {
            c[i] -= a0[i] * b0 + a1[i] * b1 + a2[i] * b2 + a3[i] * b3;
        }
    }

    /** c[i] −= a[i]·b for i &lt; length. */
    static void subtract(double[] c, int length, double[] a, double b) {
        for (int i = 0; i < length; i++) {
            c[i] -= a[i] * b;
        }
    }

    private static void updateColumns(double[][] c, int from, int to, double[][] a, double[][] b, int depth) {
        int paired = from + (to - from) % 2;
        if (paired > from) {
            updateColumn(c[from], from + 1, a, b, from, depth);
        }
        for (int top = 0, bottom; top < to; top = bottom) {
            bottom = to - top < 3 * STRIP / 2 ? to : top + STRIP;
            for (int j = paired; j < to; j += 2) {
                for (int k = 0; k < depth; k += 3) {
                    updateTile(c, j, top, Math.min(bottom, j + 1), a, b, k, depth);
                }
            }
        }
        for (int j = paired + 1; j < to; j += 2) {
            double sum = 0;
            for (int k = 0; k < depth; k++) {
                sum += a[k][j] * b[k][j];
            }
            c[j][j] -= sum;
        }
    }

    /** Updates columns j and j + 1 by sources k to k + 2, of which those beyond the depth count as zero. */
    private static void updateTile(
            double[][] c, int j, int top, int bottom, double[][] a, double[][] b, int k, int depth) {
        boolean second = k + 1 < depth;
        boolean third = k + 2 < depth;
        subtractTile(
                c[j],
                c[j + 1],
                top,
                bottom,
                a[k],
                a[second ? k + 1 : k],
                a[third ? k + 2 : k],
                b[k][j],
                second ? b[k + 1][j] : 0,
                third ? b[k + 2][j] : 0,
                b[k][j + 1],
                second ? b[k + 1][j + 1] : 0,
                third ? b[k + 2][j + 1] : 0);
    }

    /** c[i] −= Σₛ aₛ[i]·pₛ and d[i] −= Σₛ aₛ[i]·qₛ over a range. The arrays c and d may be the same. */
    static void subtractTile(
            double[] c,
            double[] d,
            int from,
            int to,
            double[] a0,
            double[] a1,
            double[] a2,
            double p0,
            double p1,
            double p2,
            double q0,
            double q1,
            double q2) {
        if (p0 == 0 && p1 == 0 && p2 == 0 && q0 == 0 && q1 == 0 && q2 == 0) {
            return;
        }
        for (int i = from; i < to; i++) {
            double x0 = a0[i];
            double x1 = a1[i];
            double x2 = a2[i];
            c[i] -= x0 * p0 + x1 * p1 + x2 * p2;
            d[i] -= x0 * q0 + x1 * q1 + x2 * q2;
        }
    }

    static void scale(double factor, double[] x, double[] into, int length) {
        for (int i = 0; i < length; i++) {
            into[i] = factor * x[i];
        }
    }
}
