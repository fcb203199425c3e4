package io.github.vcycle.eigen.internal;

import io.github.vcycle.parallel.Blocks;
import io.github.vcycle.parallel.Pool;
import io.github.vcycle.parallel.Ranks;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Products of tall matrices, each an array of long columns. They go through a strip of rows at a time, which stays in
 * cache, so every column is read from memory once.
 */
final class Tall {
    private static final int STRIP = 512;

    /** More blocks would not keep more threads busy, and each has a matrix of partial sums. */
    private static final int MOST_BLOCKS = 64;

    private final Ranks ranks;
    private final int rows;
    private final Blocks blocks;
    private final Pool<Strips> strips = new Pool<>(Strips::new);

    /** For columns of which this process holds so many rows. */
    Tall(Ranks ranks, int rows) {
        this.ranks = ranks;
        this.rows = rows;
        blocks = new Blocks(rows, STRIP * (1 + rows / (STRIP * MOST_BLOCKS)));
    }

    double[][] zeros(int columns) {
        return new double[columns][rows];
    }

    /** The columns of all the parts, not copied. */
    static double[][] join(double[][]... parts) {
        return Stream.of(parts).flatMap(Arrays::stream).toArray(double[][]::new);
    }

    /** Some columns, not copied. */
    static double[][] range(double[][] a, int from, int to) {
        return Arrays.copyOfRange(a, from, to);
    }

    /** Some columns, not copied. */
    static double[][] select(double[][] a, int[] chosen) {
        return Arrays.stream(chosen).mapToObj(j -> a[j]).toArray(double[][]::new);
    }

    /** Aᵀ·B, over all ranks. */
    SmallMatrix inner(double[][] a, double[][] b) {
        // The sums are padded to whole tiles of 4 × 4.
        int stride = (a.length + 3) & ~3;
        double[] total = new double[stride * ((b.length + 3) & ~3)];
        for (double[] part : blocks.map(block -> inner(a, b, block, stride, total.length))) {
            for (int k = 0; k < total.length; k++) {
                total[k] += part[k];
            }
        }
        ranks.sum(total);
        return SmallMatrix.of(a.length, b.length, (i, j) -> total[i + stride * j]);
    }

    private double[] inner(double[][] a, double[][] b, int block, int stride, int size) {
        double[] sums = new double[size];
        for (int from = blocks.start(block), end = blocks.end(block); from < end; from += STRIP) {
            for (int i = 0; i < a.length; i += 4) {
                for (int j = 0; j < b.length; j += 4) {
                    addTile(a, i, b, j, from, Math.min(end, from + STRIP), sums, stride);
                }
            }
        }
        return sums;
    }

    /** HotSpot does not vectorise a sum of doubles, so sixteen independent ones keep the processor busy instead. */
    private static void addTile(double[][] a, int i, double[][] b, int j, int from, int to, double[] sums, int stride) {
        double[] a0 = a[i];
        double[] a1 = orLast(a, i + 1);
        double[] a2 = orLast(a, i + 2);
        double[] a3 = orLast(a, i + 3);
        double[] b0 = b[j];
        double[] b1 = orLast(b, j + 1);
        double[] b2 = orLast(b, j + 2);
        double[] b3 = orLast(b, j + 3);
        Four s0 = new Four();
        Four s1 = new Four();
        Four s2 = new Four();
        Four s3 = new Four();
        for (int r = from; r < to; r++) {
            double x0 = a0[r];
            double x1 = a1[r];
            double x2 = a2[r];
            double x3 = a3[r];
            s0.add(b0[r], x0, x1, x2, x3);
            s1.add(b1[r], x0, x1, x2, x3);
            s2.add(b2[r], x0, x1, x2, x3);
            s3.add(b3[r], x0, x1, x2, x3);
        }
        s0.addTo(sums, i + stride * j);
        s1.addTo(sums, i + stride * (j + 1));
        s2.addTo(sums, i + stride * (j + 2));
        s3.addTo(sums, i + stride * (j + 3));
    }

    private static double[] orLast(double[][] a, int j) {
        return a[Math.min(j, a.length - 1)];
    }

    /** Four sums that never leave their kernel, so the JIT keeps them in registers. */
    private static final class Four {
        private double s0;
        private double s1;
        private double s2;
        private double s3;

        void add(double factor, double x0, double x1, double x2, double x3) {
            s0 += factor * x0;
            s1 += factor * x1;
            s2 += factor * x2;
            s3 += factor * x3;
        }

        void addTo(double[] sums, int at) {
            sums[at] += s0;
            sums[at + 1] += s1;
            sums[at + 2] += s2;
            sums[at + 3] += s3;
        }
    }

    /** New columns that hold A·C. */
    double[][] times(double[][] a, SmallMatrix c) {
        double[][] product = zeros(c.columns());
        combine(a, c, product);
        return product;
    }

    /** Overwrites the columns of B with A·C. They may be among those of A. */
    void combine(double[][] a, SmallMatrix c, double[][] b) {
        // The coefficients are padded to whole tiles of 3 × 2.
        SmallMatrix padded = c.resized(a.length + 2, b.length + 1);
        blocks.forEach((from, to) -> strips.use(scratch -> {
            for (int top = from; top < to; top += STRIP) {
                scratch.combine(a, padded, b, top, Math.min(STRIP, to - top));
            }
        }));
    }

    /** One thread's copies of a strip. HotSpot vectorises a loop only if all its arrays have the same index. */
    private static final class Strips {
        private double[][] in = {};
        private final double[] first = new double[STRIP];
        private final double[] second = new double[STRIP];

        void combine(double[][] a, SmallMatrix c, double[][] b, int top, int length) {
            if (in.length < a.length + 2) {
                in = new double[2 * a.length + 2][STRIP];
            }
            for (int k = 0; k < a.length; k++) {
                System.arraycopy(a[k], top, in[k], 0, length);
            }
            Arrays.fill(in[a.length], 0);
            Arrays.fill(in[a.length + 1], 0);
            for (int j = 0; j < b.length; j += 2) {
                Arrays.fill(first, 0);
                Arrays.fill(second, 0);
                for (int k = 0; k < a.length; k += 3) {
                    addTile(c, k, j, length);
                }
                System.arraycopy(first, 0, b[j], top, length);
                if (j + 1 < b.length) {
                    System.arraycopy(second, 0, b[j + 1], top, length);
                }
            }
        }

        /** Adds three columns to two, the largest tile that is still vectorised. */
        private void addTile(SmallMatrix c, int k, int j, int length) {
            double p0 = c.get(k, j);
            double p1 = c.get(k + 1, j);
            double p2 = c.get(k + 2, j);
            double q0 = c.get(k, j + 1);
            double q1 = c.get(k + 1, j + 1);
            double q2 = c.get(k + 2, j + 1);
            double[] a0 = in[k];
            double[] a1 = in[k + 1];
            double[] a2 = in[k + 2];
            double[] u = first;
            double[] v = second;
            for (int i = 0; i < length; i++) {
                double x0 = a0[i];
                double x1 = a1[i];
                double x2 = a2[i];
                u[i] += x0 * p0 + x1 * p1 + x2 * p2;
                v[i] += x0 * q0 + x1 * q1 + x2 * q2;
            }
        }
    }
}
