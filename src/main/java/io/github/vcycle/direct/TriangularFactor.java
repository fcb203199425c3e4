package io.github.vcycle.direct;

import static io.github.vcycle.direct.Front.FIRST;

import io.github.vcycle.parallel.Parallel;
import io.github.vcycle.parallel.RangeTask;

/**
 * A supernode's columns of L or rows of U, and the substitutions with them in the front's numbering. For many
 * right-hand sides each index has an array of its values in all of them, along which the JIT vectorises. Both forms
 * subtract the same sums of three products in the same order, and so give the same bits but for the signs of zeros.
 *
 * @param lines for each pivot, its entries at the lower indices
 * @param label for each index, its position in the planned order
 */
record TriangularFactor(double[][] lines, int[] label) {
    /** The values of so many pivots stay in the first cache. A multiple of three. */
    private static final int PANEL = 48;

    private static final int MIN_PARALLEL_PRODUCTS = 1 << 18;
    private static final int TASKS = 8;

    int firstPivot() {
        return label.length - lines.length;
    }

    /** Subtracts from each index the multiples of the pivots after it. */
    void forward(double[] w) {
        int first = firstPivot();
        for (int end = label.length; end > first; end -= 3) {
            int low = Math.max(first, end - 3);
            for (int s = end - 1; s > low; s--) {
                for (int i = low; i < s; i++) {
                    w[i] -= lines[s - first][i] * w[s];
                }
            }
            double[] a0 = lines[low - first];
            double[] a1 = low + 1 < end ? lines[low + 1 - first] : a0;
            double[] a2 = low + 2 < end ? lines[low + 2 - first] : a0;
            double w0 = w[low];
            double w1 = low + 1 < end ? w[low + 1] : 0;
            double w2 = low + 2 < end ? w[low + 2] : 0;
            for (int i = FIRST; i < low; i++) {
                w[i] -= a0[i] * w0 + a1[i] * w1 + a2[i] * w2;
            }
        }
    }

    /** Subtracts from each pivot the multiples of the indices before it, for two pivots in one pass. */
    void backward(double[] w) {
        int first = firstPivot();
        for (int i = first; i < label.length; i += 2) {
            int next = Math.min(i + 1, label.length - 1);
            double[] a = lines[i - first];
            double[] b = lines[next - first];
            double sumA = w[i];
            double sumB = w[next];
            int s = FIRST;
            for (; s < i - 2; s += 3) {
                sumA -= a[s] * w[s] + a[s + 1] * w[s + 1] + a[s + 2] * w[s + 2];
                sumB -= b[s] * w[s] + b[s + 1] * w[s + 1] + b[s + 2] * w[s + 2];
            }
            w[i] = sumA - lastProducts(a, w, s, i);
            if (next > i) {
                w[next] = sumB - lastProducts(b, w, s, next);
            }
        }
    }

    void forward(double[][] w) {
        int first = firstPivot();
        for (int top = label.length; top > first; top -= PANEL) {
            int end = top;
            int start = Math.max(first, end - PANEL);
            for (int high = end; high > start; high -= 3) {
                int low = Math.max(start, high - 3);
                for (int s = high - 1; s > low; s--) {
                    for (int i = low; i < s; i++) {
                        DenseKernels.subtract(w[i], w[i].length, w[s], lines[s - first][i]);
                    }
                }
                spread(w, start, low, low, high);
            }
            share(FIRST, start, (end - start) * w[start].length, (from, to) -> spread(w, from, to, start, end));
        }
    }

    void backward(double[][] w) {
        for (int start = firstPivot(); start < label.length; start += PANEL) {
            int end = Math.min(label.length, start + PANEL);
            int known = wholeTriples(start);
            share(start, end, known * w[start].length, (from, to) -> {
                for (int strip = FIRST; strip < known; strip += PANEL) {
                    collect(w, from, to, strip, Math.min(known, strip + PANEL));
                }
            });
            for (int i = start; i < end; i += 2) {
                int pairEnd = Math.min(end, i + 2);
                collect(w, i, pairEnd, known, wholeTriples(i));
                for (int pivot = i; pivot < pairEnd; pivot++) {
                    collect(w, pivot, pivot + 1, wholeTriples(i), pivot);
                }
            }
        }
    }

    /** The sum of up to three products. */
    private static double lastProducts(double[] a, double[] w, int from, int to) {
        double sum = 0;
        for (int s = from; s < to; s++) {
            sum += a[s] * w[s];
        }
        return sum;
    }

    private static int wholeTriples(int end) {
        return end - (end - FIRST) % 3;
    }

    /** Updates the indices in one range by the pivots in another, which are taken in threes from the end. */
    private void spread(double[][] w, int from, int to, int start, int end) {
        int first = firstPivot();
        for (int i = from; i < to; i += 2) {
            int j = Math.min(i + 1, to - 1);
            double other = j - i;
            for (int high = end; high > start; high -= 3) {
                int s0 = Math.max(start, high - 3);
                int s1 = Math.min(s0 + 1, high - 1);
                int s2 = Math.min(s0 + 2, high - 1);
                double[] a0 = lines[s0 - first];
                double[] a1 = lines[s1 - first];
                double[] a2 = lines[s2 - first];
                double second = s1 - s0;
                double third = s2 - s1;
                DenseKernels.subtractTile(
                        w[i],
                        w[j],
                        0,
                        w[i].length,
                        w[s0],
                        w[s1],
                        w[s2],
                        a0[i],
                        second * a1[i],
                        third * a2[i],
                        other * a0[j],
                        other * second * a1[j],
                        other * third * a2[j]);
            }
        }
    }

    /** Updates the pivots in one range by the indices in another, which are taken in threes from the start. */
    private void collect(double[][] w, int from, int to, int start, int end) {
        for (int i = from; i < to; i += 2) {
            int j = Math.min(i + 1, to - 1);
            double other = j - i;
            double[] a = lines[i - firstPivot()];
            double[] b = lines[j - firstPivot()];
            for (int s0 = start; s0 < end; s0 += 3) {
                int s1 = Math.min(s0 + 1, end - 1);
                int s2 = Math.min(s0 + 2, end - 1);
                double second = s1 - s0;
                double third = s2 - s1;
                DenseKernels.subtractTile(
                        w[i],
                        w[j],
                        0,
                        w[i].length,
                        w[s0],
                        w[s1],
                        w[s2],
                        a[s0],
                        second * a[s1],
                        third * a[s2],
                        other * b[s0],
                        other * second * b[s1],
                        other * third * b[s2]);
            }
        }
    }

    /** Shares a range of independent indices among the threads, if it is worth their while. */
    private static void share(int from, int to, int productsOfEach, RangeTask body) {
        if ((long) (to - from) * productsOfEach < MIN_PARALLEL_PRODUCTS) {
            body.run(from, to);
            return;
        }
        int each = 2 * ((to - from) / (2 * TASKS) + 1);
        Parallel.run(
                (to - from + each - 1) / each,
                task -> body.run(from + task * each, Math.min(to, from + (task + 1) * each)));
    }
}
